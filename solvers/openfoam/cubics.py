"""The air's properties as polynomials in temperature, which is how the solver takes them."""

from functools import lru_cache

import numpy as np

from solvers.heatsink.air import Air
from solvers.openfoam.layout import Array

_PROPERTIES = ("density", "dynamic_viscosity", "conductivity")


@lru_cache(maxsize=1)  # each group of a case's files asks
def air_cubics(air: Air, hottest: float) -> dict[str, Array]:
    """Coefficients from the constant term up. They are exact at the inlet's temperature.

    They hold well past `hottest`, which is only a prediction.
    """
    inlet = air.temperature
    span = max(1.3 * (hottest - inlet), 50.0)
    shares = np.linspace(-0.05, 1, 22)
    warmed = air.warmed_to(inlet + span * shares)
    powers = shares[:, None] ** np.arange(1, 4)
    share_at = np.polynomial.Polynomial([-inlet / span, 1 / span])
    cubics = {}
    for name in _PROPERTIES:
        at_inlet = getattr(air, name)
        change = np.broadcast_to(getattr(warmed, name) - at_inlet, shares.shape)
        terms = np.linalg.lstsq(powers, change)[0]
        cubics[name] = np.polynomial.Polynomial([at_inlet, *terms])(share_at).coef.astype(float)
    return cubics
