"""How far a CFD result may be from the truth. docs/validation.md gives the evidence."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.heatsink import airflow, correlations
from solvers.heatsink.design import Real
from solvers.heatsink.performance import Performance
from solvers.openfoam.mesh import REFINEMENT_RATIO

# Shares of the temperature rise and of the pressure drop, up to the Reynolds number below.
TYPICAL_ERROR = {"coarse": (0.05, 0.09), "standard": (0.027, 0.045), "fine": (0.022, 0.03)}
TYPICAL_ERROR_REYNOLDS = 1000.0

TURBULENCE_ERROR = 0.15
TRANSITION_ERROR = 0.25

_SAFETY_FACTOR, _SAFETY_FACTOR_WHEN_SLOW = 1.25, 3.0
_LOWEST_ORDER = 0.5


@dataclass(frozen=True)
class MeshStudy:
    convergence: str  # monotonic, slow, oscillating, diverging or flat
    order: float | None
    extrapolated: float | None
    uncertainty: float  # of the finest mesh's value, in its unit


def mesh_error(mesh: str, reynolds: Real) -> tuple[Real, Real]:
    """The typical error of one mesh level in rise and in drop, as shares of them.

    In faster flow a vortex forms round the foot of each fin, and the mesh resolves it only slowly.
    """
    factor = np.clip(reynolds, TYPICAL_ERROR_REYNOLDS, correlations.LAMINAR_BELOW)
    factor = factor / TYPICAL_ERROR_REYNOLDS
    rise, drop = TYPICAL_ERROR[mesh]
    return rise * factor**1.8, drop * factor


def flow_model_error(reynolds: Real) -> Real:
    """An allowance for the turbulence model, which no mesh removes."""
    turbulent = np.where(
        reynolds < correlations.TURBULENT_ABOVE, TRANSITION_ERROR, TURBULENCE_ERROR
    )
    return np.where(reynolds < correlations.LAMINAR_BELOW, 0.0, turbulent)


def channel_domain_error(model: Performance) -> tuple[Real, Real]:
    """What the repeating channel misses of the real sink, in rise and in drop.

    The sink has one channel fewer than fins, and the duct has side walls.
    """
    design, geometry = model.design, model.design.geometry
    extra_speed = geometry.fin_thickness / (geometry.width - geometry.fin_thickness)
    duct_drop = airflow.duct_friction(design) * design.air.density * model.velocity**2 / 2
    on_sides = duct_drop * geometry.fin_height / (geometry.fin_height + geometry.width)
    return 0.005 + 0.15 / geometry.fins, 0.01 + 2 * extra_speed + on_sides / model.pressure_drop


def studied_error(study: MeshStudy, fine: float, typical: float) -> float:
    """The index as a share. Meshes can agree by chance, so it can only halve the typical error."""
    return float(max(study.uncertainty / abs(fine), typical / 2))


def mesh_study(coarse: float, standard: float, fine: float) -> MeshStudy:
    """Richardson extrapolation and Roache's grid convergence index.

    The index assumes an order of 0.5, whatever is observed. The fins' sharp edges often bring the
    order down to that on finer meshes, after the first three have shown a higher one.
    """
    first, second = standard - coarse, fine - standard
    largest = max(abs(first), abs(second))
    all_further_steps = 1 / (REFINEMENT_RATIO**_LOWEST_ORDER - 1)
    if largest <= 1e-9 * abs(fine):
        return MeshStudy("flat", None, fine, 0.0)
    if first * second <= 0:
        return MeshStudy("oscillating", None, None, _SAFETY_FACTOR * largest * all_further_steps)
    order = math.log(first / second, REFINEMENT_RATIO)
    if order < _LOWEST_ORDER:
        index = _SAFETY_FACTOR_WHEN_SLOW * largest * all_further_steps
        if order <= 0:
            return MeshStudy("diverging", None, None, index)
        return MeshStudy("slow", order, fine + second * all_further_steps, index)
    # An order above the schemes' own 2 means that the last step was small by luck.
    step = max(abs(second), abs(first) / REFINEMENT_RATIO**2)
    extrapolated = fine + second / (REFINEMENT_RATIO ** min(order, 2) - 1)
    return MeshStudy("monotonic", order, extrapolated, _SAFETY_FACTOR * step * all_further_steps)
