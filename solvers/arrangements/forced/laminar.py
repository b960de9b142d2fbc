"""How much hotter a sink is if its flow stays laminar where model and CFD take it as turbulent."""

from functools import reduce

import numpy as np

from solvers.heatsink.correlations import fin_efficiency, hydraulic_diameter
from solvers.heatsink.performance import Performance
from solvers.real import Real

# The Reynolds number, on the distance from the leading edge, at which the boundary layer on a
# smooth plate usually turns turbulent.
PLATE_TRANSITION = 5e5


def laminar_share(model: Performance) -> Real:
    """The share of the fins' length over which a smooth plate's boundary layer would be laminar."""
    geometry = model.design.plate_fins
    diameter = hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    return np.minimum(PLATE_TRANSITION * diameter / (model.reynolds * geometry.length), 1)


def added_rise(model: Performance) -> Real:
    """As a share of the rise, for the device that it affects most. It takes arrays.

    This scales the model's intermediate results, which is far cheaper than a second prediction.
    """
    gain, cooling = model.turbulent_gain, model.cooling
    if cooling is None or not np.any(gain > 1):
        return 0.0
    share, units = laminar_share(model), cooling.transfer_units
    # The conductance of laminar flow over the predicted one: of the gaps, and then with the fins.
    ratio = np.expm1(-units * (share / gain + 1 - share)) / np.expm1(-units)
    slenderness = model.fin_parameter * model.design.plate_fins.fin_height
    ratio = ratio * fin_efficiency(np.sqrt(ratio) * slenderness) / fin_efficiency(slenderness)

    # The spreading resistance grows at most as the square root of the convective resistance, as
    # that of a long fin does.
    least = reduce(np.minimum, [under.peak for under in model.under_devices], model.peak_resistance)
    convective = np.minimum((model.root_resistance + cooling.peak - cooling.mean) / least, 1)
    return convective * (1 / ratio - 1) + (1 - convective) * (1 / np.sqrt(ratio) - 1)
