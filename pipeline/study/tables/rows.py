"""The rows of a table: delimited text, or columns set apart by spaces."""

import csv
import io
import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.wording import bad_file

MAX_ROWS = 250_000
MAX_COLUMNS = 500
MAX_CELLS = 5_000_000
MAX_TITLE_ROWS = 50
_MAX_LINES = 1_048_576  # empty ones too; a full spreadsheet has this many
SET_APART = "Set the cells apart with commas."

_DELIMITERS = "\t;,|"  # on a tie the comma loses, since it may be a decimal mark
_SPACES = (re.compile(r"\s{2,}"), re.compile(r"(?<!\s)\s++(?![\[(])"))
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[;,\t ]*\n', re.IGNORECASE)
_END = "\0"  # cannot occur in decoded text
# A spreadsheet's errors begin with # too.
_COMMENT = re.compile(r" *(#(?!N/A|REF!|VALUE!|NAME\?|DIV/0!)#*|//|% )")


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]  # trimmed, and without the empty ones at the end
    width: int  # with them
    mark: str = ""  # what makes it a comment; the first cell is without it
    line: str | None = None  # where spaces set the columns apart

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def text(self) -> str:
        return self.mark + ", ".join(self.cells).strip(", ")


class Record(list[str]):
    """The cells of a line, with its comment mark or its original spacing."""

    mark = ""
    line: str | None = None


Layout = tuple[Iterable[list[str]], str | None]  # the cells, and the delimiter


def as_comment(cells: list[str]) -> list[str]:
    """The cells, as a comment if they begin with a comment's mark."""
    match = _COMMENT.match(cells[0]) if cells else None
    if match is None:
        return cells
    record = Record([cells[0][match.end() :], *cells[1:]])
    record.mark = match[1] + " " * record[0].startswith(" ")
    return record


def filled_rows(records: Iterable[list[str]], path: Path) -> Iterator[Row]:
    rows = total_cells = 0
    for number, record in enumerate(records, start=1):
        total_cells += len(record)
        if rows > MAX_ROWS + MAX_TITLE_ROWS or number > _MAX_LINES or total_cells > MAX_CELLS:
            raise too_large(path)
        cells = list(map(str.strip, record))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            problem = f"this passes the limit of {MAX_COLUMNS} columns."
            raise bad_file(path, problem, "Remove those that are not needed.", number)
        if "".join(cells).strip("-=`:"):  # not just a ruled line
            rows += 1
            if isinstance(record, Record):
                yield Row(number, cells, len(record), record.mark, record.line)
            else:
                yield Row(number, cells, len(record))


def too_large(path: Path) -> InputError:
    problem = f"the table passes the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells."
    return bad_file(path, problem, "Split it into several.")


def text_layouts(text: str, path: Path) -> Iterator[Layout]:
    if text.count("\n") > _MAX_LINES:
        raise too_large(path)
    declared = _SEP_LINE.match(text)
    text = text[declared.end() :] if declared else text
    sample = text[:100_000]
    present = [delimiter for delimiter in _DELIMITERS if delimiter in sample]
    # With a tab, a table of one column keeps its decimal commas.
    for delimiter in declared[1] if declared else dict.fromkeys(["\t", *present]):
        yield _records(text, delimiter, path), delimiter
    uncommented = "".join(line for line in sample.split("\n") if not _COMMENT.match(line))
    if not declared and "\t" not in uncommented and ";" not in uncommented:
        for spaces in _SPACES:
            yield _split_lines(text, spaces), None


def aligned(row: Row, header: Row) -> Row:
    """Puts each cell of a short row under its heading, if the spacing leaves no doubt."""
    if row.line is None or header.line is None or len(row.cells) >= header.width:
        return row
    cells, headings = [""] * header.width, _spans(header)
    for cell, (start, end) in zip(row.cells, _spans(row), strict=True):
        under = [at for at, (left, right) in enumerate(headings) if start < right and left < end]
        if len(under) != 1 or any(cells[under[0] :]):
            return row
        cells[under[0]] = cell
    return row._replace(cells=cells, width=header.width)


def _spans(row: Row) -> list[tuple[int, int]]:
    spans, end = [], 0
    for cell in row.cells:
        start = (row.line or "").find(cell, end)
        end = start + len(cell)
        spans.append((start, end))
    return spans


def _lines(text: str) -> Iterator[str]:
    # Bytes, because StringIO would hold four of them for each character.
    return io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline="\n")


def _split_lines(text: str, spaces: re.Pattern[str]) -> Iterator[list[str]]:
    for line in _lines(text):
        line = line[:100_000]
        comment = _COMMENT.match(line)
        bare = line[comment.end() :] if comment else line
        record = Record(spaces.split(bare.strip(), maxsplit=MAX_COLUMNS))
        record.mark, record.line = comment[1] + " " * bare.startswith(" ") if comment else "", line
        yield record


def _records(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    if text.count(delimiter) > MAX_CELLS:  # before the reader builds one endless row
        raise too_large(path)
    # An open quotation swallows the rest of the file in silence, and the end mark with it.
    lines = itertools.chain(_lines(text), [_END])
    has_quotes, has_comments = '"' in text, any(mark in text for mark in ("#", "//", "% "))
    ahead: list[str] = []  # a line that was looked at, and is now the reader's
    source = iter(lambda: ahead.pop() if ahead else next(lines, None), None)
    reader = csv.reader(
        source if has_comments else lines, delimiter=delimiter, skipinitialspace=True
    )
    number = 0
    try:
        for number in itertools.count(1):
            if has_comments:
                line = next(lines)
                if _COMMENT.match(line):
                    yield as_comment(line.split(delimiter, MAX_COLUMNS - 1))
                    continue
                ahead.append(line)
            record = next(reader)
            if record and record[-1].endswith(_END):
                if record == [_END]:
                    return
                break
            if has_quotes and any(_swallows(cell, delimiter) for cell in record[1:]):
                problem = "a lone quotation mark, such as a ditto mark, hides the cells after it."
                raise bad_file(path, problem, "Write the value out.", number)
            yield record
    except (csv.Error, ValueError):
        pass
    problem = "a quotation mark is not closed, or a cell is far too long."
    raise bad_file(path, problem, "Close the quotation or shorten the cell.", number)


def _swallows(cell: str, delimiter: str) -> bool:
    """Whether a quoted cell is really the cells between two stray quotation marks."""
    if delimiter not in cell:
        return False
    if cell.startswith(delimiter) and cell.rstrip(" ").endswith(delimiter):
        return True
    first, _, below = cell.partition("\n")
    pieces = below.split(delimiter)
    is_cut = not first.strip() or first.startswith(delimiter) or not pieces[-1].strip()
    return bool(below) and (is_cut or any(map(starts_with_number, pieces[1:])))
