"""Read a fan's curve of static pressure against volume flow."""

import itertools
import math
import re
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.tables.headings import readings
from pipeline.study.tables.table import Row, Table, read_table
from pipeline.study.values import units
from pipeline.study.values.numerals import decimal_mark, split_number, starts_with_number
from pipeline.study.values.quantities import MissingUnit, Quantity
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue, quote
from solvers.heatsink.design import Fan

MAX_POINTS = 10_000
DIGITIZING_ERROR = 0.02  # how far below zero a value may lie, as a share of the largest

_AXES = {
    "flow": Quantity(units.VOLUME_FLOW, -50.0, 50.0, "10 CFM"),
    "pressure": Quantity(units.PRESSURE, -1e5, 1e5, "50 Pa"),
}
_NAMES = {
    "flow": re.compile(r"q|v|.*(flow|volum).*"),
    "pressure": re.compile(r"[dδ]?p|ps|sp|pst|head|.*(press|druck).*"),
}


class _Column(NamedTuple):
    position: int
    unit: str


class _Point(NamedTuple):
    flow: float
    pressure: float
    row: int


def read_fan_curve(
    path: Path,
    flow_unit: Unit | None = None,
    pressure_unit: Unit | None = None,
    *,
    header_wins: bool = False,
) -> Fan:
    """One fan. A unit that the header contradicts is an error, unless `header_wins`."""
    table = read_table(path, _score, "two columns, such as 'flow [CFM], pressure [Pa]'")
    columns, rows = _columns_and_rows(path, table)
    mark = decimal_mark(
        (_cell(row, column) for row in rows for column in columns.values()), table.decimal_mark
    )
    values = []
    for axis, given in ("flow", flow_unit), ("pressure", pressure_unit):
        column = columns[axis]
        try:
            unit = _AXES[axis].unit(column.unit) if column.unit else given
        except BadValue as error:
            raise InputError(f"{path}, row {table.header.number}, {axis}: {error}") from None
        if given and unit and not header_wins and not math.isclose(given.factor, unit.factor):
            raise InputError(
                f"{path}, row {table.header.number}: the {axis} is in {column.unit} here, but "
                f"the study's {axis}_unit says otherwise. Remove {axis}_unit, or correct it."
            )
        values.append([_value(path, row, axis, column, unit, mark) for row in rows])
    return _curve(path, list(map(_Point, *values, (row.number for row in rows))))


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) >= 2 and all(map(_is_value, filled[:2]))


def _is_value(cell: str) -> bool:
    """Whether this is a flow or a pressure, unlike the "12 V" of a title."""
    try:
        suffix = split_number(cell, "," if "," in cell else ".")[1]
    except BadValue:
        return False
    return not suffix or units.dimension_of(suffix) in (units.VOLUME_FLOW, units.PRESSURE)


def _matches(cells: list[str]) -> dict[str, list[_Column]]:
    """The columns that could hold each axis: by their unit, or failing that by their name."""
    by_unit: dict[str, list[_Column]] = {axis: [] for axis in _AXES}
    by_name: dict[str, list[_Column]] = {axis: [] for axis in _AXES}
    for position, cell in enumerate(cells):
        if not cell or starts_with_number(cell):
            continue
        name, unit = next(readings(cell))
        if units.dimension_of(cell):
            name, unit = "", cell
        for axis, quantity in _AXES.items():
            if units.dimension_of(unit) is quantity.dimension:
                by_unit[axis].append(_Column(position, unit))
            elif _NAMES[axis].fullmatch(name):
                by_name[axis].append(_Column(position, unit))
    return {axis: by_unit[axis] or by_name[axis] for axis in _AXES}


def _score(cells: list[str]) -> int:
    matches = _matches(cells)
    found = [columns[0] for columns in matches.values() if columns]
    if len({column.position for column in found}) == 2:
        # Among rows that name both, prefer the one with units, then a header to a long title.
        return 1000 * (1 + sum(bool(column.unit) for column in found)) - len(cells)
    if len(found) == 1 and len(cells) == 2 and not any(map(starts_with_number, cells)):
        return 1
    return 2 * _is_data(cells)


def _columns_and_rows(path: Path, table: Table) -> tuple[dict[str, _Column], list[Row]]:
    header, rows = table.header, list(itertools.islice(table.rows, MAX_POINTS + 1))
    if _is_data(header.cells):
        # A first point with a typing error must not pass for a title.
        damaged = [r for r in table.titles if len(r.cells) > 1 and _is_value(r.cells[0])]
        rows = [*damaged, header, *rows]
        columns = _unnamed_columns(path, table)
    else:
        columns = {}
        for axis, found in _matches(header.cells).items():
            if len(found) != 1:
                names = " and ".join(quote(header.cells[column.position]) for column in found)
                cause = f"{names} could each be" if found else "no column is headed as"
                raise InputError(
                    f"{path}, row {header.number}: {cause} the {axis}. Keep one column for it, "
                    f"headed such as '{axis} [{_AXES[axis].example_unit}]'."
                )
            columns[axis] = found[0]
    if len(rows) > MAX_POINTS:
        raise InputError(f"{path}: the curve passes the limit of {MAX_POINTS:,} points. Thin it.")
    while rows and not any(starts_with_number(_cell(rows[-1], c)) for c in columns.values()):
        rows.pop()  # a footnote
    for row in rows:
        if any(map(starts_with_number, row.cells[header.width :])):
            raise InputError(
                f"{path}, row {row.number}: this has more numbers than the table has columns. "
                "With decimal commas, separate the columns by semicolons."
            )
    return columns, rows


def _unnamed_columns(path: Path, table: Table) -> dict[str, _Column]:
    """Flow and then pressure, unless a heading just above names one of them."""
    cells = table.header.cells
    numeric = [position for position, cell in enumerate(cells) if starts_with_number(cell)]
    if len(numeric) != 2:
        raise InputError(
            f"{path}, row {table.header.number}: it is unclear which of {len(numeric)} columns "
            "are flow and pressure. Add a header, such as 'flow [CFM], pressure [Pa]'."
        )
    above = table.titles[-1].cells if table.titles else []
    above = above if len(above) == len(cells) else []
    named = {axis: found[0] for axis, found in _matches(above).items() if found}
    positions = {axis: column.position for axis, column in named.items()}
    if positions.get("pressure") == numeric[0] or positions.get("flow") == numeric[1]:
        numeric.reverse()
    return {
        axis: _Column(position, named[axis].unit if positions.get(axis) == position else "")
        for axis, position in zip(_AXES, numeric, strict=True)
    }


def _cell(row: Row, column: _Column) -> str:
    return row.cells[column.position] if column.position < len(row.cells) else ""


def _value(
    path: Path, row: Row, axis: str, column: _Column, unit: Unit | None, mark: str | None
) -> float:
    if not _cell(row, column):
        raise InputError(
            f"{path}, row {row.number}: the {axis} is empty. Fill in or remove the row."
        )
    try:
        return _AXES[axis].parse(_cell(row, column), unit, mark)
    except MissingUnit:
        raise InputError(
            f"{path}, row {row.number}: the {axis} has no unit. Give the units in the study "
            "under flow.fan, such as flow_unit: CFM and pressure_unit: inH2O, or in a header, "
            "such as 'flow [CFM], pressure [inH2O]'."
        ) from None
    except BadValue as error:
        raise InputError(f"{path}, row {row.number}, {axis}: {error}") from None


def _curve(path: Path, points: list[_Point]) -> Fan:
    points = sorted({point[:2]: point for point in points}.values())
    if len(points) < 2:
        raise InputError(f"{path}: a fan curve needs at least two different points. Add more.")
    first, last = points[0], points[-1]
    if -DIGITIZING_ERROR * last.flow <= first.flow < 0:
        points[0] = first._replace(flow=0.0)
    if -DIGITIZING_ERROR * max(point.pressure for point in points) <= last.pressure < 0:
        points[-1] = last._replace(pressure=0.0)
    for point in points:
        if min(point.flow, point.pressure) < 0:
            axis = "flow" if point.flow < 0 else "pressure"
            raise InputError(
                f"{path}, row {point.row}: the {axis} is negative. Correct or remove this point."
            )
    for before, after in itertools.pairwise(points):
        if before.flow == after.flow:
            rows = " and ".join(map(str, sorted((before.row, after.row))))
            raise InputError(f"{path}, rows {rows}: one flow has two pressures. Keep one of them.")
    if points[-1].pressure >= points[0].pressure:
        raise InputError(
            f"{path}, row {last.row}: the pressure at the highest flow is not below that at the "
            "lowest, so this is no fan curve. Check that it is not a system's resistance curve."
        )
    return Fan(tuple(p.flow for p in points), tuple(p.pressure for p in points))
