"""The constants of the model of natural convection."""

# ruff: noqa: RUF009 (`fitted` and `chosen` make fields, and their defaults are immutable)

from dataclasses import dataclass

from solvers.heatsink.constants.base import ByOrientation, chosen, fitted
from solvers.heatsink.constants.origins import NATURAL, UNRECORDED


@dataclass(frozen=True, slots=True)
class NaturalConstants:
    """The envelope is the box round the sink. Its front is the side where the fins are."""

    side_factor: ByOrientation = fitted(
        ByOrientation(0.955, 0.913, 0.931, 0.955), NATURAL, start=1, off=1
    )
    """The factor on the heat transfer coefficient of the envelope's sides and ends."""
    front_factor: ByOrientation = fitted(
        ByOrientation(1.06, 0.618, 1.03, 0.562), NATURAL, start=1, off=1
    )
    """The factor on the heat transfer coefficient of the envelope's front."""
    narrow_gap_factor: ByOrientation = fitted(
        ByOrientation(1.36, 1.29, 2.16, 2.43), NATURAL, start=1, off=1
    )
    """The factor on the fully developed flow that buoyancy draws through a narrow gap."""
    wide_gap_factor: ByOrientation = fitted(
        ByOrientation(1.44, 0.944, 1.84, 2.48), NATURAL, start=1, off=1
    )
    """The factor on the heat transfer coefficient of the isolated fin faces in a wide gap."""
    blending_exponent: ByOrientation = fitted(
        ByOrientation(1.21, 2.71, 0.429, 0.483), NATURAL, start=1, off=1
    )
    """How sharply the narrow gap's limit gives way to the wide gap's."""
    shielding_factor: ByOrientation = fitted(
        ByOrientation(2.88, 1.04, 3.39, 0.707), NATURAL, start=1, off=0
    )
    """How far long, low fins are shielded from fresh air."""
    downflow_exponent: float = chosen(1.5, UNRECORDED)
    """With fins up, the shielding falls as this power of the gap over its boundary layers."""
    open_back_factor: float = chosen(0.86, UNRECORDED)
    """The cooling of an open back, over that of a front that faces the same way."""
    lengthwise_skew: float = chosen(0.27, UNRECORDED)
    """How unevenly the boundary layers cool the base along its length."""
    vertical_heating_skew: float = chosen(0.3, UNRECORDED)
    """What the air's heating in vertical gaps adds to that, per unit of their effectiveness."""
    horizontal_heating_skew: float = chosen(0.7, UNRECORDED)
    """The same in the other orientations."""
    crosswise_skew: float = chosen(0.2, UNRECORDED)
    """How unevenly the boundary layers cool the base across its width."""
