"""How the air's properties change as the sink heats it on its way between the fins.

A speed is always the one that the same mass flow has at the inlet's density. The change enters the
friction and the heat transfer as ratios to the inlet's properties. A property that the study gives
is constant, so its ratio is 1.
"""

from typing import NamedTuple

import numpy as np

from solvers.heatsink.air import Air
from solvers.heatsink.constants import SHIPPED, ChannelConstants
from solvers.real import Real

_EXACT_AT = 1.25  # the ratio of absolute temperatures at which the power laws are exact
# A rise counts only up to this share of the inlet's absolute temperature. Beyond it, a smaller
# flow would need a higher pressure.
_LARGEST_RISE = 1.0


class PropertyRatios(NamedTuple):
    """Each is the value in the channel over that at the inlet."""

    expansion: Real = 1.0  # the specific volume, averaged along the channel
    exit_expansion: Real = 1.0
    viscosity: Real = 1.0  # the dynamic viscosity that sets the shear on the walls
    conductivity: Real = 1.0
    wall_expansion: Real = 1.0


CONSTANT_PROPERTIES = PropertyRatios()


class PowerLaws(NamedTuple):
    """The exponents n in property ∝ Tⁿ. Such laws are cheap enough for an inner loop."""

    temperature: Real  # of the inlet
    volume: Real
    viscosity: Real
    conductivity: Real

    @staticmethod
    def of(air: Air) -> "PowerLaws":
        warm = air.warmed_to(_EXACT_AT * air.temperature)
        ratios = (
            air.density / warm.density,
            warm.dynamic_viscosity / air.dynamic_viscosity,
            warm.conductivity / air.conductivity,
        )
        return PowerLaws(air.temperature, *(np.log(ratio) / np.log(_EXACT_AT) for ratio in ratios))

    def ratios(
        self,
        wall_rise: Real,
        transfer_units: Real,
        effectiveness: Real,
        constants: ChannelConstants = SHIPPED.channel,
    ) -> PropertyRatios:
        """For a channel of this NTU, whose walls are on average `wall_rise` above the inlet."""
        wall = np.minimum(wall_rise / self.temperature, _LARGEST_RISE)
        at_exit = wall * effectiveness
        # The air heats up early between isothermal walls, and linearly under a uniform heat flux.
        isothermal = constants.isothermal_weight
        bulk = isothermal * (wall - at_exit / transfer_units) + (1 - isothermal) / 2 * at_exit
        return PropertyRatios(
            1 + self.volume * bulk,
            1 + self.volume * at_exit,
            (1 + bulk + constants.viscosity_weight * (wall - bulk)) ** self.viscosity,
            (1 + bulk + constants.conductivity_weight * (wall - bulk)) ** self.conductivity,
            1 + self.volume * wall,
        )
