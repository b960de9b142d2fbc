"""The devices' heated faces, as shares of the base's sides."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.real import Real

# Where a device's hottest point is sought, as shares of its size from its centre.
PROBES = np.array([-0.5, -0.36, -0.19, -0.08, 0.0, 0.08, 0.19, 0.36, 0.5])
# A disc counts as a square. That of the same area has a side of 0.886, and that of the same
# spreading resistance 0.871 on a thin base and 0.876 on a thick one.
_SIDE_PER_DIAMETER = 0.878


class Side(NamedTuple):
    """The devices' centres and sizes along one side of the base."""

    centres: Real
    sizes: Real

    @property
    def probes(self) -> Real:
        return self.centres[..., None] + self.sizes[..., None] * PROBES

    @property
    def is_centred(self) -> bool:
        """If so, no mode that is odd about the middle of this side is heated."""
        return bool((self.centres == 0.5).all())


class Footprints(NamedTuple):
    """Arrays have an axis for the design, of length 1 if all are alike, and one for the device."""

    x: Side
    y: Side
    powers: Real  # shares of the load

    @staticmethod
    def of(design: Design, shape: tuple[int, ...]) -> Footprints:
        length, width, rows = design.geometry.length, design.geometry.width, []
        for device in design.devices:
            side = _SIDE_PER_DIAMETER if device.is_disc else 1.0
            x = device.along / length, side * device.length / length
            y = device.across / width + 0.5, side * device.width / width
            rows.append((*x, *y, device.power))
        varies = any(getattr(value, "ndim", 0) for row in rows for value in row)
        table = np.empty((5, *(shape if varies else ()), len(rows)))
        for index, row in enumerate(rows):
            for field, value in enumerate(row):
                table[field, ..., index] = value
        along, long, across, wide, powers = table.reshape(5, -1, len(rows))
        shares = powers / powers.sum(axis=1, keepdims=True)
        return Footprints(Side(along, long), Side(across, wide), shares)

    def part(self, designs: slice) -> Footprints:
        if len(self.powers) == 1:
            return self
        x, y = (Side(side.centres[designs], side.sizes[designs]) for side in (self.x, self.y))
        return Footprints(x, y, self.powers[designs])


class Rises(NamedTuple):
    """In K/W, with an axis for the design and one for the device that is warmed."""

    mutual: Real  # its mean rise, for one watt in each device in turn (last axis)
    probed: Real  # for one watt of the whole load, at its probes along and across (last axes)


def cosines(places: Real, count: int) -> Real:
    """Orthonormal modes, on a new last axis, at places given as shares of the base's side."""
    modes = np.empty((max(count, 2), *places.shape))
    modes[0], modes[1], last = 1, np.cos(np.pi * places), 1
    while (more := min(last, count - 1 - last)) > 0:  # a product costs far less than a cosine
        new = modes[last + 1 : last + more + 1]
        np.multiply(2 * modes[last], modes[1 : more + 1], out=new)
        new -= modes[last - more : last][::-1]
        last += more
    modes[1:] *= np.sqrt(2)
    return modes[:count].transpose(*range(1, modes.ndim), 0)
