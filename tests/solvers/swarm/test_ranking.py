import numpy as np
import pytest

from solvers.swarm import minimize, ranking
from solvers.swarm.box import Box
from solvers.swarm.evaluation import Evaluator, best_row


def test_feasible_beats_infeasible_beats_undefined():
    # The columns are the objective and two constraints, from the best row to the worst.
    nan = np.nan
    table = np.array(
        [[8, 0, -1], [9, -1, -1], [1, 0.5, 0.5], [nan, 2, -9], [0, nan, 1], [0, nan, 2]]
    )
    evaluator = Evaluator(
        lambda x: table[x[:, 0].astype(int), 0],
        lambda x: table[x[:, 0].astype(int), 1:],
        Box([(0, 5)]),
    )
    for first in range(5):
        points = evaluator.evaluate(np.arange(5.0, first - 1, -1)[:, None])
        best = best_row(*ranking.feasibility(points, evaluator.box, 1))
        assert points.position[best, 0] == first


@pytest.mark.parametrize(
    ("excess", "penalty"),
    [(-1, 0), (1e-5, 0), (5e-4, 10 * 5e-4), (0.1, 20 * 0.1), (0.5, 100 * 0.5), (3, 100 * 9)],
)
def test_multistage_penalty_by_hand(excess, penalty):
    box = Box([(-5, 5)])
    evaluator = Evaluator(lambda x: np.full(len(x), 7.0), lambda x: np.hstack([x, x]), box)
    _, cost = ranking.multistage(evaluator.evaluate(np.array([[float(excess)]])), box, 4)
    assert cost[0] == pytest.approx(7 + 8 * 2 * penalty)  # 4^1.5 = 8, and two constraints


def test_bound_penalty_by_hand():
    box = Box([(0, 1), (0, 1)])
    points = Evaluator(lambda x: x.sum(axis=1), None, box).evaluate(
        np.array([[4, -4], [0.5, 0.25]])
    )
    _, cost = ranking.bound_penalty(points, box, 1)
    assert cost == pytest.approx([1 + 2 * 5, 0.75])  # (4, -4) is 5 from the corner (1, 0)


def test_a_penalty_too_weak_for_its_objective_still_reports_a_feasible_point():
    result = minimize(
        lambda x: -1e12 * x[:, 0],
        [(0, 2)],
        constraints=lambda x: x - 1,
        constraint_handling="multistage",
        iterations=30,
        polish=False,
        rng=0,
    )
    assert result.success
    assert result.x[0] <= 1
