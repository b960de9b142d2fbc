"""The command that the shell rules run in the output folder, such as `step.py solve KEY 1`."""

import gc
import os
import shlex
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path

from pipeline.errors import ExitStatus, InputError, StepError, warn
from pipeline.storage import files, outputs
from pipeline.workflow import bundles, events
from solvers.openfoam.processes import end_with_parent

# With `exec` no shell stands between Snakemake and the step, which can then end with Snakemake.
COMMAND = f"exec {shlex.quote(sys.executable)} -P -m pipeline.workflow.step"
# Set by --forcerun solve. Without it, a solve resumes from whatever its case already holds.
FORCED_VARIABLE = "FINWRIGHT_FORCES_SOLVES"
# The arrays are small; starting a thread for each core costs more than it gives.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# By default, Python's searches for garbage add a third to the time of the imports.
OBJECTS_BETWEEN_COLLECTIONS = 200_000


def optimize(study_file: str) -> None:
    events.tell("stage", "planning")
    from pipeline.workflow import stages

    stages.read_study(Path(), study_file)
    stages.optimize(Path())


def refine(round_number: str, *measurement_files: str) -> None:
    events.tell("stage", "refining")
    from pipeline.workflow import stages

    bundles.unpack(measurement_files)
    stages.refine(Path(), round_number)


def solve(key: str, threads: str) -> None:
    """A solve that fails leaves its cause, for the verdict to quote."""
    from pipeline.cfd.steps import solve_case

    try:
        with as_step_error("solve"):
            if FORCED_VARIABLE in os.environ:
                for finished in (outputs.MEASUREMENT, outputs.SOLUTION):
                    Path(finished.format(key=key)).unlink(missing_ok=True)
            solve_case(Path(), key, threads)
    except StepError as error:
        cause = str(error).removeprefix(f"{key}: ")
        warn(f"{key} did not finish: {cause}")
        with suppress(OSError):
            files.write_text(Path(outputs.FAULT.format(key=key)), cause)
        raise


def solve_bundle(name: str) -> None:
    """A solve that fails stops no other. It fails the job, so that it is tried again."""

    def was_begun(key: str) -> bool:
        return Path(outputs.WRITTEN.format(key=key)).exists()

    failed = []
    # A case that ran the last attempt out of time or memory must not hold up the others again.
    for key in sorted(bundles.keys_of(name), key=was_begun):
        log = Path(outputs.SOLVE_LOG.format(key=key))
        log.parent.mkdir(parents=True, exist_ok=True)
        print(f"Solving {key}; see {log}", flush=True)
        try:
            with log.open("a", encoding="utf-8") as lines, redirect_stdout(lines):
                solve(key, "1")
        except StepError:
            failed.append(key)
    if failed:
        raise StepError(f"These solves did not finish: {', '.join(failed)}")
    bundles.pack(name)


@contextmanager
def as_step_error(step: str) -> Iterator[None]:
    """Give every fault one message. Only a fault in Finwright itself also prints a traceback."""
    try:
        yield
    except (InputError, StepError, OSError) as error:
        raise StepError(str(error)) from None
    except Exception as error:
        traceback.print_exc()
        raise StepError(f"{step} met a fault in Finwright itself ({error!r})") from None


def _main(step: str, *arguments: str) -> ExitStatus:
    os.environ.update(ONE_THREAD)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # Both signals unwind the step, which stops its OpenFOAM programs on the way.
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, signal.default_int_handler)
    end_with_parent(signal.SIGTERM)
    steps = {one.__name__: one for one in (optimize, refine, solve, solve_bundle)}
    try:
        with as_step_error(step):
            steps[step](*arguments)
    except StepError as error:
        events.tell("failed", str(error))
        print(f"Error: {error}", file=sys.stderr)
        with suppress(OSError):  # a full disk may refuse the log
            print(error, flush=True)
        return ExitStatus.BROKEN_ENVIRONMENT
    except KeyboardInterrupt:
        return ExitStatus.INTERRUPTED
    return ExitStatus.SUCCESS


if __name__ == "__main__":
    status = _main(*sys.argv[1:])
    gc.freeze()  # collecting all that was imported would only delay the exit
    sys.exit(status)
