"""Put a design together from flat values, which is how both a study and a row describe one.

The values are in SI and go by the names of the columns. One that nobody gave is absent.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pipeline.study.values.ratings import with_conditions
from solvers.heatsink.air import PROPERTIES, Air, air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.fan import as_run, assumed_curve
from solvers.heatsink.materials import FINISHES, MATERIALS
from solvers.shapes.base import Shape
from solvers.shapes.plate_fins.geometry import CUTS, DIMENSIONS, PlateFins
from solvers.shapes.rated import RatedPoint, RatedSink

Values = Mapping[str, Any]

DEFAULT_ARRANGEMENT = "duct"
ALUMINIUM_DENSITY = 2700.0

# Groups of values. Either of a fan's two ratings stands for the fan.
FLOW_KINDS = ("velocity", "volume_flow", "fan")
FAN_RATINGS = ("fan_max_flow", "fan_max_pressure")
FAN_SETTINGS = ("fan_count", "fan_speed", "system_loss")
CLEARANCES = ("top_clearance", "side_clearance")
DRIVE = (*FLOW_KINDS, *FAN_RATINGS)
FLOW = (*DRIVE, *FAN_SETTINGS, "fan_size", "fan_hub", *CLEARANCES, "arrangement", "orientation")
FINS = ("fin_height", "fin_thickness", "fin_gap", "cross_cuts", "cut_width")
METAL = ("material", "conductivity", "density")
SINK = ("length", "width", "base_thickness", "fins", *FINS, *METAL, "finish", "emissivity", "back")
INTERFACES = ("interface_resistance", "interface_per_area")
RATING = ("thermal_resistance", "rated_velocity", "rated_rise")
SOURCE = ("power", "source_length", "source_width", *INTERFACES, "junction_to_case")
AIR = ("air_temperature", "altitude", *(f"air_{name}" for name in PROPERTIES))

_GEOMETRY = (*DIMENSIONS, *CUTS)
_ABSENT = (*[None] * len(DIMENSIONS), 0, 0.0)
_MATERIAL = (*METAL, "finish", "emissivity")
_ODD_KEYS = {
    "cut_width": "sink.cross_cuts.width",
    **{name: f"sink.{name}" for name in RATING},
    "interface_per_area": "heat.interface_resistance",
    "system_loss": "flow.fan.system_loss",
    "top_clearance": "flow.clearance.top",
    "side_clearance": "flow.clearance.side",
}


def key_of(name: str) -> str:
    """The study's key for a value."""
    if name in _ODD_KEYS or name in SINK:
        return _ODD_KEYS.get(name, f"sink.{name}")
    if name in FLOW:
        return f"flow.{name.replace('fan_', 'fan.')}"
    if name in AIR:
        return f"air.{name.removeprefix('air_')}"
    if name.startswith("devices."):
        return f"heat.devices.at.{name.rpartition('.')[2]}"
    return f"heat.{name.replace('source_', 'source.')}"


def assemble(values: Values) -> Design:
    """The design, with None for whatever is absent and has no default."""
    return Design(*(build(values) for build, _ in PARTS))


def _geometry(values: Values) -> Shape:
    if "thermal_resistance" not in values:
        return PlateFins(*map(values.get, _GEOMETRY, _ABSENT))
    speed, rise = values.get("rated_velocity"), values.get("rated_rise")
    points = (RatedPoint(*point) for point in values["thermal_resistance"])  # also out of JSON
    return RatedSink(
        tuple(with_conditions(p, speed, rise) for p in points), values.get("air_speed")
    )


def _load(values: Values) -> Load:
    get = values.get
    if devices := get("devices"):
        return Load(sum(device.power for device in devices), devices=devices)
    interface = get("interface_resistance", 0.0)
    if "interface_per_area" in values:
        sides: list[Any] = [get(f"source_{side}") or get(side) for side in ("length", "width")]
        interface = values["interface_per_area"] / (sides[0] * sides[1]) if all(sides) else 0.0
    return _shared_load(
        get("power"),
        get("source_length"),
        get("source_width"),
        interface,
        get("junction_to_case", 0.0),
        outline_length=get("outline_length"),
        outline_width=get("outline_width"),
    )


def _flow(values: Values) -> Flow:
    get = values.get
    has_fan = "fan" in values or "fan_max_flow" in values
    return _shared_flow(
        get("velocity"),
        get("volume_flow"),
        _fan(*map(get, ("fan", *FAN_RATINGS, *FAN_SETTINGS, "altitude"))) if has_fan else None,
        get("top_clearance", 0.0),
        get("side_clearance", 0.0),
        get("arrangement", DEFAULT_ARRANGEMENT),
        get("orientation"),
        get("back") == "open",
        get("fan_size"),
        get("fan_hub"),
        1 if has_fan else get("fan_count", 1),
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


# How to build each field of a Design, and the values that decide it.
PARTS: tuple[tuple[Callable[[Values], Any], tuple[str, ...]], ...] = (
    (_geometry, (*_GEOMETRY, *RATING, "velocity")),
    (lambda values: material_of(*map(values.get, _MATERIAL)), _MATERIAL),
    (lambda values: _air(*map(values.get, AIR)), AIR),
    (_load, (*SOURCE, "devices", "length", "width")),
    (_flow, (*FLOW, "back", "altitude")),
)
