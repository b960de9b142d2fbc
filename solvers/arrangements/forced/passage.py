"""Friction along equal rectangular passages: the gaps between fins, or a clearance."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import transition
from solvers.arrangements.forced.variable_properties import COLD, Warming
from solvers.heatsink import correlations
from solvers.heatsink.real import Real

ENTRY_HEADS = 0.674  # what a laminar entry costs beyond developed friction, between plates


class Friction(NamedTuple):
    """In terms of the speed that the flow has at the inlet's density."""

    heads: Real  # the fall of static pressure, in velocity heads
    momentum: Real  # leaving the passage, over that of a flat profile of cold air
    exponent: Real  # `heads` goes roughly as the speed to minus this


class Passage(NamedTuple):
    area: Real  # of all together
    diameter: Real
    length: Real
    developed_friction: Real  # laminar f·Re

    @staticmethod
    def of(count: Real, width: Real, height: Real, length: Real) -> "Passage":
        ratio = np.minimum(width, height) / np.maximum(width, height)
        diameter = correlations.hydraulic_diameter(width, height)
        developed = correlations.duct_friction_reynolds(ratio)
        return Passage(count * width * height, diameter, length, developed)

    def laminar_heads(self, x_plus: Real) -> Real:
        apparent = correlations.shah_apparent_friction_reynolds(x_plus, self.developed_friction)
        return 4 * x_plus * apparent

    def friction(self, reynolds: Real, warming: Warming = COLD, added: Real = 0.0) -> Friction:
        """At the inlet's Reynolds number. `added` are laminar heads beyond those of plain walls."""
        slenderness = self.length / self.diameter
        x_plus = slenderness * warming.thickening / reynolds
        heads = self.laminar_heads(x_plus)
        far = 4 * x_plus * self.developed_friction
        # The profile goes from flat (1) to parabolic (6/5) as the entry's extra loss grows.
        developed = np.where(x_plus > 0.01, 1.0, np.minimum((heads - far) / ENTRY_HEADS, 1))
        exponent = 0.5 + 0.5 * far / heads
        heads = heads + added
        if np.any(reynolds > correlations.LAMINAR_BELOW):
            weight = transition.turbulent_weight(reynolds)
            weight = weight * transition.grown(reynolds * slenderness)
            factor = correlations.turbulent_friction(
                np.maximum(reynolds, correlations.LAMINAR_BELOW)
            )
            turbulent = 4 * factor * slenderness * (1 + 1 / np.cbrt(slenderness) ** 2)
            laminar, heads = heads, transition.blend(heads, turbulent + added, weight)
            developed = developed * (1 - 0.8 * weight)
            exponent = exponent * np.square(np.square(laminar / heads))
        profile = 1 + 0.2 * developed
        if warming is COLD:
            return Friction(heads, profile, exponent)
        speeding_up = 2 * profile * (warming.exit_expansion - 1)
        heads = heads * warming.expansion + speeding_up
        return Friction(heads, profile * warming.exit_expansion, exponent)
