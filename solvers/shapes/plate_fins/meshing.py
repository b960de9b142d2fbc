"""Where a plate-fin sink has its metal, its mesh lines and its small cells."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from solvers.shapes.meshing import Array, CellSizes, Channel, Mask, Meshing, is_within
from solvers.shapes.stretch import Stretch, mirror_image

if TYPE_CHECKING:
    from solvers.shapes.plate_fins.geometry import PlateFins

# With fewer fins the two outer ones, wetted on one side only, matter too much to leave out.
FEWEST_FINS_FOR_CHANNEL = 10

_FEWEST_CELLS_IN_CUT = 3  # along it, so that the air has room to mix there
_MOST_OF_HEIGHT = 12  # the cells at a fin's foot and tip are at most its height over this
# A bare plate has no fins to set the sizes across it. Its cells grow inward from its sides.
_PLATE_GROWTH, _FEWEST_CELLS_ACROSS_PLATE = 0.35, 8
_FIN_GROWTH = 0.4  # a fin's own cells are equal, so this only acts near a device's edge


@dataclass(frozen=True)
class FinMeshing(Meshing):
    sink: PlateFins

    def is_metal(self, x: Array, y: Array, z: Array) -> Mask:
        sink = self.sink
        in_base = is_within([(0, sink.length)], x) & (np.abs(y) < sink.width / 2)
        in_fin = is_within(sink.strip_spans(), x) & is_within(sink.fin_spans(), y)
        is_at_base = is_within([(-sink.base_thickness, 0)], z)
        return (in_base & is_at_base) | (in_fin & is_within([(0, sink.fin_height)], z))

    def along(self, sizes: CellSizes) -> list[Stretch]:
        """Each strip between cross-cuts has a leading and a trailing edge of its own."""
        strips, largest = self.sink.strip_spans(), self.sink.length / sizes.fewest_cells
        leading, trailing, growth = sizes.leading, sizes.trailing, sizes.along_growth
        stretches = [Stretch(*strips[0], leading, trailing, growth, largest)]
        for (_, previous_end), (start, end) in pairwise(strips):
            in_cut = min(largest, (start - previous_end) / _FEWEST_CELLS_IN_CUT)
            stretches += [
                Stretch(previous_end, start, trailing, leading, growth, in_cut),
                Stretch(start, end, leading, trailing, growth, largest),
            ]
        return stretches

    def across(self, sizes: CellSizes) -> list[Stretch]:
        half = self._from_centre_to_side(sizes)
        return mirror_image(half) + half

    def _from_centre_to_side(self, sizes: CellSizes) -> list[Stretch]:
        sink, wall, growth = self.sink, sizes.wall, sizes.wall_growth
        fins = int(sink.fins)
        if not fins:
            largest = sink.width / _FEWEST_CELLS_ACROSS_PLATE
            return [Stretch(0, sink.width / 2, math.inf, wall, _PLATE_GROWTH, largest)]
        stretches: list[Stretch] = []
        for start, end in sink.fin_spans()[fins // 2 :]:
            if stretches:
                stretches.append(Stretch(stretches[-1].end, start, wall, wall, growth))
            elif fins % 2:  # the centre plane halves a fin
                start = 0
            else:  # it halves a gap
                stretches.append(Stretch(0, start, math.inf, wall, growth))
            stretches.append(_in_fin(start, end, sizes))
        return stretches

    def upward(self, sizes: CellSizes) -> list[Stretch]:
        if not self.sink.fins:
            return []
        height = self.sink.fin_height
        floor = min(sizes.floor, height / _MOST_OF_HEIGHT)
        return [Stretch(0, height, floor, floor, sizes.upward_growth, height / sizes.fewest_cells)]

    def wall_distance(self, x: Array, y: Array, z: Array) -> Array:
        """As if the fins had no cuts, and their row no end."""
        sink = self.sink
        if not sink.fins:
            return np.zeros_like(y)
        from_fin = (y - self._middle_of_a_fin + sink.pitch / 2) % sink.pitch - sink.pitch / 2
        return np.abs(from_fin) - sink.fin_thickness / 2

    @property
    def _middle_of_a_fin(self) -> float:
        return float(self.sink.width - self.sink.fin_thickness) / 2

    @property
    def symmetries(self) -> tuple[int, ...]:
        return 0, 1

    @property
    def has_open_sides(self) -> bool:
        return bool(self.sink.cross_cuts)

    def channel(self) -> Channel | None:
        return FinChannel(self.sink) if self.sink.fins else None


class FinChannel(FinMeshing, Channel):
    """From the middle of the first fin to the middle of the gap beside it."""

    def is_metal(self, x: Array, y: Array, z: Array) -> Mask:
        return super().is_metal(x, y - self.centre_plane, z)

    def across(self, sizes: CellSizes) -> list[Stretch]:
        face, middle = self.sink.fin_thickness / 2, self.sink.pitch / 2
        half_gap = Stretch(face, middle, sizes.wall, math.inf, sizes.wall_growth)
        return [_in_fin(0, face, sizes), half_gap]

    @property
    def _middle_of_a_fin(self) -> float:
        return 0.0

    @property
    def centre_plane(self) -> float:
        return super()._middle_of_a_fin

    @property
    def is_typical(self) -> bool:
        return bool(self.sink.fins >= FEWEST_FINS_FOR_CHANNEL)


def _in_fin(start: float, end: float, sizes: CellSizes) -> Stretch:
    return Stretch(start, end, sizes.metal, sizes.metal, _FIN_GROWTH, sizes.metal)
