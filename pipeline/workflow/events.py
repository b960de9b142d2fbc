"""What the workflow tells `finwright run`, as marked lines among Snakemake's standard error."""

import json
import os
import sys
from typing import Any, Literal, TypeAlias

MARK = "\x1e"
LISTENER_VARIABLE = "FINWRIGHT_LISTENS"

Event: TypeAlias = Literal[
    "started",  # Snakemake is about to run jobs, with where they solve: "local" or "cluster"
    "stage",  # with the Stage that begins
    "round",  # with the number of its solves, and the likely seconds of each that is left, by key
    "cluster",  # with what Slurm's queue holds
    "failed",  # with the cause
    "concluded",  # a partial result and its report were written, after a failed job
]


def has_listener() -> bool:
    """Plain `snakemake` has none."""
    return LISTENER_VARIABLE in os.environ


def tell(event: Event, value: Any = None) -> None:
    if has_listener():
        sys.stderr.write(f"{MARK}{json.dumps([event, value])}\n")
        sys.stderr.flush()
