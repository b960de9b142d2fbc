"""How CFD treats flow that may or may not be turbulent. It errs hot.

Experiments differ. In one the flow turns turbulent near a channel Reynolds number of 2,400, and in
another not before 3,200. So it is solved as laminar up to the latter. Past that the friction is
turbulent, which is the cautious side for a fan, but the heat that eddies carry is counted only
gradually.
"""

import numpy as np

from solvers.real import Real

SOLVED_LAMINAR_BELOW = 3200.0
FULLY_TURBULENT_ABOVE = 5000.0
INLET_TURBULENCE = 0.05  # its intensity; from 0.2% to this, the rise changes by under 1%
_FIRST_SHARE = 0.03  # nearly none, since 0 would make the turbulent Prandtl number infinite


def eddy_heat_share(reynolds: Real) -> Real:
    """One over the turbulent Prandtl number. In full turbulence that is Reynolds's analogy."""
    return np.interp(reynolds, (SOLVED_LAMINAR_BELOW, FULLY_TURBULENT_ABOVE), (_FIRST_SHARE, 1))
