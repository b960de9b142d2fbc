"""Read and change patch values straight in OpenFOAM's binary field files.

The solver's monitor does this every few iterations, where loading the whole case would cost more
than the iterations themselves.
"""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

_LIST = rb"\s+(?:uniform ([^;]+);|nonuniform\s+(?:List<(scalar|vector)>)?\s*(\d+)\s*)"
_VALUE, _INTERNAL = re.compile(rb"\n\s+value" + _LIST), re.compile(rb"\ninternalField" + _LIST)
_HEADER_BYTES, _LAST_LINE_BYTES = 2000, 100  # each is more than OpenFOAM writes there


def is_whole(file: Path) -> bool:
    """OpenFOAM is silent when a full disk cuts a file short, but its last line is then missing."""
    with file.open("rb") as stream:
        stream.seek(max(file.stat().st_size - _LAST_LINE_BYTES, 0))
        return stream.read().rstrip().endswith(b"*** //")


def patch_values(file: Path, patch: str) -> NDArray[np.float64]:
    """A scalar field's values on a patch. A uniform value comes as an array of one."""
    content = file.read_bytes()
    return _values(content, _entry(file, content, patch)).astype(np.float64)


def cell_scalars(file: Path) -> NDArray[np.float64]:
    """A field's values in the cells."""
    content = file.read_bytes()
    entry = _INTERNAL.search(content)
    if entry is None:
        raise ValueError(f"{file} has no values in its cells")
    return _values(content, entry).astype(np.float64)


def cell_vectors(file: Path) -> NDArray[np.float64]:
    """A vector field's values in the cells, one row for each."""
    return cell_scalars(file).reshape(-1, 3)


def scale_patch(file: Path, patch: str, factor: float) -> None:
    """Multiply a vector field's values on one patch, and change nothing else."""
    content = file.read_bytes()
    entry = _entry(file, content, patch)
    values = _values(content, entry)
    if entry[1] is None:
        start, end = entry.end() + 1, entry.end() + 1 + values.nbytes
        scaled = (values * factor).astype(values.dtype).tobytes()
    else:
        start, end = entry.span(1)
        scaled = "({} {} {})".format(*(values * factor).tolist()).encode()
    file.write_bytes(content[:start] + scaled + content[end:])


def set_patch(file: Path, patch: str, values: NDArray[np.float64]) -> None:
    """Give a scalar field other values on one patch, and change nothing else."""
    content = file.read_bytes()
    entry = _entry(file, content, patch)
    old = _values(content, entry)
    end = entry.end() - 1 if entry[1] is not None else entry.end() + old.nbytes + 2
    packed = values.astype("f4" if _is_single_precision(content) else "f8").tobytes()
    new = b"\n        value nonuniform List<scalar>\n%d\n(%b)" % (len(values), packed)
    file.write_bytes(content[: entry.start()] + new + content[end:])


def set_cells(file: Path, values: NDArray[np.float64]) -> None:
    """Give a scalar field that is not uniform other values in its cells."""
    content = file.read_bytes()
    entry = _INTERNAL.search(content)
    if entry is None or entry[1] is not None:
        raise ValueError(f"{file} has no list of values in its cells")
    packed, start = values.astype(_values(content, entry).dtype).tobytes(), entry.end() + 1
    file.write_bytes(content[:start] + packed + content[start + len(packed) :])


def _entry(file: Path, content: bytes, patch: str) -> re.Match[bytes]:
    entry = _VALUE.search(content, content.rindex(f"\n    {patch}\n    {{".encode()))
    if entry is None:
        raise ValueError(f"{file} has no values on the patch {patch}")
    return entry


def _values(content: bytes, entry: re.Match[bytes]) -> NDArray[np.floating]:
    if entry[1] is not None:
        return np.array([float(number) for number in entry[1].strip(b"()").split()])
    count = int(entry[3]) * (3 if entry[2] == b"vector" else 1)
    return np.frombuffer(
        content, "f4" if _is_single_precision(content) else "f8", count, entry.end() + 1
    )


def _is_single_precision(content: bytes) -> bool:
    return b"scalar=32" in content[:_HEADER_BYTES]
