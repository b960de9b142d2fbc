"""The constants of forced convection between fins, which all its arrangements share."""

from dataclasses import dataclass

from solvers.heatsink.constants.base import chosen, fitted
from solvers.heatsink.constants.origins import (
    CUT,
    FAST,
    HEATED,
    JUDGEMENT,
    MEASURED,
    SEALED,
    UNRECORDED,
)


@dataclass(frozen=True, slots=True)
class ChannelConstants:
    floor_effectiveness: float = fitted(0.65, SEALED, start=1, off=1)
    """The heat transfer coefficient of the floor between the fins, over that of a fin's face."""
    entry_skew: float = fitted(0.5, SEALED, start=1, off=0)
    """How much more the thin boundary layers at the entry cool the front than the rear."""
    viscosity_weight: float = fitted(0.88, HEATED, start=0.5, off=1)
    """Where the viscosity is taken, from the bulk's temperature (0) to the wall's (1)."""
    conductivity_weight: float = fitted(0.29, HEATED, start=0.5, off=0)
    """Where the conductivity is taken, on the same scale."""
    isothermal_weight: float = fitted(0.12, HEATED, start=0.5, off=0)
    """How far the bulk temperature rises as between isothermal walls (1), and not linearly (0)."""
    viscous_maldistribution: float = fitted(0.4, HEATED, start=1, off=0)
    """How far the hot, viscous air at the fins' roots diverts the flow toward their tips."""
    transition_length_reynolds: float = fitted(8e4, FAST, start=1e5, off=0)
    """The Reynolds number on the fins' length at which turbulence has half its full effect."""
    turbulent_gain_onset: float = chosen(2800.0, MEASURED)
    """The channel Reynolds number from which turbulence is credited with more heat transfer."""
    turbulent_gain_span: float = chosen(2100.0, MEASURED)
    """The further Reynolds number over which that credit about doubles the Nusselt number."""
    turbulent_gain_slope: float = chosen(0.07, MEASURED)
    """The slope of that credit at its onset, per span."""


@dataclass(frozen=True, slots=True)
class CutConstants:
    """Behind a slot of width w, the boundary layers restart by the share w/(w + A·l + B·d).

    l is the length of a strip, and d its thickness.
    """

    heat_wake_of_strip: float = fitted(1.1, CUT, start=1, off=0)
    """A, for heat transfer."""
    heat_wake_of_thickness: float = fitted(0.9, CUT, start=1, off=0)
    """B, for heat transfer, at a Reynolds number of 1,000."""
    heat_wake_exponent: float = chosen(1.5, UNRECORDED)
    """The power of the Reynolds number with which that B grows."""
    friction_wake_of_strip: float = fitted(1.3, CUT, start=1, off=0)
    """A, for friction."""
    friction_wake_of_thickness: float = fitted(1.8, CUT, start=1, off=0)
    """B, for friction."""
    shedding_onset: float = chosen(850.0, MEASURED)
    """The channel Reynolds number from which strips like the measured ones shed vortices."""
    shedding_heat_gain: float = chosen(0.55, MEASURED)
    """The share that shedding adds to heat transfer, per unit of ln(Re/onset)."""
    shedding_friction_gain: float = chosen(0.35, MEASURED)
    """The share that shedding adds to friction, per unit of ln(Re/onset)."""
    narrowest_shedding_slot: float = chosen(3.0, JUDGEMENT)
    """In fin thicknesses. A narrower slot is taken to hold a steady eddy, and earns no credit."""
