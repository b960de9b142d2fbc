"""All calls of the user's functions go through here, to count them and keep the best point."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from solvers.swarm.box import Array, Box, Mask

Function: TypeAlias = Callable[[Array], Any]
Map: TypeAlias = Callable[[Function, list[Array]], Iterable[Any]]

# A point with a NaN has at least this violation, so it ranks after every point without one.
UNDEFINED = 1e200


@dataclass(slots=True)
class Points:
    """Evaluated positions, one in each row."""

    position: Array
    fun: Array  # NaN where it was not evaluated
    constraints: Array
    violation: Array  # the sum of the positive constraints; zero exactly where feasible
    cost: Array  # `fun` where feasible, else infinite

    def take(self, rows: Any) -> "Points":
        return Points(
            self.position[rows],
            self.fun[rows],
            self.constraints[rows],
            self.violation[rows],
            self.cost[rows],
        )

    def overwrite(self, rows: Mask, other: "Points") -> None:
        column = rows[:, None]
        np.copyto(self.position, other.position, where=column)
        np.copyto(self.constraints, other.constraints, where=column)
        np.copyto(self.fun, other.fun, where=rows)
        np.copyto(self.violation, other.violation, where=rows)
        np.copyto(self.cost, other.cost, where=rows)


@dataclass(frozen=True, slots=True)
class Record:
    """One evaluated point."""

    x: Array
    fun: float
    constraints: Array
    violation: float
    cost: float

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    def beats(self, other: "Record", tolerance: float = 0.0) -> bool:
        """Whether it is better by more than a relative tolerance."""
        if other.feasible:
            return self.cost < other.cost - tolerance * abs(other.cost)
        return self.violation < other.violation * (1 - tolerance)


class Evaluator:
    def __init__(
        self, fun: Function, constraints: Function | None, box: Box, mapper: Map | None = None
    ) -> None:
        self.box = box
        self.nfev = 0
        self.ncev = 0
        self.limit: float = math.inf  # on `nfev`
        self.best = Record(box.lower, math.nan, np.empty(0), math.inf, math.inf)
        self._fun = fun
        self._constraints = constraints
        self._mapper = mapper
        self._width: int | None = None

    @property
    def exhausted(self) -> bool:
        return self.nfev >= self.limit

    def evaluate(
        self, positions: Array, *, feasible_only: bool = False, skip: Mask | None = None
    ) -> Points:
        """Evaluate at the nearest points in the box.

        With `feasible_only`, the objective is not called at points that violate a constraint.
        Rows in `skip`, and rows beyond the evaluation budget, are returned as undefined.
        """
        if skip is not None and skip.any():
            return self._evaluate_rows(positions, ~skip, feasible_only)
        x = self.box.nearest_points(positions)
        constraints = self._constraint_values(x)
        violation = total_violation(constraints)
        fun = self._objective_values(x, violation == 0 if feasible_only else None)
        defined = np.isfinite(fun)
        if not defined.all():
            violation[~defined & (violation == 0)] = UNDEFINED
        cost = np.where(violation == 0, fun, np.inf)
        points = Points(positions, fun, constraints, violation, cost)
        self._keep_best(points)
        return points

    def violation(self, positions: Array) -> Array:
        """The total violation, without calling the objective."""
        return total_violation(self._constraint_values(self.box.nearest_points(positions)))

    def _evaluate_rows(self, positions: Array, rows: Mask, feasible_only: bool) -> Points:
        count = len(positions)
        fun, constraints = np.full(count, np.nan), np.full((count, self._width or 0), np.nan)
        violation, cost = np.full(count, np.inf), np.full(count, np.inf)
        if rows.any():
            part = self.evaluate(positions[rows], feasible_only=feasible_only)
            fun[rows], constraints[rows] = part.fun, part.constraints
            violation[rows], cost[rows] = part.violation, part.cost
        return Points(positions, fun, constraints, violation, cost)

    def _constraint_values(self, x: Array) -> Array:
        if self._constraints is None:
            return np.empty((len(x), 0))
        self.ncev += len(x)
        values = _numbers(self._constraints(x))
        if values.shape == (len(x),):
            values = values[:, None]
        if values.ndim != 2 or len(values) != len(x) or self._width not in (None, values.shape[1]):
            raise ValueError(
                f"constraints must map an (n, D) array to (n, m), with the same m each time; "
                f"for shape {x.shape} it returned shape {values.shape}."
            )
        self._width = values.shape[1]
        return values

    def _objective_values(self, x: Array, wanted: Mask | None) -> Array:
        remaining = self.limit - self.nfev
        if len(x) <= remaining and (wanted is None or wanted.all()):
            return self._call_objective(x)
        rows = np.arange(len(x)) if wanted is None else np.flatnonzero(wanted)
        rows = rows[: int(min(remaining, len(rows)))]
        values = np.full(len(x), np.nan)
        if len(rows):
            values[rows] = self._call_objective(x[rows])
        return values

    def _call_objective(self, x: Array) -> Array:
        self.nfev += len(x)
        if self._mapper is None:
            values = _numbers(self._fun(x))
        else:
            parts = self._mapper(self._fun, [row[None, :] for row in x])
            values = np.concatenate([np.atleast_1d(_numbers(part)) for part in parts])
        if values.shape != (len(x),):
            raise ValueError(
                f"fun must map an (n, D) array to (n,), one value for each row; "
                f"for shape {x.shape} it returned shape {values.shape}."
            )
        return values

    def _keep_best(self, points: Points) -> None:
        i = best_row(points.violation, points.cost)
        cost, violation = float(points.cost[i]), float(points.violation[i])
        if cost < self.best.cost or violation < self.best.violation:
            x = self.box.nearest_points(points.position[i])
            constraints = points.constraints[i].copy()
            self.best = Record(x, float(points.fun[i]), constraints, violation, cost)


def _numbers(values: Any) -> Array:
    """A copy as floats. A masked entry has no value, so it becomes NaN."""
    if type(values) is np.ndarray:  # the usual case, which avoids importing numpy.ma
        return values.astype(float)
    return np.array(np.ma.array(values, dtype=float).filled(np.nan))


def total_violation(constraints: Array) -> Array:
    total = np.maximum(constraints, 0.0).sum(axis=1)
    measurable = total < UNDEFINED
    if measurable.all():
        return total
    # The constraints that do have a value still guide the swarm out of an undefined region.
    known = np.where(np.isfinite(constraints), constraints, 0.0).clip(0.0, 1e90).sum(axis=1)
    return np.where(measurable, total, UNDEFINED * (1 + known))


def best_row(violation: Array, cost: Array) -> int:
    row = cost.argmin()
    return int(row if cost[row] < np.inf else violation.argmin())
