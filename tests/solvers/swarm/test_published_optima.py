"""The default settings against optima from the literature. The benchmark has many more seeds."""

import pytest

from solvers.problems import himmelblau, pressure_vessel, welded_beam
from solvers.swarm import minimize

PROBLEMS = [
    himmelblau(),
    welded_beam(),
    *map(pressure_vessel, ["discrete", "continuous", "thesis"]),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", ["cpso", "pso-ts"])
@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)
def test_defaults_reach_the_optimum(problem, method, seed):
    result = minimize(**problem.arguments, method=method, rng=seed)
    assert result.success
    assert (result.constraint_values <= 0).all()
    assert result.fun == pytest.approx(problem.optimum, rel=1e-6, abs=1e-10)
