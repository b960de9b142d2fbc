"""One heat sink with its air, load and flow. Everything is SI, temperatures in kelvin."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from solvers.heatsink.air import Air
from solvers.heatsink.devices import Device, Load
from solvers.real import Real
from solvers.shapes import SHAPES, AnyShape
from solvers.shapes.base import Solid
from solvers.shapes.plate_fins.geometry import PlateFins


@dataclass(frozen=True, slots=True)
class Material:
    conductivity: Real
    density: Real
    emissivity: Real | None = None  # None when the study names no finish


@dataclass(frozen=True, slots=True)
class Fan:
    """`count` equal fans in parallel, which also drive a loss of `system_loss` × flow²."""

    flows: tuple[float, ...]  # of one fan as it runs here, strictly rising
    pressures: tuple[float, ...]
    count: int = 1
    system_loss: float = 0.0  # Pa/(m³/s)²
    # The rest says where the curve came from. It is already in the points above.
    name: str | None = None
    curve_is_assumed: bool = False  # from free-air flow and top pressure alone
    speed: float = 1.0  # as a share of the rated speed
    thinning: float = 1.0  # the air's density as a share of the datasheet's


@dataclass(frozen=True, slots=True)
class Flow:
    """How the air is arranged, and what moves it: at most one of velocity, volume flow and fan."""

    velocity: Real | None = None  # mean, over the arrangement's inlet
    volume_flow: Real | None = None
    fan: Fan | None = None
    top_clearance: Real = 0.0
    side_clearance: Real = 0.0  # on each side
    arrangement: str = "duct"
    orientation: str | None = None  # against gravity, in natural convection
    open_back: bool = False  # the mounting face is cooled too, outside the devices
    fan_size: Real | None = None  # the side of its frame
    fan_hub: Real | None = None  # diameter
    fan_count: int = 1  # where there is no `fan` to say it

    @property
    def fans(self) -> int:
        return self.fan.count if self.fan else self.fan_count


@dataclass(frozen=True, slots=True)
class Design:
    geometry: AnyShape
    material: Material
    air: Air
    load: Load
    flow: Flow

    @property
    def solid(self) -> Solid:
        """The shape, for code that is only given designs whose metal is known."""
        assert isinstance(self.geometry, Solid)
        return self.geometry

    @property
    def plate_fins(self) -> PlateFins:
        """The shape as the analytic models see it."""
        return self.solid.as_plate_fins()

    @property
    def mass(self) -> Real:
        return self.solid.volume * self.material.density

    @property
    def devices(self) -> tuple[Device, ...]:
        """At least one, each with its size and place."""
        return self.load.placed_on(self.geometry)

    @property
    def heated_size(self) -> tuple[Real, Real]:
        """Length and width of the first device."""
        first = self.devices[0]
        return first.length, first.width

    @property
    def has_bypass(self) -> Real:
        return (self.flow.top_clearance > 0) | (self.flow.side_clearance > 0)

    @property
    def has_small_source(self) -> Real:
        """Whether the base is heated unevenly."""
        return self.devices[0].area < self.geometry.length * self.geometry.width * (1 - 1e-9)

    def with_values(self, values: Mapping[str, Real]) -> Design:
        """A copy with other values for parameters of the shape or fields of the flow.

        A device's field goes by its index, as in `devices.0.along`.
        """
        geometry, flow, devices = {}, {}, list(self.load.devices)
        of_shape = {parameter.name for parameter in self.geometry.parameters}
        for name, value in values.items():
            if name in of_shape:
                geometry[name] = value
            elif name.startswith("devices."):
                _, index, field = name.split(".")
                devices[int(index)] = replace(devices[int(index)], **{field: value})
            else:
                flow[name] = value
        return replace(
            self,
            geometry=self.geometry.with_values(geometry),
            load=replace(self.load, devices=tuple(devices)) if devices else self.load,
            flow=replace(self.flow, **flow),
        )

    def at_velocity(self, velocity: Real) -> Design:
        """A copy whose air speed is fixed, whatever set it before."""
        fans = self.flow.fans
        flow = replace(self.flow, velocity=velocity, volume_flow=None, fan=None, fan_count=fans)
        return replace(self, flow=flow)

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Design:
        """The inverse of `dataclasses.asdict`, also after a trip through JSON."""
        shape = SHAPES[data["geometry"].get("kind", "plate_fins")]  # a saved one may lack it
        fan = data["flow"]["fan"]
        devices = tuple(Device(**device) for device in data["load"].get("devices", ()))
        return Design(
            shape(**data["geometry"]),
            Material(**data["material"]),
            Air(**_with_tuples(data["air"])),
            Load(**{**data["load"], "devices": devices}),
            Flow(**{**data["flow"], "fan": fan and Fan(**_with_tuples(fan))}),
        )


def _with_tuples(data: Mapping[str, Any]) -> dict[str, Any]:
    return {key: tuple(value) if isinstance(value, list) else value for key, value in data.items()}
