"""The spreading resistance of a base that is cooled uniformly, as a Fourier cosine series.

A truncated series oscillates (the Gibbs phenomenon), and is negative far from a hot device. With
Bohman's window it is instead the exact solution for a load that is slightly blurred and nowhere
negative. The part of each device's own rise that the blurring removes is then added back.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solvers.heatsink.footprints import Footprints, Rises, Side, cosines
from solvers.heatsink.plate import Plate
from solvers.real import Real

# Modes for each time that the least distance between two centres fits into the base's side.
_RESOLUTION = 5
_FEWEST_MODES, _MOST_MODES = 12, 480
_OWN_MODES = np.arange(12.0)
_OWN_WEIGHTS = np.where(_OWN_MODES == 0, 1.0, 2.0)


def cutoffs(plate: Plate, footprints: Footprints) -> Real:
    """For each design, along and across: the order at which the window reaches zero.

    It is high enough to tell each device from its neighbours, and from its images in the edges.
    """
    x, y, count = footprints.x, footprints.y, footprints.powers.shape[1]
    extents = np.concatenate([plate.length, plate.width], axis=2)
    # In the middle of a side, the images are already in a device's own rise.
    aside = np.minimum(np.abs(2 * np.array([x.centres, y.centres]) - 1), 1)
    # Devices that overhang or overlap, as a search may try, need no more than those that touch.
    to_image = np.maximum(1 - aside, np.array([x.sizes, y.sizes]))
    closeness = ((aside / to_image).max(axis=2).T[:, None] / extents).max(axis=2, keepdims=True)
    if count > 1:
        along, across = (side.centres[:, None] - side.centres[..., None] for side in (x, y))
        apart = np.hypot(along * plate.length, across * plate.width) + np.diag([np.inf] * count)
        touching = np.minimum(x.sizes[:, None] * plate.length, y.sizes[:, None] * plate.width)
        apart = np.maximum(apart, (touching + touching.swapaxes(1, 2)) / 2)
        closeness = np.maximum(closeness, 1 / apart.min(axis=(1, 2), keepdims=True))
    return np.fmin(np.fmax(_RESOLUTION * closeness * extents, _FEWEST_MODES), _MOST_MODES)


class Modes(NamedTuple):
    """The cosine modes along one side of the base."""

    orders: Real
    window: Real
    at_places: Real  # by design, device, place and mode
    means: Real  # under each device

    @staticmethod
    def of(side: Side, cutoff: Real, places: Real) -> Modes:
        step = 2 if side.is_centred else 1
        orders = np.arange(0, cutoff.max(), step)
        both = np.empty((*side.centres.shape, 1 + places.shape[2]))
        both[..., 0], both[..., 1:] = side.centres, places
        values = cosines(step * both, len(orders))
        means = values[:, :, 0] * _sinc(orders * side.sizes[..., None] / 2)
        return Modes(orders, _window(orders / cutoff), values[:, :, 1:], means)


def rises(
    plate: Plate, conductance: Real, footprints: Footprints, cutoff: Real, places: tuple[Real, Real]
) -> Rises:
    """The rises under the blurred load. The first two arguments have three axes, designs first."""
    x = Modes.of(footprints.x, cutoff[..., :1], places[0])
    y = Modes.of(footprints.y, cutoff[..., 1:], places[1])
    waves = np.pi * x.orders[:, None] / plate.length, np.pi * y.orders / plate.width
    response = plate.response(*waves, conductance) * (x.window.swapaxes(1, 2) * y.window)
    designs, count = len(response), x.means.shape[1]

    def in_pairs(means: Real) -> Real:
        return (means[:, :, None] * means[:, None]).reshape(len(means), count * count, -1)

    mutual = np.vecdot(in_pairs(x.means) @ response, in_pairs(y.means))
    load = (x.means * footprints.powers[..., None]).swapaxes(1, 2) @ y.means
    probed = x.at_places @ (response * load)[:, None] @ y.at_places.swapaxes(2, 3)
    return Rises(mutual.reshape(designs, count, count), probed)


def lost_to_blur(plate: Plate, conductance: Real, footprints: Footprints, cutoff: Real) -> Rises:
    """What blurring takes from a device's own rise. That is short waves, wherever it lies."""
    sizes = np.array([footprints.x.sizes, footprints.y.sizes])
    if (sizes == sizes[..., :1]).all():
        sizes = sizes[..., :1]
    orders, weights, overlaps = _sampled(sizes)
    window = _window(orders / cutoff.T.swapaxes(1, 2)[..., None])
    plate = plate.mapped(lambda value: value[..., None])
    waves = np.pi * orders[0, ..., None] / plate.length, np.pi * orders[1, :, :, None] / plate.width
    lost = plate.response(*waves, conductance[..., None])
    lost *= 1 - window[0, ..., None] * window[1, :, :, None]
    along, across = np.array([weights * overlaps * overlaps, weights * overlaps]).transpose(
        1, 2, 3, 0, 4
    )
    both, powers = np.vecdot(along @ lost, across), footprints.powers
    return Rises(both[..., :1] * np.eye(powers.shape[1]), (powers * both[..., 1])[..., None, None])


def _sampled(sizes: Real) -> tuple[Real, Real, Real]:
    """For a device in the middle of a side: orders, their weights, and their means under it.

    A tiny device needs hundreds of modes. High ones are then sampled at wider steps and weighted
    by the step, which keeps the cost fixed.
    """
    index, count, sizes = _OWN_MODES, len(_OWN_MODES), np.minimum(sizes, 1.0)[..., None]
    stretch = np.maximum(3 / sizes - count, 0) / count**4 * index**3
    waves = index * (1 + stretch)
    return 2 * waves, _OWN_WEIGHTS * (1 + 4 * stretch), _sinc(waves * sizes)


def _window(share: Real) -> Real:
    """Bohman's window. Its cutoff need not be an integer, so the result is smooth in the places."""
    share = np.minimum(share, 1)
    cosine = np.cos(np.pi * share)
    return (1 - share) * cosine + np.sqrt(1 - cosine * cosine) / np.pi


def _sinc(turns: Real) -> Real:
    angle = np.pi * turns + 1e-20
    return np.sin(angle) / angle
