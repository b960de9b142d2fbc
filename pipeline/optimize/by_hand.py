"""One design of a study, with the values that a script chose in place of a search."""

import math
from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from pipeline.errors import InputError, Mistake
from pipeline.optimize.planned import Planned, planned
from pipeline.study.inputs import FLOW_KINDS, is_place, key_of
from pipeline.study.rules.order import first_refusal
from pipeline.study.shapes import design_at, reader_of
from pipeline.study.shapes.rated import rated_at
from pipeline.study.types import Study
from pipeline.study.wording import bad_argument
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design
from solvers.shapes.base import Solid

_FLOWS = ("velocity", "volume_flow")
_RATING = "thermal_resistance"
_AXES = ("along", "across")


def planned_by_hand(study: Study, given: Mapping[str, Any]) -> Planned:
    values = dict(_checked(study, name, value) for name, value in given.items())
    if study.design.load.power is None:
        raise _left_to_candidates("power")
    if _RATING in values or not isinstance(study.design.geometry, Solid):
        design = _rated(study, values)
    else:
        design = _solid(study, values)
    return planned(study, design, study.name, with_cfd=False)


def _rated(study: Study, values: Mapping[str, float]) -> Design:
    design = study.design
    if _RATING in values:
        design = replace(design, geometry=rated_at(values[_RATING], instead_of=design.geometry))
    elif study.asks_for_budget:
        raise bad_argument(key_of(_RATING), "The study gives no sink.", f"Pass {_RATING}.")
    if others := [name for name in values if name != _RATING]:
        problem = f"A rated sink has no {', '.join(others)}."
        raise bad_argument(_key(study, others[0]), problem, f"Pass only {_RATING}.")
    return design


def _solid(study: Study, given: dict[str, Any]) -> Design:
    study, geometry = _with_flow(study, given), study.design.geometry
    values = reader_of(geometry).by_hand(study, {k: v for k, v in given.items() if k != "fan"})
    settled = {*values, *(() if values.keys().isdisjoint(_FLOWS) else _FLOWS)}
    if ranges := sorted(study.ranges.keys() - settled):
        text = f"The study gives a range for {', '.join(ranges)}. Pass a value."
        problem, fix = "The study gives a range.", "Pass a value."
        raise InputError(text, [Mistake(problem, fix, key=_key(study, name)) for name in ranges])
    for name in (parameter.name for parameter in geometry.parameters):
        if getattr(geometry, name) is None and name not in (*values, study.set_by_gap):
            raise _left_to_candidates(name)

    design = design_at(study, values)
    flow, drives = design.flow, arrangement_of(design).drives
    if drives and not (flow.velocity or flow.volume_flow or flow.fan):
        raise _left_to_candidates(drives[0])
    if design.material.conductivity is None:
        raise _left_to_candidates("material")
    if found := first_refusal(design, study):
        key = found.key if found.device is None else study.device_keys[found.device]
        raise bad_argument(key, f"With these values, {found.problem}", found.fix)
    return design


def _names(study: Study) -> list[str]:
    """The values that can be set, apart from the places of devices."""
    shape = study.design.geometry
    if not isinstance(shape, Solid):
        return [_RATING]
    stated = [one.name for one in shape.derived if one.name in reader_of(shape).names]
    return [*(one.name for one in shape.parameters), *stated, *FLOW_KINDS, _RATING]


def _checked(study: Study, given_name: str, value: Any) -> tuple[str, Any]:
    """The name, in which a device goes by its index, and the value."""
    name = given_name if given_name in _names(study) else _place(study, given_name)
    if name == "fan":
        return name, value
    counts = {one.name: one.label for one in study.design.geometry.parameters if one.is_count}
    if not isinstance(value, Real) or isinstance(value, bool) or not math.isfinite(value):
        fix = "Give a number, in SI units."
    elif name in counts:
        if not value < 0 and not value % 1:
            return name, int(float(value))
        fix = f"Give whole {counts[name]}, or 0 for none."
    elif float(value) > 0 or name.endswith(".across"):
        return name, float(value)
    else:
        fix = "Give a positive SI value."
    raise bad_argument(_key(study, name), f"{given_name} is {value!r}.", fix)


def _place(study: Study, name: str) -> str:
    for index, device in enumerate(study.design.load.devices):
        for axis in _AXES:
            if name in (f"devices.{device.name}.{axis}", f"devices.{index}.{axis}"):
                return f"devices.{index}.{axis}"
    places = [f"devices.NAME.{axis}" for axis in _AXES] if study.design.load.devices else []
    raise bad_argument(
        name, f"{name} cannot be set.", f"Use {', '.join((*_names(study), *places))}."
    )


def _key(study: Study, name: str) -> str:
    if not is_place(name):
        return key_of(name)
    _, index, axis = name.split(".")
    return f"{study.device_keys[int(index)]}.at.{axis}"


def _with_flow(study: Study, values: Mapping[str, Any]) -> Study:
    """The study with the fan that `values` names, or with no fan if they set the flow."""
    flow, drives = study.design.flow, [name for name in FLOW_KINDS if name in values]
    if len(drives) > 1:
        problem = f"{' and '.join(drives)} each set the flow."
        raise bad_argument(key_of(drives[1]), problem, "Give only one.")
    if drives and drives[0] not in arrangement_of(study.design).drives:
        problem = f"flow.arrangement: {flow.arrangement} takes no {drives[0]}."
        raise bad_argument(key_of(drives[0]), problem, "Leave it out.")
    if drives and drives != ["fan"]:
        flow = study.design.at_velocity(None).flow
    elif drives or study.fan_choices:
        fans = {one.fan.name: one for one in study.fan_choices or [flow] if one.fan}
        if (name := values.get("fan", "")) not in list(fans):
            known = ", ".join(repr(name) for name in fans) or "none"
            problem = f"fan does not name one of the study's fans. It has {known}."
            raise bad_argument("flow.fan", problem, "Pass fan as the name of one.")
        flow = fans[name]
    return replace(study, design=replace(study.design, flow=flow))


def _left_to_candidates(name: str) -> InputError:
    problem = f"The study leaves values to its candidates, such as {name}."
    return bad_argument(key_of(name), problem, "Use optimize to rank those.")
