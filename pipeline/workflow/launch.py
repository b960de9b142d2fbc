"""The child of `finwright run`: Snakemake, with the study checked while Snakemake loads."""

import gc
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pipeline.errors import ExitStatus, InputError, StepError
from pipeline.storage import outputs
from pipeline.workflow import events
from pipeline.workflow.run import WORKERS, checked_input
from solvers.openfoam.installation import OpenFoamMissingError, find_openfoam


def launch(study_file: str, out: str, where: str, *arguments: str) -> None:
    """`where` is `here` if solves are to run on this machine."""
    events.is_watched = True
    signal.signal(signal.SIGINT, _interrupt_once)
    checking = ThreadPoolExecutor().submit(checked_input, Path(study_file))
    gc.disable()
    from snakemake.cli import main

    gc.freeze()
    gc.enable()
    try:
        if checking.result().needs_openfoam and where == "here":
            find_openfoam()
        outputs.claim(Path(out)).close()
    except InputError as error:
        events.refuse(ExitStatus.BAD_INPUT, error)
    except (OpenFoamMissingError, StepError) as error:
        events.refuse(ExitStatus.BROKEN_ENVIRONMENT, error)
    events.tell("accepted", None)
    sys.argv = ["snakemake", *arguments]
    main()


def _interrupt_once(number: int, frame: object) -> None:
    """Ctrl-C comes from the terminal and from the parent too. A second would upset Snakemake."""
    signal.signal(signal.SIGINT, lambda *_: None)
    WORKERS.interrupt()
    raise KeyboardInterrupt


if __name__ == "__main__":
    try:
        launch(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(ExitStatus.INTERRUPTED)
