"""Find the columns of flow and pressure in a fan curve's table."""

import re
from typing import NamedTuple

from pipeline.study.tables.fan_points import FLOW, PRESSURE
from pipeline.study.tables.headings import is_scaled, readings
from pipeline.study.tables.meanings import ask
from pipeline.study.tables.rows import Row
from pipeline.study.values import units
from pipeline.study.values.numerals import split_number, starts_with_number, unit_in
from pipeline.study.wording import BadValue, quote

AXES = {"flow": FLOW, "pressure": PRESSURE}

_NAMES = {
    "flow": re.compile(
        "q|qv|v|.*(?:flow|volum|caudal|d[ée]bit|portata|vazão|luftmenge|durchfluss|flöde|przepływ"
        "|расход|[风風]量|流量|풍량).*"
    ),
    "pressure": re.compile(
        "[dδ]?p|ps|sp|pst|head|.*(?:pres[sií]|druc?k|tryck|ciśnienie|давление|[静靜风風全][压圧壓]"
        "|[压圧壓]力|정압).*"
    ),
}
_UNNAMED = re.compile(r"[xab]|(?:col|column|var|v|unnamed|field)?\d*")
_STATED = re.compile(r"(?<![\w.^])\d[\d.,]*\s*([^\s\d,;\[(][^\s,;\[(]*)")
_ONE_NAME = re.compile(r"((static|air|fan|volume|volumetric) +)*\S+( +(rate|drop|rise))?", re.I)


class Column(NamedTuple):
    position: int
    unit: str = ""


def is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) >= 2 and all(map(is_value, filled[:2]))


def is_value(cell: str) -> bool:
    """Whether this is a flow or a pressure, unlike the "12 V" of a title."""
    try:
        suffix = split_number(cell, ".,")[1].partition("(")[0]
    except BadValue:
        return False
    return not suffix or _is_axis_unit(suffix)


def score(cells: list[str]) -> int:
    if any(cell.lower() in ("vs", "vs.", "versus", "against", "over", "and") for cell in cells):
        return 0
    found = [columns[0] for columns in _matches(cells).values()]
    if len({column.position for column in found}) == 2 and not any(map(is_value, cells)):
        # Among rows that name both, prefer the one with units, then a header to a long title.
        return 1000 * (1 + sum(bool(column.unit) for column in found)) - len(cells)
    if len(found) == 1 and len(cells) == 2 and not any(map(starts_with_number, cells)):
        return 1
    return 2 * is_data(cells)


def axis_columns(header: Row, rows: list[Row]) -> dict[str, list[Column]]:
    """For each axis, every column that is headed as it.

    Of two columns of numbers, one that has no heading is the other axis. If neither has, the flow
    comes first. Pressures usually fall down a table, so any other order must be clearly headed.
    """
    found, first = _matches(header.cells), rows[0]
    for axis, columns in found.items():
        for text in filter(is_scaled, (header.cells[column.position] for column in columns)):
            doubt = f"{quote(text)} has a factor, which could be meant either way."
            raise BadValue(doubt, f"Give the {axis} itself.", header.number, text)
    if len(found) == len(AXES):
        flow, pressure = found["flow"][0], found["pressure"][0]
        texts = [header.cells[column.position] for column in (pressure, flow) if not column.unit]
        is_plain = flow < pressure or all(map(_ONE_NAME.fullmatch, texts))
        if not is_plain and not _falls(rows, pressure.position):
            doubt = f"{quote(header.text)} could be a remark, or put the pressure first."
            raise BadValue(doubt, ask(header.cells[pressure.position], "pressure"), header.number)
        return found

    numeric = [position for position, cell in enumerate(first.cells) if starts_with_number(cell)]
    headings = [header.cell(position) for position in numeric]
    advice = "Head the columns as in 'flow [CFM], pressure [Pa]'."
    advice = ask(headings[0], "flow") if any(headings[:1]) else advice
    if len(numeric) != 2:
        headed = f" ({', '.join(map(quote, headings))})" if any(headings) else ""
        doubt = f"it is unclear which of {len(numeric)} columns{headed} are flow and pressure."
        raise BadValue(doubt, f"Keep one curve. {advice}", first.number)
    if found:
        ((axis, (named, *_)),) = found.items()
        other = Column(next(position for position in numeric if position != named.position))
        return {name: [named if name == axis else other] for name in AXES}
    names = [next(readings(text))[0] for text in headings if not starts_with_number(text)]
    if any(PRESSURE.knows_unit(unit_in(row.cell(numeric[0]))) for row in rows[:2]):
        numeric.reverse()
    elif names[1:] and not _UNNAMED.fullmatch(names[0]) and _falls(rows, numeric[0]):
        doubt = f"the headings {quote(header.text)} are unknown, and the first column falls"
        raise BadValue(f"{doubt} as a pressure would.", ask(headings[0], "pressure"), header.number)
    return {axis: [Column(position)] for axis, position in zip(AXES, numeric, strict=True)}


def _is_axis_unit(text: str) -> bool:
    return FLOW.knows_unit(text) or PRESSURE.knows_unit(text)


def _matches(cells: list[str]) -> dict[str, list[Column]]:
    """The columns that could hold each axis: by their unit, or failing that by their name."""
    by_unit: dict[str, list[Column]] = {}
    by_name: dict[str, list[Column]] = {}
    for position, cell in enumerate(cells):
        # "Top pressure 60 Pa" states a value, and is no heading.
        is_statement = any(map(_is_axis_unit, _STATED.findall(cell[:200]))) and not is_scaled(cell)
        if not cell or is_value(cell) or is_statement:
            continue
        name, unit = ("", cell) if units.dimension_of(cell) else next(readings(cell))
        for axis, quantity in AXES.items():
            if quantity.knows_unit(unit):
                by_unit.setdefault(axis, []).append(Column(position, unit))
            elif _NAMES[axis].fullmatch(name) and not starts_with_number(cell):
                by_name.setdefault(axis, []).append(Column(position, unit))
    return by_name | by_unit


def _falls(rows: list[Row], position: int) -> bool:
    cells = [row.cell(position) for row in rows if is_value(row.cell(position))]
    return bool(cells) and split_number(cells[0], ".,")[0] > split_number(cells[-1], ".,")[0]
