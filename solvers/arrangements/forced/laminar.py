"""How much hotter a sink is if its flow stays laminar where model and CFD take it as turbulent."""

from functools import reduce

import numpy as np

from solvers.heatsink.correlations import fin_efficiency, hydraulic_diameter
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# The Reynolds number on its own run at which the layer on a smooth plate usually turns turbulent.
PLATE_TRANSITION = 5e5


def laminar_share(model: Performance) -> Real:
    """Of the fins' length: as far as a smooth plate's layer stays laminar at the gaps' speed."""
    geometry = model.design.plate_fins
    diameter = hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    return np.minimum(PLATE_TRANSITION * diameter / (model.reynolds * geometry.length), 1)


def added_rise(model: Performance) -> Real:
    """As a share of the rise, for the device that it affects most. It takes arrays.

    The model's own steps are scaled, which costs a search far less than a second prediction.
    """
    gain, cooling = model.turbulent_gain, model.cooling
    if cooling is None or not np.any(gain > 1):
        return 0.0
    share, units = laminar_share(model), cooling.transfer_units
    kept = np.expm1(-units * (share / gain + 1 - share)) / np.expm1(-units)
    slenderness = model.fin_parameter * model.design.plate_fins.fin_height
    kept = kept * fin_efficiency(np.sqrt(kept) * slenderness) / fin_efficiency(slenderness)

    # The spreading resistance grows at most as a long fin's does: as the root of the rest.
    least = reduce(np.minimum, [under.peak for under in model.under_devices], model.peak_resistance)
    rest = np.minimum((model.root_resistance + cooling.peak - cooling.mean) / least, 1)
    return rest * (1 / kept - 1) + (1 - rest) * (1 / np.sqrt(kept) - 1)
