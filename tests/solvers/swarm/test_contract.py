"""What holds for every method."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.swarm import METHODS, minimize

pytestmark = [pytest.mark.parametrize("method", METHODS), pytest.mark.filterwarnings("error")]

SHORT = {"particles": 12, "iterations": 25}
HANDLINGS = ["feasibility", "multistage", "bound-penalty"]

variants = st.fixed_dictionaries(
    {
        "rng": st.integers(0, 2**32),
        "neighbourhood": st.sampled_from(["global", "ring"]),
        "constraint_handling": st.sampled_from(HANDLINGS),
    }
)
real_ranges = st.tuples(
    st.floats(-1e6, 1e6), st.sampled_from([0, 1e-9, 1e-3, 1, 1e6]), st.just(False)
)
integer_ranges = st.tuples(st.integers(-50, 50), st.integers(0, 20), st.just(True))
boxes = st.lists(real_ranges | integer_ranges, min_size=1, max_size=4)


def bowl(x):
    return ((x - 0.3) ** 2).sum(axis=1)


def recording(function, seen):
    def wrapped(x):
        seen.append(x.copy())
        return function(x)

    return wrapped


@settings(max_examples=5)
@given(variant=variants, constrained=st.booleans())
def test_same_seed_gives_the_same_result(method, variant, constrained):
    constraints = (lambda x: 1 - x.sum(axis=1)) if constrained else None
    first, second = (
        minimize(bowl, [(-2, 2)] * 2, method, constraints=constraints, **SHORT, **variant)
        for _ in range(2)
    )
    for key in first:
        np.testing.assert_array_equal(first[key], second[key])


@settings(max_examples=10)
@given(box=boxes, variant=variants)
def test_every_evaluated_point_is_finite_in_bounds_and_counted(method, box, variant):
    lower, width, integer = map(np.array, zip(*box, strict=True))
    upper, objective_saw, constraints_saw = lower + width, [], []
    result = minimize(
        recording(bowl, objective_saw),
        np.column_stack([lower, upper]),
        method,
        constraints=recording(lambda x: x[:, 0] - (lower[0] + upper[0]) / 2, constraints_saw),
        integrality=integer,
        **SHORT,
        **variant,
    )
    points = np.vstack([*objective_saw, *constraints_saw, result.x])
    assert ((lower <= points) & (points <= upper)).all()
    assert (points[:, integer] % 1 == 0).all()
    assert result.nfev == sum(map(len, objective_saw))
    assert result.ncev == sum(map(len, constraints_saw))


@settings(max_examples=5)
@given(variant=variants)
def test_result_is_feasible_and_agrees_with_its_history(method, variant):
    def constraints(x):
        return 1 - x.sum(axis=1, keepdims=True)

    result = minimize(bowl, [(-2, 2)] * 2, method, constraints=constraints, **SHORT, **variant)
    assert result.success
    assert result.constraint_values == constraints(result.x[None])[0] <= 0
    assert result.fun == bowl(result.x[None])[0] == pytest.approx(0.08, rel=1e-8)
    assert result.fun <= result.swarm_fun == result.history[-1] == bowl(result.swarm_x[None])[0]
    assert (result.history[1:] <= result.history[:-1]).all()
    assert len(result.history) == len(result.history_nfev) == result.nit == 25


@pytest.mark.parametrize("neighbourhood", ["global", "ring"])
def test_swarm_alone_converges(method, neighbourhood):
    # The best of as many random points would be near 0.01.
    result = minimize(bowl, [(-2, 2)] * 3, method, neighbourhood=neighbourhood, polish=False, rng=0)
    assert result.fun < 1e-4


@pytest.mark.parametrize("handling", HANDLINGS)
def test_swarm_alone_reaches_an_optimum_on_a_bound(method, handling):
    result = minimize(
        lambda x: x[:, 0] - x[:, 1],
        [(1, 2), (-4, -3)],
        method,
        constraint_handling=handling,
        polish=False,
        rng=0,
        **SHORT,
    )
    assert result.x.tolist() == [1, -3]


def test_both_ends_of_an_integer_range_are_reached(method):
    result = minimize(
        lambda x: x[:, 0] - x[:, 1],
        [(1.5, 9), (-7, 4.9)],
        method,
        integrality=True,
        polish=False,
        rng=0,
        **SHORT,
    )
    assert result.x.tolist() == [2, 4]


def test_equal_bounds_fix_a_variable(method):
    assert minimize(bowl, [(2, 2), (-1, 1)], method, rng=0, **SHORT).x == pytest.approx([2, 0.3])
    assert minimize(bowl, [(2, 2), (1, 1)], method, rng=0, **SHORT).x.tolist() == [2, 1]


@pytest.mark.parametrize("handling", HANDLINGS)
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_an_objective_that_is_not_finite_counts_as_infeasible(method, bad, handling):
    def run(fun):
        return minimize(fun, [(-2, 2)] * 2, method, constraint_handling=handling, rng=0, **SHORT)

    partly = run(lambda x: np.where(x[:, 0] < 0, bad, bowl(x)))
    assert partly.x == pytest.approx([0.3, 0.3], abs=1e-6)
    wholly = run(lambda x: np.full(len(x), bad))
    assert not wholly.success
    assert f"the objective is {bad}" in wholly.message


@pytest.mark.parametrize("handling", HANDLINGS)
def test_nothing_feasible_names_the_constraint_and_the_least_violation(method, handling):
    result = minimize(
        lambda x: x.sum(axis=1),
        [(-2, 2)] * 2,
        method,
        constraints=lambda x: np.column_stack([x[:, 0] - 5, bowl(x) + 1.5]),
        constraint_names=["width", "heat"],
        constraint_handling=handling,
        rng=0,
        **SHORT,
    )
    assert not result.success
    assert "heat is violated by 1.5." in result.message
    assert "width" not in result.message
    assert result.x == pytest.approx([0.3, 0.3], abs=1e-4)
    assert np.isinf(result.history).all()


def test_a_nan_constraint_is_not_met(method):
    def constraints(x):
        return np.where(x[:, 0] < 1, np.nan, -1.0)

    assert minimize(bowl, [(-2, 2)], method, constraints=constraints, rng=0, **SHORT).x[0] >= 1


@settings(max_examples=5)
@given(budget=st.integers(12, 400), polish=st.booleans())
def test_budget_is_never_overrun(method, budget, polish):
    seen = []
    result = minimize(
        recording(bowl, seen),
        [(-2, 2)] * 3,
        method,
        particles=12,
        max_evaluations=budget,
        polish=polish,
        rng=0,
    )
    assert (0.9 if polish else 1) * budget <= sum(map(len, seen)) == result.nfev <= budget
