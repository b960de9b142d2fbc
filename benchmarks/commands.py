"""Time a whole `finwright` command."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import psutil

from solvers.resources import PACKAGES_ROOT


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of all its processes together, sampled twice a second


def finwright(*arguments: object, kill_when: Callable[[], bool] = lambda: False) -> Cost:
    """Paths among the arguments are relative to the checkout."""
    command = [sys.executable, "-m", "pipeline.cli", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(PACKAGES_ROOT)}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    started, peak = time.monotonic(), 0
    with subprocess.Popen(
        command, cwd=PACKAGES_ROOT, env=environment, start_new_session=True, **quiet
    ) as process:
        while not _ends_within(process, 0.5):
            with suppress(psutil.Error):
                first = psutil.Process(process.pid)
                family = [first, *first.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            if kill_when():
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode and not kill_when():
        raise RuntimeError(f"{command} failed")
    return Cost(time.monotonic() - started, peak / 1e6)


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None
