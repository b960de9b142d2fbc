"""Read patch values straight from OpenFOAM's binary field files.

The solver's monitor does this every few iterations, where loading the whole case would cost more
than the iterations themselves.
"""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

_VALUE = re.compile(rb"\n\s+value\s+(?:uniform ([^;]+);|nonuniform\s+(?:List<scalar>)?\s*(\d+)\s*)")


def is_whole(file: Path) -> bool:
    """OpenFOAM is silent when a full disk cuts a file short, but its last line is then missing."""
    with file.open("rb") as stream:
        stream.seek(max(file.stat().st_size - 100, 0))
        return stream.read().rstrip().endswith(b"*** //")


def patch_values(file: Path, patch: str) -> NDArray[np.float64]:
    """A scalar field's values on a patch. A uniform value comes as an array of one."""
    content = file.read_bytes()
    entry = _VALUE.search(content, content.rindex(f"\n    {patch}\n    {{".encode()))
    if entry is None:
        raise ValueError(f"{file} has no values on the patch {patch}")
    if entry[1] is not None:
        return np.array([float(entry[1])])
    single = b"scalar=32" in content[:2000]
    values = np.frombuffer(content, "f4" if single else "f8", int(entry[2]), entry.end() + 1)
    return values.astype(np.float64)
