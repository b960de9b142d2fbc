"""The air's properties as polynomials in temperature, which is how the solver takes them."""

from functools import lru_cache

import numpy as np

from solvers.heatsink.air import Air
from solvers.openfoam.layout import Array

_PROPERTIES = ("density", "dynamic_viscosity", "conductivity")
# The fit reaches this far past the predicted rise, which may be too low, and over at least 50 K.
_MARGIN, _LEAST_SPAN = 1.3, 50.0
# Where it is made, as shares of that span. The solver's air can undershoot the inlet's temperature.
_FITTED_AT = np.linspace(-0.05, 1, 22)


@lru_cache(maxsize=1)  # each group of a case's files asks
def air_cubics(air: Air, hottest: float) -> dict[str, Array]:
    """Coefficients from the constant term up. They are exact at the inlet's temperature."""
    inlet = air.temperature
    span = max(_MARGIN * (hottest - inlet), _LEAST_SPAN)
    warmed = air.warmed_to(inlet + span * _FITTED_AT)
    powers = _FITTED_AT[:, None] ** np.arange(1, 4)
    share_at = np.polynomial.Polynomial([-inlet / span, 1 / span])
    cubics = {}
    for name in _PROPERTIES:
        at_inlet = getattr(air, name)
        change = np.broadcast_to(getattr(warmed, name) - at_inlet, _FITTED_AT.shape)
        terms = np.linalg.lstsq(powers, change)[0]
        cubics[name] = np.polynomial.Polynomial([at_inlet, *terms])(share_at).coef.astype(float)
    return cubics
