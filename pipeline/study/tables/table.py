"""Read a table from delimited text or a workbook, finding its header below any title."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study import notices
from pipeline.study.files import decode, read_bytes
from pipeline.study.notices import notice
from pipeline.study.tables.headings import readings
from pipeline.study.tables.rows import (
    MAX_TITLE_ROWS,
    Layout,
    Row,
    aligned,
    filled_rows,
    text_layouts,
)
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.units import dimension_of
from pipeline.study.wording import bad_file, quote

MAX_BYTES = 50_000_000

Score = Callable[[list[str]], int]  # how much a row looks like the header; 0 if it cannot be


class Table(NamedTuple):
    titles: list[Row]  # all above the header, comments too
    header: Row
    header_rows: list[list[str]]  # as they are written, with any row of units
    first_rows: list[Row]  # a sample of those that follow
    rows: Iterator[Row]  # comments too; read on demand, once
    delimiter: str | None  # None for a workbook or columns set apart by spaces
    score: Score

    @property
    def decimal_mark(self) -> str | None:
        """The mark to assume if the numbers themselves do not tell."""
        return "," if self.delimiter == ";" else None


def read_table(
    path: Path, score: Score, expected: str, prepare: Callable[[str], str] = str
) -> Table:
    """The table under the row that `score` rates highest, over all delimiters or sheets."""
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        problem = "this is an old .xls workbook, or one with a password."
        raise bad_file(path, problem, "Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from pipeline.study.tables.workbook import read_sheets  # openpyxl is slow to import

        table = None
        for rows, remarks in read_sheets(data, path):
            if table := _best(path, [(rows, None)], score):
                for remark in remarks:
                    notice(f"{path.name}: {remark}")
                break
    else:
        table = _best(path, text_layouts(prepare(decode(data, path)), path), score)
    if table is None:
        problem = f"no table was found in the first {MAX_TITLE_ROWS} rows."
        raise bad_file(path, problem, f"It needs {expected}.")
    if table.header.mark and table.header.cells[0]:
        notice(f"{path.name}, row {table.header.number}: this comment is read as the header.")
    return table


def note_unused(path: Path, rows: list[Row], what: str, errs_cool: bool = False) -> None:
    if rows:
        numbers, texts = [row.number for row in rows], [quote(row.text) for row in rows[:3]]
        shown = ", ".join(texts) + " and so on" * (len(rows) > 3)
        notice(f"{path.name}, {notices.rows(numbers)}: not used, as {what}: {shown}.", errs_cool)


def note_columns(path: Path, unused: list[str]) -> None:
    if unused:
        columns = "the columns {} are" if unused[1:] else "the column {} is"
        notice(f"{path.name}: {columns.format(notices.listing(unused, 40))} not used.")


def _best(path: Path, layouts: Iterable[Layout], score: Score) -> Table | None:
    best, best_score, failure = None, 0.0, None
    for records, delimiter in layouts:
        rows = filled_rows(records, path)
        start: list[Row] = []
        try:
            for row in rows:
                start.append(row)
                if len(start) >= MAX_TITLE_ROWS and (not row.mark or len(start) > 1000):
                    break
        except InputError as error:  # it counts only if this turns out to be the right layout
            failure, rows = failure or error, _failing(error)
        for index, row in enumerate(start):
            rating = score(row.cells) - 0.5 * bool(row.mark)  # a comment loses a tie
            below = [other for other in start[index + 1 : index + 60] if not other.mark]
            if rating > best_score and _may_head(row, below, score):
                best, best_score = _table(start, index, rows, delimiter, score), rating
                has_values = below and any(map(starts_with_number, below[0].cells))
                if rating > 3 and has_values and not row.mark and below[0].width == row.width:
                    break  # any later header begins a second table
    if best is None and failure:
        raise failure
    return best


def _may_head(row: Row, below: list[Row], score: Score) -> bool:
    """False for a title above the header, and for a comment that has no numbers under it."""
    if row.line and row.width > 1 and below and all(other.width == 1 for other in below):
        return False  # words of a sentence, above rows that spaces do not divide
    if row.mark and row.cells[0]:  # a column may be headed "#"
        if not below or starts_with_number(row.cells[0]):
            return False
        is_as_wide = below[0].width == row.width if row.line else below[0].width <= row.width
        return is_as_wide and any(map(starts_with_number, below[0].cells))
    if not below or any(map(starts_with_number, below[0].cells)):
        return True
    is_header = score(below[0].cells) >= min(3, 2 * len(below[0].cells))
    return not is_header or _with_units(row, aligned(below[0], row)) is not None


def _table(
    start: list[Row], index: int, rest: Iterator[Row], delimiter: str | None, score: Score
) -> Table:
    first, below = start[index], start[index + 1 :]
    header = _with_units(first, aligned(below[0], first)) if below else None
    written = [row.cells for row in start[index : index + (2 if header else 1)]]
    below = below[1:] if header else below
    rows: Iterator[Row] = itertools.chain(below, rest)
    if first.line is not None:
        rows = (aligned(row, first) for row in rows)
    return Table(start[:index], header or first, written, below, rows, delimiter, score)


def _failing(error: InputError) -> Iterator[Row]:
    yield from ()
    raise error


def _with_units(header: Row, below: Row) -> Row | None:
    """The header with the units from the row under it, if that is a row of units."""
    if any(map(starts_with_number, header.cells)):
        return None
    units = [
        "" if cell == header.cell(position) else cell.strip("[]() -")  # merged with its heading
        for position, cell in enumerate(below.cells)
    ]
    units = ["" if unit.lower() in ("pcs", "pcs.") else unit for unit in units]
    known = (dimension_of(unit) or unit.lower() in ("%", "rpm") for unit in units if unit)
    if not any(units[1:]) or not all(known):
        return None
    pairs = itertools.zip_longest(header.cells, units, fillvalue="")
    cells = [
        f"{name} [{unit}]" if unit and not next(readings(name))[1] else name for name, unit in pairs
    ]
    return header._replace(cells=cells)
