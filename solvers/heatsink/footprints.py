"""The devices' footprints as cosine modes of the base."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solvers.heatsink.real import Real
from solvers.heatsink.wake import MODES, cosines

# Modes for each time that the smallest device fits into the base's side, and the most to use.
RESOLUTION = 6
MOST_MODES = 320
_SMALLEST = 4 / MOST_MODES  # of the base's side
_STRIPS = 9


class Side(NamedTuple):
    """The devices' centres and sizes along one side of the base, as shares of it.

    Both have an axis for the design and one for the device.
    """

    centres: Real
    sizes: Real

    def resolved(self) -> Side:
        """With devices that are too small for the modes enlarged."""
        return Side(self.centres, np.maximum(self.sizes, _SMALLEST))

    def taper(self) -> Real:
        """Each mode's weight. It fades out where a design has enough, whatever the others need."""
        enough = np.nan_to_num(RESOLUTION / self.sizes.min(axis=1, keepdims=True))
        enough = np.clip(enough, 2 * MODES, MOST_MODES)
        return np.clip(4 * (1 - np.arange(np.ceil(enough.max())) / enough), 0, 1)

    def places(self, offsets: Real) -> Real:
        """On a new last axis, from offsets given as shares of each device's size."""
        return self.centres[..., None] + self.sizes[..., None] * offsets


class Tiles(NamedTuple):
    """Rectangles that make up the footprints: one for a rectangle, and strips for a disc."""

    shares: Real  # by device and tile: how much of the device's area the tile is
    along: Real  # by design, tile and mode: the mode's mean over the tile
    across: Real

    @staticmethod
    def of(x: Side, y: Side, is_disc: list[bool], counts: tuple[int, int]) -> Tiles:
        parts = [_DISC if disc else _RECTANGLE for disc in is_disc]
        owner = np.repeat(np.arange(len(parts)), [part.shape[1] for part in parts])
        length, offset, width, share = np.concatenate(parts, axis=1)
        return Tiles(
            share * (owner == np.arange(len(parts))[:, None]),
            _means(x.centres[:, owner], x.sizes[:, owner] * length, counts[0]),
            _means((y.centres[:, owner] + y.sizes[:, owner] * offset), y.sizes[:, owner] * width,
                   counts[1]),
        )  # fmt: skip

    def load(self, powers: Real) -> Real:
        return (self.along * (powers @ self.shares)[..., None]).swapaxes(1, 2) @ self.across

    def means(self, modes: Real) -> Real:
        """Of a field, under each device."""
        return ((self.along @ modes) * self.across).sum(axis=-1) @ self.shares.T


def _means(centres: Real, sizes: Real, count: int) -> Real:
    return cosines(centres, count) * np.sinc(np.arange(count) * sizes[..., None] / 2)


def _disc_strips() -> Real:
    """The length, offset, width and share of each strip of a disc of unit diameter."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, _STRIPS + 1)
    edges, areas = np.sin(angles) / 2, np.diff(2 * angles + np.sin(2 * angles)) / 8
    widths = np.diff(edges)
    return np.array([areas / widths, edges[:-1] + widths / 2, widths, areas / areas.sum()])


_RECTANGLE = np.array([[1.0], [0.0], [1.0], [1.0]])
_DISC = _disc_strips()
