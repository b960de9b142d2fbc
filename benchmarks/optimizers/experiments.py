"""The experiments. In each, the significance tests compare every contender with the first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from benchmarks.optimizers.contenders import PEERS, pymoo, swarm
from benchmarks.optimizers.further_problems import further_problems
from benchmarks.optimizers.heat_sink import reference_heat_sink
from benchmarks.optimizers.runs import Contender, Run, measure
from solvers import problems
from solvers.problems import Problem
from solvers.swarm import METHODS, polish

_WARM_UP = 100  # evaluations, so that no timed run pays for an import


@dataclass(frozen=True)
class Comparison:
    problem: str
    optimum: float
    target: float  # a run that ends at or below this is a hit
    runs: dict[str, list[Run]]


@dataclass(frozen=True)
class Experiment:
    title: str
    problems: Callable[[], Sequence[Problem]]
    contenders: dict[str, Contender]
    budget: int | None
    seeds: int
    tolerance: float  # for a hit: relative, or absolute where the optimum is zero
    # In a factorial design, each contender's label lists its levels of these, separated by ", ".
    factors: tuple[str, ...] = ()

    def run(self, seeds: int) -> list[Comparison]:
        chosen = self.problems()
        for contender in self.contenders.values():
            measure(contender, chosen[0], _WARM_UP, 0)
        return [self._compare(problem, seeds) for problem in chosen]

    def _compare(self, problem: Problem, seeds: int) -> Comparison:
        runs: dict[str, list[Run]] = {label: [] for label in self.contenders}
        # Taking turns spreads any change in the machine's load over all of them.
        for seed, (label, contender) in product(range(seeds), self.contenders.items()):
            runs[label].append(measure(contender, problem, self.budget, seed))
        optimum = problem.optimum
        if optimum is None:
            optimum = _best_of_local_searches(problem)
        target = optimum + self.tolerance * (abs(optimum) or 1)
        return Comparison(problem.name, optimum, target, runs)


def _best_of_local_searches(problem: Problem) -> float:
    lower, upper = np.array(problem.bounds).T
    starts = np.random.default_rng(0).uniform(lower, upper, (8, len(lower)))
    results = [polish(x0=start, **problem.arguments) for start in starts]
    return min(result.fun for result in results if result.success)


def _as_published(
    method: str, particles: int, neighbourhood: str = "global", **options: object
) -> Contender:
    """With no polish and, by default, a global best."""
    return swarm(
        method, particles=particles, neighbourhood=neighbourhood, polish=False, options=options
    )


def _test_functions(dimensions: int) -> list[Problem]:
    makers = (problems.sphere, problems.griewank, problems.rastrigin, problems.rosenbrock)
    return [make(dimensions, shifted=shifted) for shifted in (False, True) for make in makers]


_DEFAULTS = {method: swarm(method) for method in ("cpso", "pso-ts")}

EXPERIMENTS = {
    "peers": Experiment(
        "The reference heat sink against the peers",
        lambda: [reference_heat_sink(278)],
        _DEFAULTS | {f"{name}, no polish": swarm(name, polish=False) for name in _DEFAULTS} | PEERS,
        budget=12_000,
        seeds=20,
        tolerance=1e-6,
    ),
    "heat-sink": Experiment(
        "The default settings on the reference heat sink",
        lambda: [reference_heat_sink(278), reference_heat_sink(298)],
        _DEFAULTS,
        budget=None,
        seeds=50,
        tolerance=2e-6,  # the optima are known to six digits
    ),
    "engineering": Experiment(
        "The default settings on the welded beam and the pressure vessel",
        lambda: [
            problems.welded_beam(),
            *map(problems.pressure_vessel, ("discrete", "continuous", "thesis")),
        ],
        _DEFAULTS,
        budget=None,
        seeds=50,
        tolerance=1e-4,
    ),
    "further": Experiment(
        "The default settings on further problems",
        further_problems,
        _DEFAULTS,
        budget=None,
        seeds=4,
        tolerance=1e-4,
    ),
    "methods": Experiment(
        "Every method without polish, against the strongest peer",
        lambda: [problems.welded_beam()],
        {"cpso, polished": swarm("cpso")}
        | {method: swarm(method, polish=False) for method in METHODS}
        | {"SciPy DE": PEERS["SciPy DE"]},
        budget=12_000,
        seeds=10,
        tolerance=1e-4,
    ),
    "forms": Experiment(
        "The thesis's program against its equations, 40 particles, no polish",
        lambda: [reference_heat_sink(278)],
        {
            f"{form}, {neighbourhood}": _as_published("cpso", 40, neighbourhood, form=form)
            for form, neighbourhood in product(("program", "equations"), ("global", "ring"))
        },
        budget=12_000,
        seeds=20,
        tolerance=1e-6,
    ),
    "sweep": Experiment(
        "c1/c2 and the swarm size of cpso, no polish",
        lambda: [problems.rastrigin(10, shifted=True), problems.welded_beam()],
        {
            f"{c1}/{4 - c1}, {size}": _as_published("cpso", size, c1=c1, c2=4 - c1)
            for c1, size in product((1.5, 1.0, 2.0, 2.5, 3.0), (40, 20, 80))
        },
        budget=6_000,
        seeds=10,
        tolerance=1e-4,
        factors=("c1/c2", "particles"),
    ),
    "chaotic": Experiment(
        "cpso against pso: 30 variables, 40 particles, no polish",
        lambda: _test_functions(30),
        {method: _as_published(method, 40) for method in ("pso", "cpso")},
        budget=40 * 2000,
        seeds=6,
        tolerance=1e-12,
    ),
    "variants": Experiment(
        "The chaotic methods against pso: 10 variables, 40 particles, no polish",
        lambda: _test_functions(10),
        {
            name: _as_published(name, 40)
            for name in METHODS
            if name == "pso" or name.startswith("cpso")
        }
        | {"cpso, equations": _as_published("cpso", 40, form="equations")},
        budget=40 * 300,
        seeds=8,
        tolerance=1e-12,
    ),
    "classic": Experiment(
        "The classic rules by neighbourhood and bound penalty, 40 particles, no polish",
        lambda: [problems.himmelblau()],
        {
            f"{method}, {neighbourhood}, {edge}": swarm(
                method,
                particles=40,
                neighbourhood=neighbourhood,
                constraint_handling="bound-penalty" if edge == "penalty" else "feasibility",
                polish=False,
            )
            for method, neighbourhood, edge in product(
                ("pso", "vmax", "vmax-fan", "constriction", "gcpso"),
                ("global", "ring"),
                ("walls", "penalty"),
            )
        },
        budget=40 * 200,
        seeds=50,
        tolerance=1e-6,
        factors=("rule", "neighbourhood", "bounds"),
    ),
    "t-junction": Experiment(
        "pso-ts against pso and a genetic algorithm: populations of 10, no polish",
        lambda: [problems.t_junction()],
        {
            "pso-ts": _as_published("pso-ts", 10),
            "pso": _as_published("pso", 10),
            "pymoo GA": pymoo("GA", pop_size=10),
        },
        budget=400,
        seeds=10,
        tolerance=1e-4,
    ),
}
