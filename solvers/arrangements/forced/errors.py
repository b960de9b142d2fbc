"""How far CFD of driven air between fins may be from the truth. See docs/validation.md."""

import numpy as np

from solvers.arrangements.forced import laminar
from solvers.arrangements.forced.turbulence import SOLVED_LAMINAR_BELOW
from solvers.heatsink import correlations
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error

# Shares of the temperature rise and of the pressure drop.
TYPICAL_ERROR: dict[str, tuple[Real, Real]] = {
    "coarse": (0.038, 0.075),
    "standard": (0.02, 0.033),
    "fine": (0.013, 0.02),
}
_UNEVEN_FACTOR = 1.1  # where heat spreads from a device, or air turns round the sink
_MOST_VORTEX_GAIN = 0.09

_BEYOND_MODEL = 0.06  # turbulent CFD can gain this much more over laminar flow than the model does

# By the channel Reynolds number, for a long channel. Laminar flow is the hottest there can be.
_HOTTER = ((SOLVED_LAMINAR_BELOW - 1, SOLVED_LAMINAR_BELOW, 3700), (0.0, _BEYOND_MODEL, 0.13))
_COOLER = ((1500, 2800, 4000, 5000), (0.0, 0.125, 0.125, 0.10))


def mesh_error(mesh: str, model: Performance) -> Error:
    """The typical error of one mesh level."""
    design = model.design
    rise, drop = TYPICAL_ERROR[mesh]
    is_uneven = design.has_small_source | design.has_bypass
    rise = rise * np.where(is_uneven, _UNEVEN_FACTOR, 1.0)
    rise = rise * np.interp(model.reynolds, (1500, 3200), (1, 1.4))  # the layers are thinner
    drop = drop * np.interp(model.reynolds, (1000, 2300), (1, 2))
    return Error(rise, drop, cooler=rise + _vortex_gain(model))


def _vortex_gain(model: Performance) -> Real:
    """A thick fin in fast air has a vortex round its foot, which a mesh resolves only slowly.

    It cools, and the more so the more of the channel lies near the foot and the leading edge.
    """
    geometry, air = model.design.plate_fins, model.design.air
    fin_reynolds = model.velocity * geometry.fin_thickness / air.kinematic_viscosity
    strength = np.interp(fin_reynolds, (150, 400), (0, 0.6))
    strength = strength * np.where(model.reynolds < SOLVED_LAMINAR_BELOW, 1, 0.5)
    reach = 1 / (geometry.aspect_ratio * (1 + geometry.length / (15 * geometry.fin_gap)))
    return np.minimum(strength * reach, _MOST_VORTEX_GAIN)


def flow_model_error(model: Performance) -> Error:
    """For not knowing how turbulent the real flow is. In a short channel that matters less."""
    geometry, reynolds = model.design.plate_fins, model.reynolds
    diameter = correlations.hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    slenderness = geometry.length / diameter
    scale = np.interp(slenderness, (8, 25), (0.6, 1))
    hotter, cooler = (scale * np.interp(reynolds, *side) for side in (_HOTTER, _COOLER))
    if_laminar = (1 + laminar.added_rise(model)) * (1 + _BEYOND_MODEL) - 1
    hotter = np.maximum(hotter, (reynolds >= SOLVED_LAMINAR_BELOW) * if_laminar)
    drop = np.interp(reynolds, (2000, 2600), (0, 1)) * np.interp(slenderness, (20, 60), (0.1, 0.2))
    return Error(hotter, drop, cooler)
