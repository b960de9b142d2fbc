"""The constants of a sink in a duct. Open flow is modelled as a very wide duct."""

from dataclasses import dataclass
from math import inf

from solvers.heatsink.constants.base import fitted
from solvers.heatsink.constants.origins import CLEARANCE, OPEN, SEALED


@dataclass(frozen=True, slots=True)
class DuctConstants:
    """The floor's boundary layer enters as √(νx/V) over the fins' height.

    The terms for that layer and for a free stream fade out as the duct closes round the sink.
    """

    entry_loss: float = fitted(0.2, SEALED, start=0.5, off=0)
    """The contraction's loss coefficient over 1 − σ², where σ is the open share of the duct."""
    wall_friction_factor: float = fitted(1.55, SEALED, start=1, off=1)
    """The friction of the empty duct, over that of a Blasius boundary layer."""
    bypass_entry_loss: float = fitted(0.8, CLEARANCE, start=1, off=0)
    """The loss coefficient of air that the fins turn aside, as it separates into a clearance."""
    tip_leakage: float = fitted(0.33, CLEARANCE, start=0.5, off=0)
    """The cooling by air that enters the front of the fins and leaves over their tips."""
    tip_leakage_depth: float = fitted(0.5, CLEARANCE, start=1, off=inf)
    """How far down the fins that leakage reaches, over their length."""
    leakage_maldistribution: float = fitted(3.8, OPEN, start=1, off=0)
    """How much more that leakage cools the fins' tips than their roots, in a free stream."""
    wake_suction: float = fitted(0.27, OPEN, start=0.1, off=0)
    """How far the low pressure in the wake of a sink in a free stream draws air through it."""
    side_separation: float = fitted(1.1, OPEN, start=1, off=0)
    """How far a free stream separates from the outer fins, and so cools them less."""
    floor_layer_on_flow: float = fitted(2.8, OPEN, start=1, off=0)
    """How far the floor's boundary layer reduces the flow between the fins."""
    floor_layer_on_leakage: float = fitted(3.1, OPEN, start=1, off=0)
    """How far it reduces the leakage over the tips."""
    floor_layer_on_drag: float = fitted(1.6, OPEN, start=1, off=0)
    """How far it reduces the sink's drag."""
    length_on_drag: float = fitted(0.05, OPEN, start=0.1, off=0)
    """How far the drag of a long, low sink falls, per unit of length over fin height."""
    blockage_loss: float = fitted(2.2, OPEN, start=1, off=0)
    """The loss coefficient of the air that speeds up to pass a sink in a narrow duct."""
    blockage_exponent: float = fitted(3, OPEN, start=1, off=1)
    """The power of the blockage ratio that weighs the sink as passages against it as a body."""
