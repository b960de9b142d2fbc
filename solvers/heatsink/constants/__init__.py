"""The empirical constants of the models and of the uncertainty: one frozen dataclass for each.

A model is given a `Constants` as an argument, with `SHIPPED` as the default, so a fit or a test can
try other values without changing these. docs/validation/constants.md is made from this package.
The coefficients of published correlations are not here: they stand in their equations.
"""

from dataclasses import dataclass, field

from solvers.heatsink.constants.channel import ChannelConstants, CutConstants
from solvers.heatsink.constants.derating import DeratingConstants
from solvers.heatsink.constants.duct import DuctConstants
from solvers.heatsink.constants.fans import FanOnEndConstants, FanOnTopConstants
from solvers.heatsink.constants.natural import NaturalConstants
from solvers.heatsink.constants.radiation import RadiationConstants
from solvers.heatsink.constants.spreading import SpreadingConstants
from solvers.heatsink.constants.uncertainty import ForcedUncertainty, NaturalUncertainty


@dataclass(frozen=True, slots=True)
class Constants:
    channel: ChannelConstants = field(default_factory=ChannelConstants)
    cuts: CutConstants = field(default_factory=CutConstants)
    duct: DuctConstants = field(default_factory=DuctConstants)
    fan_on_top: FanOnTopConstants = field(default_factory=FanOnTopConstants)
    fan_on_end: FanOnEndConstants = field(default_factory=FanOnEndConstants)
    natural: NaturalConstants = field(default_factory=NaturalConstants)
    radiation: RadiationConstants = field(default_factory=RadiationConstants)
    spreading: SpreadingConstants = field(default_factory=SpreadingConstants)
    derating: DeratingConstants = field(default_factory=DeratingConstants)
    forced_uncertainty: ForcedUncertainty = field(default_factory=ForcedUncertainty)
    natural_uncertainty: NaturalUncertainty = field(default_factory=NaturalUncertainty)


SHIPPED = Constants()
