"""The devices' footprints as cosine modes of the base."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real
from solvers.heatsink.wake import MODES, cosines

# Where a device's hottest point is sought, as shares of its size from its centre.
PROBES = np.array([-0.5, -0.36, -0.19, -0.08, 0.0, 0.08, 0.19, 0.36, 0.5])
# Modes for each time that the smallest device fits into the base's side, and the most to use.
_RESOLUTION = 6
_MOST_MODES = 320
_SMALLEST = 4 / _MOST_MODES  # of the base's side
_STRIPS = 9


class Side(NamedTuple):
    """The devices' centres and sizes along one side of the base, as shares of it."""

    centres: Real
    sizes: Real

    @property
    def resolved(self) -> Real:
        """The sizes, with those that are too small for the modes enlarged."""
        return np.maximum(self.sizes, _SMALLEST)

    @property
    def probes(self) -> Real:
        return self.centres[..., None] + self.sizes[..., None] * PROBES

    def taper(self) -> Real:
        """Each mode's weight. It fades out where a design has enough, whatever the others need."""
        enough = np.nan_to_num(_RESOLUTION / self.resolved.min(axis=1, keepdims=True))
        enough = np.clip(enough, 2 * MODES, _MOST_MODES)
        return np.clip(4 * (1 - np.arange(np.ceil(enough.max())) / enough), 0, 1)

    def means(self, owner: Real, offsets: Real, sizes: Real, count: int) -> Real:
        """Of each mode over each tile, whose offset and size are shares of its owner's size."""
        whole = self.resolved[:, owner]
        overlap = np.sinc(np.arange(count) * (whole * sizes)[..., None] / 2)
        return cosines(self.centres[:, owner] + whole * offsets, count) * overlap


@dataclass(frozen=True)
class Footprints:
    """Arrays have an axis for the design, of length 1 if all are alike, and one for the device."""

    x: Side
    y: Side
    powers: Real  # shares of the load
    is_disc: Real

    @staticmethod
    def of(design: Design, shape: tuple[int, ...]) -> Footprints:
        length, width, devices = design.geometry.length, design.geometry.width, design.devices
        rows = [
            (d.along / length, d.length / length, d.across / width + 0.5, d.width / width, d.power)
            for d in devices
        ]
        varies = any(np.ndim(value) for row in rows for value in row)
        table = np.empty((5, *(shape if varies else ()), len(rows)))
        for device, row in enumerate(rows):
            for field, value in enumerate(row):
                table[field, ..., device] = value
        along, long, across, wide, powers = table.reshape(5, -1, len(rows))
        shares = powers / powers.sum(axis=1, keepdims=True)
        discs = np.array([device.is_disc for device in devices])
        return Footprints(Side(along, long), Side(across, wide), shares, discs)

    def part(self, designs: slice) -> Footprints:
        if len(self.powers) == 1:
            return self
        x, y = (Side(side.centres[designs], side.sizes[designs]) for side in (self.x, self.y))
        return replace(self, x=x, y=y, powers=self.powers[designs])

    @cached_property
    def counts(self) -> tuple[int, int]:
        """Of the modes along and across."""
        return self.x.taper().shape[1], self.y.taper().shape[1]

    @cached_property
    def load(self) -> Real:
        """The modes of one watt."""
        shares, along, across = self._tiles
        along = along * (self.powers @ shares)[..., None] * self.x.taper()[:, None]
        return along.swapaxes(1, 2) @ (across * self.y.taper()[:, None])

    def means(self, modes: Real) -> Real:
        """Of a field, under each device."""
        shares, along, across = self._tiles
        return ((along @ modes) * across).sum(axis=-1) @ shares.T

    def probed(self, modes: Real) -> Real:
        """A field at each device's probes, on two last axes for along and across."""
        along, across = self._at_probes
        return (along @ modes).reshape(len(modes), *across.shape[1:]) @ across.swapaxes(2, 3)

    @cached_property
    def _at_probes(self) -> tuple[Real, Real]:
        along = cosines(self.x.probes.reshape(len(self.powers), -1), self.counts[0])
        return along, cosines(self.y.probes, self.counts[1])

    @cached_property
    def _tiles(self) -> tuple[Real, Real, Real]:
        """A rectangle is one tile, and a disc several: the share of each device that a tile is,
        and the modes' means over it, along and across."""
        parts = [_DISC if disc else _RECTANGLE for disc in self.is_disc]
        owner = np.repeat(np.arange(len(parts)), [part.shape[1] for part in parts])
        length, offset, width, share = np.concatenate(parts, axis=1)
        return (
            share * (owner == np.arange(len(parts))[:, None]),
            self.x.means(owner, 0.0, length, self.counts[0]),
            self.y.means(owner, offset, width, self.counts[1]),
        )


def _disc_strips() -> Real:
    """The length, offset, width and share of each strip of a disc of unit diameter."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, _STRIPS + 1)
    edges, areas = np.sin(angles) / 2, np.diff(2 * angles + np.sin(2 * angles)) / 8
    widths = np.diff(edges)
    return np.array([areas / widths, edges[:-1] + widths / 2, widths, areas / areas.sum()])


_RECTANGLE = np.array([[1.0], [0.0], [1.0], [1.0]])
_DISC = _disc_strips()
