"""A run's progress on standard error: live in a terminal, and as plain lines elsewhere."""

import math
import sys
import time
from dataclasses import dataclass, field

WARNING = "Warning: "
_SECONDS_BETWEEN_LINES = 5, 60  # at first, and at most


@dataclass
class Progress:
    stage: str
    solves: int = 0  # of the round that is being solved
    solved: int = 0
    seconds_left: float | None = None
    running: dict[str, str] = field(default_factory=dict)  # what each solve last said, by key
    cluster: str = ""  # what the queue holds

    @property
    def count(self) -> str:
        """Such as "3 of 20 done, about 15 s left". Empty for a single solve."""
        if self.solves < 2:
            return ""
        left = f", about {duration(self.seconds_left)} left" if self.seconds_left else ""
        return f"{self.solved:,} of {self.solves:,} done{left}"


class Display:
    """Shows no progress, and of the workflow's own output only the warnings."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        pass

    def show(self, progress: Progress) -> None:
        pass

    def pass_on(self, line: str) -> None:
        if line.startswith(WARNING):
            self.say(line)

    def say(self, line: str) -> None:
        print(line, file=sys.stderr, flush=True)


class Verbatim(Display):
    def pass_on(self, line: str) -> None:
        self.say(line)


class PlainLines(Display):
    """A line for each stage, and more while one lasts, further and further apart."""

    def __init__(self) -> None:
        self._stage, self._began, self._due = "", time.monotonic(), 0.0

    def show(self, progress: Progress) -> None:
        spent = time.monotonic() - self._began
        if progress.stage == self._stage and spent < self._due:
            return
        shortest, longest = _SECONDS_BETWEEN_LINES
        self._stage, self._due = progress.stage, spent + min(max(shortest, spent / 5), longest)
        details = [progress.count, progress.cluster and f"Slurm jobs: {progress.cluster}"]
        if len(progress.running) == 1:
            details += progress.running.values()
        detail = "; ".join(filter(None, details))
        self.say(f"{clock(spent)} {progress.stage}{detail and ': '}{detail}")


def display_for_stderr() -> Display:
    if sys.stderr.isatty():
        from pipeline.terminal.live import LiveDisplay

        if (live := LiveDisplay()).is_possible:
            return live
    return PlainLines()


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
