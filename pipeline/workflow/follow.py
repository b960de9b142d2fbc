"""Follow a launched workflow to its end: log its output, report its progress, stop it if asked."""

import json
import os
import select
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from pipeline.progress import Progress, RunCancelledError
from pipeline.storage import outputs
from pipeline.workflow.events import MARK, Event
from pipeline.workflow.tracker import Tracker

_SECONDS_BETWEEN_REPORTS = 0.25
# Then whatever is left is killed. On a cluster Snakemake needs the time to cancel its jobs.
_SECONDS_TO_STOP = {"local": 10, "cluster": 90}
_SECONDS_TO_DIE = 10
_LINES_QUOTED = 15
_BAD_FLAG = "error: "
_WARNING = "Warning: "


class Follower:
    def __init__(
        self,
        on_progress: Callable[[Progress], object],
        cancel: threading.Event | None = None,
        verbose: bool = False,
    ) -> None:
        """With `verbose`, all that Snakemake says is passed on to standard error."""
        self.has_concluded = False
        self._on_progress, self._cancel, self._verbose = on_progress, cancel, verbose
        self._tracker = Tracker()
        self._last_lines: deque[str] = deque(maxlen=_LINES_QUOTED)
        self._cause, self._log, self._unread = "", Path(), b""
        self._has_started, self._place = False, "local"

    @property
    def refusal(self) -> str:
        """Why the run ended with the status for bad input."""
        bad_flag = "".join(list(self._last_lines)[-1:]).partition(_BAD_FLAG)[2]
        return self._cause or f"{bad_flag}. See `finwright run --help`."

    @property
    def failure(self) -> str:
        """Why the run ended with no result."""
        ending = "\n".join(["Its output ended:", *self._last_lines])
        ending = "The cause is above." if self._verbose else ending
        return f"The run stopped. {self._cause or ending}\nSee {self._log}."

    def report(self) -> None:
        """Pass on the progress. Raises RunCancelledError once the run is to be cancelled."""
        self._on_progress(self._tracker.progress())
        if self._cancel and self._cancel.is_set():
            raise RunCancelledError("The run was cancelled. Run it again to resume.")

    def follow(self, process: subprocess.Popen[bytes], out: Path) -> None:
        """`process` leads a POSIX session. However this ends, none of its processes is left."""
        self._log = out / outputs.RUN_LOG
        try:
            self._log.parent.mkdir(exist_ok=True)
            for _ in self._relay(process, out):
                self.report()
        except BaseException:
            self._interrupt(process, out)
            raise
        finally:
            _end_session(process.pid)
        self._on_progress(self._tracker.progress())  # with the last warnings

    def _interrupt(self, process: subprocess.Popen[bytes], out: Path) -> None:
        """Do what Ctrl-C does to plain `snakemake`. A second Ctrl-C cuts the wait short."""
        self._tracker.enter("stopping")
        asked, is_signalled = time.monotonic(), False
        for _ in self._relay(process, out):
            # While Snakemake starts, an import could swallow the signal.
            if self._has_started and not is_signalled:
                is_signalled = True
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGINT)
            with suppress(Exception):  # the first is already on its way to the caller
                self.report()
            if time.monotonic() - asked > _SECONDS_TO_STOP[self._place]:
                return

    def _relay(self, process: subprocess.Popen[bytes], out: Path) -> Iterator[None]:
        """Take in the output until the process ends, and yield whenever a report is due."""
        due, stage = 0.0, self._tracker.stage
        for line in self._lines(process):
            if line is not None:
                text, is_event, event = line.partition(MARK)
                if text or not is_event:
                    self._take_line(text)
                if is_event:
                    self._take_event(*json.loads(event))
            if time.monotonic() >= due or self._tracker.stage != stage:
                if self._has_started:
                    self._tracker.look_at_solves(out, at_once=self._tracker.stage != stage)
                due, stage = time.monotonic() + _SECONDS_BETWEEN_REPORTS, self._tracker.stage
                yield
        process.wait()

    def _lines(self, process: subprocess.Popen[bytes]) -> Iterator[str | None]:
        """Whole lines of standard error as they come, and None after each silence."""
        assert process.stderr is not None
        while True:
            while b"\n" in self._unread:
                line, _, self._unread = self._unread.partition(b"\n")
                yield line.decode(errors="replace")
            if select.select([process.stderr], [], [], _SECONDS_BETWEEN_REPORTS)[0]:
                if not (chunk := os.read(process.stderr.fileno(), 65536)):
                    break
                self._unread += chunk
            elif process.poll() is None:
                yield None
            else:  # something that it started holds the pipe open
                break
        if self._unread:
            yield self._unread.decode(errors="replace")

    def _take_line(self, line: str) -> None:
        self._last_lines.append(line)
        if line.startswith(_WARNING):
            self._tracker.warnings.append(line.removeprefix(_WARNING))
        if self._verbose:
            print(line, file=sys.stderr, flush=True)
        with suppress(OSError), self._log.open("a", encoding="utf-8") as log:
            print(line, file=log)

    def _take_event(self, event: Event, value: Any) -> None:
        match event:
            case "started":
                self._has_started, self._place = True, value
            case "stage":
                self._tracker.enter(value)
            case "round":
                self._tracker.begin_round(*value)
            case "cluster":
                self._tracker.cluster = value
            case "failed":
                self._cause = value
            case "concluded":
                self.has_concluded = True


def _end_session(leader: int) -> None:
    """Kill what is left, and wait until it has gone. Every file is whole or absent even so."""
    deadline = time.monotonic() + _SECONDS_TO_DIE
    while left := [pid for pid in psutil.pids() if _lives_in(leader, pid)]:
        for pid in left:
            with suppress(OSError):
                os.kill(pid, signal.SIGKILL)
        if time.monotonic() > deadline:
            return
        time.sleep(0.02)


def _lives_in(session: int, pid: int) -> bool:
    try:
        return os.getsid(pid) == session and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except (OSError, psutil.Error):
        return False
