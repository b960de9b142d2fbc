"""A first guess of the fields from the analytic model. It saves iterations and decides nothing."""

import numpy as np
from numpy.typing import NDArray

from solvers.arrangements.duct import walls
from solvers.heatsink import correlations
from solvers.heatsink.performance import Performance
from solvers.openfoam.layout import Layout

# Lengths as shares of the gap times the Reynolds number.
_PROFILE_GROWS, _JET_FADES = 0.004, 0.008


def initial_fields(layout: Layout, model: Performance) -> dict[str, NDArray[np.float64]]:
    """Cell values, by their file's path inside a time folder."""
    design = model.design
    geometry, air = design.plate_fins, design.air
    x, y, z = layout.cell_centres("air")
    progress = np.clip(x / geometry.length, 0, 1)
    in_shadow = z < geometry.fin_height
    if not layout.channel:
        in_shadow &= np.abs(y) < geometry.width / 2
    beside_sink = (progress > 0) & (progress < 1)
    between_fins = beside_sink & in_shadow

    channel_flow = model.volume_flow * model.channel_share
    open_width = (geometry.fins - 1) * geometry.fin_gap
    if layout.channel:
        open_width = geometry.width * geometry.fin_gap / geometry.pitch
    depth = np.clip(2 * layout.meshing.wall_distance(x, y, z) / geometry.fin_gap, 0, 1)
    profile = 1.5 * depth * (2 - depth)
    velocity = np.zeros((len(x), 3))
    velocity[:, 0] = model.velocity
    # Jumps would set the pressure swinging, so the profile grows and the jets fade.
    run = model.reynolds * geometry.fin_gap
    grown = -np.expm1(-np.sqrt(np.clip(x, 0, geometry.length) / (_PROFILE_GROWS * run)))
    in_gap = (1 + (profile - 1) * grown) * (depth > 0) * channel_flow / open_width
    bypass_area = walls.area(design) - geometry.width * geometry.fin_height
    around = (model.volume_flow - channel_flow) / bypass_area if design.has_bypass else 0.0
    at_sink = np.where(in_shadow, in_gap / geometry.fin_height, around)
    fading = np.exp(-np.maximum(x - geometry.length, 0) / (_JET_FADES * run))
    velocity[:, 0] += (x > 0) * (at_sink - model.velocity) * fading

    # The air leaves with all the heat, having closed this share of its gap to the wall.
    def wall_rise(height: NDArray[np.float64]) -> NDArray[np.float64]:
        to_tip = np.clip(geometry.fin_height - height, 0, geometry.fin_height)
        return root_rise * _cosh_ratio(model.fin_parameter * to_tip, slenderness)

    slenderness = model.fin_parameter * geometry.fin_height
    root_rise = design.load.power * model.root_resistance
    air_rise = design.load.power / (air.density * air.specific_heat * channel_flow)
    effectiveness = min(air_rise / (root_rise * correlations.fin_efficiency(slenderness)), 0.999)
    still_cool = (1 - effectiveness) ** progress
    still_cool[between_fins] *= np.minimum(
        0.85 * profile[between_fins], 1 / still_cool[between_fins]
    )
    pressure = model.pressure_drop * (1 - progress)
    return {
        "air/U": velocity,
        "air/p": pressure,
        "air/p_rgh": pressure,
        "air/T": air.temperature + in_shadow * wall_rise(z) * (1 - still_cool),
        "solid/T": air.temperature + wall_rise(layout.cell_centres("solid")[2]),
    }


def _cosh_ratio(top: NDArray[np.float64], bottom: float) -> NDArray[np.float64]:
    """cosh(top)/cosh(bottom), without overflow."""
    return np.exp(top - bottom) * (1 + np.exp(-2 * top)) / (1 + np.exp(-2 * bottom))
