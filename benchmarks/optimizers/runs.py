"""One run of one optimizer, judged from the points it evaluated and not from its own report."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from solvers.problems.problem import Array, Problem

# Given a problem, a budget of objective evaluations (or None for its own default) and a seed.
Contender: TypeAlias = Callable[[Problem, int | None, int], object]


class BudgetSpentError(Exception):
    """Stops an optimizer that has no budget of its own."""


@dataclass(frozen=True)
class Run:
    seed: int
    seconds: float  # of CPU
    evaluations: int
    improved_at: Array  # the evaluations that found a better feasible point
    improved_to: Array  # the objective at each of those

    @property
    def best(self) -> float:
        return float(self.improved_to.min(initial=np.inf))

    def best_after(self, evaluations: Array) -> Array:
        steps = np.searchsorted(self.improved_at, evaluations, side="right")
        return np.append(np.inf, self.improved_to)[steps]

    def evaluations_to(self, target: float) -> float:
        return float(self.improved_at[self.improved_to <= target].min(initial=np.inf))


def measure(contender: Contender, problem: Problem, budget: int | None, seed: int) -> Run:
    points: list[Array] = []
    values: list[Array] = []
    count = 0

    def logged(x: Array) -> Array:
        nonlocal count
        if budget is not None and count >= budget:
            raise BudgetSpentError
        count += len(x)
        if problem.constraints is not None:
            points.append(x.copy())
        values.append(problem.fun(x))
        return values[-1].copy()

    start = time.process_time()
    with suppress(BudgetSpentError):
        contender(replace(problem, fun=logged), budget, seed)
    seconds = time.process_time() - start

    costs = np.concatenate([[], *values])[:budget]
    valid = np.isfinite(costs)
    if problem.constraints is not None and points:
        valid &= (problem.constraints(np.vstack(points)[:budget]) <= 0).all(axis=1)
    best = np.minimum.accumulate(np.append(np.inf, np.where(valid, costs, np.inf)))
    steps = 1 + np.flatnonzero(best[1:] < best[:-1])
    return Run(seed, seconds, len(costs), steps.astype(float), best[steps])
