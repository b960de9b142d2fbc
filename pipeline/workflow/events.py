"""What the workflow tells `finwright run`, as marked lines among Snakemake's standard error."""

import json
import os
import sys
from typing import Any, NoReturn

from pipeline.errors import ExitStatus

MARK = "\x1e"
is_watched = False  # plain `snakemake` has nobody to tell


def tell(event: str, value: Any) -> None:
    if is_watched:
        os.write(sys.stderr.fileno(), f"{MARK}{json.dumps([event, value])}\n".encode())


def refuse(status: ExitStatus, error: Exception) -> NoReturn:
    """End the process with one message. Snakemake would wrap any exception in a traceback."""
    tell("refused", str(error))
    if not is_watched:
        print(f"Error: {error}", file=sys.stderr, flush=True)
    os._exit(status)
