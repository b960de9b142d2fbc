"""One design of a study, with the values that a script chose in place of a search."""

import math
from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from pipeline.errors import InputError
from pipeline.optimize.planned import Planned, planned
from pipeline.study.rules import first_problem
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design
from solvers.shapes.plate_fins.geometry import CUTS, DIMENSIONS
from solvers.shapes.rated import RatedPoint, RatedSink

_FLOWS = ("velocity", "volume_flow")
_NAMES = (*DIMENSIONS, *CUTS, "fin_gap", *_FLOWS, "fan", "thermal_resistance")
_PLACES = ("along", "across")


def planned_by_hand(study: Study, given: Mapping[str, Any]) -> Planned:
    values = dict(_checked(study, name, value) for name, value in given.items())
    if None in (study.design.load.power, study.design.air.temperature):
        raise _left_to_candidates(study)
    rating = study.rating
    if resistance := values.pop("thermal_resistance", None):
        rating = RatedSink((RatedPoint(resistance),), rating.air_speed if rating else None)
    if rating is not None:
        if not rating.points:
            raise InputError(f"{study.path} gives no sink. Pass thermal_resistance.")
        if values:
            raise InputError(f"A rated sink has no {', '.join(values)}. Pass thermal_resistance.")
        return planned(study, replace(study.design, geometry=rating), study.name, with_cfd=False)

    study = _with_flow(study, values)
    if values.get("fins") == 0:
        values |= dict.fromkeys(("fin_height", "fin_thickness", *CUTS), 0)
    if "fin_gap" in values and (not study.set_by_gap or study.set_by_gap in values):
        raise InputError(
            "fin_gap follows from the fins and the width. Pass one of those, or give the study "
            "sink.fin_gap in place of one."
        )
    settled = {*values, *(_FLOWS if values.keys() & set(_FLOWS) else ())}
    settled |= {"fin_gap"} if study.set_by_gap in values else set()
    if left := study.ranges.keys() - settled:
        raise InputError(f"{study.path} gives a range for {', '.join(sorted(left))}. Pass a value.")
    geometry = study.design.plate_fins
    if any(
        getattr(geometry, name) is None for name in set(DIMENSIONS) - {*values, study.set_by_gap}
    ):
        raise _left_to_candidates(study)
    design = study.design_at(values)
    _check_whole(study, design)
    return planned(study, design, study.name, with_cfd=False)


def _checked(study: Study, name: str, value: Any) -> tuple[str, Any]:
    """With a device's place by its index."""
    key = name if name in _NAMES else _place(study, name)
    if key == "fan":
        return key, value
    if not isinstance(value, Real) or isinstance(value, bool) or not math.isfinite(value):
        raise InputError(f"{name} is {value!r}. Give a number, in SI units.")
    number = float(value)
    if key in ("fins", "cross_cuts"):
        if number < 0 or number % 1 or (key == "fins" and number == 1):
            count = "2 or more whole fins, or 0 for a bare plate" if key == "fins" else "a count"
            raise InputError(f"{name} is {value}. Give {count}.")
        return key, int(number)
    if number <= 0 and not key.endswith(".across"):
        raise InputError(f"{name} is {value}. Give a positive SI value.")
    return key, number


def _place(study: Study, name: str) -> str:
    for index, device in enumerate(study.design.load.devices):
        for place in _PLACES:
            if name in (f"devices.{device.name}.{place}", f"devices.{index}.{place}"):
                return f"devices.{index}.{place}"
    places = [f"devices.NAME.{place}" for place in _PLACES] if study.design.load.devices else []
    raise InputError(f"{name} cannot be set. Use {', '.join((*_NAMES, *places))}.")


def _with_flow(study: Study, values: dict[str, Any]) -> Study:
    """With the fan that `values` names, taken out of them; or with none if they set the flow."""
    flow, drives = study.design.flow, [name for name in (*_FLOWS, "fan") if name in values]
    if len(drives) > 1:
        raise InputError(f"{' and '.join(drives)} each set the flow. Give only one.")
    if drives and drives[0] not in arrangement_of(study.design).drives:
        raise InputError(
            f"flow.arrangement: {flow.arrangement} takes no {drives[0]}. Leave it out."
        )
    if drives and drives != ["fan"]:
        flow = study.design.at_velocity(None).flow
    elif drives or study.fan_choices:
        fans = {one.fan.name: one for one in study.fan_choices or [flow] if one.fan}
        if (name := values.pop("fan", "")) not in fans:
            known = ", ".join(repr(name) for name in fans) or "none"
            raise InputError(f"Pass fan as the name of a fan in {study.path}. It has {known}.")
        flow = fans[name]
    return replace(study, design=replace(study.design, flow=flow))


def _check_whole(study: Study, design: Design) -> None:
    geometry, flow = design.plate_fins, design.flow
    lacks_flow = arrangement_of(design).drives and not (
        flow.velocity or flow.volume_flow or flow.fan
    )
    if lacks_flow or design.material.conductivity is None:
        raise _left_to_candidates(study)
    if geometry.fins and not (geometry.fin_height and geometry.fin_thickness):
        raise InputError("The study's sink is a bare plate. Pass fin_height and fin_thickness too.")
    if geometry.cross_cuts and not geometry.cut_width:
        raise InputError("The cross cuts have no width. Pass cut_width too.")
    if problem := first_problem(design, study):
        raise InputError(f"{study.path}, with these values: {problem}")


def _left_to_candidates(study: Study) -> InputError:
    return InputError(f"{study.path} leaves values to its candidates. Use optimize to rank those.")
