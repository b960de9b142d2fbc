"""The fans of a study, each as the values that it sets."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.study.inputs import FAN_RATINGS
from pipeline.study.keys import flow
from pipeline.study.keys.document import Document
from pipeline.study.keys.mistakes import Key
from pipeline.study.notices import notice
from pipeline.study.tables.entries import Entry, in_row
from pipeline.study.tables.fan_columns import read_fan_table
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.tables.fan_points import FLOW, PRESSURE, Point, curve_through
from pipeline.study.tables.meanings import Meanings
from pipeline.study.values.numerals import unit_in
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.values.units import VOLUME_FLOW, dimension_of
from pipeline.study.wording import BadValue, bad_file, named_by, quote
from solvers.heatsink.design import Fan
from solvers.heatsink.fan import assumed_curve

MOST_LISTED_FANS = 500  # in a table; each gets a search of its own


class FanChoice(NamedTuple):
    values: dict[str, Any]  # the fields of Inputs that it sets
    key: Key  # where the study gives it


def read_fans(
    document: Document, fans: list[flow.Fan], meanings: Meanings
) -> tuple[list[FanChoice], list[Path]]:
    """The fans, and the files of their curves and ratings. With no fan, one choice sets nothing."""
    if not fans:
        return [FanChoice({}, ("flow", "fan"))], []
    files: list[Path] = []
    choices, keys = [], []
    names: list[str | None] = []
    listed: list[tuple[str | None, dict[str, Any]]]
    for index, fan in enumerate(fans):
        key, loss = ("flow", "fan", index), fan.system_loss
        given: dict[str, Any] = {
            "fan_max_flow": fan.max_flow,
            "fan_max_pressure": fan.max_pressure,
            "fan_count": fan.count,
            "fan_speed": fan.speed,
            "fan_size": fan.size,
            "fan_hub": fan.hub,
            "system_loss": loss and loss.pressure / loss.flow**2,
        }
        given = {name: value for name, value in given.items() if value is not None}
        path = _file(document, (*key, "curve"), fan)
        files += [path] if path else []
        with named_by(document.written((*key, "curve"))):
            if path and (rows := read_fan_table(path, meanings)):
                listed = [(row.name, given | row.values) for row in _usable(path, rows)]
            else:
                curve = _curve(document, (*key, "curve"), fan, path, meanings)
                name = fan.name or (path.stem if path and fans[1:] else None)
                listed = [(name, given | {"fan": curve} if curve else given)]
        names += [name for name, _ in listed]
        choices += [values for _, values in listed]
        keys += [key] * len(listed)
    names = _distinct(names)
    for values, name, key in zip(choices, names, keys, strict=True):
        if name and "fan" not in values and set(FAN_RATINGS) <= values.keys():
            values["fan"] = assumed_curve(*map(values.pop, FAN_RATINGS))
        if "fan" in values:
            values["fan"] = replace(values["fan"], name=name)
        elif len(choices) > 1:
            raise document.error(
                key,
                "each fan to choose from needs a curve.",
                "Give this one a curve, or max_flow and max_pressure.",
            )
    return list(map(FanChoice, choices, keys)), files


def _distinct(names: list[str | None]) -> list[str | None]:
    """Fans to choose from each need their own name."""
    if len(names) == 1:
        return names
    return [
        name if name and names.count(name) == 1 else f"{name or 'fan'} {number}"
        for number, name in enumerate(names, start=1)
    ]


def _usable(path: Path, rows: list[Entry]) -> list[Entry]:
    """A row that cannot be read is left out, since having fewer fans to choose from errs hot."""
    usable, faults = [], []
    for name, row, values, fault in rows:
        if not fault and (lacking := [rating for rating in FAN_RATINGS if rating not in values]):
            fault = BadValue(f"{lacking[0]} is empty.", "Fill it in.")
        if fault:
            faults.append((row, fault))
            notice(f"{path.name}: the fan {quote(name)} is left out, in row {row}: {in_row(fault)}")
        else:
            usable.append(Entry(name, row, values))
    if not usable:
        row, fault = faults[0]
        problem = f"{fault.problem} No other row gives a fan either."
        raise bad_file(path, problem, fault.fix, row, fault.column)
    if len(usable) > MOST_LISTED_FANS:
        raise bad_file(path, f"this passes the limit of {MOST_LISTED_FANS} fans.", "Keep fewer.")
    return usable


def _file(document: Document, key: Key, fan: flow.Fan) -> Path | None:
    if not isinstance(fan.curve, str):
        return None
    if dimension_of(unit_in(fan.curve)) is VOLUME_FLOW:
        raise document.error(
            key[:-1],
            f"{quote(fan.curve)} is a free-air rating, which a fan does not deliver through a "
            "sink.",
            f"Add its highest pressure, as in fan: {{max_flow: {fan.curve}, max_pressure: "
            "3 mmH2O}, or name the file of its curve.",
        )
    return document.find_file(key, fan.curve)


def _curve(
    document: Document, key: Key, fan: flow.Fan, path: Path | None, meanings: Meanings
) -> Fan | None:
    if path:
        return read_fan_curve(path, fan.flow_unit, fan.pressure_unit, meanings=meanings)
    if fan.curve is None:
        if (fan.flow_unit or fan.pressure_unit) and "candidates" not in document.data:
            notice("flow_unit and pressure_unit are not used: the fan has no curve.")
        return None
    try:
        points = [_point(number, point, fan) for number, point in enumerate(fan.curve, 1)]
        return curve_through(points, "point")
    except BadValue as error:
        if error.row is None:
            raise document.error(key, error.problem, error.fix) from None
        problem = f"point {error.row}: {error.problem}"
        raise document.error((*key, error.row - 1), problem, error.fix) from None


def _point(number: int, texts: list[str], fan: flow.Fan) -> Point:
    first, second = texts
    if PRESSURE.knows_unit(unit_in(first)) and FLOW.knows_unit(unit_in(second)):
        first, second = second, first
    try:
        # Zero is zero in any unit.
        flow, pressure = (
            0.0 if text == "0" else axis.parse(text, unit)
            for text, axis, unit in (
                (first, FLOW, fan.flow_unit),
                (second, PRESSURE, fan.pressure_unit),
            )
        )
    except MissingUnit as error:
        fix = f"{error.fix} Or add flow_unit and pressure_unit."
        raise BadValue(error.problem, fix, number) from None
    except BadValue as error:
        raise BadValue(error.problem, error.fix, number) from None
    return Point(flow, pressure, number)
