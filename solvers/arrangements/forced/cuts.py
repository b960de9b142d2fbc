"""Cross-cuts: slots across the fins, which divide each fin into strips.

In steady flow the boundary layers restart behind each slot, as far as the slot lets the wake fill
in. In faster flow the strips also shed vortices. Steady CFD misses that gain. The model credits a
part of it, and only to slots like those of the one measured sink.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrangements.base import Caveat
from solvers.arrangements.forced.passage import Passage
from solvers.heatsink import correlations
from solvers.heatsink.constants import SHIPPED, CutConstants, ForcedUncertainty
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error
from solvers.real import Real
from solvers.shapes.plate_fins.geometry import PlateFins

# The measured strip fins. A design that falls short of one of these gets less of their gain.
_MEASURED_THICKNESS, _MEASURED_STRIP = 0.27, 4.5  # in hydraulic diameters
_MEASURED_SLOT = 5.5  # in fin thicknesses
_MEASURED_CUTS = 4


class Cuts(NamedTuple):
    strips: Real  # how many lie along the air's path
    slot: Real  # this and the next are in strip lengths
    thickness: Real
    bluntness: Real  # a factor on the Reynolds number that decides whether the strips shed
    similarity: Real  # to the measured slots, from 0 to 1
    constants: CutConstants

    @staticmethod
    def of(
        geometry: PlateFins, passage: Passage, share_of_length: Real, constants: CutConstants
    ) -> "Cuts":
        strip, slot, thickness = geometry.strip_length, geometry.cut_width, geometry.fin_thickness
        cuts, narrowest = share_of_length * geometry.cross_cuts, constants.narrowest_shedding_slot
        similarity = (
            np.clip((slot / thickness - narrowest) / (_MEASURED_SLOT - narrowest), 0, 1)
            * np.minimum(cuts / _MEASURED_CUTS, 1)
            * np.minimum(_MEASURED_STRIP * passage.diameter / strip, 1)
        )
        bluntness = np.minimum(thickness / passage.diameter / _MEASURED_THICKNESS, 1)
        return Cuts(1 + cuts, slot / strip, thickness / strip, bluntness, similarity, constants)

    def heat_gain(self, x_star: Real, prandtl: Real, reynolds: Real) -> Real:
        """The factor on the laminar Nusselt number of the strips joined end to end."""
        constants = self.constants
        joined = correlations.stephan_nusselt(x_star, prandtl)
        separate = correlations.stephan_nusselt(x_star / self.strips, prandtl)
        growth = (reynolds / 1000) ** constants.heat_wake_exponent
        wakes = constants.heat_wake_of_strip, constants.heat_wake_of_thickness * growth
        steady = 1 + self._restart(*wakes) * (separate / joined - 1)
        return steady * (1 + constants.shedding_heat_gain * self._shedding(reynolds))

    def added_heads(self, passage: Passage, reynolds: Real) -> Real:
        """The velocity heads that are lost beyond those of the strips joined end to end."""
        constants = self.constants
        x_plus = passage.length / (passage.diameter * reynolds)
        joined = passage.laminar_heads(x_plus)
        separate = self.strips * passage.laminar_heads(x_plus / self.strips)
        wakes = constants.friction_wake_of_strip, constants.friction_wake_of_thickness
        steady = joined + self._restart(*wakes) * (separate - joined)
        return steady * (1 + constants.shedding_friction_gain * self._shedding(reynolds)) - joined

    def _restart(self, wake_of_strip: Real, wake_of_thickness: Real) -> Real:
        """w/(w + A·l + B·d): the share by which the boundary layers restart behind a slot."""
        return self.slot / (self.slot + wake_of_strip + wake_of_thickness * self.thickness)

    def _shedding(self, reynolds: Real) -> Real:
        """ln(Re/onset), within the measured range and as far as the slots are similar."""
        onset = self.constants.shedding_onset
        measured = np.clip(self.bluntness * reynolds, onset, correlations.TURBULENT_ABOVE)
        return self.similarity * np.log(measured / onset)


def shedding_error(geometry: PlateFins, reynolds: Real, constants: ForcedUncertainty) -> Error:
    """How much cooler a real cut sink may be than steady CFD, and how much higher its drop.

    docs/validation/models.md compares it with the measured strip fins. It is 0 without cuts.
    """
    is_cut = geometry.cross_cuts > 0
    cooler = constants.shedding_cooler_slope * np.log(reynolds / constants.shedding_cooler_onset)
    drop = constants.shedding_drop_slope * np.log(reynolds / constants.shedding_drop_onset)
    cooler = np.clip(cooler, 0, constants.shedding_cooler_limit)
    drop = np.clip(drop, 0, constants.shedding_drop_limit)
    return Error(0.0 * is_cut, drop * is_cut, cooler * is_cut)


def errors(
    model: Performance, constants: ForcedUncertainty = SHIPPED.forced_uncertainty
) -> dict[str, Error]:
    geometry = model.design.plate_fins
    if not np.any(geometry.cross_cuts):
        return {}
    return {"vortices behind the cuts": shedding_error(geometry, model.reynolds, constants)}


def caveats(
    geometry: PlateFins, reynolds: float, constants: ForcedUncertainty = SHIPPED.forced_uncertainty
) -> Iterator[Caveat]:
    error = shedding_error(geometry, reynolds, constants)
    if error.fall > 0.05:
        yield Caveat(
            "Steady CFD misses the vortices that cross-cut fins shed, so it errs hot. At this "
            f"speed the real temperature rise may be up to {error.fall:.0%} lower"
            + (f", and the pressure drop {error.drop:.0%} higher." if error.drop > 0.005 else ".")
        )
