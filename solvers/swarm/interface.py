"""The public functions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from solvers.swarm.box import Box
from solvers.swarm.checks import (
    require_callable,
    require_choice,
    require_count,
    require_non_negative,
)
from solvers.swarm.descent import TOLERANCE
from solvers.swarm.evaluation import Evaluator, Function, Map
from solvers.swarm.loop import NEIGHBOURHOODS, iterate
from solvers.swarm.methods import default_neighbourhood, make_rule
from solvers.swarm.outcome import check_names, make_result
from solvers.swarm.polishing import polish_best
from solvers.swarm.ranking import RANKINGS
from solvers.swarm.stopping import Schedule
from solvers.swarm.workers import open_map

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from scipy.optimize import Bounds, OptimizeResult


def minimize(
    fun: Function,
    bounds: ArrayLike | Bounds,
    method: str = "cpso",
    *,
    constraints: Function | None = None,
    constraint_names: Sequence[str] | None = None,
    integrality: ArrayLike | None = None,
    particles: int = 80,
    iterations: int | None = None,
    polish: bool = True,
    rng: int | np.random.Generator | None = None,
    neighbourhood: str | None = None,
    constraint_handling: str = "feasibility",
    max_evaluations: int | None = None,
    stagnation: int | None = None,
    callback: Callable[[OptimizeResult], bool | None] | None = None,
    workers: int | Map = 1,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult:
    """Minimize a function over a box with a particle swarm.

    Args:
        fun: Maps an (n, D) array to (n,). A value that is not finite counts as infeasible.
        bounds: A finite (lower, upper) pair for each variable. Equal ends fix it.
        method: One of `METHODS`.
        constraints: Maps (n, D) to (n, m), feasible where all are ≤ 0. It is called before
            `fun`, on the same array. Neither may change that array.
        constraint_names: For the message when nothing is feasible.
        integrality: True for each variable that is an integer.
        particles: The size of the swarm.
        iterations: Their number, with the initialization as the first. By default 150, or as
            many as `max_evaluations` allows.
        polish: Whether to finish with `polish`.
        rng: A seed or a generator, the source of all randomness.
        neighbourhood: "global" or "ring". The default is "ring" only for the chaotic methods.
        constraint_handling: "feasibility", "multistage" or "bound-penalty".
        max_evaluations: A limit on `nfev`. A tenth of it is kept for the polish, if any.
        stagnation: Stop after this many iterations without improvement.
        callback: Gets the result so far after each iteration. It stops the swarm by returning
            True or raising StopIteration.
        workers: A number of processes or a map function, to call `fun` one row at a time.
        options: The method's parameters, such as `{"c1": 1.5}`.

    Returns:
        The best feasible point seen or, with `success` false, the least violating: `x`, `fun`,
        `constraint_values`, `success`, `message`, `nfev`, `ncev` (points given to `constraints`)
        and `nit`. `swarm_x` and `swarm_fun` are the result before the polish. `history` is the
        best feasible objective after each iteration, infinite until there is one, and
        `history_nfev` the evaluations by then.

    Example:
        >>> result = minimize(lambda x: ((x - 1) ** 2).sum(axis=1), [(-5, 5)] * 2, rng=1)
        >>> result.x.round(6)
        array([1., 1.])
    """
    _check_functions(fun, constraints)
    require_count("particles", particles, 2)
    require_choice("constraint_handling", constraint_handling, RANKINGS)
    box, rule = Box(bounds, integrality), make_rule(method, options)
    if neighbourhood is None:
        neighbourhood = default_neighbourhood(method)
    require_choice("neighbourhood", neighbourhood, NEIGHBOURHOODS)
    ranking, generator = RANKINGS[constraint_handling], np.random.default_rng(rng)

    with open_map(workers, fun) as mapper:
        evaluator = Evaluator(fun, constraints, box, mapper)
        schedule = Schedule(
            evaluator,
            particles=particles,
            iterations=iterations,
            max_evaluations=max_evaluations,
            stagnation=stagnation,
            callback=callback,
            polish=polish,
        )
        evaluator.limit = schedule.swarm_budget
        steps = iterate(
            evaluator, rule, ranking, neighbourhood, particles, schedule.progress, generator
        )
        history, history_nfev, reason = [], [], None
        while reason is None:
            iteration = next(steps)
            check_names(constraint_names, evaluator)
            history.append(evaluator.best.cost)
            history_nfev.append(evaluator.nfev)
            reason = schedule.reason_to_stop(iteration)
        unpolished = evaluator.best
        if polish:
            evaluator.limit = schedule.budget
            polish_best(evaluator)

    return make_result(
        evaluator,
        constraint_names,
        reason,
        nit=len(history),
        history=np.array(history),
        history_nfev=np.array(history_nfev),
        swarm_x=unpolished.x.copy(),
        swarm_fun=unpolished.fun,
    )


def polish(
    fun: Function,
    x0: ArrayLike,
    bounds: ArrayLike | Bounds,
    *,
    constraints: Function | None = None,
    constraint_names: Sequence[str] | None = None,
    integrality: ArrayLike | None = None,
    tolerance: float = TOLERANCE,
    max_evaluations: int | None = None,
) -> OptimizeResult:
    """Search locally from `x0`: SLSQP on the continuous variables, hill climbing on integers.

    The arguments are those of `minimize`. The result is never worse than `x0`, which is first
    moved to the nearest point within the bounds. `fun` may be called at infeasible points.
    A descent ends when a step gains less than about `tolerance`, relative to the objective.
    """
    _check_functions(fun, constraints)
    box, start = Box(bounds, integrality), np.array(x0, dtype=float)
    if start.shape != (box.size,) or not np.isfinite(start).all():
        raise ValueError(f"x0 must be {box.size} finite numbers, one per variable; got {x0!r}.")
    require_non_negative("tolerance", tolerance)
    evaluator = Evaluator(fun, constraints, box)
    if max_evaluations is not None:
        require_count("max_evaluations", max_evaluations, 1)
        evaluator.limit = max_evaluations
    evaluator.evaluate(start[None])
    check_names(constraint_names, evaluator)
    polish_best(evaluator, tolerance)
    return make_result(evaluator, constraint_names, "The polish finished.")


def _check_functions(fun: Function, constraints: Function | None) -> None:
    require_callable("fun", fun)
    if constraints is not None:
        require_callable("constraints", constraints)
