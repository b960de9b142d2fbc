"""How far CFD of driven air between fins may be from the truth. See docs/validation.md."""

import numpy as np

from solvers.heatsink import correlations
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error

# Shares of the temperature rise and of the pressure drop, up to the Reynolds number below.
TYPICAL_ERROR = {"coarse": (0.05, 0.09), "standard": (0.027, 0.045), "fine": (0.022, 0.03)}
TYPICAL_ERROR_REYNOLDS = 1000.0

TURBULENCE_ERROR = 0.15
TRANSITION_ERROR = 0.25


def mesh_error(mesh: str, reynolds: Real) -> Error:
    """The typical error of one mesh level.

    In faster flow a vortex forms round the foot of each fin, and the mesh resolves it only slowly.
    """
    factor = np.clip(reynolds, TYPICAL_ERROR_REYNOLDS, correlations.LAMINAR_BELOW)
    factor = factor / TYPICAL_ERROR_REYNOLDS
    rise, drop = TYPICAL_ERROR[mesh]
    return Error(rise * factor**1.8, drop * factor)


def flow_model_error(reynolds: Real) -> Error:
    """An allowance for the turbulence model, which no mesh removes."""
    turbulent = np.where(
        reynolds < correlations.TURBULENT_ABOVE, TRANSITION_ERROR, TURBULENCE_ERROR
    )
    share = np.where(reynolds < correlations.LAMINAR_BELOW, 0.0, turbulent)
    return Error(share, share)
