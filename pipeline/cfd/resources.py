"""Ranks, memory and time of a CFD job, from its cell count. Each retry doubles the last two."""

import math
import os
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.storage import files, outputs

# A cluster's nodes are taken to be no smaller than the machine that submits to them. Jobs inherit
# the variable, and so arrive at the same number.
MOST_RANKS = int(os.environ.setdefault("FINWRIGHT_MOST_RANKS", str(min(16, os.cpu_count() or 1))))
# A batch already fills the cores with whole solves, which is more efficient than splitting them.
_CELLS_PER_RANK = {"single": 30_000, "batch": 150_000}
_BASE_MB, _MB_PER_RANK, _MB_PER_CELL = 600, 150, 0.003
_BASE_MINUTES, _MINUTES_PER_CELL = 5, 1e-4  # some 2,000 iterations at 3 µs for each cell


def ranks(wildcards: Any) -> int:
    job = _job(wildcards.key)
    per_rank = _CELLS_PER_RANK["batch" if job["in_batch"] else "single"]
    return int(min(max(job["cells"] // per_rank, 1), MOST_RANKS))


def memory_mb(wildcards: Any, threads: int, attempt: int) -> int:
    first = _BASE_MB + _MB_PER_RANK * threads + _MB_PER_CELL * _job(wildcards.key)["cells"]
    return math.ceil(first * 2 ** (attempt - 1))


def solve_minutes(wildcards: Any, threads: int, attempt: int) -> int:
    first = _BASE_MINUTES + _MINUTES_PER_CELL * _job(wildcards.key)["cells"] / threads
    return math.ceil(first * 2 ** (attempt - 1))


def short_step_minutes(wildcards: Any, attempt: int) -> int:
    return math.ceil((2 + _job(wildcards.key)["cells"] / 500_000) * 2 ** (attempt - 1))


@cache
def _job(key: str) -> dict[str, Any]:
    return dict(files.read_json(Path(outputs.JOB.format(key=key))))
