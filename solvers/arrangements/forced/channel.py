"""The gaps between the fins, with air driven along them: their friction and their heat transfer.

A speed is the mean in a gap, at the inlet's density.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import transition
from solvers.arrangements.forced.cuts import Cuts
from solvers.arrangements.forced.passage import Friction, Passage
from solvers.arrangements.forced.variable_properties import COLD, PowerLaws, Warming
from solvers.heatsink import correlations
from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
FLOOR_WETTING = 0.65
STARVING = 0.4

_DEVELOPED_NUSSELT = 7.55


class Exchange(NamedTuple):
    """One gap as a heat exchanger."""

    capacity: Real  # the air's heat capacity rate, per unit of fin height
    units: Real  # its NTU
    entry_part: Real  # 0 in developed flow, 1 where the layers are still thin
    unevenness: Real = 0.0  # how far the air favours the fins' tips over their roots
    turbulent_gain: Real = 1.0  # the factor in its NTU that laminar flow would lack

    @property
    def conductance(self) -> Real:
        """From its walls to the inlet air, per unit of fin height."""
        return -self.capacity * np.expm1(-self.units)


class Channel(NamedTuple):
    """All that does not depend on the speed, so that a loop over speeds works it out once."""

    design: Design
    gap: Real
    passage: Passage  # of all the gaps, as long as the metal beside the air's path
    wetted: Real  # the walls with the floor, over the walls
    cuts: Cuts | None
    air_laws: PowerLaws | None  # None if the study gives all the air's properties

    @staticmethod
    def of(design: Design, share_of_length: Real = 1.0) -> "Channel":
        """The air passes this share of the fins' length, and of their cuts."""
        geometry, air = design.plate_fins, design.air
        gap, height = geometry.fin_gap, geometry.fin_height
        length = share_of_length * geometry.finned_length
        passage = Passage.of(geometry.fins - 1, gap, height, length)
        return Channel(
            design,
            gap,
            passage,
            1 + FLOOR_WETTING * gap / (2 * height),
            Cuts.of(geometry, passage, share_of_length) if np.any(geometry.cross_cuts) else None,
            None if len(air.held) == len(PROPERTIES) else PowerLaws.of(air),
        )

    def reynolds(self, speed: Real) -> Real:
        """On the hydraulic diameter, at the inlet's properties."""
        return speed * self.passage.diameter / self.design.air.kinematic_viscosity

    def warming(self, speed: Real, share_of_load: Real = 1.0, aside: Real = 0.0) -> Warming:
        """`aside` is the conductance in W/K by which heat leaves the fins to other air."""
        if self.air_laws is None:
            return COLD
        air = self.design.air
        x_star = self._x_star(speed)
        units = 4 * x_star * correlations.stephan_nusselt(x_star, air.prandtl) * self.wetted
        effectiveness = -np.expm1(-units)
        capacity = air.density * air.specific_heat * self.passage.area * speed
        wall_rise = share_of_load * self.design.load.power / (capacity * effectiveness + aside)
        return self.air_laws.along(wall_rise, units, effectiveness)

    def friction(self, speed: Real, warming: Warming = COLD) -> Friction:
        """From just inside the gaps to their end. The loss on entering them is the caller's."""
        reynolds, added = self.reynolds(speed), 0.0
        if self.cuts:
            added = self.cuts.added_heads(self.passage, reynolds / warming.thickening)
        return self.passage.friction(reynolds, warming, added)

    def exchange(self, speed: Real, warming: Warming = COLD, reynolds: Real = None) -> Exchange:
        """`reynolds` decides on turbulence, if that is not the one of `speed`."""
        air = self.design.air
        reynolds = self.reynolds(speed) if reynolds is None else reynolds
        x_star = self._x_star(speed) * warming.conduction
        nusselt = correlations.stephan_nusselt(x_star, air.prandtl)
        entry_part = 1 - np.square(_DEVELOPED_NUSSELT / nusselt)
        gain = 1.0
        if np.any(reynolds > transition.GAIN_ABOVE):
            turbulent = self._turbulent_nusselt(speed, warming)
            slenderness = self.passage.length / self.passage.diameter
            gain = transition.heat_gain(nusselt, turbulent, reynolds, slenderness)
        by_cuts = 1.0
        if self.cuts:
            by_cuts = self.cuts.heat_gain(x_star, air.prandtl, reynolds / warming.thickening)
            gain = np.maximum(by_cuts, gain)
        capacity = air.density * air.specific_heat * speed * self.gap
        units = 4 * x_star * nusselt * gain * self.wetted
        # Air by the warm roots is thicker than that by the tips, so less of it flows there.
        unevenness = STARVING * (warming.exit_expansion - 1)
        return Exchange(capacity, units, entry_part / gain, unevenness, gain / by_cuts)

    def _x_star(self, speed: Real) -> Real:
        air = self.design.air
        diffusivity = air.kinematic_viscosity / air.prandtl
        return diffusivity / 4 * self.passage.length / (self.gap * self.gap * speed)

    def _turbulent_nusselt(self, speed: Real, warming: Warming) -> Real:
        """With Kays and Crawford's factor for a gas that its walls heat."""
        air = self.design.air
        reynolds = speed * 2 * self.gap / (air.kinematic_viscosity * warming.conduction)
        developed = correlations.gnielinski_nusselt(
            np.maximum(reynolds, correlations.LAMINAR_BELOW), air.prandtl
        )
        entry = 1 + np.cbrt(2 * self.gap / self.passage.length) ** 2
        return developed * entry * np.sqrt(warming.expansion / warming.wall_expansion)
