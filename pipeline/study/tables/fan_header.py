"""Find the columns of flow and pressure in a fan's table."""

import re
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.notices import notice
from pipeline.study.tables.fan_points import FLOW, PRESSURE
from pipeline.study.tables.headings import is_scaled, readings
from pipeline.study.tables.rows import Row
from pipeline.study.tables.table import Table
from pipeline.study.values import units
from pipeline.study.values.numerals import split_number, starts_with_number, unit_in
from pipeline.study.wording import BadValue, quote

AXES = {"flow": FLOW, "pressure": PRESSURE}
ADD_HEADER = "Head the columns as in 'flow [CFM], pressure [Pa]'."

_STEMS = {
    "flow": "flow|volum|caudal|d[ée]bit|portata|vazão|luftmenge|durchfluss|flöde|przepływ|расход"
    "|[风風]量|流量|풍량",
    "pressure": "pres[sií]|druc?k|tryck|ciśnienie|давление|[静靜风風全][压圧壓]|[压圧壓]力|정압",
}
_NAMES = {
    "flow": re.compile(rf"q|qv|v|.*(?:{_STEMS['flow']}).*"),
    "pressure": re.compile(rf"[dδ]?p|ps|sp|pst|head|.*(?:{_STEMS['pressure']}).*"),
}
_UNNAMED = re.compile(r"[xyab]|(?:col|column|var|v|unnamed|field)?\d*")
_STATED = re.compile(r"(?<![\w.^])\d[\d.,]*\s*([^\s\d,;\[(][^\s,;\[(]*)")
_QUALIFIERS = ("static", "air", "fan", "volume", "volumetric", "rate", "drop", "rise")
_IN_A_TITLE = ("vs", "vs.", "versus", "against", "over", "and")


class Column(NamedTuple):
    position: int
    unit: str


def is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) >= 2 and all(map(is_value, filled[:2]))


def is_value(cell: str) -> bool:
    """Whether this is a flow or a pressure, unlike the "12 V" of a title."""
    try:
        suffix = split_number(cell, ".,")[1]
    except BadValue:
        return False
    return not suffix or _is_axis_unit(suffix)


def _is_axis_unit(text: str) -> bool:
    return FLOW.knows_unit(text) or PRESSURE.knows_unit(text)


def _states_a_value(cell: str) -> bool:
    """As "top pressure 60 Pa" does, which is no heading."""
    return any(map(_is_axis_unit, _STATED.findall(cell[:200]))) and not is_scaled(cell)


def _matches(cells: list[str]) -> dict[str, list[Column]]:
    """The columns that could hold each axis: by their unit, or failing that by their name."""
    by_unit: dict[str, list[Column]] = {axis: [] for axis in AXES}
    by_name: dict[str, list[Column]] = {axis: [] for axis in AXES}
    for position, cell in enumerate(cells):
        if not cell or is_value(cell) or _states_a_value(cell):
            continue
        name, unit = next(readings(cell))
        if units.dimension_of(cell):
            name, unit = "", cell
        for axis, quantity in AXES.items():
            if quantity.knows_unit(unit):
                by_unit[axis].append(Column(position, unit))
            elif _NAMES[axis].fullmatch(name) and not starts_with_number(cell):
                by_name[axis].append(Column(position, unit))
    return {axis: by_unit[axis] or by_name[axis] for axis in AXES}


def score(cells: list[str]) -> int:
    if any(cell.lower() in _IN_A_TITLE for cell in cells):
        return 0
    found = [columns[0] for columns in _matches(cells).values() if columns]
    if len({column.position for column in found}) == 2 and not any(map(is_value, cells)):
        # Among rows that name both, prefer the one with units, then a header to a long title.
        return 1000 * (1 + sum(bool(column.unit) for column in found)) - len(cells)
    if len(found) == 1 and len(cells) == 2 and not any(map(starts_with_number, cells)):
        return 1
    return 2 * is_data(cells)


def comment_score(cells: list[str]) -> int:
    return rating - 1 if (rating := score(cells)) > 2 else 0


def headed_columns(path: Path, header: Row, rows: list[Row]) -> dict[str, list[Column]]:
    """For each axis, every column that is headed as it."""
    matches, place = _matches(header.cells), f"{path}, row {header.number}"
    for axis, found in matches.items():
        if not found:
            raise InputError(f"{place}: no column is headed as the {axis}. {ADD_HEADER}")
        for text in (header.cells[column.position] for column in found):
            if is_scaled(text):
                raise InputError(
                    f"{place}: {quote(text)} has a factor, which could be meant either way. Give "
                    f"the {axis} itself."
                )
    flow, pressure = matches["flow"][0], matches["pressure"][0]
    is_plain = all(c.unit or _is_a_name(header.cells[c.position]) for c in (flow, pressure))
    if pressure.position < flow.position and not is_plain and not _falls(rows, pressure.position):
        raise InputError(
            f"{place}: {quote(header.text)} could be a remark, or a header that puts the pressure "
            f"first. {ADD_HEADER}"
        )
    return matches


def unheaded_columns(path: Path, table: Table, rows: list[Row]) -> dict[str, list[Column]]:
    """Flow and then pressure, unless a heading just above names one of them."""
    first = table.header
    numeric = [position for position, cell in enumerate(first.cells) if starts_with_number(cell)]
    title = next((row for row in reversed(table.titles) if not row.mark), None)
    above = title.cells if title and len(title.cells) == len(first.cells) else []
    if len(numeric) != 2:
        headed = f" ({', '.join(map(quote, above))})" if above else ""
        raise InputError(
            f"{path}, row {first.number}: it is unclear which of {len(numeric)} columns{headed} "
            f"are flow and pressure. Keep one curve. {ADD_HEADER}"
        )
    named = {axis: found[0] for axis, found in _matches(above).items() if found}
    if title and any(is_scaled(above[column.position]) for column in named.values()):
        raise InputError(f"{path}, row {title.number}: a heading has a factor. {ADD_HEADER}")
    positions = {axis: column.position for axis, column in named.items()}
    if (
        positions.get("pressure") == numeric[0]
        or positions.get("flow") == numeric[1]
        or (
            not named
            and any(PRESSURE.knows_unit(unit_in(row.cell(numeric[0]))) for row in rows[:2])
        )
    ):
        numeric.reverse()
    elif not named:
        if title and above and _is_foreign(above) and _falls(rows, numeric[0]):
            raise InputError(
                f"{path}, row {title.number}: the headings {quote(title.text)} are unknown, and "
                f"the first column falls as a pressure would. {ADD_HEADER}"
            )
        notice(f"{path.name}: no header names the columns, so flow is taken to come first.")
    return {
        axis: [Column(position, named[axis].unit if positions.get(axis) == position else "")]
        for axis, position in zip(AXES, numeric, strict=True)
    }


def _is_a_name(heading: str) -> bool:
    return len([word for word in heading.lower().split() if word not in _QUALIFIERS]) <= 1


def _is_foreign(cells: list[str]) -> bool:
    names = [next(readings(cell))[0] for cell in cells]
    are_neutral = all(map(_UNNAMED.fullmatch, names)) and names[0] != "y"
    return not any(map(starts_with_number, cells)) and not are_neutral


def _falls(rows: list[Row], position: int) -> bool:
    cells = [row.cell(position) for row in rows if is_value(row.cell(position))]
    return bool(cells) and split_number(cells[0], ".,")[0] > split_number(cells[-1], ".,")[0]
