"""What the sink's heat does to the air on its way between the fins.

Speeds stay those that the same mass flow has at the inlet's density. Warm air enters the
friction and the heat transfer as ratios to the inlet's properties, which are all 1 for air whose
properties the study gives.
"""

from typing import NamedTuple

import numpy as np

from solvers.heatsink.air import Air
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
WALL_SHARE = 0.88
FILM_SHARE = 0.29
BULK_LEAD = 0.12

_SPAN = 1.25  # the ratio of temperatures at which the power laws are exact
# Past this share of the inlet's temperature, less flow would need more pressure.
_LARGEST_RISE = 1.0


class Warming(NamedTuple):
    expansion: Real = 1.0  # of the air's volume, in the mean along the channel
    exit_expansion: Real = 1.0
    thickening: Real = 1.0  # of the dynamic viscosity that shears the walls
    conduction: Real = 1.0  # of the conductivity, in the mean
    wall_expansion: Real = 1.0


COLD = Warming()


class PowerLaws(NamedTuple):
    """The air's properties as powers of its temperature: cheap enough for an inner loop."""

    temperature: Real
    volume: Real
    viscosity: Real
    conductivity: Real

    @staticmethod
    def of(air: Air) -> "PowerLaws":
        warm = air.warmed_to(_SPAN * air.temperature)
        ratios = (
            air.density / warm.density,
            warm.dynamic_viscosity / air.dynamic_viscosity,
            warm.conductivity / air.conductivity,
        )
        return PowerLaws(air.temperature, *(np.log(ratio) / np.log(_SPAN) for ratio in ratios))

    def along(self, wall_rise: Real, units: Real, effectiveness: Real) -> Warming:
        """For walls whose mean is `wall_rise` above the inlet, and a channel of this NTU."""
        wall = np.minimum(wall_rise / self.temperature, _LARGEST_RISE)
        at_exit = wall * effectiveness
        # Past even walls the air warms early, and past evenly heated ones at a steady rate.
        bulk = BULK_LEAD * (wall - at_exit / units) + (1 - BULK_LEAD) / 2 * at_exit
        return Warming(
            1 + self.volume * bulk,
            1 + self.volume * at_exit,
            (1 + bulk + WALL_SHARE * (wall - bulk)) ** self.viscosity,
            (1 + bulk + FILM_SHARE * (wall - bulk)) ** self.conductivity,
            1 + self.volume * wall,
        )
