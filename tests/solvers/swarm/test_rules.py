"""One step of every rule, worked out by hand.

The particle is at x = 1 with v = 2, p = 3 and g = 5, in a range of 10, a fifth of the way through
the run. With r1 = 0.5 and r2 = 0.25, r1 (p - x) = r2 (g - x) = 1.
"""

import math

import numpy as np
import pytest

from solvers.swarm.chaotic import fitness_spread, logistic_step
from solvers.swarm.loop import ring_bests
from solvers.swarm.methods import make_rule
from solvers.swarm.rules import Swarm

R1_R2 = [[[0.5]], [[0.25]]]


class Draws:
    """A generator that deals the given values, one for each call."""

    def __init__(self, *values):
        self.values = list(values)

    def random(self, shape=None):
        value = self.values.pop(0)
        return value if shape is None else np.broadcast_to(value, shape)


def swarm(**changes):
    state = {
        "x": np.full((2, 1), 1.0),
        "v": np.full((2, 1), 2.0),
        "p": np.array([[3.0], [5.0]]),
        "g": np.array([5.0]),
        "span": np.array([10.0]),
        "cost": np.array([12.0, 14.0]),
        "best_cost": 10.0,
        "leader": 1,
        "improved": False,
        "progress": 0.2,
    }
    return Swarm(**state | changes)


@pytest.mark.parametrize(
    ("method", "options", "expected"),
    [
        ("pso", {}, 5.6),  # w = 0.8: 1.6 + 2 + 2
        ("pso-ts", {}, 5.6),
        ("pso", {"c1": 1, "c2": 3, "w_start": 0.5, "w_end": 0.5}, 5.0),
        ("vmax", {}, 3.0),
        ("vmax", {"vmax": 0.6}, 5.6),
        ("vmax-fan", {}, 2.4),  # 3 (1 - 0.2)
        ("vmax-fan", {"h": 2}, 2.88),  # 3 (1 - 0.04)
        ("constriction", {}, 0.729844 * 6.1),  # Clerc's K, times 2 + 2.05 + 2.05
    ],
)
def test_classic_step(method, options, expected):
    velocity, step = make_rule(method, options).move(swarm(), Draws(R1_R2))
    assert velocity[0, 0] == step[0, 0] == pytest.approx(expected, rel=1e-6)


def test_clamp_holds_in_both_directions():
    velocity, _ = make_rule("vmax").move(swarm(v=np.full((2, 1), -20.0)), Draws(R1_R2))
    assert velocity[0, 0] == pytest.approx(-3.0)


def test_gcpso_moves_only_its_leader_about_the_best():
    velocity, _ = make_rule("gcpso").move(swarm(), Draws(R1_R2, 0.75))
    assert velocity[:, 0] == pytest.approx([3.0, 1.6 - 1 + 5 + 0.5])


@pytest.mark.parametrize(
    ("outcomes", "rho"),
    [
        ([True] * 10, 1.0),
        ([True] * 11, 2.0),
        ([False] * 15, 1.0),
        ([False] * 16, 0.5),
        ([True] * 10 + [False] + [True] * 10, 1.0),
        ([False] * 15 + [True] + [False] * 15, 1.0),
    ],
)
def test_gcpso_adapts_its_radius_to_unbroken_runs(outcomes, rho):
    rule = make_rule("gcpso")
    for improved in outcomes:
        rule.move(swarm(improved=improved), Draws(R1_R2, 0.5))
    assert rule.rho == rho


# A c1 + B c2, with C = 0.64
PULLS = {"cpso": 1.5 + 2.5, "cpsos": 0.96 + 2.5, "cpsot": 1.5 + 1.6}
PULLS |= {"cpsom": PULLS["cpso"], "cpsoms": PULLS["cpsos"], "cpsomt": PULLS["cpsot"]}


@pytest.mark.parametrize("method", PULLS)
def test_chaotic_step_of_the_program(method):
    # r = 0.2 gives C = 0.64, and w = 1.
    velocity, step = make_rule(method).move(swarm(), Draws(0.2, R1_R2))
    assert velocity[0, 0] == step[0, 0] == pytest.approx(0.8 * (2 + PULLS[method]))


@pytest.mark.parametrize("method", PULLS)
def test_chaotic_step_of_the_equations(method):
    # The map takes 0.2 to C = 0.64. With w = 0.8, wc = 0.32768.
    rule = make_rule(method, {"form": "equations"})
    rule.chaos = 0.2
    velocity, step = rule.move(swarm(), Draws(R1_R2))
    expected = 0.32768**2 * 2 + PULLS[method]
    assert (velocity[0, 0], step[0, 0]) == pytest.approx((expected, 0.64 * expected))


@pytest.mark.parametrize("method", PULLS)
def test_program_mutates_in_the_second_half(method):
    velocity, _ = make_rule(method).move(swarm(progress=0.7), Draws(0.2, R1_R2))  # w = 0.5
    mutated, plain = 2 + 5 * math.exp(0.25 * 0.64) / 2, 0.8 * (1 + PULLS[method])
    assert velocity[0, 0] == pytest.approx(mutated if "m" in method else plain)


@pytest.mark.parametrize("method", PULLS)
def test_equations_mutate_when_the_fitness_has_no_spread(method):
    rule = make_rule(method, {"form": "equations"})
    rule.chaos = 0.2
    velocity, _ = rule.move(swarm(cost=np.array([10.0, 10.0])), Draws(R1_R2))
    mutated, plain = 2 + 5 * math.exp(0.64 * 0.64) / 2, 0.32768**2 * 2 + PULLS[method]
    assert velocity[0, 0] == pytest.approx(mutated if "m" in method else plain)


def test_spread_is_relative_and_leaves_out_infeasible_particles():
    assert fitness_spread(swarm(cost=np.array([12.0, np.inf, 14.0]))) == pytest.approx(0.3)


@pytest.mark.parametrize("trap", [0.0, 0.25, 0.5, 0.75, 1.0])
def test_logistic_map_is_kept_off_its_traps(trap):
    assert logistic_step(trap, Draws(0.25, 0.3)) == 0.3


def test_ring_wraps_around_and_prefers_the_feasible():
    violation = np.array([0.0, 0.0, 2.0, 1.0, 3.0, 0.0])
    cost = np.array([5.0, 7.0, np.inf, np.inf, np.inf, 4.0])
    assert ring_bests(violation, cost).tolist() == [5, 0, 1, 3, 5, 5]
