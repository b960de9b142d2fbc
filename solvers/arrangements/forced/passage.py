"""Friction along equal rectangular passages: the gaps between fins, or a clearance."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import transition
from solvers.arrangements.forced.variable_properties import CONSTANT_PROPERTIES, PropertyRatios
from solvers.heatsink import correlations
from solvers.heatsink.constants import ChannelConstants
from solvers.real import Real

# K(∞) between parallel plates: what a laminar entrance costs beyond fully developed friction.
ENTRANCE_HEADS = 0.674


class Friction(NamedTuple):
    """In terms of the speed that the flow has at the inlet's density."""

    heads: Real  # the fall of static pressure, in velocity heads
    momentum: Real  # the momentum flux at the exit, over that of a flat profile of unheated air
    exponent: Real  # n, where `heads` goes roughly as the speed to the power −n


class Passage(NamedTuple):
    area: Real  # the cross-section of all the passages together
    diameter: Real  # hydraulic
    length: Real
    developed_friction: Real  # laminar f·Re

    @staticmethod
    def of(count: Real, width: Real, height: Real, length: Real) -> "Passage":
        ratio = np.minimum(width, height) / np.maximum(width, height)
        diameter = correlations.hydraulic_diameter(width, height)
        developed = correlations.duct_friction_reynolds(ratio)
        return Passage(count * width * height, diameter, length, developed)

    def laminar_heads(self, x_plus: Real) -> Real:
        """4·x⁺·(f·Re), with Shah's apparent friction factor of developing flow."""
        apparent = correlations.shah_apparent_friction_reynolds(x_plus, self.developed_friction)
        return 4 * x_plus * apparent

    def friction(
        self,
        reynolds: Real,
        constants: ChannelConstants,
        ratios: PropertyRatios = CONSTANT_PROPERTIES,
        added: Real = 0.0,
    ) -> Friction:
        """At the inlet's Reynolds number. `added` is in velocity heads, on top of plain walls'."""
        slenderness = self.length / self.diameter
        x_plus = slenderness * ratios.viscosity / reynolds
        heads = self.laminar_heads(x_plus)
        if_developed = 4 * x_plus * self.developed_friction
        # The momentum flux goes from a flat profile's (1) to a parabola's (6/5), in step with the
        # extra loss of the entrance.
        entrance = np.minimum((heads - if_developed) / ENTRANCE_HEADS, 1)
        parabolic = np.where(x_plus > 0.01, 1.0, entrance)
        exponent = 0.5 + 0.5 * if_developed / heads
        heads = heads + added
        if np.any(reynolds > correlations.LAMINAR_BELOW):
            weight = transition.turbulent_weight(reynolds)
            weight = weight * transition.length_weight(reynolds * slenderness, constants)
            factor = correlations.turbulent_friction(
                np.maximum(reynolds, correlations.LAMINAR_BELOW)
            )
            turbulent = 4 * factor * slenderness * (1 + 1 / np.cbrt(slenderness) ** 2)
            laminar, heads = heads, transition.blend(heads, turbulent + added, weight)
            parabolic = parabolic * (1 - 0.8 * weight)  # a turbulent profile is nearly flat: 1.04
            exponent = exponent * np.square(np.square(laminar / heads))
        profile = 1 + 0.2 * parabolic
        if ratios is CONSTANT_PROPERTIES:
            return Friction(heads, profile, exponent)
        acceleration = 2 * profile * (ratios.exit_expansion - 1)
        heads = heads * ratios.expansion + acceleration
        return Friction(heads, profile * ratios.exit_expansion, exponent)
