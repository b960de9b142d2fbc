"""Read a fan's curve of static pressure against volume flow."""

import itertools
import math
import re
from collections import defaultdict
from pathlib import Path

from pipeline.errors import InputError
from pipeline.study.notices import listing, notice
from pipeline.study.tables import fan_header
from pipeline.study.tables.fan_header import AXES, Column, is_data, is_value
from pipeline.study.tables.fan_points import (
    MAX_POINTS,
    ONE_CURVE,
    Point,
    curve_through,
    is_first_astray,
    several_curves,
)
from pipeline.study.tables.rows import Row
from pipeline.study.tables.table import Table, note_unused, read_table
from pipeline.study.tables.thousands import column_mark
from pipeline.study.values.numerals import decimal_mark, starts_with_number
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue, quote
from solvers.heatsink.design import Fan

_COLUMN_NUMBERS = (["0", "1"], ["1", "2"])  # the header that pandas and others write by default
_AGREEMENT = 0.03  # of one column in two units, as a share of its largest value
_NUMBER = r"[+-]?[\d.]{1,30}(?:[eE][+-]?\d{1,3})?"
_PAIR = re.compile(rf"[(\[] *({_NUMBER})(?: *, *|[ \t]+)({_NUMBER}) *[)\]]")


def read_fan_curve(
    path: Path,
    flow_unit: Unit | None = None,
    pressure_unit: Unit | None = None,
    *,
    header_wins: bool = False,
) -> Fan:
    """One fan. A unit that the header contradicts is an error, unless `header_wins`."""
    expected = "two columns, such as 'flow [CFM], pressure [Pa]'"
    table = read_table(path, fan_header.score, expected, fan_header.comment_score, _unbracketed)
    columns, rows = _columns_and_rows(path, table)
    cells = (row.cell(c.position) for row in rows for found in columns.values() for c in found)
    mark = decimal_mark(cells, table.decimal_mark)
    used, values = [], []
    for axis, given in ("flow", flow_unit), ("pressure", pressure_unit):
        units = {column: _unit(path, table, axis, column) or given for column in columns[axis]}
        if given and not header_wins and not any(_is_same(given, unit) for unit in units.values()):
            raise InputError(
                f"{path}, row {table.header.number}: the {axis} is in {columns[axis][0].unit} "
                f"here, but the study's {axis}_unit says otherwise. Remove or correct that."
            )
        column, numbers = _only_column(path, table.header, axis, units, rows, mark)
        used.append(column.position)
        values.append(numbers)
    points = list(map(Point, *values, (row.number for row in rows)))
    _check_other_columns(path, table.header, rows, used, points)
    if [cell for cell in table.header.cells if cell] in _COLUMN_NUMBERS and is_first_astray(points):
        notice(f"{path.name}, row {rows[0].number}: this is read as a header, not as a point.")
        del points[0]
    try:
        return curve_through(points, "row")
    except BadValue as error:
        raise InputError(f"{path}{', ' if str(error).startswith('row') else ': '}{error}") from None


def _unbracketed(text: str) -> str:
    """Points in brackets, as OpenFOAM and JSON list them, as the lines of a table."""
    lines = [line.partition("//")[0] for line in text.split("\n")[: 2 * MAX_POINTS]]
    if len(_PAIR.findall("\n".join(lines))) < 2:
        return text
    if re.search(
        r"\d", re.sub(r"(?m)^\s*(\d+\s*\(?\s*|#.*)$", "", _PAIR.sub("", "\n".join(lines)))
    ):
        return text  # numbers outside the pairs would be lost
    points = ([] if line.lstrip().startswith("#") else _PAIR.findall(line) for line in lines)
    return "\n".join("\n".join(map("\t".join, pairs)) for pairs in points)


def _columns_and_rows(path: Path, table: Table) -> tuple[dict[str, list[Column]], list[Row]]:
    header, below = table.header, list(itertools.islice(table.rows, 2 * MAX_POINTS))
    rows = [row for row in below if not row.mark]
    titles = [row for row in table.titles if not row.mark]
    if is_data(header.cells):
        # A first point with a typing error must not pass for a title.
        damaged = [row for row in titles if len(row.cells) > 1 and is_value(row.cells[0])]
        rows = [*damaged, header, *rows]
        columns = fan_header.unheaded_columns(path, table, rows)
    else:
        columns = fan_header.headed_columns(path, header, rows)
    if len(rows) > MAX_POINTS or next(table.rows, None):
        raise InputError(f"{path}: the curve passes the limit of {MAX_POINTS:,} points. Thin it.")
    positions = [column.position for found in columns.values() for column in found]
    footnotes: list[Row] = []
    while rows and not any(starts_with_number(rows[-1].cell(at)) for at in positions):
        footnotes.insert(0, rows.pop())
    for row in rows:
        if not any(is_value(row.cell(at)) for at in positions) and len(row.text) > 3:
            raise InputError(
                f"{path}, row {row.number}: {quote(row.text)} is no point. If another curve begins "
                f"here: {ONE_CURVE}"
            )
        if any(map(starts_with_number, row.cells[header.width :])):
            raise InputError(
                f"{path}, row {row.number}: this has more numbers than the table has columns. "
                "With decimal commas, separate the columns by semicolons."
            )
        if row.line and row.width < header.width and header.width > 2 and row.cells[1:]:
            raise InputError(
                f"{path}, row {row.number}: a cell is missing, and it is unclear which. Set the "
                "columns apart with commas."
            )
    note_unused(path, titles + footnotes, "a title or a footnote")
    note_unused(
        path, [r for r in (*table.titles, *below) if r.mark and is_data(r.cells)], "a comment"
    )
    return columns, rows


def _unit(path: Path, table: Table, axis: str, column: Column) -> Unit | None:
    try:
        return AXES[axis].unit(column.unit) if column.unit else None
    except BadValue as error:
        raise InputError(f"{path}, row {table.header.number}, {axis}: {error}") from None


def _is_same(given: Unit, unit: Unit | None) -> bool:
    return unit is None or math.isclose(given.factor, unit.factor)


def _only_column(
    path: Path,
    header: Row,
    axis: str,
    units: dict[Column, Unit | None],
    rows: list[Row],
    mark: str | None,
) -> tuple[Column, list[float]]:
    """Of columns that say the same in several units, the one that was not converted."""
    names = listing([quote(header.cell(column.position)) for column in units])
    several = InputError(
        f"{path}, row {header.number}: {names} could each be the {axis}. {ONE_CURVE}"
    )
    if len(set(units.values())) < len(units):
        raise several
    read = {}
    for column, unit in units.items():
        cells = [row.cell(column.position) for row in rows]
        own_mark = mark or column_mark(path, cells, AXES[axis], unit)
        read[column] = [_value(path, row, axis, column, unit, own_mark) for row in rows]
    chosen = min(read, key=lambda c: sum(len(row.cell(c.position)) for row in rows))
    allowed = _AGREEMENT * max(read[chosen], default=0.0)
    for values in read.values():
        if any(abs(a - b) > allowed for a, b in zip(values, read[chosen], strict=True)):
            raise several
    return chosen, read[chosen]


def _value(
    path: Path, row: Row, axis: str, column: Column, unit: Unit | None, mark: str | None
) -> float:
    if not (cell := row.cell(column.position)):
        raise InputError(
            f"{path}, row {row.number}: the {axis} is empty. Fill in or remove the row."
        )
    try:
        return AXES[axis].parse(cell, unit, mark)
    except MissingUnit:
        raise InputError(
            f"{path}, row {row.number}: the {axis} has no unit. Give the units in the study "
            "under flow.fan, such as flow_unit: CFM and pressure_unit: inH2O, or in a header, "
            "such as 'flow [CFM], pressure [inH2O]'."
        ) from None
    except BadValue as error:
        raise InputError(f"{path}, row {row.number}, {axis}: {error}") from None


def _check_other_columns(
    path: Path, header: Row, rows: list[Row], used: list[int], points: list[Point]
) -> None:
    """A column such as the speed may sort the points into several curves."""
    unused = []
    for position in range(max((len(row.cells) for row in rows), default=0)):
        groups, label = defaultdict(list), ""
        for row, point in zip(rows, points, strict=True):
            label = row.cell(position) or label  # it may stand only where a curve begins
            groups[label].append(point)
        if position in used or not any(groups):
            continue
        is_headed = header.cell(position) and not is_data(header.cells)
        unused.append(quote(header.cell(position)) if is_headed else f"number {position + 1}")
        if all(len(group) > 1 for group in groups.values()) and several_curves(
            groups.values(), 0.03
        ):
            raise InputError(
                f"{path}: by the column {unused[-1]}, this holds {len(groups)} curves: "
                f"{listing(list(map(quote, groups)))}. {ONE_CURVE}"
            )
    if unused:
        columns = "the columns {} are" if unused[1:] else "the column {} is"
        notice(f"{path.name}: {columns.format(listing(unused, 40))} not used.")
