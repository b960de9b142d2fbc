"""Slots across the fins.

In steady flow the layers on the fins start afresh behind each slot, as far as the slot lets the
wake fill in. In faster flow the strips shed vortices. Steady CFD misses that gain, and the model
credits a part of it, only to slots like those of the one measured sink.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrangements.base import Caveat
from solvers.arrangements.forced.passage import Passage
from solvers.heatsink import correlations
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error
from solvers.shapes.plate_fins.geometry import PlateFins

# Fitted to CFD; docs/models.md says on which designs. A slot renews the layers by half when it is
# as wide as the first times a strip's length plus the second times a fin's thickness.
HEAT_SHELTER = (1.1, 0.9)  # the second at a Reynolds number of 1,000
FRICTION_SHELTER = (1.3, 1.8)

# Fitted to the measured strip fins, by the logarithm of the Reynolds number over its onset.
SHEDDING_ONSET = 850.0
SHEDDING_HEAT = 0.55
SHEDDING_FRICTION = 0.35

# What was measured. Any design that falls short of one of these gets less of the gain.
_MEASURED_THICKNESS, _MEASURED_STRIP = 0.27, 4.5  # over the hydraulic diameter
_MEASURED_SLOT, _MEASURED_CUTS = 5.5, 4  # the slot over the thickness
_QUIET_SLOT = 3.0  # a narrower one holds a steady eddy


class Cuts(NamedTuple):
    strips: Real  # along the air's path
    slot: Real  # this and the next are over the length of a strip
    thickness: Real
    bluntness: Real  # scales the Reynolds number at which the strips shed
    likeness: Real  # to the measured slots, from 0 to 1

    @staticmethod
    def of(geometry: PlateFins, passage: Passage, share_of_length: Real = 1.0) -> "Cuts":
        strip, slot, thickness = geometry.strip_length, geometry.cut_width, geometry.fin_thickness
        cuts = share_of_length * geometry.cross_cuts
        likeness = (
            np.clip((slot / thickness - _QUIET_SLOT) / (_MEASURED_SLOT - _QUIET_SLOT), 0, 1)
            * np.minimum(cuts / _MEASURED_CUTS, 1)
            * np.minimum(_MEASURED_STRIP * passage.diameter / strip, 1)
        )
        bluntness = np.minimum(thickness / passage.diameter / _MEASURED_THICKNESS, 1)
        return Cuts(1 + cuts, slot / strip, thickness / strip, bluntness, likeness)

    def heat_gain(self, x_star: Real, prandtl: Real, reynolds: Real) -> Real:
        """The factor on the laminar Nusselt number of the strips joined end to end."""
        joined = correlations.stephan_nusselt(x_star, prandtl)
        afresh = correlations.stephan_nusselt(x_star / self.strips, prandtl)
        renewal = self._renewal(HEAT_SHELTER[0], HEAT_SHELTER[1] * (reynolds / 1000) ** 1.5)
        steady = 1 + renewal * (afresh / joined - 1)
        return steady * (1 + SHEDDING_HEAT * self._shedding(reynolds))

    def added_heads(self, passage: Passage, reynolds: Real) -> Real:
        """Velocity heads lost beyond those of the strips joined end to end."""
        x_plus = passage.length / (passage.diameter * reynolds)
        joined = passage.laminar_heads(x_plus)
        afresh = self.strips * passage.laminar_heads(x_plus / self.strips)
        steady = joined + self._renewal(*FRICTION_SHELTER) * (afresh - joined)
        return steady * (1 + SHEDDING_FRICTION * self._shedding(reynolds)) - joined

    def _renewal(self, by_strip: Real, by_thickness: Real) -> Real:
        return self.slot / (self.slot + by_strip + by_thickness * self.thickness)

    def _shedding(self, reynolds: Real) -> Real:
        measured = np.clip(self.bluntness * reynolds, SHEDDING_ONSET, correlations.TURBULENT_ABOVE)
        return self.likeness * np.log(measured / SHEDDING_ONSET)


def shedding_error(geometry: PlateFins, reynolds: Real) -> Error:
    """How far a real cut sink may lie from steady CFD: cooler, and with a higher drop.

    docs/validation/models.md sets it against the measured strip fins. It is 0 without cuts.
    """
    is_cut = geometry.cross_cuts > 0
    cooler = np.clip(0.22 * np.log(reynolds / 350), 0, 0.37)
    drop = np.clip(0.45 * np.log(reynolds / 700), 0, 0.45)
    return Error(0.0 * is_cut, drop * is_cut, cooler * is_cut)


def errors(model: Performance) -> dict[str, Error]:
    geometry = model.design.plate_fins
    if not np.any(geometry.cross_cuts):
        return {}
    return {"vortices behind the cuts": shedding_error(geometry, model.reynolds)}


def caveats(geometry: PlateFins, reynolds: float) -> Iterator[Caveat]:
    error = shedding_error(geometry, reynolds)
    if error.fall > 0.05:
        yield Caveat(
            "Steady CFD misses the vortices that cross-cut fins shed, so it errs hot. At this "
            f"speed the real temperature rise may be up to {error.fall:.0%} lower"
            + (f", and the pressure drop {error.drop:.0%} higher." if error.drop > 0.005 else ".")
        )
