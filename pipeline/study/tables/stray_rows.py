"""Find the rows of a table that are comments, notes or totals, by their marks and labels alone."""

import itertools
import re
from collections.abc import Mapping
from pathlib import Path

from pipeline.study.tables.headings import readings
from pipeline.study.tables.rows import MAX_COLUMNS, Row
from pipeline.study.tables.table import Table, note_unused
from pipeline.study.tables.vocabulary import Heading, Vocabulary
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.units import dimension_of
from pipeline.study.wording import BadValue, bad_file

_LABEL = re.compile(
    r"(?:(?P<total>(?:grand |sub[ -]?)?totals?|sums?|summe|gesamt\w*|totale|totaal|somme|suma"
    r"|итого|合[计計]|[σ∑])|(?P<statistic>average|avg|mean|mittelwert|moyenne|promedio|平均|median"
    r"|count|st\w*d\.? ?dev\w*|std)|(?:min|max)(?:imum)?)[\s.:=]*(?:\(.*\))?",
    re.IGNORECASE,
)
_SUMMARY = "may be a summary of the rows above."
_MARK_IT = "If so, begin the row with #. If not, rename it."
_BASELINE = re.compile(r"^baseline\b|^(base|ref(erence)?|nominal|default|current|same)$", re.I)
_PROSE = re.compile(r"|[*†].*|(?:notes?|source|nb)\b.*|.*[:.]|\S+(?: +\S+){3,}", re.I | re.DOTALL)


def entry_rows(
    path: Path, table: Table, headings: list[Heading], known: Vocabulary
) -> tuple[list[Row], Mapping[int, BadValue]]:
    """The entries, and any doubts about them by row number. A notice names the others."""
    # Pasting tables together repeats the header.
    rows = [row for row in table.rows if row.cells not in table.header_rows]
    at = {heading.name: heading.position for heading in headings}
    name, power = at.get("name"), at.get("power", MAX_COLUMNS)
    positions = [heading.position for heading in headings if heading.name != "name"]
    numeric = [heading.position for heading in headings if known.columns[heading.name].quantity]

    def leave_out(stray: list[Row], what: str) -> None:
        for is_loaded, lost in (False, ""), (True, ", and so its power is left out"):
            its = [row for row in stray if starts_with_number(row.cell(power)) == is_loaded]
            note_unused(path, its, what + lost, errs_cool=is_loaded)
        numbers = {row.number for row in stray}
        rows[:] = [row for row in rows if row.number not in numbers] if stray else rows

    if 0 not in positions and any(row.mark for row in rows):
        rows = _with_numbered_labels(rows)
    leave_out([row for row in rows if row.mark], "a comment")

    first = (numeric or positions)[0]
    wordy = [row for row in rows if not row.cell(first)[:1].isdigit()]
    wordy = [row for row in wordy if not any(starts_with_number(row.cell(at)) for at in numeric)]
    leave_out([row for row in wordy if _is_header(path, table, row, positions)], "the header again")
    empty = [row for row in wordy if not any(map(row.cell, positions))]
    if name is not None and at.keys().isdisjoint(known.essential):
        empty = [row for row in empty if not _BASELINE.search(row.cell(name))]
        leave_out(empty, "it sets no value (call it baseline if it is the study's own design)")
    else:
        leave_out([r for r in empty if name is None or _PROSE.fullmatch(r.cell(name))], "a note")

    labels = {0, name or 0} - (set(positions) - set(numeric))
    totals, doubts = _summaries(rows, labels)
    leave_out(totals, "a row of totals")
    if name is not None and rows[1:] and [r for r in rows if not r.cell(name)] == rows[-1:]:
        doubts[rows[-1].number] = BadValue(f"it alone has no name, and {_SUMMARY}", _MARK_IT)
    return rows, doubts


def _with_numbered_labels(rows: list[Row]) -> list[Row]:
    """Where the first column only labels the rows, "#1" is a label and no comment."""
    are_all_marked = all(row.mark for row in rows)
    return [
        row._replace(cells=[f"#{row.cells[0]}", *row.cells[1:]], mark="")
        if row.mark == "#" and row.cells[1:] and (are_all_marked or row.cells[0][:1].isdigit())
        else row
        for row in rows
    ]


def _is_header(path: Path, table: Table, row: Row, positions: list[int]) -> bool:
    """Whether it is the table's header in another spelling. Any other header is refused."""
    own, first = ([next(readings(cell)) for cell in one.cells] for one in (row, table.header))
    cells = [cell for cell in map(row.cell, positions) if cell]
    has_units = any(dimension_of(cell.strip("[]()")) for cell in cells)
    has_headings = not any(map(starts_with_number, row.cells)) and table.score(cells) >= 2
    if own != first and (has_units or has_headings):
        problem = "this header differs from the first, so the file holds two tables."
        fix = "Put all rows under one header, and in its units or with one in each cell."
        raise bad_file(path, problem, fix, row.number)
    return own == first


def _summaries(rows: list[Row], labels: set[int]) -> tuple[list[Row], dict[int, BadValue]]:
    """Min and Max are common names, so they count as summaries only below another one."""
    totals: list[Row] = []
    doubts: dict[int, BadValue] = {}
    for row, at in itertools.product(rows[1:], labels):
        if match := _LABEL.fullmatch(row.cell(at)):
            if match["total"]:
                totals.append(row)
            elif match["statistic"] or totals or doubts:
                doubts[row.number] = BadValue(f"by its name it {_SUMMARY}", _MARK_IT)
    return totals, doubts
