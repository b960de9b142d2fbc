"""Read the cells of a column, by its heading's unit and the file's decimal mark."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

from pipeline.study.notices import notice
from pipeline.study.tables.rows import Row
from pipeline.study.tables.vocabulary import Column, DoubtfulHeading, Heading, Vocabulary
from pipeline.study.values.numerals import as_thousands, decimal_mark
from pipeline.study.values.quantities import MissingUnit, Quantity
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue, quote

Read = Callable[[str], Any]

NOTHING = re.compile(r"[-–—?/]*|n[/.]?a\.?|none|tbd", re.IGNORECASE)
_NO_MARK = "\0"  # a decimal mark by which every doubtful number is refused
_DOUBTFUL = re.compile(r"^[1-9]\d{0,2}\.\d{3}$", re.MULTILINE)
_WHOLE = re.compile(r"^[1-9]\d*$", re.MULTILINE)


def cell_readers(
    path: Path, rows: list[Row], headings: list[Heading], known: Vocabulary, assumed: str | None
) -> list[tuple[Heading, Read]]:
    """A reader for each column of values. `assumed` is the decimal mark if no number shows it."""
    cells = [row.cells for row in rows]
    texts = {
        at: "\n".join([row[at] for row in cells if at < len(row)])
        for name, at, *_ in headings
        if known.columns[name].quantity
    }
    shown = decimal_mark(texts.values(), assumed)
    readers = []
    for heading in headings:
        column, mark = known.columns[heading.name], shown
        if (quantity := column.quantity) and mark is None:
            mark = column_mark(path, [texts[heading.position]], quantity, heading.unit)
        read = reader(column, heading, mark)
        if quantity and quantity.dimension and heading.unit is None:
            meant = f"{heading.name} [{quantity.example_unit}]"
            if _lack_units(read, (row.cell(heading.position) for row in rows)):
                raise DoubtfulHeading(heading.text, "the numbers have no unit.", meant)
        if heading.name != "name":
            readers.append((heading, read))
    return readers


def reader(column: Column, heading: Heading, mark: str | None) -> Read:
    if column.quantity is None:
        return lru_cache(maxsize=4096)(column.read)
    parse, compose = column.quantity.column_parser(heading.unit, mark), column.compose
    return parse if compose is None else lambda cell: compose(cell + heading.conditions, parse)


def column_mark(
    path: Path, cells: Iterable[str], quantity: Quantity, unit: Unit | None
) -> str | None:
    """The decimal mark of a column with a number such as 1.500, where no other shows the mark."""
    text = "\n".join(cells)
    if "." not in text or (doubtful := _DOUBTFUL.search(text)) is None:
        return None
    large, (factor, offset) = as_thousands(doubtful[0]) or 0.0, unit or Unit(1.0)
    if large * factor + offset > quantity.high:
        return "."
    if wholes := _WHOLE.findall(text):
        return _NO_MARK if min(map(len, wholes)) >= len(f"{large:.0f}") - 1 else "."
    notice(f"{path.name}: the point in {quote(doubtful[0])} is read as a decimal point.")
    return None if quantity.whole else "."


def _lack_units(read: Read, cells: Iterable[str]) -> bool:
    """Whether no number has a unit. If only some lack one, just their rows are refused."""
    has_bare_number = False
    for cell in cells:
        try:
            read(cell)
            return False
        except BadValue as error:
            has_bare_number |= isinstance(error, MissingUnit)
    return has_bare_number
