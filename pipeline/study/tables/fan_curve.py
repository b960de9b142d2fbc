"""Read a fan's curve of static pressure against volume flow."""

import itertools
import math
import re
from collections import defaultdict
from pathlib import Path

from pipeline.study.notices import listing, notice
from pipeline.study.tables import fan_header, fan_points
from pipeline.study.tables.cells import column_mark
from pipeline.study.tables.fan_header import AXES, Column, is_data, is_value
from pipeline.study.tables.fan_points import MAX_POINTS, ONE_CURVE, Point
from pipeline.study.tables.meanings import IGNORE, Meanings, say
from pipeline.study.tables.rows import SET_APART, Row
from pipeline.study.tables.table import Table, note_columns, note_unused, read_table
from pipeline.study.values.numerals import decimal_mark, starts_with_number
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue, quote
from solvers.heatsink.design import Fan

_AGREEMENT = 0.03  # of one column in two units, as a share of its largest value
_NUMBER = r"[+-]?[\d.]{1,30}(?:[eE][+-]?\d{1,3})?"
_PAIR = re.compile(rf"[(\[] *({_NUMBER})(?: *, *|[ \t]+)({_NUMBER}) *[)\]]")


def read_fan_curve(
    path: Path,
    flow_unit: Unit | None = None,
    pressure_unit: Unit | None = None,
    *,
    meanings: Meanings | None = None,
    header_wins: bool = False,
) -> Fan:
    """One fan. A unit that the header contradicts is an error, unless `header_wins`."""

    def restated(cells: list[str]) -> list[str]:
        return [(meanings and meanings.restated(cell, AXES)) or cell for cell in cells]

    expected = "two columns, such as 'flow [CFM], pressure [Pa]'"
    table = read_table(
        path, lambda cells: fan_header.score(restated(cells)), expected, _unbracketed
    )
    try:
        written, rows = _header_and_rows(path, table)
        header = written._replace(cells=restated(written.cells))
        columns = fan_header.axis_columns(header, rows)
        positions = [column.position for found in columns.values() for column in found]
        rows = _points_only(path, table.header, rows, positions)
        mark = decimal_mark((row.cell(at) for row in rows for at in positions), table.decimal_mark)
        read = {}
        for axis, given in ("flow", flow_unit), ("pressure", pressure_unit):
            units = {one: _unit(header, axis, one) or given for one in columns[axis]}
            factors = [unit.factor for unit in units.values() if unit]
            if given and not header_wins and not any(math.isclose(given[0], f) for f in factors):
                unit = columns[axis][0].unit
                doubt = f"the {axis} is in {unit} here, but the study's {axis}_unit says otherwise."
                raise BadValue(doubt, "Remove or correct that.", header.number)
            position, values = _only_column(path, written, axis, units, rows, mark)
            read[position] = values
        points = list(map(Point, *read.values(), (row.number for row in rows)))
        _check_other_columns(path, header, rows, list(read), points)
        # pandas and others head their columns with such numbers.
        is_numbering = list(filter(None, rows[0].cells)) in (["0", "1"], ["1", "2"])
        if is_numbering and not header.cells and not rows[0].cells[0]:  # above an index column
            notice(f"{path.name}, row {points.pop(0).number}: this is read as a header.")
        elif is_numbering and not header.cells and not fan_points.begins_curve(points):
            raise BadValue(
                "this may be a header or a point.", "Add a header, or remove it.", rows[0].number
            )
        return fan_points.curve_through(points, "row")
    except BadValue as error:
        raise error.in_file(path) from None


def _unbracketed(text: str) -> str:
    """Turns points in brackets, as OpenFOAM and JSON list them, into the lines of a table."""
    lines = [line.partition("//")[0] for line in text.split("\n")[: 2 * MAX_POINTS]]
    rest, pairs = _PAIR.subn("", "\n".join(lines))
    if pairs < 2 or re.search(r"\d", re.sub(r"(?m)^\s*(\d+\s*\(?\s*|#.*)$", "", rest)):
        return text  # numbers outside the pairs would be lost
    points = ([] if line.lstrip().startswith("#") else _PAIR.findall(line) for line in lines)
    return "\n".join("\n".join(map("\t".join, pairs)) for pairs in points)


def _header_and_rows(path: Path, table: Table) -> tuple[Row, list[Row]]:
    """With no known headings, the header is the row just above the numbers, or has no cells."""
    header, below = table.header, list(itertools.islice(table.rows, 2 * MAX_POINTS))
    titles, rows = ([row for row in part if not row.mark] for part in (table.titles, below))
    note_unused(path, titles, "a title")
    note_unused(path, [r for r in table.titles + below if r.mark and is_data(r.cells)], "a comment")
    if is_data(header.cells):
        # A first point with a typing error must not pass for a title.
        rows = [*(row for row in titles if row.cells[1:] and is_value(row.cells[0])), header, *rows]
        above = [row for row in titles[-1:] if row not in rows and row.width == header.width]
        header = above[0] if above else header._replace(cells=[])
        if fan_header.score(header.cells) == 0:
            notice(f"{path.name}: no header names the columns, so flow is taken to come first.")
    if not rows or len(rows) > MAX_POINTS or next(table.rows, None):
        problem = f"a curve has at least two points, and a limit of {MAX_POINTS:,} points."
        raise BadValue(problem, "Keep fewer." if rows else "Add points below the header.")
    return header, rows


def _points_only(path: Path, header: Row, rows: list[Row], positions: list[int]) -> list[Row]:
    end = len(rows)
    while end > 1 and not any(starts_with_number(rows[end - 1].cell(at)) for at in positions):
        end -= 1
    note_unused(path, rows[end:], "a footnote")
    for row in rows[:end]:
        if not any(is_value(row.cell(at)) for at in positions) and len(row.text) > 3:
            fix = f"Remove the row. If a curve begins here: {ONE_CURVE}"
            raise BadValue(f"{quote(row.text)} is not a point.", fix, row.number)
        if any(map(starts_with_number, row.cells[header.width :])):
            fix = "With decimal commas, separate the columns by semicolons."
            raise BadValue("this has more numbers than the table has columns.", fix, row.number)
        if row.line and row.width < header.width and header.width > 2 and row.cells[1:]:
            raise BadValue("it is unclear which cell is missing.", SET_APART, row.number)
    return rows[:end]


def _unit(header: Row, axis: str, column: Column) -> Unit | None:
    try:
        return AXES[axis].unit(column.unit) if column.unit else None
    except BadValue as error:
        raise BadValue(
            error.problem, error.fix, header.number, header.cell(column.position)
        ) from None


def _only_column(
    path: Path,
    header: Row,
    axis: str,
    units: dict[Column, Unit | None],
    rows: list[Row],
    mark: str | None,
) -> tuple[int, list[float]]:
    """Of columns that give the same values in several units, the original: the shortest."""
    read = {}
    for (at, _), unit in units.items():
        own_mark = mark or column_mark(path, (row.cell(at) for row in rows), AXES[axis], unit)
        read[at] = [_value(row, header, at, axis, unit, own_mark) for row in rows]
    chosen = min(read, key=lambda at: sum(len(row.cell(at)) for row in rows))
    apart = max(abs(a - b) for its in read.values() for a, b in zip(its, read[chosen], strict=True))
    if len(set(units.values())) < len(units) or apart > _AGREEMENT * max(map(abs, read[chosen])):
        names = [header.cell(at) for at in read]
        doubt = f"{listing(list(map(quote, names)))} could each be the {axis}."
        fix = f"Keep one, as with {say(names[-1], IGNORE)} in the study."
        raise BadValue(doubt, fix, header.number)
    return chosen, read[chosen]


def _value(row: Row, header: Row, at: int, axis: str, unit: Unit | None, mark: str | None) -> float:
    place = row.number, header.cell(at) or axis
    if not (cell := row.cell(at)):
        raise BadValue(f"the {axis} is empty.", "Fill in or remove the row.", *place)
    try:
        return AXES[axis].parse(cell, unit, mark)
    except MissingUnit:
        fix = (
            "Give the units in the study under flow.fan, such as flow_unit: CFM and "
            "pressure_unit: inH2O, or in a header, such as 'flow [CFM], pressure [Pa]'."
        )
        raise BadValue(f"the {axis} has no unit.", fix, *place) from None
    except BadValue as error:
        raise BadValue(error.problem, error.fix, *place) from None


def _check_other_columns(
    path: Path, header: Row, rows: list[Row], used: list[int], points: list[Point]
) -> None:
    """A column such as the speed or the model may show that these are several curves or fans."""
    unused = []
    for position in sorted(set(range(max(len(row.cells) for row in rows))) - set(used)):
        groups, label, text = defaultdict(list), "", header.cell(position)
        for row, point in zip(rows, points, strict=True):
            label = row.cell(position) or label  # it may stand only where a curve begins
            groups[label].append(point)
        if not any(groups) or text == IGNORE:
            continue
        unused.append(quote(text) if text else f"number {position + 1}")
        if min(map(len, groups.values())) > 1 and fan_points.several_curves(groups.values(), 0.03):
            curves = f"{len(groups)} curves: {listing(list(map(quote, groups)))}"
            raise BadValue(f"by the column {unused[-1]}, this holds {curves}.", ONE_CURVE)
        if text and len(groups) == len(rows) and not fan_points.reaches_an_axis(points):
            raise BadValue(
                f"by the column {unused[-1]}, each row may be another fan.",
                f"If so, write {say(text, 'name')} in the study. For one curve, write "
                f"{say(text, IGNORE)}.",
            )
    note_columns(path, unused)
