"""Forced convection in the gaps between the fins: their friction and their heat transfer.

A speed is the mean in a gap, at the inlet's density.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import transition
from solvers.arrangements.forced.cuts import Cuts
from solvers.arrangements.forced.passage import Friction, Passage
from solvers.arrangements.forced.variable_properties import (
    CONSTANT_PROPERTIES,
    PowerLaws,
    PropertyRatios,
)
from solvers.heatsink import correlations
from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.constants import SHIPPED, ChannelConstants, Constants
from solvers.heatsink.design import Design
from solvers.real import Real

_DEVELOPED_NUSSELT = 7.55  # the limit of Stephan's correlation


class Exchange(NamedTuple):
    """One gap as a heat exchanger."""

    capacity: Real  # the air's heat capacity rate, per unit of fin height
    transfer_units: Real  # its NTU
    developing_share: Real  # 0 in fully developed flow, 1 where the boundary layers are still thin
    maldistribution: Real = 0.0  # how far the flow favours the fins' tips over their roots
    turbulent_gain: Real = 1.0  # the factor in its NTU that laminar flow would lack

    @property
    def conductance(self) -> Real:
        """C·(1 − exp(−NTU)): from its walls to the inlet air, per unit of fin height."""
        return -self.capacity * np.expm1(-self.transfer_units)


class Channel(NamedTuple):
    """All that does not depend on the speed, so that a loop over speeds computes it only once."""

    design: Design
    gap: Real
    passage: Passage  # of all the gaps, as long as the metal beside the air's path
    area_ratio: Real  # the cooled area with the floor, over that of the fins' faces alone
    cuts: Cuts | None
    air_laws: PowerLaws | None  # None if the study gives all the air's properties
    constants: ChannelConstants

    @staticmethod
    def of(
        design: Design, constants: Constants = SHIPPED, share_of_length: Real = 1.0
    ) -> "Channel":
        """The air passes this share of the fins' length, and of their cuts."""
        geometry, air = design.plate_fins, design.air
        gap, height = geometry.fin_gap, geometry.fin_height
        length = share_of_length * geometry.finned_length
        passage = Passage.of(geometry.fins - 1, gap, height, length)
        is_cut = np.any(geometry.cross_cuts)
        return Channel(
            design,
            gap,
            passage,
            1 + constants.channel.floor_effectiveness * gap / (2 * height),
            Cuts.of(geometry, passage, share_of_length, constants.cuts) if is_cut else None,
            None if len(air.held) == len(PROPERTIES) else PowerLaws.of(air),
            constants.channel,
        )

    def reynolds(self, speed: Real) -> Real:
        """On the hydraulic diameter, at the inlet's properties."""
        return speed * self.passage.diameter / self.design.air.kinematic_viscosity

    def property_ratios(
        self, speed: Real, share_of_load: Real = 1.0, to_other_air: Real = 0.0
    ) -> PropertyRatios:
        """`to_other_air` is the conductance in W/K from the fins to air outside the gaps."""
        if self.air_laws is None:
            return CONSTANT_PROPERTIES
        air, power = self.design.air, self.design.load.power
        x_star = self._x_star(speed)
        units = 4 * x_star * correlations.stephan_nusselt(x_star, air.prandtl) * self.area_ratio
        effectiveness = -np.expm1(-units)
        capacity = air.density * air.specific_heat * self.passage.area * speed
        wall_rise = share_of_load * power / (capacity * effectiveness + to_other_air)
        return self.air_laws.ratios(wall_rise, units, effectiveness, self.constants)

    def friction(self, speed: Real, ratios: PropertyRatios = CONSTANT_PROPERTIES) -> Friction:
        """From just inside the gaps to their end. The caller adds the loss on entering them."""
        reynolds, added = self.reynolds(speed), 0.0
        if self.cuts:
            added = self.cuts.added_heads(self.passage, reynolds / ratios.viscosity)
        return self.passage.friction(reynolds, self.constants, ratios, added)

    def exchange(
        self, speed: Real, ratios: PropertyRatios = CONSTANT_PROPERTIES, reynolds: Real = None
    ) -> Exchange:
        """NTU = 4·x*·Nu. `reynolds` decides on turbulence; by default it is that of `speed`."""
        air, constants = self.design.air, self.constants
        reynolds = self.reynolds(speed) if reynolds is None else reynolds
        x_star = self._x_star(speed) * ratios.conductivity
        nusselt = correlations.stephan_nusselt(x_star, air.prandtl)
        developing = 1 - np.square(_DEVELOPED_NUSSELT / nusselt)
        gain = 1.0
        if np.any(reynolds > constants.turbulent_gain_onset):
            turbulent = self._turbulent_nusselt(speed, ratios)
            slenderness = self.passage.length / self.passage.diameter
            gain = transition.heat_gain(nusselt, turbulent, reynolds, slenderness, constants)
        by_cuts = 1.0
        if self.cuts:
            by_cuts = self.cuts.heat_gain(x_star, air.prandtl, reynolds / ratios.viscosity)
            gain = np.maximum(by_cuts, gain)
        capacity = air.density * air.specific_heat * speed * self.gap
        units = 4 * x_star * nusselt * gain * self.area_ratio
        # The air at the hot roots is more viscous than that at the tips, so less of it flows there.
        maldistribution = constants.viscous_maldistribution * (ratios.exit_expansion - 1)
        return Exchange(capacity, units, developing / gain, maldistribution, gain / by_cuts)

    def _x_star(self, speed: Real) -> Real:
        """L/(Dh·Re·Pr), with the hydraulic diameter of parallel plates."""
        air = self.design.air
        diffusivity = air.kinematic_viscosity / air.prandtl
        return diffusivity / 4 * self.passage.length / (self.gap * self.gap * speed)

    def _turbulent_nusselt(self, speed: Real, ratios: PropertyRatios) -> Real:
        """Gnielinski's, times 1 + (Dh/L)^⅔ for the entrance.

        The last factor, √(T_bulk/T_wall), is Kays and Crawford's for a gas that its walls heat.
        """
        air = self.design.air
        reynolds = speed * 2 * self.gap / (air.kinematic_viscosity * ratios.conductivity)
        developed = correlations.gnielinski_nusselt(
            np.maximum(reynolds, correlations.LAMINAR_BELOW), air.prandtl
        )
        entrance = 1 + np.cbrt(2 * self.gap / self.passage.length) ** 2
        return developed * entrance * np.sqrt(ratios.expansion / ratios.wall_expansion)
