import numpy as np
import pytest

from solvers.problems import pressure_vessel, rosenbrock
from solvers.swarm import polish

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("start", [(0.1, 0.2), (1.9, 1.5)], ids=["inside", "outside"])
@pytest.mark.parametrize("constraint_unit", [1e-8, 1, 1e8])
@pytest.mark.parametrize("objective_unit", [1e-9, 3e-3, 1e9])
def test_ends_just_inside_an_active_constraint_in_any_units(objective_unit, constraint_unit, start):
    result = polish(
        lambda x: -objective_unit * x.sum(axis=1),
        start,
        [(-2, 2)] * 2,
        constraints=lambda x: constraint_unit * ((x**2).sum(axis=1) - 1),
    )
    assert (result.x**2).sum() <= 1
    assert result.fun / objective_unit == pytest.approx(-np.sqrt(2), rel=1e-9)


def test_variables_of_very_different_size():
    centre = np.array([2e-6, 3e5])
    result = polish(
        lambda x: 1 + ((x / centre - 1) ** 2).sum(axis=1), [9e-6, 1e4], [(0, 1e-5), (0, 1e6)]
    )
    assert result.x == pytest.approx(centre, rel=1e-5)


def test_follows_a_curved_valley():
    assert polish(x0=[-1.2, 1], **rosenbrock(2).arguments).x == pytest.approx([1, 1], abs=1e-4)


def test_backs_away_from_where_the_objective_is_undefined():
    def fun(x):
        return np.where(x[:, 0] > 0.9, (x[:, 0] - 1) ** 2, np.nan)

    assert polish(fun, [1.5], [(-50, 50)]).x[0] == pytest.approx(1, abs=1e-6)


def test_leaves_an_undefined_start_by_way_of_the_constraints():
    def fun(x):
        return np.where(x[:, 0] > 1, x[:, 0], np.nan)

    assert polish(fun, [0], [(0, 5)], constraints=lambda x: 2 - x).fun == pytest.approx(2)


def test_walks_far_over_an_integer_and_refits_the_rest_at_each_step():
    def fun(x):
        return (x[:, 0] - 731.3) ** 2 + 1e4 * (x[:, 1] - x[:, 0] / 10) ** 2

    result = polish(fun, [3, 0.3], [(0, 1000), (0, 100)], integrality=[True, False])
    assert result.x == pytest.approx([731, 73.1])


def test_walks_a_valley_between_two_integer_axes():
    def fun(x):
        return 100 * (x[:, 0] - x[:, 1]) ** 2 + (x[:, 0] - 7) ** 2

    assert polish(fun, [0, 0], [(0, 20)] * 2, integrality=True).x.tolist() == [7, 7]


def test_walks_to_the_only_feasible_integer_where_its_constraint_is_exactly_zero():
    result = polish(
        lambda x: (x[:, 1] - 0.5) ** 2,
        [2, 0],
        [(0, 9), (0, 1)],
        constraints=lambda x: np.abs(x[:, 0] - 6),
        integrality=[True, False],
    )
    assert result.success
    assert result.x == pytest.approx([6, 0.5])


def test_reaches_the_discrete_vessel_from_an_infeasible_start():
    problem = pressure_vessel("discrete")
    result = polish(x0=[30, 2, 20, 20], **problem.arguments)
    assert result.x[:2].tolist() == [13, 7]
    assert result.fun == pytest.approx(problem.optimum, rel=1e-6)


def test_conflicting_constraints_end_at_the_least_total_violation():
    # 3 (2 - x) + (x - 1) falls all the way to x = 2.
    result = polish(
        lambda x: x[:, 0],
        [0],
        [(0, 5)],
        constraints=lambda x: np.hstack([3 * (2 - x), x - 1]),
        constraint_names=["low", "high"],
    )
    assert not result.success
    assert result.x[0] == pytest.approx(2, abs=1e-6)
    assert "high is violated by 1" in result.message


def test_never_returns_worse_than_its_start():
    assert polish(lambda x: np.abs(x[:, 0] - 1), [1], [(0, 3)]).fun == 0


@pytest.mark.parametrize("start", [[1], [1, np.nan]])
def test_bad_start_is_explained(start):
    with pytest.raises(ValueError, match="x0 must be 2 finite numbers"):
        polish(x0=start, **rosenbrock(2).arguments)


def test_a_looser_tolerance_or_a_budget_spends_less():
    def valley(x):
        return 1 + (1 - x[:, 0]) ** 2 + 10 * (x[:, 1] - x[:, 0] ** 2) ** 2

    efforts = ({}, {"tolerance": 1e-5}, {"max_evaluations": 10})
    fine, rough, short = (polish(valley, (-1, 1), [(-2, 2)] * 2, **effort) for effort in efforts)
    assert short.nfev <= 10 < rough.nfev < fine.nfev
    assert rough.fun == pytest.approx(1, abs=1e-3)
