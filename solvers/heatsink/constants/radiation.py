"""The constants of the closed form for radiation from a gap between two fins."""

from dataclasses import dataclass

from solvers.heatsink.constants.base import fitted
from solvers.heatsink.constants.origins import RAYS


@dataclass(frozen=True, slots=True)
class RadiationConstants:
    depth_attenuation: float = fitted(0.38, RAYS, start=1, off=0)
    """How much less net heat the walls deep in a gap radiate than those near its openings."""
    attenuation_saturation: float = fitted(0.1, RAYS, start=0.1, off=0)
    """How soon that attenuation levels off in a very deep gap."""
