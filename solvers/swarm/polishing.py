"""The final local search: SLSQP on the continuous variables, and hill climbing on the integers."""

from contextlib import suppress
from itertools import combinations, product

import numpy as np

from solvers.swarm.box import Array, Box
from solvers.swarm.descent import TOLERANCE, BudgetSpentError, descend, reduce_violation
from solvers.swarm.evaluation import Evaluator

_LEAST_GAIN = 1e3  # in tolerances; a smaller relative improvement is not worth a restart
_RESTARTS = 5
_MOST_INTEGER_MOVES = 200
_PAIRED_INTEGERS = 6  # with more than this, moving two at once has too many combinations


def polish_best(evaluator: Evaluator, tolerance: float = TOLERANCE) -> None:
    """Improve the evaluator's best point, for as long as its budget lasts."""
    with suppress(BudgetSpentError):
        _descend_with_restarts(evaluator, tolerance)
        before = evaluator.best
        _climb_integers(evaluator, tolerance)
        if evaluator.best is not before:
            _descend_with_restarts(evaluator, tolerance)


def _descend_with_restarts(evaluator: Evaluator, tolerance: float) -> None:
    """A restart resets SLSQP's scaling and Hessian estimate, so restart while that helps."""
    for _ in range(_RESTARTS):
        before = evaluator.best
        _search_from(evaluator, before.x, tolerance)
        if not evaluator.best.beats(before, _LEAST_GAIN * tolerance):
            return


def _climb_integers(evaluator: Evaluator, tolerance: float) -> None:
    box = evaluator.box
    moves = _integer_moves(box)
    tried = {tuple(evaluator.best.x[box.integer])}

    def improves(move: Array) -> bool:
        before = evaluator.best
        start = box.nearest_points(before.x + move)
        integers = tuple(start[box.integer])
        if integers in tried:
            return False
        tried.add(integers)
        _search_from(evaluator, start, tolerance)
        return evaluator.best.beats(before)

    for _ in range(_MOST_INTEGER_MOVES):
        move = next((move for move in moves if improves(move)), None)
        if move is None:
            return
        while improves(move):
            move = 2 * move


def _integer_moves(box: Box) -> list[Array]:
    """Unit steps in each integer, and then in each pair, to follow a diagonal valley."""
    axes = list(np.eye(box.size)[box.integer & (box.upper > box.lower)])
    moves = [sign * axis for axis in axes for sign in (-1, 1)]
    if len(axes) <= _PAIRED_INTEGERS:
        signs = list(product((-1, 1), repeat=2))
        moves += [i * one + j * other for one, other in combinations(axes, 2) for i, j in signs]
    return moves


def _search_from(evaluator: Evaluator, start: Array, tolerance: float) -> None:
    box = evaluator.box
    if evaluator.exhausted:
        raise BudgetSpentError
    if not box.span[~box.integer].any():
        evaluator.evaluate(start[None])
        return
    if not evaluator.best.feasible:
        start = reduce_violation(evaluator, start, tolerance)
    if evaluator.best.feasible:
        descend(evaluator, start, tolerance)
