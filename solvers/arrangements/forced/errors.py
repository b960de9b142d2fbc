"""How far CFD of forced convection may be from the truth. docs/validation.md has the evidence."""

import numpy as np

from solvers.arrangements.forced import laminar
from solvers.arrangements.forced.turbulence import SOLVED_LAMINAR_BELOW
from solvers.heatsink import correlations
from solvers.heatsink.constants import SHIPPED, ForcedUncertainty
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error
from solvers.real import Real


def mesh_error(
    mesh: str, model: Performance, constants: ForcedUncertainty = SHIPPED.forced_uncertainty
) -> Error:
    """The typical discretization error of one mesh level."""
    design = model.design
    rise, drop = getattr(constants.mesh_rise, mesh), getattr(constants.mesh_drop, mesh)
    is_nonuniform = design.has_small_source | design.has_bypass
    rise = rise * np.where(is_nonuniform, constants.mesh_nonuniform_factor, 1.0)
    rise = rise * constants.mesh_rise_growth(model.reynolds)
    drop = drop * constants.mesh_drop_growth(model.reynolds)
    return Error(rise, drop, cooler=rise + _horseshoe_gain(model, constants))


def _horseshoe_gain(model: Performance, constants: ForcedUncertainty) -> Real:
    """A thick fin in fast air has a horseshoe vortex round its root, which few meshes resolve.

    It cools the sink, and most where much of the channel is near the root and the leading edge.
    """
    geometry, air = model.design.plate_fins, model.design.air
    fin_reynolds = model.velocity * geometry.fin_thickness / air.kinematic_viscosity
    is_laminar = model.reynolds < SOLVED_LAMINAR_BELOW
    strength = constants.horseshoe_strength(fin_reynolds)
    strength = strength * np.where(is_laminar, 1, constants.horseshoe_turbulent_factor)
    length = geometry.length / (constants.horseshoe_length * geometry.fin_gap)
    affected_share = 1 / (geometry.aspect_ratio * (1 + length))
    return np.minimum(strength * affected_share, constants.horseshoe_limit)


def flow_model_error(
    model: Performance, constants: ForcedUncertainty = SHIPPED.forced_uncertainty
) -> Error:
    """The error of not knowing how turbulent the real flow is. Laminar flow is the hottest case."""
    geometry, reynolds = model.design.plate_fins, model.reynolds
    diameter = correlations.hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    slenderness = geometry.length / diameter
    scale = constants.transition_length_factor(slenderness)
    beyond_model = constants.turbulent_gain_beyond_model
    at = SOLVED_LAMINAR_BELOW - 1, SOLVED_LAMINAR_BELOW, constants.transition_hotter_reynolds
    hotter = scale * np.interp(reynolds, at, (0.0, beyond_model, constants.transition_hotter))
    cooler = scale * constants.transition_cooler(reynolds)
    if_laminar = (1 + laminar.added_rise(model)) * (1 + beyond_model) - 1
    hotter = np.maximum(hotter, (reynolds >= SOLVED_LAMINAR_BELOW) * if_laminar)
    drop = constants.transition_drop_onset(reynolds) * constants.transition_drop(slenderness)
    return Error(hotter, drop, cooler)
