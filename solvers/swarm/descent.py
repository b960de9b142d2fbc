"""Gradient-based search (SLSQP) over the continuous variables, with the integers held fixed.

The result is read from the evaluator, which keeps the best strictly feasible point evaluated.
"""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from solvers.swarm.box import Array
from solvers.swarm.evaluation import Evaluator

_UNIT = 0.1  # the scaled unit, as a fraction of a variable's range: about SLSQP's first step
_DIFFERENCE_STEP = 1.5e-8  # the square root of the machine precision
TOLERANCE = 1e-12
_ITERATIONS = 100
_WEIGHT_RATIO = 100.0  # violations' weights stay within this factor of the largest one's
_PENALTY = 1e6  # replaces a NaN, in scaled units, so that the line search backs away
# SLSQP meets a constraint only to a tolerance, so it is aimed this many tolerances inside.
_MARGINS = (1e2, 1e4, 1e6)
_WIDEST_MARGIN = 1e-4  # in scaled units


class BudgetSpentError(Exception):
    """The next batch of points would overrun the evaluation budget."""


class Subproblem:
    """The objective (column 0) and the constraints, in scaled variables z from a start point."""

    def __init__(self, evaluator: Evaluator, start: Array) -> None:
        box = evaluator.box
        self.evaluator = evaluator
        self.start = start
        self.free = np.flatnonzero(~box.integer & (box.span > 0))
        self.lower, self.upper = box.lower[self.free], box.upper[self.free]
        self.unit = _UNIT * box.span[self.free]
        self.origin = np.zeros(len(self.free))
        ends = (np.array([self.lower, self.upper]) - start[self.free]) / self.unit
        self.bounds = [(low, high) for low, high in ends.T]
        self._latest: tuple[bytes, Array, Array] | None = None

    def point(self, z: Array) -> Array:
        x = self.start.copy()
        x[self.free] = np.minimum(np.maximum(x[self.free] + z * self.unit, self.lower), self.upper)
        return x

    def at(self, z: Array) -> tuple[Array, Array]:
        """The values and their Jacobian, by forward differences that are evaluated in one batch."""
        key = z.tobytes()
        if self._latest is None or self._latest[0] != key:
            self._latest = (key, *self._differentiate(self.point(z)))
        return self._latest[1:]

    def _differentiate(self, x: Array) -> tuple[Array, Array]:
        count, centre = len(self.free), x[self.free]
        if self.evaluator.nfev + count + 1 > self.evaluator.limit:
            raise BudgetSpentError
        step = np.minimum(_DIFFERENCE_STEP * np.maximum(np.abs(centre), self.unit), self.unit)
        step = np.where(centre + step > self.upper, -step, step)
        batch = np.repeat(x[None], count + 1, axis=0)
        batch[np.arange(1, count + 1), self.free] += step
        points = self.evaluator.evaluate(batch)
        values = np.column_stack([points.fun, points.constraints])
        with np.errstate(invalid="ignore", over="ignore"):
            jacobian = (values[1:] - values[0]).T * (self.unit / step)
        return values[0], np.where(np.isfinite(jacobian), jacobian, 0.0)


def descend(evaluator: Evaluator, start: Array, tolerance: float) -> None:
    """Minimize the objective from a start that need not be feasible."""
    local = Subproblem(evaluator, start)
    if not np.isfinite(local.at(local.origin)[0][0]):
        local = Subproblem(evaluator, reduce_violation(evaluator, start, tolerance))
    for margin in _MARGINS:
        if not np.isfinite(local.at(local.origin)[0][0]):
            return
        z, violation = _minimize_objective(local, _margin(margin, tolerance), tolerance)
        # A wider margin helps only if SLSQP ended just outside the feasible region.
        if not 0 < violation < 1e-3:
            return
        local = Subproblem(evaluator, local.point(z))


def reduce_violation(evaluator: Evaluator, start: Array, tolerance: float) -> Array:
    """Minimize the sum of the positive constraints, as Σ s with g ≤ s and s ≥ 0."""
    local = Subproblem(evaluator, start)
    values, jacobian = local.at(local.origin)
    rows = 1 + np.flatnonzero(np.isfinite(values[1:]))
    if not (values[rows] > 0).any():
        return start
    scale = _row_scales(values, jacobian)[rows]
    size, slack = len(local.free), np.maximum(values[rows], 0.0) / scale
    # The violations are weighted as in the caller's units, as far as SLSQP can resolve that.
    ratios = np.clip(scale / scale[values[rows].argmax()], 1 / _WEIGHT_RATIO, _WEIGHT_RATIO)
    weights, margin = np.concatenate([local.origin, ratios]), _margin(_MARGINS[1], tolerance)

    def inequalities(y: Array) -> Array:
        return y[size:] - _finite(local.at(y[:size])[0][rows] / scale) - margin

    def inequality_jacobian(y: Array) -> Array:
        return np.hstack([-local.at(y[:size])[1][rows] / scale[:, None], np.eye(len(rows))])

    y = _slsqp(
        lambda y: weights @ y,
        lambda y: weights.copy(),
        np.concatenate([local.origin, slack]),
        local.bounds + [(0.0, np.inf)] * len(rows),
        inequalities,
        inequality_jacobian,
        tolerance,
    )
    return local.point(y[:size])


def _margin(tolerances: float, tolerance: float) -> float:
    return min(tolerances * tolerance, _WIDEST_MARGIN)


def _minimize_objective(local: Subproblem, margin: float, tolerance: float) -> tuple[Array, float]:
    """Where SLSQP ends, and the largest scaled constraint there."""
    values, jacobian = local.at(local.origin)
    scale = _row_scales(values, jacobian)
    scale[0] = max(scale[0], 1e-2 * abs(values[0]))
    offset = values[0]
    # A constraint that depends only on the integers may be exactly zero, so it gets no margin.
    margins = margin * jacobian[1:].any(axis=1)

    def objective(z: Array) -> float:
        value = (local.at(z)[0][0] - offset) / scale[0]
        return value if np.isfinite(value) else _PENALTY

    def constraints(z: Array) -> Array:
        return _finite(local.at(z)[0][1:] / scale[1:])

    z = _slsqp(
        objective,
        lambda z: local.at(z)[1][0] / scale[0],
        local.origin,
        local.bounds,
        lambda z: -constraints(z) - margins,
        lambda z: -local.at(z)[1][1:] / scale[1:, None],
        tolerance,
    )
    return z, float(constraints(z).max(initial=0.0))


def _row_scales(values: Array, jacobian: Array) -> Array:
    """Divisors that give each function a gradient near one, whatever its unit."""
    steepest = np.abs(jacobian).max(axis=1)
    size = np.where(np.isfinite(values) & (values != 0), np.abs(values), 1.0)
    return np.where(steepest > 0, steepest, size)


def _finite(values: Array) -> Array:
    return np.maximum(np.fmin(values, _PENALTY), -_PENALTY)


def _slsqp(
    objective: Callable[[Array], Any],
    gradient: Callable[[Array], Array],
    start: Array,
    bounds: list[tuple[float, float]],
    inequalities: Callable[[Array], Array],
    inequality_jacobian: Callable[[Array], Array],
    tolerance: float,
) -> Array:
    from scipy.optimize import minimize  # slow to import

    with warnings.catch_warnings():
        # SLSQP oversteps a bound by a rounding error; `Subproblem.point` puts it back.
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        result = minimize(
            objective,
            start,
            jac=gradient,
            method="SLSQP",
            bounds=bounds,
            constraints={"type": "ineq", "fun": inequalities, "jac": inequality_jacobian},
            options={"ftol": tolerance, "maxiter": _ITERATIONS},
        )
    return result.x if np.isfinite(result.x).all() else start
