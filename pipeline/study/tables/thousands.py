"""Tell from a column's other numbers whether the point in 1.500 may set thousands apart."""

import math
import re
from collections.abc import Iterable
from pathlib import Path

from pipeline.study.notices import notice
from pipeline.study.values.numerals import as_thousands
from pipeline.study.values.quantities import Quantity
from pipeline.study.values.units import Unit
from pipeline.study.wording import quote

NO_MARK = "\0"  # a decimal mark by which every doubtful number is refused

_DOUBTFUL = re.compile(r"^[1-9]\d{0,2}\.\d{3}$", re.MULTILINE)
_WHOLE = re.compile(r"^[1-9]\d*$", re.MULTILINE)


def column_mark(
    path: Path, cells: Iterable[str], quantity: Quantity, unit: Unit | None
) -> str | None:
    """The decimal mark for a column of a file in which no number shows its mark beyond doubt."""
    text = "\n".join(cells)
    doubtful = _DOUBTFUL.search(text) if "." in text else None
    if doubtful is None:
        return None
    large = as_thousands(doubtful[0]) or 0.0
    factor, offset = unit or Unit(1.0)
    if large * factor + offset > quantity.high:
        return "."
    wholes = [math.log(int(number[:20])) for number in _WHOLE.findall(text)]
    if not wholes:
        notice(f"{path.name}: the point in {quote(doubtful[0])} is read as a decimal point.")
        return None if quantity.whole else "."
    large_by, small_by = (min(abs(math.log(x) - w) for w in wholes) for x in (large, large / 1000))
    return NO_MARK if large_by < small_by else "."
