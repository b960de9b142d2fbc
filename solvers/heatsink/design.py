"""One heat sink with its air, load and flow. Everything is SI, temperatures in kelvin."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, TypeAlias

# A number, or an array of them with one entry for each design.
Real: TypeAlias = Any


@dataclass(frozen=True, slots=True)
class Geometry:
    """Equally spaced fins on a base, the outer two flush with its sides."""

    length: Real  # along the flow
    width: Real
    base_thickness: Real
    fins: Real
    fin_height: Real
    fin_thickness: Real

    @property
    def pitch(self) -> Real:
        return (self.width - self.fin_thickness) / (self.fins - 1)

    @property
    def fin_gap(self) -> Real:
        return self.pitch - self.fin_thickness

    @property
    def height(self) -> Real:
        return self.base_thickness + self.fin_height

    @property
    def aspect_ratio(self) -> Real:
        return self.fin_height / self.fin_gap

    @property
    def volume(self) -> Real:
        fins = self.fins * self.fin_thickness * self.fin_height
        return self.length * (self.width * self.base_thickness + fins)


@dataclass(frozen=True, slots=True)
class Material:
    conductivity: Real
    density: Real


@dataclass(frozen=True, slots=True)
class Air:
    """The inlet air. Its properties are taken as constant through the sink."""

    temperature: Real
    conductivity: Real
    density: Real
    kinematic_viscosity: Real
    prandtl: Real

    @property
    def specific_heat(self) -> Real:
        return self.prandtl * self.conductivity / (self.density * self.kinematic_viscosity)


@dataclass(frozen=True, slots=True)
class Load:
    """A uniform flux into the underside: over a centred source, or else the whole base."""

    power: Real
    source_length: Real | None = None
    source_width: Real | None = None
    interface_resistance: Real = 0.0


@dataclass(frozen=True, slots=True)
class Fan:
    """`count` equal fans in parallel, which also drive a loss of `system_loss` × flow²."""

    flows: tuple[float, ...]  # of one fan, strictly rising
    pressures: tuple[float, ...]
    count: int = 1
    system_loss: float = 0.0  # Pa/(m³/s)²


@dataclass(frozen=True, slots=True)
class Flow:
    """The duct and what drives the air: exactly one of velocity, volume flow and fan."""

    velocity: Real | None = None  # mean, in the duct upstream
    volume_flow: Real | None = None
    fan: Fan | None = None
    top_clearance: Real = 0.0
    side_clearance: Real = 0.0  # on each side


@dataclass(frozen=True, slots=True)
class Design:
    geometry: Geometry
    material: Material
    air: Air
    load: Load
    flow: Flow

    @property
    def velocity(self) -> Real:
        """In the duct upstream. A fan's is not known before a model has found it."""
        flow = self.flow
        return flow.velocity if flow.volume_flow is None else flow.volume_flow / self.duct_area

    @property
    def mass(self) -> Real:
        return self.geometry.volume * self.material.density

    @property
    def duct_width(self) -> Real:
        return self.geometry.width + 2 * self.flow.side_clearance

    @property
    def duct_height(self) -> Real:
        return self.geometry.fin_height + self.flow.top_clearance

    @property
    def duct_area(self) -> Real:
        return self.duct_width * self.duct_height

    @property
    def heated_size(self) -> tuple[Real, Real]:
        """Length and width of the heated face."""
        if self.load.source_length is None:
            return self.geometry.length, self.geometry.width
        return self.load.source_length, self.load.source_width

    @property
    def has_bypass(self) -> Real:
        return (self.flow.top_clearance > 0) | (self.flow.side_clearance > 0)

    @property
    def has_small_source(self) -> Real:
        length, width = self.heated_size
        return length * width < self.geometry.length * self.geometry.width * (1 - 1e-9)

    def with_values(self, values: Mapping[str, Real]) -> Design:
        """A copy with other values for fields of the geometry or the flow."""
        geometry = {name: value for name, value in values.items() if name in DIMENSIONS}
        flow = {name: value for name, value in values.items() if name not in DIMENSIONS}
        return replace(
            self, geometry=replace(self.geometry, **geometry), flow=replace(self.flow, **flow)
        )

    def at_velocity(self, velocity: Real) -> Design:
        """A copy whose air speed is fixed, whatever drove it before."""
        return self.with_values({"velocity": velocity, "volume_flow": None, "fan": None})

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Design:
        """The inverse of `dataclasses.asdict`, also after a trip through JSON."""
        fan = data["flow"]["fan"]
        if fan is not None:
            fan = Fan(**{**fan, "flows": tuple(fan["flows"]), "pressures": tuple(fan["pressures"])})
        return Design(
            Geometry(**data["geometry"]),
            Material(**data["material"]),
            Air(**data["air"]),
            Load(**data["load"]),
            Flow(**{**data["flow"], "fan": fan}),
        )


DIMENSIONS = tuple(field.name for field in fields(Geometry))
