"""Run the study's swarms on a problem, and keep the best."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.results import limits
from solvers.swarm import minimize, polish

_MOST_FIN_COUNTS = 48


@dataclass(frozen=True)
class Optimum:
    x: Points  # with nothing feasible, the point that comes nearest
    runs: list[dict[str, Any]]  # what each method did


def search(problem: Problem) -> Optimum:
    """Temperature limits join only if they bind, so editing a slack one changes no digit."""
    other_limits = [limit for limit in problem.limits if limit.key not in limits.TEMPERATURES]
    if other_limits != problem.limits:
        optimum = _best_of_methods(replace(problem, limits=other_limits))
        if problem.is_feasible(optimum.x):
            return optimum
    return _best_of_methods(problem)


def polished(problem: Problem, x: Points, held: list[str]) -> Points:
    """The local optimum from `x`, with some variables held."""
    bounds = problem.bounds
    for index, name in enumerate(problem.names):
        if name in held:
            bounds[index] = x[index]
    result = polish(
        problem.cost, x, bounds, constraints=problem.constraints, integrality=problem.integrality
    )
    return np.asarray(result.x)


def best_of(problem: Problem, points: Points) -> Points:
    """The cheapest feasible point, or else the least violating."""
    violation = np.maximum(problem.constraints(points), 0).sum(axis=1)
    cost = np.nan_to_num(problem.cost(points), nan=np.inf)
    return np.asarray(points[np.lexsort((cost, violation))[0]])


def optima_by_fin_count(problem: Problem, x: Points) -> list[Points]:
    """The best feasible point at each fin count, each polished from its neighbour's."""
    if "fins" not in problem.names:
        return []
    index = problem.names.index("fins")
    fewest, most = problem.bounds[index]
    counts = np.unique(np.linspace(fewest, most, _MOST_FIN_COUNTS).round())
    optima = [x]
    for outward in (counts[counts < x[index]][::-1], counts[counts > x[index]]):
        start = x
        for count in outward:
            start = start.copy()
            start[index] = count
            start = polished(problem, start, held=["fins"])
            if not problem.is_feasible(start):
                break
            optima.append(start)
    return sorted(optima, key=lambda point: point[index])


def _best_of_methods(problem: Problem) -> Optimum:
    settings = problem.study.search
    sizes = {"particles": settings.particles, "iterations": settings.iterations}
    given: dict[str, Any] = {name: size for name, size in sizes.items() if size}
    results = [
        minimize(
            problem.cost,
            problem.bounds,
            method,
            constraints=problem.constraints,
            integrality=problem.integrality,
            polish=settings.polish,
            rng=settings.seed,
            neighbourhood=settings.neighbourhood,
            constraint_handling=settings.constraint_handling,
            **given,
        )
        for method in settings.methods
    ]
    runs = [
        {
            "method": method,
            "feasible": bool(result.success),
            "swarm_objective": _finite(result.swarm_fun),
            "polished_objective": _finite(result.fun) if settings.polish else None,
            "evaluations": int(result.nfev),
            "history": [_finite(value) for value in result.history],
            "history_evaluations": result.history_nfev.tolist(),
        }
        for method, result in zip(settings.methods, results, strict=True)
    ]
    return Optimum(best_of(problem, np.array([result.x for result in results])), runs)


def _finite(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None
