"""Run the study's swarms on a problem, and keep the best."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pipeline.optimize import placement
from pipeline.optimize.polishing import ROUGH, best_of, polished, walked
from pipeline.optimize.problem import Points, Problem
from solvers.swarm import minimize

# A swarm that is polished need only find the right valley.
_FEWEST_ITERATIONS, _ITERATIONS_PER_VARIABLE, _MOST_ITERATIONS = 10, 4, 60
_SWAP_EVALUATIONS = 5000
_SWAP_GAIN = 1e-4


@dataclass(frozen=True)
class Optimum:
    x: Points  # with nothing feasible, the point that comes nearest
    runs: list[dict[str, Any]]  # what each method did


def search(problem: Problem) -> Optimum:
    """Temperature limits join only if they bind, so editing a slack one changes no digit."""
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
    short = _FEWEST_ITERATIONS + _ITERATIONS_PER_VARIABLE * len(problem.names)
    iterations = min(short, _MOST_ITERATIONS) if settings.polish else None
    sizes: dict[str, Any] = {"particles": settings.particles} if settings.particles else {}
    sparing = replace(problem, spares_model=any(map(placement.is_place, problem.names)))
    swarm = minimize(
        sparing.cost,
        problem.bounds,
        method,
        constraints=sparing.constraints,
        integrality=problem.integrality,
        iterations=settings.iterations or iterations,
        polish=False,
        rng=settings.seed,
        neighbourhood=settings.neighbourhood,
        constraint_handling=settings.constraint_handling,
        **sizes,
    )
    before = problem.evaluations
    x = swarm.x
    if settings.polish:
        x = polished(problem, x)
        # A walk from where an earlier one ended would only repeat it.
        if not any(np.allclose(x, other, rtol=1e-3, atol=0) for other in earlier):
            x = walked(problem, x)
            x = x if problem.is_crowded else _reordered(problem, x)

    def reported(cost: float) -> float | None:
        return float(problem.objective_at(cost)) if np.isfinite(cost) else None

    run = {
        "method": method,
        "evaluations": int(swarm.nfev) + problem.evaluations - before,
        "feasible": problem.is_feasible(x),
        "swarm_objective": reported(swarm.fun) if swarm.success else None,
        "polished_objective": reported(problem.cost(x[None])[0]) if settings.polish else None,
        "history": [reported(cost) for cost in swarm.history],
        "history_evaluations": swarm.history_nfev.tolist(),
    }
    return Optimum(x, [run])


def _reordered(problem: Problem, x: Points) -> Points:
    """Devices cannot slide through each other, so try them in each other's places."""
    sink = [name for name in problem.names if not placement.is_place(name)]
    best, budget = x, problem.evaluations + _SWAP_EVALUATIONS
    while swaps := list(placement.swaps(problem.study.design, problem.names, best)):
        starts = np.clip(swaps, *problem.bounds.T)
        trials = (
            polished(problem, start, sink, ROUGH)
            for start in starts[np.argsort(problem.cost(starts))]
            if problem.evaluations < budget
        )
        violation, cost = problem.rank(best)
        to_beat = violation * (1 - _SWAP_GAIN), cost * (1 - _SWAP_GAIN)
        better = next((trial for trial in trials if problem.rank(trial) < to_beat), None)
        if better is None:
            break
        best = better
    return x if best is x else walked(problem, polished(problem, best))
