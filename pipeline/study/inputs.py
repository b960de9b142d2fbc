"""The values that describe one design, as a study or a row of a batch gives them."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.design import Fan
from solvers.heatsink.devices import Device
from solvers.shapes.rated import RatedPoint

Named = Mapping[str, Any]  # some fields of Inputs by their names, as the cells of a row are
Ranges = Mapping[str, tuple[float, float]]

NO_RANGES: Ranges = MappingProxyType({})
DEFAULT_ARRANGEMENT = "duct"


class Inputs(NamedTuple):
    """In SI, and named as the columns of a table are. A value that nobody gave is None.

    This is a named tuple because a frozen dataclass is too slow to make for each row of a batch.
    """

    # The sink
    length: float | None = None
    width: float | None = None
    base_thickness: float | None = None
    fins: int | None = None
    fin_height: float | None = None
    fin_thickness: float | None = None
    fin_gap: float | None = None
    cross_cuts: int | None = None
    cut_width: float | None = None
    thermal_resistance: tuple[RatedPoint, ...] | None = None  # empty if a study asks for it
    rated_velocity: float | None = None
    rated_rise: float | None = None
    material: str | None = None  # after its finish and a space, if it names one
    conductivity: float | None = None
    density: float | None = None
    finish: str | None = None
    emissivity: float | None = None
    back: str | None = None

    # The heat
    power: float | None = None
    source_length: float | None = None
    source_width: float | None = None
    outline_length: float | None = None  # of the source's package
    outline_width: float | None = None
    interface_resistance: float | None = None
    interface_per_area: float | None = None
    junction_to_case: float | None = None
    devices: tuple[Device, ...] | None = None
    # Names of devices: those that give no such resistance, and those with a size and a package.
    without_interface: tuple[str, ...] = ()
    without_junction_to_case: tuple[str, ...] = ()
    resized: tuple[str, ...] = ()

    # The air
    air_temperature: float | None = None
    altitude: float | None = None
    air_conductivity: float | None = None
    air_density: float | None = None
    air_kinematic_viscosity: float | None = None
    air_prandtl: float | None = None

    # The flow
    arrangement: str | None = None
    orientation: str | None = None
    velocity: float | None = None
    volume_flow: float | None = None
    fan: Fan | None = None
    fan_max_flow: float | None = None
    fan_max_pressure: float | None = None
    fan_count: int | None = None
    fan_speed: float | None = None
    system_loss: float | None = None
    fan_size: float | None = None
    fan_hub: float | None = None
    top_clearance: float | None = None
    side_clearance: float | None = None

    # Only rules set these.
    air_speed: float | None = None  # round a rated sink; 0 in natural convection
    largest_width: float | None = None  # where the width follows from values that are searched

    # None for a row. The field of a searched value holds the low end of its range.
    ranges: Ranges | None = None

    @property
    def names_a_finish(self) -> bool:
        """Whether the material does, as "anodized al6063" does."""
        return self.material is not None and " " in self.material

    @property
    def has_fan(self) -> bool:
        return not (
            self.fan is None and self.fan_max_flow is None and self.fan_max_pressure is None
        )

    def among(self, names: Iterable[str]) -> list[str]:
        """Those of the names that have a value."""
        return [name for name in names if getattr(self, name) is not None]

    def highest(self, name: str) -> float | None:
        """The high end of a value's range, or else the value."""
        value: float | None = getattr(self, name)
        if value is not None and self.ranges and name in self.ranges:
            return self.ranges[name][1]
        return value

    def without(self, names: Iterable[str]) -> "Inputs":
        absent: dict[str, Any] = dict.fromkeys(names)
        return self._replace(**absent)

    def named(self) -> dict[str, Any]:
        """The values that are given."""
        defaults = self._field_defaults
        return {name: value for name, value in self._asdict().items() if value != defaults[name]}


# Groups of values, by their names. Each shape has a group of its own too.
BASE = ("length", "width", "base_thickness")
METAL = ("material", "conductivity", "density")
MATERIAL = (*METAL, "finish", "emissivity")
INTERFACES = ("interface_resistance", "interface_per_area")
SOURCE_SIDES = ("source_length", "source_width")
SOURCE = ("power", *SOURCE_SIDES, *INTERFACES, "junction_to_case")
AIR = ("air_temperature", "altitude", *(f"air_{name}" for name in PROPERTIES))
FLOW_KINDS = ("velocity", "volume_flow", "fan")
FAN_RATINGS = ("fan_max_flow", "fan_max_pressure")
FAN_SETTINGS = ("fan_count", "fan_speed", "system_loss")
CLEARANCES = ("top_clearance", "side_clearance")
DRIVE = (*FLOW_KINDS, *FAN_RATINGS)  # whatever can set the flow
FLOW = (*DRIVE, *FAN_SETTINGS, "fan_size", "fan_hub", *CLEARANCES, "arrangement", "orientation")

_IRREGULAR_KEYS = {
    "cut_width": "sink.cross_cuts.width",
    "interface_per_area": "heat.interface_resistance",
    "system_loss": "flow.fan.system_loss",
    "top_clearance": "flow.clearance.top",
    "side_clearance": "flow.clearance.side",
}


def key_of(name: str) -> str:
    """The study's key for a value."""
    if name in _IRREGULAR_KEYS:
        return _IRREGULAR_KEYS[name]
    if name in FLOW:
        return f"flow.{name.replace('fan_', 'fan.')}"
    if name in AIR:
        return f"air.{name.removeprefix('air_')}"
    if name in SOURCE:
        return f"heat.{name.replace('source_', 'source.')}"
    if is_place(name):
        return f"heat.devices.at.{name.rpartition('.')[2]}"
    return f"sink.{name}"


def is_place(name: str) -> bool:
    """Whether it names a device's place, as devices.0.along does. Those are no fields of Inputs."""
    return name.startswith("devices.")
