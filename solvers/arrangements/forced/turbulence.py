"""How CFD treats flow that may or may not be turbulent. It leans hot.

Rigs differ: one turns turbulent near a channel Reynolds number of 2,400, another not before 3,200.
So the flow is solved as laminar up to the latter. Past it the friction is turbulent, which is the
cautious side for a fan, but the heat that eddies carry is counted only gradually.
"""

import numpy as np

from solvers.heatsink.real import Real

SOLVED_LAMINAR_BELOW = 3200.0
FULLY_TURBULENT_ABOVE = 5000.0
INLET_TURBULENCE = 0.05
_FIRST_SHARE = 0.03


def eddy_heat_share(reynolds: Real) -> Real:
    """One over the turbulent Prandtl number. In full turbulence that is Reynolds's analogy."""
    return np.interp(reynolds, (SOLVED_LAMINAR_BELOW, FULLY_TURBULENT_ABOVE), (_FIRST_SHARE, 1))
