"""How far a CFD result may be from the truth. docs/validation.md gives the evidence."""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from solvers.openfoam.grading import REFINEMENT_RATIO
from solvers.real import Real

# Roache's factor of safety for three meshes, and a larger one where they show no trend.
_SAFETY_FACTOR, _SAFETY_FACTOR_WHEN_OSCILLATING = 1.25, 1.5
_LOWEST_ORDER, _HIGHEST_TRUSTED_ORDER = 0.5, 1.0  # `mesh_study` says why
_ORDER_OF_SCHEMES = 2
_FLAT_WITHIN = 0.0035  # steps this small come from rounding the cell counts, and have no order
_NO_STEP = 1e-9  # as a share of the value

Convergence: TypeAlias = Literal["monotonic", "slow", "oscillating", "diverging", "flat"]


@dataclass(frozen=True)
class Error:
    """How far the truth may be from a result, as shares of the temperature rise and of the drop."""

    rise: Real  # toward hot
    drop: Real
    cooler: Real | None = None  # toward cool; None means the same as toward hot

    @property
    def fall(self) -> Real:
        return self.rise if self.cooler is None else self.cooler

    def __add__(self, other: "Error") -> "Error":
        """Errors are added linearly and not in quadrature, since they may all lean one way."""
        return Error(self.rise + other.rise, self.drop + other.drop, self.fall + other.fall)


NO_ERROR = Error(0.0, 0.0)


@dataclass(frozen=True)
class GridConvergence:
    """How one quantity converges over three meshes."""

    convergence: Convergence
    order: float | None
    extrapolated: float | None
    uncertainty: float  # of the finest mesh's value, in its unit
    trend: int = 0  # the side on which the truth lies, if the meshes agree on one


def studied_error(
    study: GridConvergence, fine: float, typical: tuple[Real, Real]
) -> tuple[float, float]:
    """How far above and below the truth may be, as shares; `typical` says that of the fine mesh.

    Meshes can agree by chance, so half of the typical error is always kept, or a third of it on
    the side that they move away from.
    """
    index = study.uncertainty / abs(fine)
    above, below = (
        float(usual / 3 if study.trend == -side else max(index, usual / 2))
        for side, usual in zip((1, -1), typical, strict=True)
    )
    return above, below


def mesh_study(coarse: float, standard: float, fine: float) -> GridConvergence:
    """Richardson extrapolation and Roache's grid convergence index.

    The index assumes an order of at most 1, whatever is observed. The fins' sharp edges bring the
    order down to that on finer meshes, after the first three have shown a higher one. Values
    that oscillate get an apparent order, as in Celik and others' procedure.
    """
    first, second = standard - coarse, fine - standard
    largest = max(abs(first), abs(second))
    if min(abs(first), abs(second)) <= _NO_STEP * abs(fine):
        kind: Convergence = "flat" if largest <= _FLAT_WITHIN * abs(fine) else "oscillating"
        return GridConvergence(kind, None, fine, _SAFETY_FACTOR_WHEN_OSCILLATING * largest)
    order = math.log(abs(first / second), REFINEMENT_RATIO)
    bounded_order = min(max(abs(order), _LOWEST_ORDER), _ORDER_OF_SCHEMES)
    extrapolated = fine + second * _further_steps(bounded_order)
    if first * second < 0:
        index = _SAFETY_FACTOR_WHEN_OSCILLATING * largest
        study = GridConvergence("oscillating", abs(order), extrapolated, index)
    else:
        # An order above the schemes' own means that the last step was small by luck.
        step = max(abs(second), abs(first) / REFINEMENT_RATIO**_ORDER_OF_SCHEMES)
        assumed = min(max(order, _LOWEST_ORDER), _HIGHEST_TRUSTED_ORDER)
        index, trend = _SAFETY_FACTOR * step * _further_steps(assumed), 1 if second > 0 else -1
        kind = "slow" if order < _LOWEST_ORDER else "monotonic"
        study = GridConvergence(kind, order, extrapolated, index, trend)
        if order <= 0:
            study = GridConvergence("diverging", None, None, index, trend)
    is_flat = study.convergence != "monotonic" and largest <= _FLAT_WITHIN * abs(fine)
    return replace(study, convergence="flat") if is_flat else study


def _further_steps(order: float) -> float:
    """All the steps to an endlessly fine mesh, over the last one taken."""
    return float(1 / (REFINEMENT_RATIO**order - 1))
