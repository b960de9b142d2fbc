"""Profiles from theory, of which the arrangements make the fields that a solve starts from."""

import numpy as np

from solvers.heatsink.performance import Performance
from solvers.openfoam.layout import Array, Layout


def gap_profile(layout: Layout, x: Array, y: Array, z: Array) -> Array:
    """The velocity of developed laminar flow across each gap: a parabola whose mean is 1."""
    gap = layout.design.plate_fins.fin_gap
    depth = np.clip(2 * layout.meshing.wall_distance(x, y, z) / gap, 0, 1)
    return 1.5 * depth * (2 - depth)


def fin_profile(model: Performance, z: Array, at_root: float = 1.0) -> Array:
    """A fin with an adiabatic tip: at_root · cosh(m(H − z))/cosh(mH), written not to overflow."""
    height = model.design.plate_fins.fin_height
    whole = model.fin_parameter * height
    left = model.fin_parameter * np.clip(height - z, 0, height)
    return at_root * np.exp(left - whole) * (1 + np.exp(-2 * left)) / (1 + np.exp(-2 * whole))


def metal_rise(model: Performance, z: Array) -> Array:
    """Over the incoming air and under an even load, at these heights above the base."""
    return fin_profile(model, z, model.design.load.power * model.root_resistance)
