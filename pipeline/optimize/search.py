"""Run the study's swarms on a problem, and keep the best."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pipeline.optimize import layouts, placement
from pipeline.optimize.encoding import OrderAndGaps
from pipeline.optimize.polishing import ROUGH, best_of, polished, ranked, with_best_counts
from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.summaries import SwarmRun
from pipeline.study.inputs import is_place
from solvers.swarm import minimize

# A swarm that is followed by a local search need only find the basin of the optimum.
_FEWEST_ITERATIONS, _ITERATIONS_PER_VARIABLE, _MOST_ITERATIONS = 10, 4, 60
# The particles and the iterations of a swarm that places devices. All of its layouts fit.
_SMALLEST_PLACING, _PLACING_PER_VARIABLE, _LARGEST_PLACING = 16, 2, 48
_MOST_PLACED = 2400  # particles times devices, with which the model's cost grows
# So short a run has to converge sooner, and only long steps change the order of the devices.
_TABU = "pso-ts"
_TABU_SHELL = {"shells": 1, "r_start": 1.0, "r_end": 0.1}
_PLACING_OPTIONS = {
    "cpso": {"w_start": 0.9},
    _TABU: {"w_start": 0.7, "w_end": 0.3, "c1": 1.5, "c2": 1.5, **_TABU_SHELL},
}
_SWAP_EVALUATIONS = 5000
_LEAST_GAIN = 1e-4  # relative; a layout that gains less counts as no better


@dataclass(frozen=True)
class Optimum:
    x: Points  # with nothing feasible, the point that comes nearest
    runs: list[SwarmRun]


def search(problem: Problem) -> Optimum:
    """Temperature limits are added only if they are active, so a slack one changes no digit."""
    if not problem.names:
        return Optimum(np.empty(0), [])
    relaxed = problem.without_temperature_limits()
    if relaxed.limits != problem.limits:
        optimum = _best_of_methods(relaxed)
        if problem.is_feasible(optimum.x):
            return optimum
    return _best_of_methods(problem)


def _best_of_methods(problem: Problem) -> Optimum:
    settings = problem.study.search
    optima: list[Optimum] = []
    for method in settings.methods:
        optima.append(_run(problem, method, [optimum.x for optimum in optima]))
    x = best_of(problem, np.array([optimum.x for optimum in optima]))
    return Optimum(x, [run for optimum in optima for run in optimum.runs])


def _run(problem: Problem, method: str, earlier: list[Points]) -> Optimum:
    settings = problem.study.search
    swarm, x = _swarm_result(problem, method)
    before = problem.evaluations
    if settings.polish:
        x = polished(problem, x)
        if not any(_is_covered(problem, x, other) for other in earlier):
            x = with_best_counts(problem, x)
            x = _reordered(problem, x) if problem.is_placing and not problem.has_many_places else x

    def reported(cost: float) -> float | None:
        return float(problem.objective_at(cost)) if np.isfinite(cost) else None

    run = SwarmRun(
        method,
        evaluations=int(swarm.nfev) + problem.evaluations - before,
        feasible=problem.is_feasible(x),
        swarm_objective=reported(swarm.fun) if swarm.success else None,
        polished_objective=reported(problem.cost(x[None])[0]) if settings.polish else None,
        history=[reported(cost) for cost in swarm.history],
        history_evaluations=swarm.history_nfev.tolist(),
    )
    return Optimum(x, [run])


def _swarm_result(problem: Problem, method: str) -> tuple[Any, Points]:
    """The swarm's result, and its best as a point of the problem."""
    settings = problem.study.search
    placing = OrderAndGaps(replace(problem, skips_unbuildable=True)) if problem.is_placing else None
    space = placing or replace(problem)
    given: dict[str, Any] = {"particles": settings.particles, "iterations": settings.iterations}
    effort = _effort(problem, method) if settings.polish else {}
    swarm = minimize(
        space.cost,
        space.bounds,
        method,
        constraints=space.constraints,
        integrality=space.integrality,
        polish=False,
        rng=settings.seed,
        neighbourhood=settings.neighbourhood,
        constraint_handling=settings.constraint_handling,
        options=_PLACING_OPTIONS.get(method) if placing else None,
        **effort | {name: count for name, count in given.items() if count},
    )
    return swarm, placing.decoded(swarm.x[None])[0] if placing else swarm.x


def _effort(problem: Problem, method: str) -> dict[str, Any]:
    count = len(problem.names)
    if not problem.is_placing:
        iterations = _FEWEST_ITERATIONS + _ITERATIONS_PER_VARIABLE * count
        return {"iterations": min(iterations, _MOST_ITERATIONS)}
    size = min(_SMALLEST_PLACING + _PLACING_PER_VARIABLE * count, _LARGEST_PLACING)
    size = min(size, _MOST_PLACED // len(problem.study.design.devices))
    # The tabu search evaluates each particle twice in an iteration.
    return {"particles": size, "iterations": size // 2 if method == _TABU else size}


def _is_covered(problem: Problem, x: Points, earlier: Points) -> bool:
    """Whether a search over the counts from `x` would repeat the one that ended at `earlier`."""
    if problem.is_placing:  # many layouts are about as good
        return problem.rank(x) >= _to_beat(problem, earlier)
    return np.allclose(x, earlier, rtol=1e-3, atol=0)


def _to_beat(problem: Problem, x: Points) -> tuple[float, float]:
    violation, cost = problem.rank(x)
    return violation * (1 - _LEAST_GAIN), cost * (1 - _LEAST_GAIN)


def _reordered(problem: Problem, x: Points) -> Points:
    """Devices cannot slide through each other, so try them in each other's places."""
    sink = [name for name in problem.names if not is_place(name)]
    best, budget = x, problem.evaluations + _SWAP_EVALUATIONS
    while swaps := list(placement.swaps(problem.study.design, problem.names, best)):
        starts = layouts.moved_apart(problem, np.array(swaps))
        if not len(starts):
            break
        trials = (
            polished(problem, start, sink, ROUGH)
            for start in ranked(problem, starts)[: len(problem.study.design.devices) // 2 + 1]
            if problem.evaluations < budget
        )
        to_beat = _to_beat(problem, best)
        better = next((trial for trial in trials if problem.rank(trial) < to_beat), None)
        if better is None:
            break
        best = better
    return x if best is x else with_best_counts(problem, polished(problem, best))
