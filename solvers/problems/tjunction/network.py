"""The air in the three legs of the T: inlet, straight run and branch, in that order.

Each leg is a smooth slot of unit depth with fully developed flow. Both outlets are at one
pressure, and the air's properties are those at 300 K.
"""

import numpy as np

from solvers.problems.problem import Array

DENSITY = 1.177  # kg/m³
SPECIFIC_HEAT = 1005.0  # J/(kg K)
CONDUCTIVITY = 0.0263  # W/(m K)
VISCOSITY = 1.57e-5  # m²/s
PRANDTL = 0.707

# In velocity heads of the leg: a sharp entry; the run and its exit; the turn and its exit.
MINOR_LOSSES = np.array([0.5, 0.2 + 1.0, 1.0 + 1.0])


def solve_flows(widths: Array, lengths: Array, pressure: float) -> Array:
    """The flow in each leg, m²/s, when the losses along either path add up to `pressure`."""
    flows = widths * np.sqrt(2 * pressure / DENSITY)
    # Losses rise at least linearly with the flow, so each pass halves the error or better.
    for _ in range(100):
        inlet, *outlets = resistances(flows, widths, lengths)
        openings = np.array(outlets) ** -0.5
        total = np.sqrt(pressure / (inlet + openings.sum() ** -2))
        previous, flows = flows, total * np.array([1.0, *openings / openings.sum()])
        if np.abs(flows / previous - 1).max() < 1e-14:
            break
    return flows


def resistances(flows: Array, widths: Array, lengths: Array) -> Array:
    """Pressure loss over flow squared. Darcy's factor blends 96/Re with Blasius's law."""
    reynolds = 2 * flows / VISCOSITY
    friction = np.cbrt((96 / reynolds) ** 3 + (0.3164 * reynolds**-0.25) ** 3)
    return (friction * lengths / (2 * widths) + MINOR_LOSSES) * DENSITY / (2 * widths**2)


def film_coefficients(flows: Array, widths: Array) -> Array:
    """W/(m² K). The Nusselt number blends the laminar 8.235 with Dittus and Boelter's law."""
    turbulent = 0.023 * (2 * flows / VISCOSITY) ** 0.8 * PRANDTL**0.4
    return np.cbrt(8.235**3 + turbulent**3) * CONDUCTIVITY / (2 * widths)
