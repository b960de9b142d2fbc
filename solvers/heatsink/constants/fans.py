"""The constants of the two models of a fan that is mounted on the sink."""

from dataclasses import dataclass
from math import inf

from solvers.heatsink.constants.base import chosen, fitted
from solvers.heatsink.constants.origins import ON_END, ON_TOP, UNRECORDED


@dataclass(frozen=True, slots=True)
class FanOnTopConstants:
    """The ring is the part of a fan's outlet between its hub and its blade tips."""

    entry_loss: float = fitted(1.39, ON_TOP, start=1, off=1)
    """The fall of pressure into the gaps, over that of a contraction without loss."""
    stagnation_loss: float = fitted(0.338, ON_TOP, start=0.5, off=0)
    """The loss coefficient of the impinging air, as it turns toward the ends."""
    descent_friction: float = fitted(0.277, ON_TOP, start=0.5, off=0)
    """The friction on the way down the gaps, over that of developed laminar flow."""
    descent_depth: float = fitted(0.648, ON_TOP, start=0.5, off=inf)
    """The longest way down that counts for that friction, over the length under the fan."""
    ring_friction_exponent: float = fitted(0.181, ON_TOP, start=0.5, off=0)
    """That friction grows as this power of the outlet's area over the ring's."""
    cut_entry_relief: float = fitted(1.94, ON_TOP, start=1, off=0)
    """How far cross-cuts lower the losses on the way down, per share of the fins cut away."""
    exit_loss: float = fitted(1.53, ON_TOP, start=1, off=1)
    """The pressure that drives the air out of the ends, over its momentum there."""
    covered_friction: float = fitted(0.251, ON_TOP, start=0.5, off=0)
    """The share of the length under the fan that counts for friction at the exit's speed."""
    uncovered_friction: float = fitted(0.698, ON_TOP, start=1, off=0)
    """How far friction counts beyond the fan, in fin heights, before the open tips relieve it."""
    cut_exit_relief: float = fitted(1.19, ON_TOP, start=1, off=0)
    """How far the cuts in the outer fins add to the exit's area, per unit of their own area."""
    ring_exit_relief: float = fitted(0.158, ON_TOP, start=0.1, off=0)
    """How far the exit's area grows, per share of the fan's outlet that is outside the ring."""
    lateral_spread: float = fitted(0.287, ON_TOP, start=0.5, off=0)
    """The gaps beside a narrow fan are fed in part: their unfed share falls by e to this power."""
    cut_lateral_spread: float = fitted(13.0, ON_TOP, start=10, off=0)
    """What cross-cuts add to that power, per share of the fins cut away."""
    heat_transfer_factor: float = fitted(1.29, ON_TOP, start=1, off=1)
    """The NTU of the impinging flow, over that of a straight channel of half the length."""
    residence_variance: float = fitted(1.49, ON_TOP, start=1, off=0)
    """The relative variance of the air's residence time, where the fan covers the whole length."""
    tip_bypass_penalty: float = fitted(0.374, ON_TOP, start=0.5, off=0)
    """How far the NTU falls because air passes between the fan and the fin tips."""
    cut_heat_gain: float = fitted(1.73, ON_TOP, start=1, off=0)
    """How far cross-cuts raise the NTU, per share of the fins cut away."""
    ring_heat_gain: float = fitted(0.114, ON_TOP, start=0.1, off=0)
    """How far the NTU rises because a ring feeds no corners, whose air would leave soonest."""
    hub_heat_penalty: float = fitted(0.584, ON_TOP, start=1, off=0)
    """How far the NTU falls with the square of the hub's diameter over the fan's size."""
    hub_dead_zone: float = fitted(0.733, ON_TOP, start=1, off=0)
    """The share of the cooling that is missing directly under the hub."""
    tip_nusselt: float = chosen(0.45, UNRECORDED)
    """Nu/√Re of the stagnation flow on a fin's tip, with both numbers on the fin's thickness."""


@dataclass(frozen=True, slots=True)
class FanOnEndConstants:
    """The flow between the fins falls as exp(−βx/L), because air escapes through the open tips."""

    entry_loss: float = fitted(0.57, ON_END, start=0.5, off=0)
    """The contraction's loss coefficient over 1 − σ², where σ is the open share of the face."""
    pressurized_length: float = fitted(0.297, ON_END, start=1, off=1)
    """a in tanh(a·H/L)ⁿ, the share of the gaps' friction that the fan has to overcome."""
    pressurized_exponent: float = fitted(0.661, ON_END, start=1, off=1)
    """n in the same expression."""
    inertial_length: float = fitted(4.64, ON_END, start=2, off=0)
    """How far inertia carries the air, in lengths over which friction takes one velocity head."""
    side_escape: float = fitted(0.84, ON_END, start=1, off=0)
    """How freely air escapes through cuts in the outer fins, beside the same area of open tips."""
    heat_transfer_factor: float = fitted(0.975, ON_END, start=1, off=1)
    """The NTU, over that of the same channel with a lid."""
    residence_variance: float = fitted(3.03, ON_END, start=1, off=0)
    """c in c·βᵐ, the relative variance of the air's residence time while β is small."""
    residence_exponent: float = fitted(2.86, ON_END, start=2, off=1)
    """m in the same expression."""
    largest_residence_variance: float = fitted(2.58, ON_END, start=1, off=inf)
    """The value at which that variance levels off."""
    streamwise_skew: float = fitted(1.19, ON_END, start=1, off=0)
    """How much better the front is cooled than the rear, per unit of β."""
    separation_penalty: float = fitted(0.56, ON_END, start=1, off=0)
    """How far the NTU falls where slow air separates from the floor of a long, shallow gap."""
    separation_length: float = fitted(13.9, ON_END, start=10, off=0)
    """The length of a gap, in fin heights, from which that separation counts."""
    residual_flow: float = chosen(0.11, UNRECORDED)
    """The share of the flow at which its linear fall along the fins gives way to a slower one."""
