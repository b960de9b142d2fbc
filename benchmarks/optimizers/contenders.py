"""Our swarms and the optimizers of other libraries (the peers), all with one signature.

The peers keep their default settings. Those that have no integer variables search the same widened
range as our swarms do, and their points are rounded in the same way.
"""

# mypy: disable-error-code="import-untyped"

from contextlib import chdir
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy import optimize

from benchmarks.optimizers.runs import Contender
from solvers.problems.problem import Array, Problem
from solvers.swarm import minimize
from solvers.swarm.box import Box

_PENALTY = 1e10  # replaces a NaN, and is the penalty for peers that take no constraints


def swarm(method: str, **settings: Any) -> Contender:
    def run(problem: Problem, budget: int | None, seed: int) -> None:
        minimize(**problem.arguments, method=method, max_evaluations=budget, rng=seed, **settings)

    return run


def differential_evolution(problem: Problem, budget: int | None, seed: int) -> None:
    assert budget is not None
    size, limits = len(problem.bounds), problem.constraints
    constraints = []
    if limits is not None:
        constraints.append(
            optimize.NonlinearConstraint(lambda x: limits(x.reshape(size, -1).T).T, -np.inf, 0)
        )
    optimize.differential_evolution(
        lambda x: problem.fun(x.reshape(size, -1).T),
        problem.bounds,
        constraints=constraints,
        integrality=problem.integrality,
        maxiter=budget // size,  # high enough that the evaluation budget ends the run first
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=seed,
    )


def pymoo(algorithm: str, **settings: Any) -> Contender:
    def run(problem: Problem, budget: int | None, seed: int) -> None:
        from pymoo.algorithms.soo.nonconvex.ga import GA
        from pymoo.algorithms.soo.nonconvex.pso import PSO
        from pymoo.core.problem import Problem as PymooProblem
        from pymoo.optimize import minimize as pymoo_minimize

        box = Box(problem.bounds, problem.integrality)

        class Adapted(PymooProblem):
            def _evaluate(self, x: Array, out: dict[str, Array], **_: Any) -> None:
                out["F"], out["G"] = _finite_values(problem, box.nearest_points(x))

        width = 0 if problem.constraints is None else problem.constraints(box.upper[None]).shape[1]
        adapted = Adapted(n_var=box.size, n_ieq_constr=width, xl=box.floor, xu=box.ceiling)
        chosen = {"PSO": PSO, "GA": GA}[algorithm](**settings)
        pymoo_minimize(adapted, chosen, ("n_eval", budget), seed=seed)

    return run


def pyswarms(problem: Problem, budget: int | None, seed: int) -> None:
    """It has no defaults, so it gets Clerc's coefficients. A penalty puts feasible points first."""
    assert budget is not None
    box, particles = Box(problem.bounds, problem.integrality), 40

    def penalized(x: Array) -> Array:
        fun, constraints = _finite_values(problem, box.nearest_points(x))
        violation = np.maximum(constraints, 0).sum(axis=1)
        return np.where(violation > 0, _PENALTY * (1 + violation), fun)

    # Importing it, and making an optimizer, each open a log file in the working directory.
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, chdir(scratch):
        from pyswarms.single import GlobalBestPSO

        np.random.seed(seed)  # noqa: NPY002 (it draws from the global state)
        constants = {"c1": 1.49618, "c2": 1.49618, "w": 0.7298}
        optimizer = GlobalBestPSO(particles, box.size, constants, bounds=(box.floor, box.ceiling))
        optimizer.optimize(penalized, budget // particles, verbose=False)


def _finite_values(problem: Problem, x: Array) -> tuple[Array, Array]:
    fun = problem.fun(x)
    constraints = np.empty((len(x), 0)) if problem.constraints is None else problem.constraints(x)
    finite = np.where(np.isfinite(fun), fun, _PENALTY)
    return finite, np.where(np.isnan(constraints), _PENALTY, constraints)


PEERS: dict[str, Contender] = {
    "SciPy DE": differential_evolution,
    "pymoo PSO": pymoo("PSO"),
    "pymoo GA": pymoo("GA"),
    "pyswarms": pyswarms,
}
