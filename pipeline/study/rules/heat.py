"""Rules for where the heat enters."""

import itertools
from dataclasses import replace
from typing import NamedTuple

from pipeline.study.inputs import NO_RANGES, SOURCE, SOURCE_SIDES, Inputs, key_of
from pipeline.study.rules.rule import ROUNDING, Accepted, Finding, Refusal, rule
from pipeline.study.shapes import READERS
from pipeline.study.types import Study
from pipeline.study.wording import millimetres, quote
from solvers.heatsink.devices import Device, clearance

_BASE = ("length", "width", *(name for shape in READERS for name in shape.sizes_the_base))
_TOUCHING = 1e-9  # m

_Ends = tuple[float, float]


class _Movable(NamedTuple):
    """A device, with the lowest and the highest place that its centre may have."""

    outline: Device
    along: _Ends | None  # None keeps it in the middle of the base, whatever the length
    across: _Ends


def _largest_base(given: Inputs) -> tuple[float | None, float | None]:
    return given.highest("length"), given.largest_width or given.highest("width")


@rule("devices", *SOURCE, only_with=["devices"])
def source_or_devices(given: Inputs, study: Study) -> Finding:
    if given.devices is None or not (names := given.among(SOURCE)):
        return None
    problem = f"each of heat.devices has its own {names[0]}."
    return Refusal(key_of(names[0]), problem, "Give it there alone.")


@rule(*_BASE, *SOURCE_SIDES, only_with=SOURCE_SIDES)
def source_fits(given: Inputs, study: Study) -> Finding:
    if given.source_length is None and given.source_width is None:
        return None
    length, width = _largest_base(given)
    for side, base, source, outline in (
        ("length", length, given.source_length, given.outline_length),
        ("width", width, given.source_width, given.outline_width),
    ):
        if base and outline and outline > base * ROUNDING:
            return Refusal(
                "heat.package",
                _larger("package", side, outline, base),
                "Use a larger base, or list it under heat.devices, where it can be rotated.",
            )
        if source is None:
            fix = "Give both source_length and source_width."
            return Refusal(f"heat.source.{side}", f"the source has no {side}.", fix)
        if base and source > base * ROUNDING:
            fix = "Use a smaller source or a larger base."
            return Refusal(f"heat.source.{side}", _larger("source", side, source, base), fix)
    return None


def _larger(what: str, side: str, size: float, base: float) -> str:
    return (
        f"the {what} is larger than the base: its {side} is {millimetres(size)} and the base's "
        f"is {millimetres(base)}."
    )


@rule(*SOURCE_SIDES, "interface_per_area", "thermal_resistance", only_with=["interface_per_area"])
def contact_area(given: Inputs, study: Study) -> Finding:
    if given.interface_per_area is None or given.source_length is not None:
        return None
    if given.thermal_resistance is not None:  # a rated sink has no base to take the area of
        problem = "a resistance per area needs the area."
        return Refusal("heat.interface_resistance", problem, "Add heat.source, or give it in K/W.")
    return Accepted(
        "The interface covers the whole base (the smallest, if that is searched), since "
        "heat.source is not given."
    )


@rule("devices", *_BASE, only_with=["devices"])
def devices_fit(given: Inputs, study: Study) -> Finding:
    """Refuses only what no choice within the ranges can mend."""
    length, width = _largest_base(given)
    if not (given.devices and given.length and length and width):
        return None
    ranges, devices = given.ranges or NO_RANGES, []
    for index, outline in enumerate(device.outline for device in given.devices):
        if outline.length is None:
            problem = f"{quote(outline.name)} has no footprint."
            return Refusal("heat.devices", problem, "Give it a size or a package.", index)
        along = None if outline.along is None else (outline.along, outline.along)
        device = _Movable(
            outline,
            ranges.get(f"devices.{index}.along", along),
            ranges.get(f"devices.{index}.across", (outline.across, outline.across)),
        )
        if overhang := _overhang(device, length, width):
            fix = (
                "Move it, or use a larger base. Its place is that of its centre: along is from "
                "the leading edge, and across from the centre line."
            )
            return Refusal("heat.devices", overhang, fix, index)
        devices.append(device)
    middles = {given.length / 2, length / 2}  # a centred device moves with the length
    for (_, one), (index, other) in itertools.combinations(enumerate(devices), 2):
        if all(_always_overlap(one, other, middle) for middle in middles):
            return Refusal(
                "heat.devices",
                f"{quote(one.outline.name)} and {quote(other.outline.name)} overlap.",
                "Place their centres further apart, as in at: {along: 20 mm, across: 0 mm}.",
                index,
            )
    return None


@rule("devices", only_with=["devices"])
def outlines_fit(given: Inputs, study: Study) -> Finding:
    """A layout that fits by the user's own sizes is accepted, even if its packages do not fit."""
    if not given.resized or not (misfit := devices_fit.check(given, study)):
        return None
    devices = tuple(
        device.without_outline if device.name in given.resized else device
        for device in given.devices or ()
    )
    if devices_fit.check(by_sizes := given._replace(devices=devices), study):
        return None
    return Accepted(
        "The devices fit only by their sizes, which are used. By the outlines of their packages, "
        f"{misfit}",
        by_sizes,
    )


def _always_overlap(one: _Movable, other: _Movable, middle: float) -> bool:
    """Whether two devices overlap even as far apart as their ranges let them be."""
    along = _furthest(one.along or (middle, middle), other.along or (middle, middle))
    if 2 * along >= one.outline.length + other.outline.length:
        return False
    here = replace(one.outline, along=0.0, across=0.0)
    there = replace(other.outline, along=along, across=_furthest(one.across, other.across))
    return bool(clearance(here, there) < -_TOUCHING)


def _furthest(one: _Ends, other: _Ends) -> float:
    return max(one[1] - other[0], other[1] - one[0])


def _overhang(device: _Movable, length: float, width: float) -> str | None:
    outline, along, across = device
    along = along or (length / 2, length / 2)
    half, side = outline.length / 2, (width - outline.width) / 2
    beyond = {
        "the leading edge": half - along[1],
        "the trailing edge": max(along[0], half) + half - length,
        "the side": max(across[0], -across[1], 0) - side,
    }
    edge = max(beyond, key=beyond.__getitem__)
    if beyond[edge] <= _TOUCHING:
        return None
    return f"{quote(outline.name)} overhangs {edge} of the base by {millimetres(beyond[edge])}."


RULES = (source_or_devices, source_fits, contact_area, outlines_fit, devices_fit)
