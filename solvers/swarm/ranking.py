"""How a swarm compares points when there are constraints.

A ranking gives each point a violation and a cost. The lower violation wins, then the lower cost.
It only steers the swarm: the point reported is always the best strictly feasible one.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from solvers.swarm.box import Array, Box
from solvers.swarm.evaluation import UNDEFINED, Points

Ranking: TypeAlias = Callable[[Points, Box, int], tuple[Array, Array]]


def feasibility(points: Points, box: Box, iteration: int) -> tuple[Array, Array]:
    """Feasible before infeasible, then by objective or by violation."""
    return points.violation, points.cost


def multistage(points: Points, box: Box, iteration: int) -> tuple[Array, Array]:
    """Parsopoulos and Vrahatis: f + t^1.5 Σ θ(q) q^γ(q), with q = max(0, g)."""
    q = np.where(points.constraints > 1e-5, np.minimum(points.constraints, 1e100), 0.0)
    theta = np.where(q < 0.001, 10.0, np.where(q <= 0.1, 20.0, 100.0))
    penalty = iteration**1.5 * (theta * np.where(q < 1, q, q * q)).sum(axis=1)
    defined = np.isfinite(points.fun) & (points.violation < UNDEFINED)
    return np.where(defined, 0.0, points.violation), np.where(defined, points.fun + penalty, np.inf)


def bound_penalty(points: Points, box: Box, iteration: int) -> tuple[Array, Array]:
    """The feasibility ranking, with twice the distance outside the box added to the objective."""
    outside = np.linalg.norm(points.position - box.confine(points.position), axis=1)
    return points.violation, points.cost + 2 * outside


RANKINGS: dict[str, Ranking] = {
    "feasibility": feasibility,
    "multistage": multistage,
    "bound-penalty": bound_penalty,
}
