"""`pso-ts` (Bekrar and others): `pso` with a feasible start, two tabu lists and a local search."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solvers.swarm.box import Array, Mask
from solvers.swarm.checks import require_count
from solvers.swarm.evaluation import Evaluator, Points
from solvers.swarm.rules import Inertia

_INFEASIBLE_MEMORY = 10
_VISITED_MEMORY = 6
_START_DRAWS = 100  # for each particle, before the search for a feasible start gives up


@dataclass
class Tabu(Inertia):
    """The velocity is that of `pso`. Lengths are fractions of each variable's range."""

    shells: int = 3  # the number of nested boxes around each personal best
    r_start: float = 0.2  # the side r of the innermost box, which shrinks geometrically to r_end
    r_end: float = 1e-4
    tabu_radius: float = 0.1  # a fraction of r
    eps: float = 1e-6  # a fraction of the personal best's objective

    def __post_init__(self) -> None:
        super().__post_init__()
        require_count("shells", self.shells, 1)

    def side(self, progress: float) -> float:
        return self.r_start ** (1 - progress) * self.r_end**progress


class TabuSearch:
    """Evaluates the swarm's moves, and never calls the objective at an infeasible point."""

    def __init__(self, rule: Tabu, evaluator: Evaluator, particles: int) -> None:
        self.rule = rule
        self.evaluator = evaluator
        self.box = evaluator.box
        self.infeasible = np.empty((0, self.box.size))
        self.visited = np.full((particles, _VISITED_MEMORY, self.box.size), np.inf)

    def initialize(self, count: int, rng: Generator) -> Points:
        """Draw feasible points. If there are too few, add those with the least violation."""
        positions = self.box.sample(count, rng)
        violation = self.evaluator.violation(positions)
        for _ in range(_START_DRAWS - 1):
            if not violation.any():
                break
            fresh = self.box.sample(count, rng)
            violation = np.concatenate([violation, self.evaluator.violation(fresh)])
            keep = np.argsort(violation, kind="stable")[:count]
            positions, violation = np.vstack([positions, fresh])[keep], violation[keep]
        return self.evaluator.evaluate(positions, feasible_only=True)

    def evaluate_move(self, origins: Array, targets: Array, progress: float) -> Points:
        """A particle that would land near a tabu infeasible point stays where it was."""
        is_tabu = self._near(targets[:, None], self.infeasible[None], progress)
        positions = np.where(is_tabu[:, None], origins, targets)
        points = self.evaluator.evaluate(positions, feasible_only=True, skip=is_tabu)
        found = positions[(points.violation > 0) & ~is_tabu]
        self.infeasible = np.vstack([self.infeasible, found])[-_INFEASIBLE_MEMORY:]
        return points

    def search_locally(self, personal_bests: Points, progress: float, rng: Generator) -> None:
        """Try a point from each shell around each personal best, and move to the best of them."""
        count, shells = len(personal_bests.cost), self.rule.shells
        offsets = shell_offsets(count, shells, self.box.size, rng)
        reach = self.rule.side(progress) * self.box.span
        trials = self.box.confine(personal_bests.position[:, None] + offsets * reach)
        is_tabu = self._near(trials[:, :, None], self.visited[:, None], progress)
        points = self.evaluator.evaluate(
            trials.reshape(count * shells, -1), feasible_only=True, skip=is_tabu.ravel()
        )
        order = np.lexsort((points.cost.reshape(count, -1), points.violation.reshape(count, -1)))
        chosen = points.take(shells * np.arange(count) + order[:, 0])
        feasible_cost = np.where(personal_bests.violation == 0, personal_bests.cost, 0.0)
        slack = self.rule.eps * np.abs(feasible_cost)
        accepted = (chosen.violation < personal_bests.violation) | (
            (chosen.violation == 0) & (chosen.cost <= personal_bests.cost + slack)
        )
        self.visited[accepted, :-1] = self.visited[accepted, 1:]
        self.visited[accepted, -1] = personal_bests.position[accepted]
        personal_bests.overwrite(accepted, chosen)

    def _near(self, positions: Array, listed: Array, progress: float) -> Mask:
        radius = self.rule.tabu_radius * self.rule.side(progress) * self.box.span
        return np.asarray((np.abs(positions - listed) <= radius).all(axis=-1).any(axis=-1))


def shell_offsets(count: int, shells: int, size: int, rng: Generator) -> Array:
    """Uniform points between the boxes of side i - 1 and i, for i = 1 to `shells`."""
    direction = 2 * rng.random((count, shells, size)) - 1
    direction /= np.abs(direction).max(axis=-1, keepdims=True)
    outer = np.arange(1.0, shells + 1)
    hollow = ((outer - 1) / outer) ** size  # the fraction of each box that the next smaller fills
    side = outer * (hollow + (1 - hollow) * rng.random((count, shells))) ** (1 / size)
    return direction * side[:, :, None] / 2
