from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solvers.shapes.meshing import Meshing, is_within
from solvers.shapes.stretch import Stretch


@dataclass(frozen=True)
class PinMeshing(Meshing):
    pins: object

    symmetries = (0, 1)

    def _middles(self, start, size):
        return start + (np.arange(self.pins.rows) + 0.5) * size / self.pins.rows

    def _spans(self, start, size):
        half = self.pins.pin_size / 2
        return [(at - half, at + half) for at in self._middles(start, size).tolist()]

    def _stretches(self, start, size, cell, growth):
        """With a line on each side of each row."""
        lines = [start, *np.ravel(self._spans(start, size)).tolist(), start + size]
        return [Stretch(*ends, cell, cell, growth) for ends in pairwise(lines)]

    def is_metal(self, x, y, z):
        pins, side = self.pins, -self.pins.width / 2
        in_base = is_within([(0, pins.length)], x) & is_within([(side, -side)], y)
        in_pin = is_within(self._spans(0, pins.length), x)
        in_pin = in_pin & is_within(self._spans(side, pins.width), y)
        return np.where(z < 0, in_base & (z > -pins.base_thickness), in_pin & (z < pins.pin_height))

    def along(self, sizes):
        return self._stretches(0.0, self.pins.length, sizes.leading, sizes.along_growth)

    def across(self, sizes):
        width = self.pins.width
        return self._stretches(-width / 2, width, sizes.wall, sizes.wall_growth)

    def upward(self, sizes):
        height = self.pins.pin_height
        largest = height / sizes.fewest_cells
        return [Stretch(0, height, sizes.floor, sizes.floor, sizes.upward_growth, largest)]

    def wall_distance(self, x, y, z):
        middles = self._middles(-self.pins.width / 2, self.pins.width)
        return np.abs(y[..., None] - middles).min(axis=-1) - self.pins.pin_size / 2
