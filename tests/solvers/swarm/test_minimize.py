"""Stopping, workers and arguments."""

import doctest
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import Bounds, OptimizeResult

from solvers.problems import sphere
from solvers.swarm import interface, minimize

SPHERE = sphere(2, shifted=True).arguments


def test_evaluations_are_particles_times_iterations():
    result = minimize(**SPHERE, particles=7, iterations=4, polish=False, rng=0)
    assert isinstance(result, OptimizeResult)
    assert result.history_nfev.tolist() == [7, 14, 21, 28]


def test_seed_and_generator_agree_and_other_seeds_differ():
    def run(rng):
        return minimize(**SPHERE, iterations=3, polish=False, rng=rng).fun

    assert run(5) == run(np.random.default_rng(5)) != run(6)


def test_a_budget_sets_the_pace_as_the_same_number_of_iterations_would():
    by_budget = minimize(**SPHERE, particles=10, max_evaluations=300, polish=False, rng=0)
    by_count = minimize(**SPHERE, particles=10, iterations=30, polish=False, rng=0)
    np.testing.assert_array_equal(by_budget.history, by_count.history)
    assert "budget" in by_budget.message


def test_a_budget_that_cannot_be_spent_still_ends():
    impossible = SPHERE | {"constraints": lambda x: np.ones(len(x))}
    result = minimize(**impossible, method="pso-ts", max_evaluations=800, polish=False, rng=0)
    assert (result.success, result.nfev) == (False, 0)
    assert "constraint 0 is violated by 1" in result.message


def test_stagnation_counts_from_the_last_improvement():
    levels = iter([5.0, 5.0, 4.0, 4.0, 4.0, 4.0, 3.0])
    result = minimize(lambda x: np.full(len(x), next(levels)), [(0, 1)], stagnation=3, polish=False)
    assert result.nit == 6
    assert "stagnated" in result.message


def test_callback_sees_each_iteration_and_can_stop_the_swarm():
    seen = []

    def callback(so_far):
        seen.append(so_far.fun)
        return so_far.nit == 4

    result = minimize(**SPHERE, callback=callback, rng=0)
    assert seen == result.history.tolist()
    assert result.nit == 4
    assert "callback" in result.message


def test_callback_can_raise_stop_iteration():
    assert minimize(**SPHERE, callback=lambda so_far: next(iter([])), rng=0).nit == 1


def test_integer_ends_get_an_equal_share_of_the_start():
    seen = []

    def fun(x):
        seen.append(x[:, 0].astype(int))
        return x[:, 0]

    minimize(fun, [(0, 2)], integrality=[True], particles=6000, iterations=1, polish=False, rng=0)
    assert np.bincount(seen[0]) / 6000 == pytest.approx([1 / 3] * 3, abs=0.02)


def test_workers_change_nothing_but_where_the_work_is_done():
    def run(workers):
        return minimize(**SPHERE, particles=6, iterations=5, workers=workers, rng=0)

    with ThreadPoolExecutor(2) as pool:
        batches = []

        def mapper(fun, rows):
            batches.append(len(rows))
            return pool.map(fun, rows)

        serial, threads = run(1), run(mapper)
    processes = run(2)
    assert sum(batches) == serial.nfev
    assert serial.x.tolist() == threads.x.tolist() == processes.x.tolist()


def test_scipy_bounds_are_accepted():
    result = minimize(lambda x: x.sum(axis=1), Bounds([1, 2], [3, 4]), iterations=5, rng=0)
    assert result.x.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"method": "psots"}, "Did you mean 'pso-ts'"),
        ({"neighbourhood": "star"}, "global, ring"),
        ({"constraint_handling": "penalty"}, "bound-penalty"),
        ({"bounds": [0, 1]}, "pair per variable"),
        ({"bounds": [(0, 1), (2,)]}, "pair per variable"),
        ({"bounds": []}, "pair per variable"),
        ({"bounds": [(0, 1), (3, 2)]}, r"bounds\[1\].*lower end first"),
        ({"bounds": [(0, np.inf)]}, "finite"),
        ({"bounds": [(0, None)]}, "finite"),
        ({"bounds": [(0.2, 0.8)], "integrality": [True]}, "holds no integer"),
        ({"integrality": [True] * 3}, "each of the 2 variables"),
        ({"integrality": [0, 2]}, "True or False"),
        ({"particles": 1}, "particles must be an integer of at least 2"),
        ({"iterations": 2.5}, "iterations must be an integer"),
        ({"max_evaluations": 10}, "at least 80"),
        ({"stagnation": 0}, "stagnation"),
        ({"workers": 0}, "workers"),
        ({"workers": 2, "fun": lambda x: x[:, 0]}, "picklable"),
        ({"options": {"c3": 1}}, "an option of cpso must be one of form, c1"),
        ({"options": {"c1": np.nan}}, "c1 must be a finite number"),
        ({"options": {"w_start": 3}}, "at most 2"),
        ({"options": {"form": "equation"}}, "Did you mean 'equations'"),
        ({"method": "constriction", "options": {"c1": 1}}, "4 or more"),
        ({"method": "pso-ts", "options": {"shells": 0}}, "shells"),
        ({"fun": lambda x: x.sum()}, "one value for each row"),
        ({"constraints": lambda x: x.T}, r"\(n, m\)"),
        ({"constraints": lambda x: x, "constraint_names": ["a"]}, "each of the 2 constraints"),
    ],
)
def test_bad_value_is_explained(change, message):
    with pytest.raises(ValueError, match=message):
        minimize(**SPHERE | change)


@pytest.mark.parametrize("name", ["fun", "constraints", "callback", "options"])
def test_bad_type_is_explained(name):
    with pytest.raises(TypeError, match=f"{name} must be a"):
        minimize(**SPHERE | {name: [1]})


def test_docstring_example_runs():
    outcome = doctest.testmod(interface)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_import_leaves_scipy_unloaded():
    code = "import sys, solvers.swarm; sys.exit('scipy' in sys.modules)"
    environment = os.environ | {"PYTHONPATH": str(Path(interface.__file__).parents[2])}
    assert subprocess.run([sys.executable, "-c", code], env=environment).returncode == 0


@pytest.mark.parametrize("workers", [1, map])
def test_a_masked_objective_is_never_the_optimum(workers):
    def masked(x):
        return np.ma.masked_where(x[:, 0] < 0.5, x[:, 0])

    result = minimize(masked, [(0, 1)], rng=1, iterations=20, workers=workers)
    assert result.success
    assert 0.5 <= result.x[0] < 0.51


def test_a_masked_constraint_is_not_met():
    def masked(x):
        return np.ma.array(-np.ones(len(x)), mask=True)

    assert not minimize(lambda x: x[:, 0], [(0, 1)], constraints=masked, iterations=3).success
