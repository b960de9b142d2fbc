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

# Under the bound penalty a particle may leave the box by at most this many times its size.
# Without a limit, an unstable update rule would overflow.
_FARTHEST_OUTSIDE = 1e3


def iterate(
    evaluator: Evaluator,
    rule: Rule,
    ranking: Ranking,
    neighbourhood: str,
    particles: int,
    progress_at: Callable[[int], float],
    rng: Generator,
) -> Iterator[int]:
    """Yield the number of each finished iteration, without end. The first is the initialization."""
    box = evaluator.box
    tabu = TabuSearch(rule, evaluator, particles) if isinstance(rule, Tabu) else None
    handle_bounds = _limit_excursion if ranking is bound_penalty else _reflect
    if tabu:
        current = tabu.initialize(particles, rng)
    else:
        current = evaluator.evaluate(box.sample(particles, rng))
    personal_bests = current.take(np.arange(particles))
    velocity = (box.sample(particles, rng) - current.position) / 2
    iteration, previous_best = 1, evaluator.best
    while True:
        yield iteration
        progress = progress_at(iteration)
        iteration += 1
        violation, cost = ranking(personal_bests, box, iteration)
        leader = best_row(violation, cost)
        neighbourhood_bests = ring_bests(violation, cost) if neighbourhood == "ring" else leader
        swarm = Swarm(
            x=current.position,
            v=velocity,
            p=personal_bests.position,
            g=personal_bests.position[neighbourhood_bests],
            span=box.span,
            cost=current.cost,
            best_cost=evaluator.best.cost,
            leader=leader,
            improved=evaluator.best is not previous_best,
            progress=progress,
        )
        previous_best = evaluator.best
        velocity, step = rule.move(swarm, rng)
        targets, velocity = handle_bounds(box, current.position + step, velocity)
        if tabu:
            current = tabu.evaluate_move(current.position, targets, progress)
        else:
            current = evaluator.evaluate(targets)
        new_violation, new_cost = ranking(current, box, iteration)
        personal_bests.overwrite((new_cost < cost) | (new_violation < violation), current)
        if tabu and not evaluator.exhausted:
            tabu.search_locally(personal_bests, progress, rng)


def ring_bests(violation: Array, cost: Array) -> np.ndarray:
    """For each particle, the best of itself and the one on either side."""
    order = np.lexsort((cost, violation))
    rank = np.argsort(order)
    ring = np.concatenate([rank[-1:], rank, rank[:1]])
    return order[np.minimum(np.minimum(ring[:-2], ring[2:]), rank)]


def _reflect(box: Box, targets: Array, velocity: Array) -> tuple[Array, Array]:
    """Stop on the bound, to find an optimum there exactly, and reverse so as not to stick to it."""
    inside = box.confine(targets)
    return inside, np.where(inside == targets, velocity, -0.5 * velocity)


def _limit_excursion(box: Box, targets: Array, velocity: Array) -> tuple[Array, Array]:
    beyond = _FARTHEST_OUTSIDE * box.span
    held = np.clip(targets, box.floor - beyond, box.ceiling + beyond)
    return held, np.where(held == targets, velocity, 0.0)
