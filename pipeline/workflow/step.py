"""`python -m pipeline.workflow.step NAME [ARGUMENT ...]`: one rule's work, in the output folder."""

import gc
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from pipeline.errors import InputError, StepError

STEPS = {
    "read_study": "pipeline.workflow.stages:read_study",
    "optimize": "pipeline.workflow.stages:optimize",
    "refine": "pipeline.workflow.stages:refine",
    "write_case": "pipeline.cfd.steps:write",
    "solve": "pipeline.cfd.steps:run_solver",
    "measure": "pipeline.cfd.steps:measure_case",
    "give_verdict": "pipeline.workflow.stages:give_verdict",
    "draw_pictures": "pipeline.report.pictures:draw_pictures",
    "write_report": "pipeline.report.page:write_report",
    "export_design": "pipeline.export.design:export_design",
}


def main(name: str, *arguments: str) -> int:
    # The arrays are small; starting a thread for each core costs more than it gives.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ[variable] = "1"
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    module, function = STEPS[name].split(":")
    try:
        getattr(import_module(module), function)(Path(), *arguments)
    except (InputError, StepError, OSError) as error:
        print(error, file=sys.stderr)
        with suppress(OSError):  # the log, which a full disk may refuse
            print(error)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    # A channel solves in a second. Collecting garbage among pyvista's imports, and tearing them
    # down again, would add a third of that to every step.
    gc.set_threshold(200_000)
    status = main(*sys.argv[1:])
    with suppress(OSError):
        sys.stdout.flush()
    os._exit(status)
