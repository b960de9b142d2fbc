"""The fans of a study, each as the values that it sets."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from pipeline.study.keys import flow
from pipeline.study.keys.document import Document
from pipeline.study.keys.mistakes import Key
from pipeline.study.notices import notice
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.tables.fan_points import FLOW, PRESSURE, Point, curve_through
from pipeline.study.values.numerals import unit_in
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.values.units import VOLUME_FLOW, dimension_of
from pipeline.study.wording import BadValue, quote
from solvers.heatsink.design import Fan
from solvers.heatsink.fan import assumed_curve


def read_fans(document: Document, fans: list[flow.Fan]) -> tuple[list[dict[str, Any]], list[Path]]:
    """The values of each fan, and the files of their curves."""
    files: list[Path] = []
    choices = []
    for index, fan in enumerate(fans):
        loss = fan.system_loss
        values: dict[str, Any] = {
            "fan": _curve(document, ("flow", "fan", index, "curve"), fan, files),
            "fan_max_flow": fan.max_flow,
            "fan_max_pressure": fan.max_pressure,
            "fan_count": fan.count,
            "fan_speed": fan.speed,
            "fan_size": fan.size,
            "fan_hub": fan.hub,
            "system_loss": loss and loss.pressure / loss.flow**2,
        }
        choices.append({name: value for name, value in values.items() if value is not None})
    names = _names(fans)
    for index, (values, name) in enumerate(zip(choices, names, strict=True)):
        if name and "fan" not in values and {"fan_max_flow", "fan_max_pressure"} <= values.keys():
            values["fan"] = assumed_curve(
                values.pop("fan_max_flow"), values.pop("fan_max_pressure")
            )
        if "fan" in values:
            values["fan"] = replace(values["fan"], name=name)
        elif len(fans) > 1:
            raise document.error(
                ("flow", "fan", index),
                "each fan to choose from needs a curve, or max_flow and max_pressure.",
            )
    return choices, files


def _names(fans: list[flow.Fan]) -> list[str | None]:
    """Fans to choose from each need their own."""
    if len(fans) == 1:
        return [fans[0].name]
    names = [
        fan.name or (Path(fan.curve).stem if isinstance(fan.curve, str) else "") for fan in fans
    ]
    return [
        name if name and names.count(name) == 1 else f"{name or 'fan'} {number}"
        for number, name in enumerate(names, start=1)
    ]


def _curve(document: Document, key: Key, fan: flow.Fan, files: list[Path]) -> Fan | None:
    if fan.curve is None:
        if (fan.flow_unit or fan.pressure_unit) and "candidates" not in document.data:
            notice("flow_unit and pressure_unit are not used: the fan has no curve.")
        return None
    if isinstance(fan.curve, list):
        try:
            points = [_point(number, point, fan) for number, point in enumerate(fan.curve, 1)]
            return curve_through(points, "point")
        except BadValue as error:
            raise document.error(key, str(error)) from None
    if dimension_of(unit_in(fan.curve)) is VOLUME_FLOW:
        raise document.error(
            key[:-1],
            f"{quote(fan.curve)} is a free-air rating, which a fan does not deliver through a "
            f"sink. Add its top pressure, as in fan: {{max_flow: {fan.curve}, max_pressure: "
            "3 mmH2O}, or name the file of its curve.",
        )
    files.append(document.find_file(key, fan.curve))
    return read_fan_curve(files[-1], fan.flow_unit, fan.pressure_unit)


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
        raise BadValue(f"point {number}: {error} Or add flow_unit and pressure_unit.") from None
    except BadValue as error:
        raise BadValue(f"point {number}: {error}") from None
    return Point(flow, pressure, number)
