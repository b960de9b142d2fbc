"""The transition from laminar to turbulent flow. Where that is uncertain, both rules err hot.

Turbulent friction counts from the lowest Reynolds number at which a channel can turn turbulent.
Turbulent heat transfer is credited later and slowly, as one measured sink stayed laminar to 3,200.
"""

import numpy as np

from solvers.heatsink import correlations
from solvers.heatsink.constants import SHIPPED, ChannelConstants
from solvers.real import Real


def turbulent_weight(reynolds: Real) -> Real:
    """For friction: 0 in laminar flow and 1 in turbulent flow, with a smooth step between."""
    low, high = correlations.LAMINAR_BELOW, correlations.TURBULENT_ABOVE
    step = np.clip((reynolds - low) / (high - low), 0, 1)
    return step * step * (3 - 2 * step)


def length_weight(length_reynolds: Real, constants: ChannelConstants) -> Real:
    """Re²/(Re² + Re₀²), on the length: boundary layers are laminar near the leading edge."""
    square = np.square(length_reynolds / constants.transition_length_reynolds)
    return square / (1 + square)


def blend(laminar: Real, turbulent: Real, weight: Real = 1.0) -> Real:
    """(laminar⁴ + weight·turbulent⁴)^¼. In a short channel the laminar value can be the greater."""
    return np.sqrt(
        np.sqrt(np.square(laminar * laminar) + weight * np.square(turbulent * turbulent))
    )


def heat_gain(
    laminar: Real,
    turbulent: Real,
    reynolds: Real,
    slenderness: Real,
    constants: ChannelConstants = SHIPPED.channel,
) -> Real:
    """The factor on the laminar Nusselt number: a ramp that levels off at the turbulent one.

    `slenderness` is the channel's length over its hydraulic diameter.
    """
    past = np.maximum(reynolds - constants.turbulent_gain_onset, 0) / constants.turbulent_gain_span
    ramp = past * (constants.turbulent_gain_slope + past)
    full = blend(1.0, turbulent / laminar, length_weight(reynolds * slenderness, constants)) - 1
    return 1 + ramp * full / np.maximum(blend(ramp, full), 1e-12)  # a smooth minimum of the two
