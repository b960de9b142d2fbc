"""Spreading from a source smaller than the base, by a Fourier series in the base.

This is the flux-channel solution of Yovanovich, Muzychka and Culham, but each mode meets its own
conductance on top of the base, because fins also carry heat along the flow.
"""

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

_MODES = 12
# Where the hottest point is sought: shares of the way from the source's centre to its far end.
_PROBES = (0.0, 0.3, 0.6, 1.0)


def resistances(design: Design, m: Real, floor_conductance: Real, tilt: Real) -> tuple[Real, Real]:
    """What the source adds, in K/W, to the mean and the peak of an evenly loaded base.

    `m` is the fin parameter, `floor_conductance` that of the bare base per unit of footprint, and
    `tilt` how far the evenly loaded base's trailing edge lies above its mean.
    """
    geometry = design.geometry
    values = (
        *design.heated_size,
        geometry.length,
        geometry.width,
        geometry.base_thickness,
        geometry.fin_height,
        geometry.fins * geometry.fin_thickness / geometry.width,
        design.material.conductivity,
        m,
        floor_conductance,
    )
    source_x, source_y, length, width, base, height, filled, k, m, floor = (
        np.asarray(value)[..., None, None] for value in values
    )
    wave_x, weight_x, overlap_x = (a.swapaxes(-1, -2) for a in _modes(source_x, length))
    wave_y, weight_y, overlap_y = _modes(source_y, width)

    decay = np.hypot(m, wave_x)
    top = filled * k * decay * np.tanh(decay * height) + floor
    wave = np.sqrt(wave_x * wave_x + wave_y * wave_y)
    is_uniform = wave == 0
    wave = np.where(is_uniform, 1.0, wave)
    depth = np.tanh(wave * base)
    response = (k * wave + top * depth) / (k * wave * (k * wave * depth + top))
    response = np.where(is_uniform, 0.0, response) / (length * width)

    mean = (response * (weight_x * overlap_x**2) * (weight_y * overlap_y**2)).sum(axis=(-2, -1))
    centre_line = (response * (weight_y * overlap_y)).sum(axis=-1, keepdims=True)
    centre_line = centre_line * weight_x * overlap_x
    reach = design.heated_size[0] / geometry.length
    peaks = [
        (centre_line * np.cos(wave_x * probe * source_x / 2)).sum(axis=(-2, -1))
        + tilt * np.sin(np.pi / 2 * probe * reach)
        for probe in _PROBES
    ]
    return mean, np.max(peaks, axis=0) - tilt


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
