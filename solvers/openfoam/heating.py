"""How each device's heat falls on the faces of the `heated` patch."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from solvers.heatsink.devices import Device
from solvers.openfoam.layout import Array, Layout


@dataclass(frozen=True)
class Heating:
    flux: Array  # into each face, in W/m²
    power: float  # into the solved part of the sink
    # By device and face: the area that the device, or its mirror image, covers.
    covered: Array
    areas: Array

    @staticmethod
    def of(layout: Layout) -> "Heating":
        faces, devices = layout.faces("solid", "heated"), layout.design.devices
        x, y = np.stack([faces.low.T[:2], faces.high.T[:2]], axis=1)
        y = y - layout.centre_plane
        direct = np.array([_overlap(device, x, y) for device in devices])
        heat = np.array([device.power / device.area for device in devices]) @ direct

        images = [[x], [y]]
        for axis in () if layout.channel else layout.mirrors:
            images[axis].append(2 * layout.axes[axis][0].start - images[axis][0][::-1])
        covered = [
            sum(_overlap(device, *image) for image in product(*images)) for device in devices
        ]
        return Heating(heat / faces.areas, float(heat.sum()), np.array(covered), faces.areas)

    def under_devices(self, values: Array) -> list[tuple[float, float]]:
        """The mean and the peak of a value on each face, under each device."""
        found = []
        for covered in self.covered:
            share = covered / self.areas
            mean = np.average(values, weights=covered)
            # A face that the device only clips is no candidate for its peak.
            found.append((float(mean), float(values[share >= share.max() / 2].max())))
        return found


def _overlap(device: Device, x: Array, y: Array) -> Array:
    """The exact area of a device within rectangles, whose two ends `x` and `y` hold."""
    x = np.clip(x - device.along, -device.length / 2, device.length / 2)
    y = np.clip(y - device.across, -device.width / 2, device.width / 2)
    if not device.is_disc:
        return (x[1] - x[0]) * (y[1] - y[0])
    radius = device.length / 2
    corners = product(range(2), range(2))
    return radius**2 * np.sum(
        [(-1) ** (i + j) * _of_unit_disc(x[i] / radius, y[j] / radius) for i, j in corners], axis=0
    )


def _of_unit_disc(x: Array, y: Array) -> Array:
    """The signed area of the unit disc within the rectangle from its centre to (x, y)."""

    def under_rim(end: Array) -> Array:
        return (end * np.sqrt(1 - end * end) + np.arcsin(end)) / 2

    width, height = np.minimum(np.abs(x), 1), np.minimum(np.abs(y), 1)
    level = np.minimum(width, np.sqrt(1 - height * height))
    return np.sign(x * y) * (level * height + under_rim(width) - under_rim(level))
