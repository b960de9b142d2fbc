"""`finwright run`: the Snakemake workflow, from any folder."""

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pipeline.errors import ExitStatus
from pipeline.terminal.progress import Display, PlainLines
from pipeline.workflow.follow import Follower
from pipeline.workflow.launch import is_partial, run_workflow

_SECONDS_BETWEEN_INTERRUPTS = 2


def run(
    study_file: Path,
    out: Path,
    cores: int | None,
    profile: str | None,
    flags: list[str],
    verbose: bool,
) -> ExitStatus:
    verbose = verbose or is_partial(flags)
    display = Display() if verbose else _display()
    follower = Follower(display.show, verbose=verbose)
    with _signals_interrupt(), display:
        result = run_workflow(study_file, out, follower, cores, profile, flags)
    if result is None:
        return ExitStatus.SUCCESS
    from pipeline.terminal.summary import show_result

    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS


def _display() -> Display:
    if sys.stderr.isatty():
        from pipeline.terminal.live import LiveDisplay

        if (live := LiveDisplay()).is_possible:
            return live
    return PlainLines()


@contextmanager
def _signals_interrupt() -> Iterator[None]:
    """SIGTERM acts as Ctrl-C. A signal sent both to this process and to its group counts once."""
    last = float("-inf")

    def interrupt(number: int, frame: object) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_INTERRUPTS:
            last = time.monotonic()
            raise KeyboardInterrupt

    earlier = {end: signal.signal(end, interrupt) for end in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for ending, handler in earlier.items():
            signal.signal(ending, handler)
