"""The devices on the underside of the base: where heat enters, and its path from a junction."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solvers.real import Real
from solvers.shapes.base import Shape
from solvers.shapes.box import Box

SINGLE_SOURCE = "source"


@dataclass(frozen=True, slots=True)
class Device:
    """A uniform flux into a rectangle, or into the disc that fills it."""

    name: str
    power: Real
    length: Real  # of the heated face, along the fins
    width: Real
    along: Real = None  # its centre, from the leading edge; None is the middle of the base
    across: Real = 0.0  # from the centre line
    is_disc: bool = False
    interface_resistance: Real = 0.0
    junction_to_case: Real = 0.0
    junction_limit: Real | None = None  # None leaves it to the study's limit
    # A package is larger than the pad that it heats. None where the whole face is heated.
    outline_length: Real | None = None
    outline_width: Real | None = None

    @property
    def outline(self) -> "Device":
        """The device at the size of its package, which decides what fits where."""
        if self.outline_length is None:
            return self
        sides = {"length": self.outline_length, "width": self.outline_width}
        return replace(self.without_outline, is_disc=False, **sides)

    @property
    def without_outline(self) -> "Device":
        return replace(self, outline_length=None, outline_width=None)

    @property
    def area(self) -> Real:
        return self.length * self.width * (math.pi / 4 if self.is_disc else 1)

    @property
    def footprint(self) -> Box:
        """Of a device that is placed, as those of `Load.placed_on` are."""
        return Box(
            (self.along - self.length / 2, self.along + self.length / 2),
            (self.across - self.width / 2, self.across + self.width / 2),
        )

    def case_temperature(self, base_temperature_max: Real) -> Real:
        """From the hottest point of the base under this device, which errs hot."""
        return base_temperature_max + self.power * self.interface_resistance

    def junction_temperature(self, base_temperature_max: Real) -> Real:
        return self.case_temperature(base_temperature_max) + self.power * self.junction_to_case


@dataclass(frozen=True, slots=True)
class Load:
    """The listed `devices`; or else one, on a centred source or on the whole base."""

    power: Real  # of all together
    source_length: Real | None = None
    source_width: Real | None = None
    interface_resistance: Real = 0.0
    junction_to_case: Real = 0.0
    devices: tuple[Device, ...] = ()
    outline_length: Real | None = None  # of the package round the source
    outline_width: Real | None = None

    def placed_on(self, geometry: Shape) -> tuple[Device, ...]:
        """Every device, with its size and its place on this base."""
        middle = geometry.length / 2
        if self.devices:
            return tuple(replace(d, along=middle) if d.along is None else d for d in self.devices)
        has_source = self.source_length is not None
        return (
            Device(
                SINGLE_SOURCE,
                self.power,
                self.source_length if has_source else geometry.length,
                self.source_width if has_source else geometry.width,
                along=middle,
                interface_resistance=self.interface_resistance,
                junction_to_case=self.junction_to_case,
                outline_length=self.outline_length,
                outline_width=self.outline_width,
            ),
        )


def is_mirrored(devices: tuple[Device, ...], axis: int, plane: float) -> bool:
    """Whether the placed devices heat the base equally on both sides of a plane across x or y."""

    def heating(side: int) -> list[tuple[float, ...]]:
        rows = []
        for device in devices:
            centre = [device.along, device.across]
            centre[axis] = side * (centre[axis] - plane)
            values = (*centre, device.length, device.width, device.is_disc, device.power)
            rows.append(tuple(round(value, 8) for value in values))
        return sorted(rows)

    return heating(1) == heating(-1)


def clearance(one: Device, other: Device) -> Real:
    """The shortest distance between two placed devices. It is negative where they overlap."""
    one, other = one.outline, other.outline
    radii = (one.length * one.is_disc + other.length * other.is_disc) / 2
    x = np.abs(one.along - other.along) - (one.length + other.length) / 2 + radii
    y = np.abs(one.across - other.across) - (one.width + other.width) / 2 + radii
    return np.hypot(np.maximum(x, 0), np.maximum(y, 0)) + np.minimum(np.maximum(x, y), 0) - radii


def overhangs(device: Device, geometry: Shape) -> tuple[Real, Real]:
    """How far a placed device reaches beyond the base, along and across. Negative is inside."""
    device = device.outline
    along = np.abs(device.along - geometry.length / 2) + (device.length - geometry.length) / 2
    return along, np.abs(device.across) + (device.width - geometry.width) / 2


def overhang(device: Device, geometry: Shape) -> Real:
    return np.maximum(*overhangs(device, geometry))
