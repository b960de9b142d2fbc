"""Spreading from one rectangle in the middle of the base, by a short Fourier series.

This is the flux-channel solution of Yovanovich, Muzychka and Culham, but each mode meets its own
conductance on top of the base, because fins also carry heat along the flow. Its cost does not
depend on the source's size.
"""

import numpy as np

from solvers.heatsink.plate import Plate
from solvers.heatsink.real import Real

_MODES = 12
# Where the hottest point is sought: shares of the way from the source's centre to its far end.
_PROBES = (0.0, 0.3, 0.6, 1.0)


def resistances(plate: Plate, size: tuple[Real, Real], tilt: Real) -> tuple[Real, Real]:
    """What the source adds, in K/W, to the mean and the peak of an evenly loaded base.

    `tilt` is how far the evenly loaded base's trailing edge lies above its mean.
    """
    source_x, source_y, tilt = (np.asarray(value)[..., None, None] for value in (*size, tilt))
    plate = plate.mapped(lambda value: np.asarray(value)[..., None, None])
    wave_x, weight_x, overlap_x = (a.swapaxes(-1, -2) for a in _modes(source_x, plate.length))
    wave_y, weight_y, overlap_y = _modes(source_y, plate.width)

    across, damping, sideways = plate.base(wave_x, wave_y)
    response = across + damping * damping / (sideways + plate.top(wave_x))
    response[..., 0, 0] = 0
    response = response / (plate.length * plate.width)

    mean = (response * (weight_x * overlap_x**2) * (weight_y * overlap_y**2)).sum(axis=(-2, -1))
    centre_line = (response * (weight_y * overlap_y)).sum(axis=-1, keepdims=True)
    reach = np.array(_PROBES) * source_x / 2
    peaks = (centre_line * weight_x * overlap_x * np.cos(wave_x * reach)).sum(-2, keepdims=True)
    peaks = peaks + tilt * (np.sin(np.pi * reach / plate.length) - 1)
    return mean, peaks.max(axis=(-2, -1))


def _modes(source: Real, base: Real) -> tuple[Real, Real, Real]:
    """Wave numbers along one side, their weights, and each mode's mean over the source.

    A tiny source needs hundreds of modes. High modes are then sampled at wider steps and weighted
    by the step, which keeps the cost fixed.
    """
    index = np.arange(_MODES, dtype=float)
    ratio = np.minimum(source / base, 1.0)
    stretch = np.maximum(3 / ratio - _MODES, 0) / _MODES**4
    order = index + stretch * index**4
    weight = np.where(index == 0, 1.0, 2.0) * (1 + 4 * stretch * index**3)
    return 2 * np.pi * order / base, weight, np.sinc(order * ratio)
