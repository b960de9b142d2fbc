"""How many ranks this machine has room for just now."""

import os
import sys
import time
from contextlib import suppress

import psutil

from solvers.openfoam.installation import SOLVER

_SECONDS_FOR_A_LOOK = 0.1
_MOST_LOOKS = 4


def usable_ranks(threads: int) -> int:
    """Ranks that share a core wait on each other and are many times slower than one rank alone."""
    if threads == 1 or "SLURM_JOB_ID" in os.environ:  # there the cores are reserved
        return threads
    cores = os.sched_getaffinity(0) if sys.platform == "linux" else range(os.cpu_count() or 1)
    wanted, idle = min(threads, len(cores)), 0.0
    own = _own_processes()
    for _ in range(_MOST_LOOKS):
        started, used = time.monotonic(), _seconds_used(own)
        busy = psutil.cpu_percent(interval=_SECONDS_FOR_A_LOOK, percpu=True)
        soon_free = (_seconds_used(own) - used) / (time.monotonic() - started)
        idle = max(idle, soon_free + sum(1 - busy[n] / 100 for n in cores if n < len(busy)))
        if round(idle) >= wanted:
            break
    return max(1, min(wanted, round(idle)))


def _own_processes() -> list[psutil.Process]:
    """Snakemake and its children but the solvers. They prepare the report, and are soon done."""
    parent = psutil.Process(os.getppid())
    own = [parent]
    for process in parent.children(recursive=True):
        with suppress(psutil.Error):
            if process.name() != SOLVER:
                own.append(process)
    return own


def _seconds_used(processes: list[psutil.Process]) -> float:
    seconds = 0.0
    for process in processes:
        with suppress(psutil.Error):
            seconds += sum(process.cpu_times()[:2])
    return seconds
