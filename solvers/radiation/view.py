"""What the sink's surroundings are, as far as radiation goes."""

from typing import NamedTuple

from solvers.real import Real

STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m² K⁴)


class View(NamedTuple):
    """Which sides of the sink face something as cool as the air.

    Every other side faces an adiabatic wall, which radiates back all that it receives.
    """

    tips: bool
    front: bool
    rear: bool
    sides: bool
    edges: bool = False  # of the base, unless it is sunk into a floor


ROOM = View(tips=True, front=True, rear=True, sides=True, edges=True)


def coefficient(rise: Real, room: Real) -> Real:
    """The radiative heat transfer coefficient of a black surface, in W/(m² K)."""
    wall = room + rise
    return STEFAN_BOLTZMANN * (wall * wall + room * room) * (wall + room)
