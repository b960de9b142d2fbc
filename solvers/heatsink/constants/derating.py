"""The constants with which a maker's rating is derated for other conditions."""

from dataclasses import dataclass

from solvers.heatsink.constants.base import chosen
from solvers.heatsink.constants.origins import CATALOGUE


@dataclass(frozen=True, slots=True)
class DeratingConstants:
    rise_exponent: float = chosen(1 / 3, CATALOGUE)
    """In natural convection, the conductance goes as this power of the temperature rise."""
    speed_exponent: float = chosen(0.8, CATALOGUE)
    """In forced convection, it goes as this power of the air speed."""
    pressure_exponent: float = chosen(0.75, CATALOGUE)
    """In both, it goes as this power of the air's pressure."""
    slow_speed: float = chosen(1.0, CATALOGUE)
    """In m/s. Slower air leaves as warm as the fins, so the exponent of the speed is then 1."""
    equivalent_speed: float = chosen(0.5, CATALOGUE)
    """The speed in m/s that cools as well as natural convection does at the usual rise."""
