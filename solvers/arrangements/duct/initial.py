"""The first guess of the fields, from the analytic model. It only saves iterations."""

import numpy as np
from numpy.typing import NDArray

from solvers.arrangements.duct import walls
from solvers.heatsink import correlations
from solvers.heatsink.performance import Performance
from solvers.openfoam.first_guess import fin_profile, gap_profile
from solvers.openfoam.layout import Layout

# The lengths over which the velocity profile develops in a gap, and its jet fades behind the sink,
# as shares of the gap times the Reynolds number.
_PROFILE_GROWS, _JET_FADES = 0.004, 0.008
_TEMPERATURE_PROFILE = 0.85  # times the velocity's; the mixed mean of that is then about 1
_MOST_EFFECTIVENESS = 0.999  # the air never quite reaches the walls' temperature


def initial_fields(layout: Layout, model: Performance) -> dict[str, NDArray[np.float64]]:
    """Cell values, by their file's path inside a time folder."""
    design = model.design
    geometry, air = design.plate_fins, design.air
    x, y, z = layout.cell_centres("air")
    progress = np.clip(x / geometry.length, 0, 1)
    is_in_line = z < geometry.fin_height
    if not layout.channel:
        is_in_line &= np.abs(y) < geometry.width / 2
    beside_sink = (progress > 0) & (progress < 1)
    between_fins = beside_sink & is_in_line

    channel_flow = model.volume_flow * model.channel_share
    open_width = (geometry.fins - 1) * geometry.fin_gap
    if layout.channel:
        open_width = geometry.width * geometry.fin_gap / geometry.pitch
    profile = gap_profile(layout, x, y, z)
    velocity = np.zeros((len(x), 3))
    velocity[:, 0] = model.velocity
    # Jumps would make the pressure oscillate, so the profile grows and the jets fade.
    run = model.reynolds * geometry.fin_gap
    grown = -np.expm1(-np.sqrt(np.clip(x, 0, geometry.length) / (_PROFILE_GROWS * run)))
    in_gap = (1 + (profile - 1) * grown) * (profile > 0) * channel_flow / open_width
    bypass_area = walls.area(design) - geometry.width * geometry.fin_height
    around = (model.volume_flow - channel_flow) / bypass_area if design.has_bypass else 0.0
    at_sink = np.where(is_in_line, in_gap / geometry.fin_height, around)
    fading = np.exp(-np.maximum(x - geometry.length, 0) / (_JET_FADES * run))
    velocity[:, 0] += (x > 0) * (at_sink - model.velocity) * fading

    slenderness = model.fin_parameter * geometry.fin_height
    root_rise = design.load.power * model.root_resistance
    air_rise = design.load.power / (air.density * air.specific_heat * channel_flow)
    # The air leaves with all the heat, having warmed by this share of the walls' rise.
    wall_rise = root_rise * correlations.fin_efficiency(slenderness)
    effectiveness = min(air_rise / wall_rise, _MOST_EFFECTIVENESS)
    still_cool = (1 - effectiveness) ** progress
    still_cool[between_fins] *= np.minimum(
        _TEMPERATURE_PROFILE * profile[between_fins], 1 / still_cool[between_fins]
    )
    pressure = model.pressure_drop * (1 - progress)
    nearby_fin_rise = root_rise * fin_profile(model, z)
    solid_rise = root_rise * fin_profile(model, layout.cell_centres("solid")[2])
    return {
        "air/U": velocity,
        "air/p": pressure,
        "air/p_rgh": pressure,
        "air/T": air.temperature + is_in_line * nearby_fin_rise * (1 - still_cool),
        "solid/T": air.temperature + solid_rise,
    }
