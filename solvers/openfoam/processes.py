"""Children that end with their parent. One that outlived a killed run would disturb the next."""

import ctypes
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from functools import cache, partial
from typing import Any

_PR_SET_PDEATHSIG = 1  # from linux/prctl.h
_SECONDS_TO_END = 10  # after each signal


def start_tied(command: list[str], ending: signal.Signals, **options: Any) -> subprocess.Popen[Any]:
    """On Linux the child gets `ending` when the calling thread ends, however that comes about."""
    if sys.platform != "linux":
        return subprocess.Popen(command, **options)
    # A preexec_fn makes Python copy its whole process, which is a sixth of a channel's cost.
    if setpriv := _setpriv():
        return subprocess.Popen([setpriv, "--pdeathsig", ending.name, "--", *command], **options)
    tie = partial(ctypes.CDLL(None).prctl, _PR_SET_PDEATHSIG, ending)
    return subprocess.Popen(command, preexec_fn=tie, **options)


def end_with_parent(ending: signal.Signals) -> None:
    """The same tie, made by a child that something else has started."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ending)


@cache
def _setpriv() -> str | None:
    """The path of setpriv, if it knows --pdeathsig, as it does from util-linux 2.33 on."""
    found = shutil.which("setpriv")
    trial = found and subprocess.run([found, "--pdeathsig", "SIGTERM", "true"], capture_output=True)
    return found if trial and trial.returncode == 0 else None


def stop(process: subprocess.Popen[str]) -> None:
    """End a program that leads its own process group."""
    for ending in (signal.SIGTERM, signal.SIGKILL):
        if process.poll() is not None:
            return
        with suppress(ProcessLookupError, subprocess.TimeoutExpired):
            os.killpg(process.pid, ending)
            process.wait(timeout=_SECONDS_TO_END)
