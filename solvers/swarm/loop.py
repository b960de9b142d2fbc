"""The loop that every method shares."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator

from solvers.swarm.box import Array, Box
from solvers.swarm.evaluation import Evaluator, best_row
from solvers.swarm.methods import Rule
from solvers.swarm.ranking import Ranking, bound_penalty
from solvers.swarm.rules import Swarm
from solvers.swarm.tabu import Tabu, TabuSearch

NEIGHBOURHOODS = ("global", "ring")

# How many ranges a particle may stray under the bound penalty; an unstable rule would overflow.
_LEASH = 1e3


def fly(
    evaluator: Evaluator,
    rule: Rule,
    ranking: Ranking,
    neighbourhood: str,
    particles: int,
    progress_at: Callable[[int], float],
    rng: Generator,
) -> Iterator[int]:
    """Yield the number of each finished iteration, without end. The first scatters the swarm."""
    box = evaluator.box
    tabu = TabuSearch(rule, evaluator, particles) if isinstance(rule, Tabu) else None
    walls = _leash if ranking is bound_penalty else _rebound
    now = tabu.scatter(particles, rng) if tabu else evaluator.evaluate(box.sample(particles, rng))
    bests = now.take(np.arange(particles))
    velocity = (box.sample(particles, rng) - now.position) / 2
    iteration, record = 1, evaluator.best
    while True:
        yield iteration
        progress = progress_at(iteration)
        iteration += 1
        violation, cost = ranking(bests, box, iteration)
        leader = best_row(violation, cost)
        guides = ring_leaders(violation, cost) if neighbourhood == "ring" else leader
        swarm = Swarm(
            x=now.position,
            v=velocity,
            p=bests.position,
            g=bests.position[guides],
            span=box.span,
            cost=now.cost,
            best_cost=evaluator.best.cost,
            leader=leader,
            improved=evaluator.best is not record,
            progress=progress,
        )
        record = evaluator.best
        velocity, step = rule.move(swarm, rng)
        targets, velocity = walls(box, now.position + step, velocity)
        now = tabu.land(now.position, targets, progress) if tabu else evaluator.evaluate(targets)
        new_violation, new_cost = ranking(now, box, iteration)
        bests.overwrite((new_cost < cost) | (new_violation < violation), now)
        if tabu and not evaluator.exhausted:
            tabu.refine(bests, progress, rng)


def ring_leaders(violation: Array, cost: Array) -> np.ndarray:
    """For each particle, the best of itself and the one on either side."""
    order = np.lexsort((cost, violation))
    rank = np.argsort(order)
    ring = np.concatenate([rank[-1:], rank, rank[:1]])
    return order[np.minimum(np.minimum(ring[:-2], ring[2:]), rank)]


def _rebound(box: Box, targets: Array, velocity: Array) -> tuple[Array, Array]:
    """Stop at the wall, to meet an optimum on it exactly, and turn back so as not to stick."""
    inside = box.confine(targets)
    return inside, np.where(inside == targets, velocity, -0.5 * velocity)


def _leash(box: Box, targets: Array, velocity: Array) -> tuple[Array, Array]:
    held = np.clip(targets, box.floor - _LEASH * box.span, box.ceiling + _LEASH * box.span)
    return held, np.where(held == targets, velocity, 0.0)
