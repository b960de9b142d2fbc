"""Put a design together from flat values, which is how both a study and a row describe one.

The values are in SI and go by the names of the columns. One that nobody gave is absent.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from solvers.heatsink.air import PROPERTIES, Air, air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.materials import MATERIALS
from solvers.heatsink.shape import DIMENSIONS, Geometry

Values = Mapping[str, Any]

FLOW_KINDS = ("velocity", "volume_flow", "fan")
ALUMINIUM_DENSITY = 2700.0

_AIR_VALUES = ("air_temperature", "altitude", *(f"air_{name}" for name in PROPERTIES))


def assemble(values: Values) -> Design:
    """The design, with None for whatever is absent and has no default."""
    get = values.get
    fan = get("fan") and _fan(values["fan"], get("fan_count", 1), get("system_loss", 0.0))
    return Design(
        Geometry(*map(get, DIMENSIONS)),
        _material(get("material"), get("conductivity"), get("density")),
        _air(*map(get, _AIR_VALUES)),
        _load(
            get("power"),
            get("source_length"),
            get("source_width"),
            get("interface_resistance", 0.0),
        ),
        _flow(
            get("velocity"),
            get("volume_flow"),
            fan,
            get("top_clearance", 0.0),
            get("side_clearance", 0.0),
        ),
    )


def overlay(study: Values, row: Values) -> dict[str, Any]:
    """The study's values with a row's in their place."""
    values = dict(study)
    if not row.keys().isdisjoint(FLOW_KINDS):
        for name in FLOW_KINDS:
            values.pop(name, None)
    if "material" in row:  # the study's own figures were for another metal
        values.pop("conductivity", None)
        values.pop("density", None)
    if "source_size" in row:
        values["source_length"] = values["source_width"] = row["source_size"]
    values.update(row)
    return values


# The caches let the rows of a large batch share the parts that they have in common.
_load = lru_cache(maxsize=256)(Load)
_flow = lru_cache(maxsize=256)(Flow)


@lru_cache(maxsize=256)
def _fan(curve: Fan, count: int, system_loss: float) -> Fan:
    return replace(curve, count=count, system_loss=system_loss)


@lru_cache(maxsize=256)
def _material(name: str | None, conductivity: float | None, density: float | None) -> Material:
    named = MATERIALS[name] if name else Material(None, ALUMINIUM_DENSITY)
    return Material(conductivity or named.conductivity, density or named.density)


@lru_cache(maxsize=256)
def _air(temperature: float, altitude: float | None, *properties: float | None) -> Air:
    given = {name: value for name, value in zip(PROPERTIES, properties, strict=True) if value}
    air = air_at(temperature, altitude or 0.0)
    return replace(air, **given, held=tuple(given)) if given else air
