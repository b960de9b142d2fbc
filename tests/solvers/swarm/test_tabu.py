import numpy as np
import pytest

from solvers.problems import welded_beam
from solvers.swarm import minimize
from solvers.swarm.box import Box
from solvers.swarm.evaluation import Evaluator
from solvers.swarm.tabu import Tabu, TabuSearch, shell_offsets


class Always:
    def __init__(self, value):
        self.value = value

    def random(self, shape):
        return np.full(shape, self.value)


def search_on_a_line(fun, constraints=None, **options):
    """On [0, 10], so at the start r = 2 and the tabu radius is 0.2."""
    return TabuSearch(Tabu(**options), Evaluator(fun, constraints, Box([(0, 10)])), 1)


def column(*values):
    return np.array(values, dtype=float)[:, None]


def test_objective_never_sees_an_infeasible_point():
    problem, seen = welded_beam(), []

    def fun(x):
        seen.append(x.copy())
        return problem.fun(x)

    arguments = problem.arguments | {"fun": fun}
    minimize(**arguments, method="pso-ts", particles=20, iterations=30, polish=False, rng=0)
    assert len(seen[0]) == 20  # the whole swarm starts feasible
    assert (problem.constraints(np.vstack(seen)) <= 0).all()


def test_a_particle_bound_for_a_listed_point_stays_and_costs_nothing():
    search = search_on_a_line(lambda x: x[:, 0], lambda x: x - 5)
    search.evaluate_move(column(1), column(8), 0.0)
    points = search.evaluate_move(column(1, 2), column(8.15, 8.25), 0.0)
    assert points.position[:, 0].tolist() == [1, 8.25]
    assert (search.evaluator.ncev, search.evaluator.nfev) == (2, 0)


def test_only_the_last_ten_infeasible_points_are_listed():
    search = search_on_a_line(lambda x: x[:, 0], lambda x: x - 1)
    targets = column(*np.linspace(4, 9, 11))
    search.evaluate_move(np.zeros_like(targets), targets, 0.0)
    assert search.evaluate_move(column(0, 0), column(4, 4.5), 0.0).position[:, 0].tolist() == [4, 0]


def test_one_tabu_search_by_hand():
    # Draws of 0.75 give 5 + 0.75, 5 + 1.75 and 5 + 2.75, three quarters through each shell.
    search = search_on_a_line(lambda x: np.abs(x[:, 0] - 7))
    bests = search.evaluator.evaluate(column(5))
    search.search_locally(bests, 0.0, Always(0.75))
    assert (bests.position[0, 0], bests.cost[0]) == pytest.approx((6.75, 0.25))
    assert search.evaluator.nfev == 4


@pytest.mark.parametrize(("eps", "position"), [(0.08, 5.75), (0.07, 5.0)])
def test_a_worse_point_is_taken_within_eps_and_the_best_is_not_lost(eps, position):
    search = search_on_a_line(lambda x: 5 + x[:, 0], eps=eps)
    bests = search.evaluator.evaluate(column(5))
    search.search_locally(bests, 0.0, Always(0.75))  # 10.75 against 10
    assert bests.position[0, 0] == pytest.approx(position)
    assert search.evaluator.best.x[0] == 5


def test_the_search_does_not_step_back_to_a_point_it_left():
    search = search_on_a_line(lambda x: np.ones(len(x)), shells=1)
    bests = search.evaluator.evaluate(column(5))
    search.search_locally(bests, 0.0, Always(0.5 + 1e-9))  # to 5.5
    search.search_locally(bests, 0.0, Always(0.5 - 1e-9))  # would return to 5
    assert bests.position[0, 0] == pytest.approx(5.5)
    assert search.evaluator.nfev == 2


def test_shell_points_are_uniform_between_their_boxes():
    side = 2 * np.abs(shell_offsets(4000, 3, 2, np.random.default_rng(0))).max(axis=-1)
    assert ((side >= [0, 1, 2]) & (side <= [1, 2, 3])).all()
    # Of the area between squares of side 1 and 2, (1.5² - 1)/(2² - 1) is within side 1.5.
    assert (side[:, 1] < 1.5).mean() == pytest.approx(1.25 / 3, abs=0.03)


def test_a_feasible_region_too_small_to_hit_by_chance_is_found():
    result = minimize(
        lambda x: x.sum(axis=1),
        [(-10, 10)] * 3,
        "pso-ts",
        constraints=lambda x: ((x - 3) ** 2).sum(axis=1) - 0.01**2,
        rng=0,
    )
    assert np.isinf(result.history[0])
    assert np.isfinite(result.history[-1])
    assert result.fun == pytest.approx(9 - 0.01 * np.sqrt(3), rel=1e-8)
