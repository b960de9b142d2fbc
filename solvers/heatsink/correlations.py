"""Heat transfer and friction in channels, one function for each published correlation.

Friction factors are Fanning's. Reynolds and Nusselt numbers are on the hydraulic diameter
unless a function says otherwise. The tests run every example.
"""

import numpy as np

from solvers.real import Real

LAMINAR_BELOW = 2300.0
TURBULENT_ABOVE = 4000.0


def hydraulic_diameter(width: Real, height: Real) -> Real:
    """Four times a rectangle's area over its perimeter, in the unit of its sides.

    >>> hydraulic_diameter(1.0, 3.0)
    1.5
    """
    return 2 * width * height / (width + height)


def duct_friction_reynolds(side_ratio: Real) -> Real:
    """f·Re of developed laminar flow in a rectangular duct (Shah and London).

    `side_ratio` is the short side over the long one, from 0 to 1. A square's exact value is 14.227:

    >>> print(f"{duct_friction_reynolds(1.0):.2f}")
    14.23
    """
    e = side_ratio
    return 24 + e * (-32.527 + e * (46.721 + e * (-40.829 + e * (22.954 - 6.089 * e))))


def shah_apparent_friction_reynolds(x_plus: Real, developed: Real) -> Real:
    """Apparent f·Re of laminar flow from a uniform inlet to x⁺ = x/(Dh·Re) (Shah).

    `developed` is the f·Re far downstream. The two constants are those of parallel plates, where
    a long channel costs 0.674 velocity heads more than developed flow would:

    >>> print(f"{4 * 100 * (shah_apparent_friction_reynolds(100, 24) - 24):.3f}")
    0.674
    """
    entry = 3.44 / np.sqrt(x_plus)
    return entry + (developed + 0.674 / (4 * x_plus) - entry) / (1 + 2.9e-5 / (x_plus * x_plus))


def stephan_nusselt(x_star: Real, prandtl: Real) -> Real:
    """Mean Nu between isothermal plates, from a uniform inlet to x* = x/(Dh·Re·Pr) (Stephan).

    Laminar flow, 0.1 < Pr < 1000. Far downstream the exact value is 7.54:

    >>> print(f"{stephan_nusselt(100, 0.7):.1f} {stephan_nusselt(0.01, 0.7):.1f}")
    7.6 10.3
    """
    power = x_star**-0.64
    return 7.55 + 0.024 * power / np.sqrt(x_star) / (1 + 0.0358 * prandtl**0.17 * power)


def teertstra_nusselt(channel_reynolds: Real, prandtl: Real) -> Real:
    """Nu on the gap and the inlet temperature, at Re* = (Vc·s/ν)(s/L) (Teertstra and others).

    Laminar flow, 0.1 < Re* < 100. Slow air leaves at the walls' temperature, so Nu = Re*·Pr/2:

    >>> print(f"{teertstra_nusselt(0.2, 0.7):.3f}")
    0.070
    """
    root = np.sqrt(channel_reynolds)
    developed = channel_reynolds * prandtl / 2
    developing = 0.664 * root * np.cbrt(prandtl) * np.sqrt(1 + 3.65 / root)
    return (developed**-3 + developing**-3) ** (-1 / 3)


def plate_nusselt(reynolds: Real, prandtl: Real) -> Real:
    """Mean Nu of an isothermal plate along a stream, both numbers on its length (Pohlhausen).

    Laminar flow, Re < 5e5 and Pr > 0.6.

    >>> print(f"{plate_nusselt(10_000, 1.0):.1f}")
    66.4
    """
    return 0.664 * np.sqrt(reynolds) * np.cbrt(prandtl)


def plate_friction(reynolds: Real) -> Real:
    """Mean f of a plate along a stream, with Re on its length (Blasius). Laminar flow, Re < 5e5.

    >>> print(f"{plate_friction(10_000):.5f}")
    0.01328
    """
    return 1.328 / np.sqrt(reynolds)


def turbulent_friction(reynolds: Real) -> Real:
    """f of developed flow along smooth walls (Petukhov), 3000 < Re < 5e6.

    Moody's chart gives Darcy's factor, 4f, as 0.018 at Re = 1e5:

    >>> print(f"{4 * turbulent_friction(1e5):.3f}")
    0.018
    """
    return 0.25 / (0.79 * np.log(reynolds) - 1.64) ** 2


def gnielinski_nusselt(reynolds: Real, prandtl: Real) -> Real:
    """Nu of developed turbulent flow (Gnielinski), 3000 < Re < 5e6 and 0.5 < Pr < 2000.

    >>> print(f"{gnielinski_nusselt(10_000, 0.7):.0f}")
    30
    """
    half_f = turbulent_friction(reynolds) / 2
    numerator = half_f * (reynolds - 1000) * prandtl
    return numerator / (1 + 12.7 * np.sqrt(half_f) * (prandtl ** (2 / 3) - 1))


def fin_efficiency(slenderness: Real) -> Real:
    """Efficiency of a straight fin with an adiabatic tip; `slenderness` is m times the height.

    >>> print(f"{fin_efficiency(1.0):.3f}")
    0.762
    """
    return np.tanh(slenderness) / slenderness
