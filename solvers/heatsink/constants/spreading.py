"""The one empirical constant of heat spreading from devices. The rest of that method is theory."""

from dataclasses import dataclass

from solvers.heatsink.constants.base import chosen
from solvers.heatsink.constants.origins import JUDGEMENT


@dataclass(frozen=True, slots=True)
class SpreadingConstants:
    """More power must cool no device. That holds as long as one more watt of an even load raises
    the base by at least the share of its resistance that `full_coupling` leaves over.
    """

    full_coupling: float = chosen(0.75, JUDGEMENT)
    """The mutual resistance, over the sink's, from which another device's power counts in full."""
