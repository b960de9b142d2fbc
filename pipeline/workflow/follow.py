"""Follow a launched workflow: its output goes to the log, and its progress to a display."""

import json
import os
import select
import signal
import subprocess
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from pipeline.cfd.resources import likely_seconds
from pipeline.storage import outputs
from pipeline.terminal.progress import Display, Progress, Verbatim
from pipeline.workflow.bundles import Bundle
from pipeline.workflow.events import MARK

_STAGES = {
    "optimize": "Planning with the model",
    "solve": "Solving",
    "refine": "Correcting the model",
    "give_verdict": "Judging",
    "draw_pictures": "Drawing and exporting",
    "export_design": "Drawing and exporting",
    "write_report": "Writing the report",
}
_SECONDS_BETWEEN_LOOKS = 0.25
_SHARE_SPENT_LOOKING = 0.02  # at most, however long the batch or slow the file system
_SECONDS_TO_STOP = 90
_LINES_QUOTED = 15
_BAD_FLAG = "snakemake: error: "


class Follower:
    def __init__(self, out: Path, display: Display) -> None:
        self.has_concluded = False
        self._out, self._display = out, display
        self._progress = Progress("Reading the study")
        self._log: Path | None = None  # a refused run changes nothing, not even the log
        self._last_lines: deque[str] = deque(maxlen=_LINES_QUOTED)
        self._refusal = self._failure = ""
        self._left: dict[str, float] = {}  # the likely seconds of each solve, by key
        self._work = self._began = self._next_look = 0.0

    @property
    def cause(self) -> str:
        """Why the run failed."""
        if self._refusal:
            return self._refusal
        last_lines = list(self._last_lines)
        if last_lines and last_lines[-1].startswith(_BAD_FLAG):
            return f"{last_lines[-1].removeprefix(_BAD_FLAG)}. See `finwright run --help`."
        ending = "\n".join(["Its output ended:", *last_lines])
        if isinstance(self._display, Verbatim):
            ending = "The cause is above."
        log = f"\nSee {self._log}." if self._log else ""
        return f"The run stopped. {self._failure or ending}{log}"

    def follow(self, process: subprocess.Popen[bytes]) -> None:
        """After Ctrl-C, Snakemake gets the time to cancel its jobs. A second one ends it."""
        with self._display:
            try:
                self._relay(process, float("inf"))
            except BaseException:
                process.send_signal(signal.SIGINT)
                self._progress = Progress("Stopping")
                try:
                    self._relay(process, time.monotonic() + _SECONDS_TO_STOP)
                finally:
                    process.kill()
                raise

    def _relay(self, process: subprocess.Popen[bytes], deadline: float) -> None:
        self._display.show(self._progress)
        for lines in _output(process):
            for line in lines:
                text, is_event, event = line.partition(MARK)
                if text or not is_event:
                    self._take_line(text)
                if is_event:
                    self._take_event(*json.loads(event))
            if (now := time.monotonic()) >= deadline:
                return
            if now >= self._next_look:
                self._look_at_solves()
                pause = (time.monotonic() - now) / _SHARE_SPENT_LOOKING
                self._next_look = now + max(_SECONDS_BETWEEN_LOOKS, pause)
                self._display.show(self._progress)
        process.wait()

    def _take_line(self, line: str) -> None:
        self._last_lines.append(line)
        self._display.pass_on(line)
        if self._log:
            with suppress(OSError), self._log.open("a", encoding="utf-8") as log:
                print(line, file=log)

    def _take_event(self, event: str, value: Any) -> None:
        progress = self._progress
        if event == "accepted":
            self._log = self._out / outputs.RUN_LOG
            with suppress(OSError):
                self._log.parent.mkdir(exist_ok=True)
        elif event == "refused":
            self._refusal = value
        elif event == "failed":
            self._failure = value
        elif event == "concluded":
            self.has_concluded = True
        elif event == "cluster":
            progress.cluster = value
        elif event == "queued":
            jobs = Bundle.read(self._out, value).jobs
            self._left |= {key: likely_seconds(job) for key, job in jobs.items()}
        elif event == "solves":
            progress.solves, progress.solved = value, value - len(self._left)
            self._work, self._began, progress.seconds_left = sum(self._left.values()), 0.0, None
            if self._left:
                self._enter("solve")
        elif event == "step" and value in _STAGES:
            self._look_at_solves()
            self._left = {}
            progress.solves, progress.running, progress.cluster = 0, {}, ""
            self._enter(value)

    def _enter(self, step: str) -> None:
        if self._progress.stage != "Stopping":
            self._progress.stage = _STAGES[step]
            self._display.show(self._progress)

    def _look_at_solves(self) -> None:
        """Through files, which is how a cluster's nodes can be seen too."""
        if not self._left:
            return
        progress, running = self._progress, {}
        for file in sorted((self._out / outputs.RUNNING).parent.glob("[!.]*")):
            with suppress(OSError):
                running[file.name] = file.read_text(encoding="utf-8")
        progress.running = running
        for key in self._left.keys() - running.keys():
            if (self._out / outputs.MEASUREMENT.format(key=key)).exists():
                del self._left[key]
        progress.solved = progress.solves - len(self._left)
        # Time in the queue says nothing of the pace.
        self._began = self._began or (time.monotonic() if running else 0.0)
        if self._began and sum(self._left.values()) < self._work:
            left = sum(work / 2 if key in running else work for key, work in self._left.items())
            progress.seconds_left = (time.monotonic() - self._began) * left / (self._work - left)


def _output(process: subprocess.Popen[bytes]) -> Iterator[list[str]]:
    """Whole lines of standard error as they come, and none whenever it is time to look around."""
    assert process.stderr is not None
    rest = b""
    while True:
        if select.select([process.stderr], [], [], _SECONDS_BETWEEN_LOOKS)[0]:
            chunk = os.read(process.stderr.fileno(), 65536)
            if not chunk:
                break
            *lines, rest = (rest + chunk).split(b"\n")
            yield [line.decode(errors="replace") for line in lines]
        elif process.poll() is None:
            yield []
        else:  # something that it started holds the pipe open
            break
    yield [rest.decode(errors="replace")] if rest else []
