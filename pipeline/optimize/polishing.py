"""Local searches on a problem: from one point, and at each fin count."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from pipeline.optimize import layouts
from pipeline.optimize.problem import Points, Problem
from pipeline.study.inputs import is_place
from solvers.swarm import polish

# Tolerances, relative to the objective: for a design, and for comparing designs.
FINE, ROUGH = 1e-9, 1e-5
# The best layouts lie in long, flat valleys, along which a finer tolerance gains almost nothing.
_WITH_PLACES = {FINE: 1e-6, ROUGH: 5e-4}
_MOST_STEPS = {FINE: 150, ROUGH: 30}
_MOST_EVALUATIONS = 5000
_MOST_PLACED = 120_000  # evaluations times devices, with which the model's cost grows
_COUNTS, _COUNTS_WITH_PLACES = 30, 6  # of fins, on each side of the optimum's


def best_of(problem: Problem, points: Points) -> Points:
    return np.asarray(ranked(problem, points)[0])


def ranked(problem: Problem, points: Points) -> Points:
    """The feasible points by their cost, and then the others by their violation."""
    violation = np.maximum(problem.constraints(points), 0).sum(axis=1)
    cost = np.nan_to_num(problem.cost(points), nan=np.inf)
    return np.asarray(points[np.lexsort((cost, violation))])


def polished(
    problem: Problem, x: Points, held: Collection[str] = (), tolerance: float = FINE
) -> Points:
    """The local optimum from `x`, with the whole numbers and some others held."""
    is_held = np.isin(problem.names, [*held, *problem.whole])
    bounds = np.where(is_held[:, None], x[:, None], problem.bounds)
    if np.all(bounds[:, 0] == bounds[:, 1]):
        return x
    budget = min(_MOST_STEPS[tolerance] * int(np.sum(~is_held) + 2), _MOST_EVALUATIONS)
    if problem.is_placing:
        tolerance = _WITH_PLACES[tolerance]
        budget = min(budget, _MOST_PLACED // len(problem.study.design.devices))
    steps: list[Points] = []

    def constraints(points: Points) -> Points:
        steps.append(points[0])
        return problem.constraints(points)

    found = _descended(problem, x, bounds, constraints, tolerance, budget)
    if not problem.has_many_places or any(map(is_place, held)):
        return found
    # With so many variables, the budget may end while the devices still overlap a little.
    return best_of(problem, np.vstack([found, layouts.moved_apart(problem, np.array(steps))]))


def _descended(
    problem: Problem,
    x: Points,
    bounds: Points,
    constraints: Callable[[Points], Points],
    tolerance: float,
    budget: int,
) -> Points:
    effort: dict[str, Any] = {"tolerance": tolerance, "max_evaluations": budget}
    costs = problem.costs(x[None])[0]
    cost = costs.max()
    if len(costs) == 1 or not np.isfinite(cost):
        return np.asarray(polish(problem.cost, x, bounds, constraints=constraints, **effort).x)

    # The largest of several costs has a kink where they are equal, so this is solved in epigraph
    # form: minimize a ceiling that all of them must stay under.
    def with_ceiling(points: Points) -> Points:
        above = problem.costs(points[:, :-1]) / cost - points[:, -1:]
        return np.hstack([constraints(points[:, :-1]), above])

    result = polish(
        lambda points: points[:, -1],
        np.append(x, 1 + FINE),
        np.vstack([bounds, (0.0, 2.0 if problem.is_feasible(x) else 10.0)]),
        constraints=with_ceiling,
        **effort,
    )
    return best_of(problem, np.array([x, result.x[:-1]]))


def with_best_counts(problem: Problem, x: Points) -> Points:
    """From a polished point, change the counts of fins and cuts for as long as that helps."""
    axes = np.eye(len(x))[problem.integrality]
    best, tried = x, {tuple(axes @ x)}

    def improves(move: Points) -> bool:
        nonlocal best
        start = np.clip(best + move, *problem.bounds.T)
        if tuple(axes @ start) in tried:
            return False
        tried.add(tuple(axes @ start))
        trial = polished(problem, start, held_with(problem), ROUGH)
        best = min(trial, best, key=problem.rank)
        return best is trial

    while (move := next(filter(improves, [*axes, *-axes]), None)) is not None:
        while improves(move):
            move = 2 * move
    return x if best is x else polished(problem, best)


def held_with(problem: Problem, *names: str) -> list[str]:
    """The variables that a secondary search holds: these, and the places of very many devices."""
    return [*names, *filter(is_place, problem.names if problem.has_many_places else ())]


def optima_by_count(problem: Problem, x: Points) -> list[Points]:
    """The best feasible point at other fin counts, each polished from its neighbour's."""
    if problem.rules.count not in problem.names:
        return []
    index = problem.names.index(problem.rules.count)
    optima, held = [x], held_with(problem)
    for end in problem.bounds[index]:
        last, trend = x, np.zeros_like(x)
        for count in _counts(problem, x[index], end):
            step = count - last[index]
            start = np.clip(last + step * trend, *problem.bounds.T)
            start[index] = count
            found = polished(problem, start, held, ROUGH)
            if not problem.is_feasible(found):
                break
            optima.append(found)
            last, trend = found, (found - last) / step
    return sorted(optima, key=lambda point: point[index])


def _counts(problem: Problem, start: float, end: float) -> Points:
    """The counts to try, from `start` outward. If they are many, the steps between them grow."""
    reach, most = abs(end - start), _COUNTS_WITH_PLACES if problem.is_placing else _COUNTS
    steps = np.arange(1, min(reach, most) + 1)
    if reach > most:
        steps = np.round(steps + (reach - most) * ((steps - 1) / (most - 1)) ** 3)
    return np.asarray(start + np.sign(end - start) * steps)
