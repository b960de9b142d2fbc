"""From laminar to turbulent flow. Where a rig may or may not have turned, both rules lean hot.

The friction of turbulence is charged from the lowest Reynolds number at which a channel turns.
Its heat transfer is credited late and slowly: a measured sink stayed laminar up to 3,200.
"""

import numpy as np

from solvers.heatsink import correlations
from solvers.heatsink.real import Real

# Little more than a measured sink needs; docs/models.md gives the reasons.
GAIN_ABOVE = 2800.0
GAIN_SPAN = 2100.0
FIRST_GAIN = 0.07

# Fitted to CFD; docs/models.md says on which designs.
LAMINAR_RUN = 8e4


def turbulent_weight(reynolds: Real) -> Real:
    """For friction: 0 in laminar flow and 1 in turbulent flow, with a smooth step between."""
    low, high = correlations.LAMINAR_BELOW, correlations.TURBULENT_ABOVE
    step = np.clip((reynolds - low) / (high - low), 0, 1)
    return step * step * (3 - 2 * step)


def grown(length_reynolds: Real) -> Real:
    """From 0 to 1. Layers start laminar at the leading edge, and turn only after a run."""
    square = np.square(length_reynolds / LAMINAR_RUN)
    return square / (1 + square)


def blend(laminar: Real, turbulent: Real, weight: Real = 1.0) -> Real:
    """The greater of the two, smoothly. In a short channel that can be the laminar one."""
    return np.sqrt(
        np.sqrt(np.square(laminar * laminar) + weight * np.square(turbulent * turbulent))
    )


def heat_gain(laminar: Real, turbulent: Real, reynolds: Real, slenderness: Real) -> Real:
    """The factor on a laminar Nusselt number: a ramp that ends at the turbulent one."""
    past = np.maximum(reynolds - GAIN_ABOVE, 0) / GAIN_SPAN
    ramp = past * (FIRST_GAIN + past)
    full = blend(1.0, turbulent / laminar, grown(reynolds * slenderness)) - 1
    return 1 + ramp * full / np.maximum(blend(ramp, full), 1e-12)  # the lesser, smoothly
