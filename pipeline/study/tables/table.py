"""Read a table from delimited text or a workbook, finding its header below any title."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.files import decode, read_bytes
from pipeline.study.tables.headings import readings
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.units import dimension_of

MAX_BYTES = 50_000_000
MAX_ROWS = 250_000
MAX_COLUMNS = 500
MAX_CELLS = 5_000_000
MAX_TITLE_ROWS = 50
_MAX_LINES = 1_048_576  # empty ones too; a full spreadsheet has this many

_DELIMITERS = "\t;,|"  # on a tie the comma loses, since it may be a decimal mark
_SPACES = (re.compile(r"\s{2,}"), re.compile(r"(?<!\s)\s++(?![\[(])"))
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[;,\t ]*\n', re.IGNORECASE)
_END = "\0"  # cannot occur in decoded text


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]  # trimmed, and without the empty ones at the end
    width: int  # with them


@dataclass(frozen=True)
class Table:
    titles: list[Row]
    header: Row
    rows: Iterator[Row]  # read on demand, once
    delimiter: str | None  # None for a workbook or columns set apart by spaces

    @property
    def decimal_mark(self) -> str | None:
        """The one to assume if the numbers themselves do not tell."""
        return "," if self.delimiter == ";" else None

    @property
    def may_split_numbers(self) -> bool:
        """Whether a decimal comma would have cut a cell in two and shifted those after it."""
        return self.delimiter == ","


Score = Callable[[list[str]], int]
_Layout = tuple[Iterable[list[str]], str | None]  # the cells, and the delimiter


def read_table(path: Path, score: Score, expected: str) -> Table:
    """The table under the row that `score` rates highest, over all delimiters or sheets.

    A row that cannot be the header scores 0. `expected` tells the user what one looks like.
    """
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{path}: this is an old .xls workbook, or one with a password. Save it as xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        from pipeline.study.tables.workbook import read_sheets  # openpyxl is slow to import

        sheets = (_best(path, [(sheet, None)], score) for sheet in read_sheets(data, path))
        table = next(filter(None, sheets), None)
    else:
        table = _best(path, _text_layouts(decode(data, path), path), score)
    if table is None:
        raise InputError(
            f"{path}: no table was found in the first {MAX_TITLE_ROWS} rows. It needs {expected}."
        )
    return table


def _best(path: Path, layouts: Iterable[_Layout], score: Score) -> Table | None:
    best, best_score, failure = None, 0, None
    for records, delimiter in layouts:
        rows = _filled_rows(records, path)
        start: list[Row] = []
        try:
            start.extend(itertools.islice(rows, MAX_TITLE_ROWS))
        except InputError as error:  # it counts only if this turns out to be the right layout
            failure, rows = failure or error, _failing(error)
        for index, row in enumerate(start):
            if (rating := score(row.cells)) > best_score:
                header, below = _join_unit_row(row, start[index + 1 :])
                best = Table(start[:index], header, itertools.chain(below, rows), delimiter)
                best_score = rating
    if best is None and failure:
        raise failure
    return best


def _failing(error: InputError) -> Iterator[Row]:
    yield from ()
    raise error


def _join_unit_row(header: Row, below: list[Row]) -> tuple[Row, list[Row]]:
    """Move a row of units under the header into it."""
    if not below or any(map(starts_with_number, header.cells)):
        return header, below
    units = [cell.strip("[]() -") for cell in below[0].cells]
    units = ["" if unit.lower() in ("pcs", "pcs.") else unit for unit in units]
    if not any(units[1:]) or not all(dimension_of(unit) for unit in units if unit):
        return header, below
    pairs = itertools.zip_longest(header.cells, units, fillvalue="")
    cells = [
        f"{name} [{unit}]" if unit and not next(readings(name))[1] else name for name, unit in pairs
    ]
    return header._replace(cells=cells), below[1:]


def _filled_rows(records: Iterable[list[str]], path: Path) -> Iterator[Row]:
    rows = total_cells = 0
    for number, record in enumerate(records, start=1):
        total_cells += len(record)
        if rows > MAX_ROWS + MAX_TITLE_ROWS or number > _MAX_LINES or total_cells > MAX_CELLS:
            raise too_large(path)
        cells = list(map(str.strip, record))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError(
                f"{path}, row {number}: this passes the limit of {MAX_COLUMNS} columns. "
                "Remove those that are not needed."
            )
        is_comment = len(cells) == 1 and cells[0].startswith("#")
        if not is_comment and "".join(cells).strip("-=`"):  # nor a mere rule
            rows += 1
            yield Row(number, cells, len(record))


def too_large(path: Path) -> InputError:
    return InputError(
        f"{path}: the table passes the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
        "Split it into several."
    )


def _text_layouts(text: str, path: Path) -> Iterator[_Layout]:
    if text.count("\n") > _MAX_LINES:
        raise too_large(path)
    declared = _SEP_LINE.match(text)
    text = text[declared.end() :] if declared else text
    sample = text[:100_000]
    present = [delimiter for delimiter in _DELIMITERS if delimiter in sample]
    # With a tab, a table of one column keeps its decimal commas.
    for delimiter in declared[1] if declared else dict.fromkeys(["\t", *present]):
        yield _records(text, delimiter, path), delimiter
    if not declared and not {"\t", ";"} & set(present):
        for spaces in _SPACES:
            yield _split_lines(text, spaces), None


def _lines(text: str) -> Iterator[str]:
    # Bytes, because StringIO would hold four of them for each character.
    return io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline="\n")


def _split_lines(text: str, spaces: re.Pattern[str]) -> Iterator[list[str]]:
    for line in _lines(text):
        yield spaces.split(line.strip()[:100_000], maxsplit=MAX_COLUMNS)


def _records(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    if text.count(delimiter) > MAX_CELLS:  # before the reader builds one endless row
        raise too_large(path)
    number = 0
    try:
        # An open quotation swallows the rest of the file in silence, and the end mark with it.
        lines = itertools.chain(_lines(text), [_END])
        for record in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if record == [_END]:
                return
            if record and record[-1].endswith(_END):
                break
            number += 1
            yield record
    except (csv.Error, ValueError):
        pass
    raise InputError(
        f"{path}, row {number + 1}: a quotation mark is not closed, or a cell is far too long. "
        "Close the quotation or shorten the cell."
    )
