"""Rows under a header that are no entries: comments, totals, footnotes and further headers."""

import itertools
import re
import statistics
from collections.abc import Callable, Collection, Mapping
from operator import attrgetter
from pathlib import Path

from pipeline.errors import InputError
from pipeline.study.tables.header import Heading, score
from pipeline.study.tables.headings import readings
from pipeline.study.tables.rows import Row
from pipeline.study.tables.table import Table, note_unused
from pipeline.study.tables.vocabulary import Vocabulary
from pipeline.study.values.numerals import split_number, starts_with_number
from pipeline.study.values.units import dimension_of
from pipeline.study.wording import BadValue

_TOTAL = (
    r"(?:grand |sub[ -]?)?totals?|sums?|summe|gesamt\w*"
    r"|totale|totaal|somme|suma|итого|合计|合計|σ|∑"
)
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    r"average|avg|mean|mittelwert|moyenne|promedio|平均": statistics.fmean,
    r"median": statistics.median,
    r"min(?:imum)?": min,
    r"max(?:imum)?": max,
    r"count": len,
    r"st(?:an)?d(?:ard)?\.? ?(?:dev\w*)?": statistics.stdev,
}
_LABEL = re.compile(rf"({_TOTAL}|{'|'.join(_STATISTICS)})[\s.:=]*(?:\(.*\))?", re.IGNORECASE)
_PROSE = re.compile(r"[*†].*|(?:notes?|source|nb)\b.*|.*[:.]|\S+(?: +\S+){3,}", re.I | re.DOTALL)


def entry_rows(
    path: Path, table: Table, columns: Mapping[str, Heading], known: Vocabulary
) -> list[Row]:
    """The rows that are entries. A notice names the others."""
    # Pasting tables together repeats the header.
    rows = [row for row in table.rows if row.cells not in table.header_rows]
    name = columns["name"].position if "name" in columns else None
    positions = [heading.position for column, heading in columns.items() if column != "name"]
    numeric = [h.position for column, h in columns.items() if known.columns[column].quantity]
    if any(map(attrgetter("mark"), rows)):
        rows = _without_comments(path, rows, is_first_a_label=0 not in positions)

    first = (numeric or positions)[0]
    wordy = [r for r in rows if first >= len(r.cells) or not r.cells[first][:1].isdigit()]
    repeats = []
    for row in wordy:
        if any(starts_with_number(row.cell(at)) for at in numeric):
            continue
        if _gist(row) == _gist(table.header):
            repeats.append(row)
        else:
            _refuse_header(path, row, known, positions)
    empty = [row for row in wordy if not any(map(row.cell, positions))]
    notes = [
        row
        for row in empty
        if name is None or not row.cell(name) or _PROSE.fullmatch(row.cell(name))
    ]
    totals = _totals(rows, name, positions, numeric)
    note_unused(path, notes, "a note that sets no value")
    note_unused(path, totals, "a summary of the rows above")
    stray = {row.number for row in (*repeats, *notes, *totals)}
    return [row for row in rows if row.number not in stray] if stray else rows


def refuse_table_above(path: Path, titles: list[Row], known: Vocabulary) -> None:
    for title, below in itertools.pairwise(titles):
        is_header = not title.mark and not any(map(starts_with_number, title.cells))
        has_values = not below.mark and any(map(starts_with_number, below.cells))
        if (
            is_header
            and has_values
            and title.width == below.width
            and score(title.cells, known) > 3
        ):
            raise _second_header(path, title, "another header follows below")


def _gist(row: Row) -> list[tuple[str, str]]:
    return [next(readings(cell)) for cell in row.cells]


def _second_header(path: Path, row: Row, cause: str) -> InputError:
    return InputError(
        f"{path}, row {row.number}: {cause}, so the file holds two tables. Put all rows under one "
        "header and in its units, or write the unit in each cell."
    )


def _refuse_header(path: Path, row: Row, known: Vocabulary, positions: Collection[int]) -> None:
    cells = [cell for cell in map(row.cell, positions) if cell]
    has_units = any(dimension_of(cell.strip("[]()")) for cell in cells)
    if has_units or (
        cells and not any(map(starts_with_number, row.cells)) and _heads(cells, known)
    ):
        raise _second_header(path, row, "this header differs from the first")


def _heads(cells: list[str], known: Vocabulary) -> bool:
    return score(cells, known) >= 2


def _without_comments(path: Path, rows: list[Row], is_first_a_label: bool) -> list[Row]:
    """Where the first column only labels the rows, "#1" is a label."""
    kept: list[Row] = []
    comments: list[Row] = []
    are_all_marked = all(row.mark for row in rows)
    for row in rows:
        is_label = row.mark == "#" and (are_all_marked or row.cells[0][:1].isdigit())
        if is_label and is_first_a_label and row.cells[1:]:
            kept.append(row._replace(cells=[f"#{row.cells[0]}", *row.cells[1:]], mark=""))
        else:
            (comments if row.mark else kept).append(row)
    note_unused(path, comments, "a comment")
    return kept


def _totals(
    rows: list[Row], name: int | None, used: Collection[int], numeric: list[int]
) -> list[Row]:
    labels = {0, name or 0} - {at for at in used if at not in numeric}
    suspects = sorted(
        (index, match[1])
        for at in labels
        for index, row in enumerate(rows)
        if at < len(row.cells) and (match := _LABEL.fullmatch(row.cells[at]))
    )
    totals: dict[int, Row] = {}
    for index, label in suspects:
        kinds = [f for words, f in _STATISTICS.items() if re.fullmatch(words, label, re.IGNORECASE)]
        # A design may well be called Max.
        above = [row for row in rows[:index] if row.number not in totals] if kinds else []
        if index and (not kinds or _is_summary(rows[index], above, numeric, kinds[0])):
            totals[rows[index].number] = rows[index]
    if rows and rows[-1].number not in totals and _is_summary(rows[-1], rows[:-1], numeric, sum):
        last = rows[-1]
        # The third of 10, 20 and 30 is a sum by chance, and so may one number alone be.
        are_steps = len(rows) == 3 and _is_summary(rows[1], rows[::2], numeric, statistics.fmean)
        is_unnamed = name is not None and [row for row in rows if not row.cell(name)] == [last]
        if is_unnamed or (sum(bool(last.cell(at)) for at in numeric) > 1 and not are_steps):
            totals[last.number] = last
    return list(totals.values())


def _is_summary(
    row: Row, above: list[Row], numeric: list[int], statistic: Callable[[list[float]], float]
) -> bool:
    filled = [at for at in numeric if row.cell(at)]
    if not filled or not 2 <= len(above) <= 10_000:
        return False
    try:
        for at in filled:
            column = [split_number(cell, ".,")[0] for other in above if (cell := other.cell(at))]
            value, digits = split_number(row.cell(at), ".,")[0], _decimals(row.cell(at))
            if len(column) < 2 or abs(statistic(column) - value) > 0.51 * 10**-digits:
                return False
    except BadValue:
        return False
    return True


def _decimals(cell: str) -> int:
    match = re.search(r"[.,](\d+)", cell)
    return min(len(match[1]), 9) if match else 0
