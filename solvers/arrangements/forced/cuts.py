"""Slots across the fins. Behind each, the layers on the fins start afresh in part."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced.passage import Passage
from solvers.heatsink import correlations
from solvers.heatsink.real import Real
from solvers.heatsink.shape import Geometry


class Cuts(NamedTuple):
    strips: Real  # along the air's path
    slot: Real  # this and the next are over the length of a strip
    thickness: Real

    @staticmethod
    def of(geometry: Geometry, share_of_length: Real = 1.0) -> "Cuts":
        strip = geometry.strip_length
        strips = 1 + share_of_length * geometry.cross_cuts
        return Cuts(strips, geometry.cut_width / strip, geometry.fin_thickness / strip)

    def heat_gain(self, x_star: Real, prandtl: Real, reynolds: Real) -> Real:
        """The factor on the Nusselt number of the strips joined end to end."""
        joined = correlations.stephan_nusselt(x_star, prandtl)
        afresh = correlations.stephan_nusselt(x_star / self.strips, prandtl)
        return 1 + self._renewal * (afresh / joined - 1)

    def with_turbulence(self, by_cuts: Real, by_turbulence: Real) -> Real:
        return np.maximum(by_cuts, by_turbulence)

    def added_heads(self, passage: Passage, reynolds: Real) -> Real:
        x_plus = passage.length / (passage.diameter * reynolds)
        afresh = self.strips * passage.laminar_heads(x_plus / self.strips)
        return self._renewal * (afresh - passage.laminar_heads(x_plus))

    @property
    def _renewal(self) -> Real:
        return self.slot / (self.slot + 1)
