"""Read the cells of a column, by its heading's unit and the file's decimal mark."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.study.notices import gathering
from pipeline.study.tables.header import Heading
from pipeline.study.tables.rows import Row
from pipeline.study.tables.table import Table
from pipeline.study.tables.thousands import column_mark
from pipeline.study.tables.vocabulary import Column, Vocabulary
from pipeline.study.values.numerals import decimal_mark
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.wording import BadValue, quote

Read = Callable[[str], Any]


def cell_readers(
    path: Path, table: Table, rows: list[Row], columns: Mapping[str, Heading], known: Vocabulary
) -> list[tuple[str, int, Read]]:
    """Each column but the names, with its position and what reads its cells."""
    cells = [row.cells for row in rows]
    texts = {
        name: "\n".join([row[at] for row in cells if at < len(row)])
        for name, (at, *_) in columns.items()
        if known.columns[name].quantity
    }
    shown = decimal_mark(texts.values(), table.decimal_mark)
    readers = []
    for name, heading in columns.items():
        quantity, mark = known.columns[name].quantity, shown
        if quantity and mark is None:
            mark = column_mark(path, [texts[name]], quantity, heading.unit)
        read = _reader(known.columns[name], heading, mark)
        needs_unit = quantity and quantity.dimension and heading.unit is None
        if (
            quantity
            and needs_unit
            and _lack_units(read, (row.cell(heading.position) for row in rows))
        ):
            raise InputError(
                f"{path}, row {table.header.number}, column {quote(heading.text)}: the numbers "
                f"have no unit. Put it in the header, as in '{name} [{quantity.example_unit}]'."
            )
        if name != "name":
            readers.append((name, heading.position, read))
    return readers


def can_read_any(column: Column, heading: Heading, cells: Iterable[str]) -> bool:
    read = _reader(column, heading, ".,")
    with gathering():  # the notices come when the rows are read
        for cell in cells:
            try:
                read(cell)
                return True
            except BadValue:
                continue
    return False


def _reader(column: Column, heading: Heading, mark: str | None) -> Read:
    if column.quantity is None:
        return lru_cache(maxsize=4096)(column.read)
    parse, split = column.quantity.column_parser(heading.unit, mark), column.split
    return parse if split is None else lambda cell: column.join(list(map(parse, split(cell))))


def _lack_units(read: Read, cells: Iterable[str]) -> bool:
    """Whether all numbers are bare. One among cells with units only spoils its row."""
    has_bare_number = False
    for cell in cells:
        try:
            read(cell)
            return False
        except MissingUnit:
            has_bare_number = True
        except BadValue:
            continue
    return has_bare_number
