"""How far a CFD result may be from the truth. docs/validation.md gives the evidence."""

import math
from dataclasses import dataclass

from solvers.heatsink.real import Real
from solvers.openfoam.grading import REFINEMENT_RATIO

_SAFETY_FACTOR, _SAFETY_FACTOR_WHEN_SLOW = 1.25, 3.0
_LOWEST_ORDER = 0.5


@dataclass(frozen=True)
class Error:
    """How far the truth may be from a result, as shares of the temperature rise and of the drop."""

    rise: Real  # toward hot
    drop: Real
    cooler: Real | None = None  # toward cool, where that is not the same

    @property
    def fall(self) -> Real:
        return self.rise if self.cooler is None else self.cooler

    def __add__(self, other: "Error") -> "Error":
        """Errors are added, not root-summed."""
        return Error(self.rise + other.rise, self.drop + other.drop, self.fall + other.fall)


NO_ERROR = Error(0.0, 0.0)


@dataclass(frozen=True)
class MeshStudy:
    convergence: str  # monotonic, slow, oscillating, diverging or flat
    order: float | None
    extrapolated: float | None
    uncertainty: float  # of the finest mesh's value, in its unit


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
