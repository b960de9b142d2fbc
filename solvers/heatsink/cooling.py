"""How an arrangement cools the base: all that the spreading from devices needs to know."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from solvers.real import Real


class Path(Enum):
    """The air's path over the sink."""

    ALONG = auto()  # from the leading edge to the trailing one
    OUTWARD = auto()  # in from above, and out at both ends
    INWARD = auto()  # in at both ends, and out above


@dataclass(frozen=True, slots=True, kw_only=True)
class Cooling:
    """What a model finds for a base that is heated evenly. Conductances are to the inlet air."""

    mean: Real  # the underside's rise, in K/W
    peak: Real
    fin_parameter: Real  # m, in 1/m
    floor_conductance: Real  # W/(m² K) of footprint: what leaves the base except by the fins
    path: Path = Path.ALONG
    transfer_units: Real = 0.0  # of the air over its whole path; 0 if it does not warm
    developing_share: Real = 0.0  # 0 in fully developed flow, 1 in thin boundary layers
    # Where air leaves through open tips: the length over the distance at which none would be left.
    escape: Real = 0.0
    residual_flow: Real = 0.0  # the share of that flow at which its linear fall levels off
    convective_share: Real = 1.0  # of the heat; the rest is radiated to the room
    # The local rise above the mean in K/W, where the arrangement cools unevenly, as under a fan's
    # hub. It is called with x and y, whose own axes come before those of the designs.
    excess: Callable[[Real, Real], Real] | None = None
