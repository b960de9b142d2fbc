"""A run's progress on standard error as plain lines, and what the live display shares."""

import math
import sys

from pipeline.progress import Progress, Stage

TITLES: dict[Stage, str] = {
    "reading": "Reading the study",
    "planning": "Planning with the model",
    "solving": "Solving",
    "refining": "Correcting the model",
    "judging": "Judging",
    "drawing": "Drawing and exporting",
    "reporting": "Writing the report",
    "stopping": "Stopping",
}
_SECONDS_BETWEEN_LINES = 5, 60  # at first, and at most


class Display:
    """Shows nothing. The real displays build on it."""

    def __init__(self) -> None:
        self._warnings_shown = 0

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        pass

    def show(self, progress: Progress) -> None:
        pass

    def _new_warnings(self, progress: Progress) -> list[str]:
        new = progress.warnings[self._warnings_shown :]
        self._warnings_shown = len(progress.warnings)
        return [f"Warning: {text}" for text in new]


class PlainLines(Display):
    """A line for each stage, and more while one lasts, further and further apart."""

    def __init__(self) -> None:
        super().__init__()
        self._stage, self._due = "", 0.0

    def show(self, progress: Progress) -> None:
        for line in self._new_warnings(progress):
            print(line, file=sys.stderr, flush=True)
        spent = progress.seconds
        if progress.stage == self._stage and spent < self._due:
            return
        shortest, longest = _SECONDS_BETWEEN_LINES
        self._stage, self._due = progress.stage, spent + min(max(shortest, spent / 5), longest)
        details = [count(progress), progress.cluster and f"Slurm jobs: {progress.cluster}"]
        if len(progress.running) == 1:
            details.append(str(progress.running[0]))
        detail = "; ".join(filter(None, details))
        line = f"{clock(spent)} {TITLES[progress.stage]}{detail and ': '}{detail}"
        print(line, file=sys.stderr, flush=True)


def count(progress: Progress) -> str:
    """Such as "3 of 20 done, about 15 s left". Empty unless several solves are under way."""
    if progress.stage != "solving" or progress.solves < 2:
        return ""
    left = f", about {duration(progress.seconds_left)} left" if progress.seconds_left else ""
    return f"{progress.solved:,} of {progress.solves:,} done{left}"


def clock(seconds: float) -> str:
    minutes, seconds = divmod(int(seconds), 60)
    return (
        f"{minutes}:{seconds:02}"
        if minutes < 60
        else f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    )


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{math.ceil(seconds)} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"
