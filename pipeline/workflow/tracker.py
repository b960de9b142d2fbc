"""Work out a run's progress. Solves are seen through their files, which works on a cluster too."""

import time
from contextlib import suppress
from pathlib import Path

from pipeline.progress import Progress, SolveProgress, Stage
from pipeline.storage import files, outputs

_SHARE_SPENT_LOOKING = 0.02  # at most, however long the batch or slow the file system


class Tracker:
    def __init__(self) -> None:
        self.stage: Stage = "reading"
        self.cluster = ""
        self.warnings: list[str] = []
        self._began = time.monotonic()
        self._next_look = 0.0
        self.begin_round(0, {})

    def enter(self, stage: Stage) -> None:
        if self.stage != "stopping":
            self.stage = stage

    def begin_round(self, solves: int, left: dict[str, float]) -> None:
        """`left` holds the likely seconds of each solve that is still to do, by its key."""
        self._solves, self._left, self._work = solves, left, sum(left.values())
        self._running: dict[str, SolveProgress] = {}
        self._solving_since: float | None = None
        if left:
            self.enter("solving")

    def look_at_solves(self, out: Path, at_once: bool) -> None:
        now = time.monotonic()
        if not (at_once or (self.stage == "solving" and now >= self._next_look)):
            return
        self._running = {}
        for file in sorted((out / outputs.RUNNING).parent.glob("[!.]*")):
            with suppress(OSError):  # it has just ended
                self._running[file.name] = SolveProgress(**files.read_json(file))
        for key in list(self._left):
            if (out / outputs.MEASUREMENT.format(key=key)).exists():
                del self._left[key]
        # Time in a queue says nothing of the pace.
        if self._running and self._solving_since is None:
            self._solving_since = now
        self._next_look = now + (time.monotonic() - now) / _SHARE_SPENT_LOOKING

    def progress(self) -> Progress:
        is_solving = self.stage == "solving"
        running = [solve for key, solve in self._running.items() if key in self._left]
        return Progress(
            self.stage,
            seconds=time.monotonic() - self._began,
            solves=self._solves,
            solved=self._solves - len(self._left),
            seconds_left=self._seconds_left() if is_solving else None,
            running=tuple(running) if is_solving else (),
            cluster=self.cluster if is_solving else "",
            warnings=tuple(self.warnings),
        )

    def _seconds_left(self) -> float | None:
        """At the pace so far, with each running solve counted as half done."""
        if self._solving_since is None or sum(self._left.values()) >= self._work:
            return None
        left = sum(work / 2 if key in self._running else work for key, work in self._left.items())
        return (time.monotonic() - self._solving_since) * left / (self._work - left)
