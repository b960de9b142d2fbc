"""Stop a program that runs out of time or falls silent, so that no wait for one is endless."""

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from solvers.openfoam.processes import stop

# An MPI launch prints its banner at once. An iteration of the largest case takes under a minute.
SECONDS_TO_LAUNCH = 60
SECONDS_OF_SILENCE = 1800
_SECONDS_BEFORE_A_WARNING = 180
_TICK = 0.25  # s between two looks at the program


class Watchdog:
    def __init__(
        self, process: subprocess.Popen[str], log: Path, deadline: float | None, is_parallel: bool
    ) -> None:
        """`deadline` is on time.monotonic's clock."""
        self.cause: str | None = None  # why it stopped the program
        self._process, self._log, self._deadline = process, log, deadline
        self._allowed = SECONDS_TO_LAUNCH if is_parallel else SECONDS_OF_SILENCE
        self._silence = 0.0  # counted in ticks, so that a suspended job is not taken for silent
        self._is_over = threading.Event()

    def __enter__(self) -> "Watchdog":
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._is_over.set()

    def has_heard(self) -> None:
        self._silence, self._allowed = 0.0, SECONDS_OF_SILENCE

    def _watch(self) -> None:
        # A signal that this thread took would not wake the one that reads the program.
        signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM))
        while not self.cause:
            if self._is_over.wait(_TICK):
                return
            self._silence += _TICK
            if self._deadline is not None and time.monotonic() >= self._deadline:
                self.cause = "reached the time limit (verify.time_limit)"
            elif self._silence >= self._allowed:
                self.cause = f"printed nothing for {self._allowed} s, and was stopped"
            elif self._silence == _SECONDS_BEFORE_A_WARNING:
                print(
                    f"Warning: nothing has been written to {self._log} for {self._silence:.0f} s. "
                    f"Its program is stopped after {self._allowed} s of silence.",
                    file=sys.stderr,
                )
        stop(self._process)
        with suppress(OSError):  # a child that outlives it would hold its output open
            os.killpg(self._process.pid, signal.SIGKILL)
