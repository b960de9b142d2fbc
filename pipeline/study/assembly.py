"""Put a design together from the values of a study or a row."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from pipeline.study.inputs import (
    AIR,
    BASE,
    DEFAULT_ARRANGEMENT,
    FAN_RATINGS,
    FAN_SETTINGS,
    FLOW,
    MATERIAL,
    SOURCE,
    Inputs,
)
from pipeline.study.shapes import reader_for
from solvers.heatsink.air import PROPERTIES, Air, air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.fan import as_run, assumed_curve
from solvers.heatsink.materials import FINISHES, MATERIALS

ALUMINIUM_DENSITY = 2700.0

_material_values, _air_values = attrgetter(*MATERIAL), attrgetter(*AIR)
_fan_values = attrgetter("fan", *FAN_RATINGS, *FAN_SETTINGS, "altitude")


class Part(NamedTuple):
    """One field of a Design."""

    build: Callable[[Inputs], Any]
    reads: tuple[str, ...]  # the values that decide it


def assemble(given: Inputs) -> Design:
    """The design, with None for whatever is absent and has no default."""
    return Design(*(part.build(given) for part in parts_of(given)))


def parts_of(given: Inputs) -> tuple[Part, ...]:
    shape = reader_for(given.named())
    return (
        Part(shape.build, (*BASE, *shape.names, "velocity")),  # a rated sink holds its air speed
        Part(lambda given: material_of(*_material_values(given)), MATERIAL),
        Part(lambda given: _air(*_air_values(given)), AIR),
        Part(_load, (*SOURCE, "devices", "length", "width")),
        Part(_flow, (*FLOW, "back", "altitude")),
    )


def _load(given: Inputs) -> Load:
    if given.devices:
        return Load(sum(device.power for device in given.devices), devices=given.devices)
    interface = given.interface_resistance or 0.0
    if given.interface_per_area is not None:
        length, width = given.source_length or given.length, given.source_width or given.width
        interface = given.interface_per_area / (length * width) if length and width else 0.0
    return _shared_load(
        given.power,
        given.source_length,
        given.source_width,
        interface,
        given.junction_to_case or 0.0,
        outline_length=given.outline_length,
        outline_width=given.outline_width,
    )


def _flow(given: Inputs) -> Flow:
    has_curve = given.fan is not None or given.fan_max_flow is not None
    return _shared_flow(
        given.velocity,
        given.volume_flow,
        _fan(*_fan_values(given)) if has_curve else None,
        given.top_clearance or 0.0,
        given.side_clearance or 0.0,
        given.arrangement or DEFAULT_ARRANGEMENT,
        given.orientation,
        given.back == "open",
        given.fan_size,
        given.fan_hub,
        1 if has_curve else given.fan_count or 1,
    )


# The caches let the rows of a large batch share the parts that they have in common.
_shared_load = lru_cache(maxsize=256)(Load)
_shared_flow = lru_cache(maxsize=4096)(Flow)


@lru_cache(maxsize=256)
def _fan(
    curve: Fan | None,
    max_flow: float | None,
    max_pressure: float | None,
    count: int | None,
    speed: float | None,
    loss: float | None,
    altitude: float | None,
) -> Fan | None:
    if curve is None and max_flow and max_pressure:
        curve = assumed_curve(max_flow, max_pressure)
    if curve is None:
        return None
    fans = replace(curve, count=count or 1, system_loss=loss or 0.0)
    return as_run(fans, speed or 1.0, altitude or 0.0)


@lru_cache(maxsize=256)
def material_of(
    name: str | None,
    conductivity: float | None = None,
    density: float | None = None,
    finish: str | None = None,
    emissivity: float | None = None,
) -> Material:
    named_finish, _, metal = (name or "").rpartition(" ")
    named = MATERIALS[metal] if metal else Material(None, ALUMINIUM_DENSITY)
    if emissivity is None:
        emissivity = FINISHES.get(finish or named_finish)
    return Material(conductivity or named.conductivity, density or named.density, emissivity)


@lru_cache(maxsize=256)
def _air(temperature: float, altitude: float | None, *properties: float | None) -> Air:
    given = {name: value for name, value in zip(PROPERTIES, properties, strict=True) if value}
    air = air_at(temperature, altitude or 0.0)
    return replace(air, **given, held=tuple(given)) if given else air
