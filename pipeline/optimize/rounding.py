"""Round the searched lengths to a manufacturing step without breaking a limit."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from pipeline.optimize import layouts, placement
from pipeline.optimize.polishing import ROUGH, best_of, held_with, polished
from pipeline.optimize.problem import Points, Problem
from pipeline.study.inputs import is_place

_MOST_ALTERNATIVES = 6
_MOST_NEARBY = 20_000


def rounded(problem: Problem, x: Points, alternatives: Sequence[Points] = ()) -> Points:
    """`alternatives` are the optima at other counts, which may lose less to rounding."""
    lengths = problem.lengths
    if problem.study.search.step is None:
        return x

    def cost(point: Points) -> float:
        return float(problem.cost(point[None])[0])

    best = _stepwise(problem, x, lengths)
    others = sorted((other for other in alternatives if not np.array_equal(other, x)), key=cost)
    for other in others[:_MOST_ALTERNATIVES]:
        if cost(other) < cost(best) or not problem.is_feasible(best):
            best = best_of(problem, np.array([best, _stepwise(problem, other, lengths)]))
    if not problem.is_feasible(best):
        best = _best_nearby(problem, best, lengths)
    best = polished(problem, best, held_with(problem, *lengths))
    return _with_rounded_places(problem, best, lengths) if problem.is_placing else best


def _stepwise(problem: Problem, x: Points, lengths: list[str]) -> Points:
    """Fix one length at a time, smallest first, and let what is still free make up for it."""
    lengths = sorted(lengths, key=lambda name: x[problem.names.index(name)])
    for done, name in enumerate(lengths, start=1):
        held = held_with(problem, *lengths[:done])
        trials = [polished(problem, trial, held, ROUGH) for trial in _on_step(problem, x, name)]
        x = best_of(problem, np.array(trials))
    return x


def _with_rounded_places(problem: Problem, x: Points, lengths: list[str]) -> Points:
    """Round the places all at once, which suits a tight row, or singly, which loses less."""
    found = _laid_on_step(problem, x, lengths)
    if not (problem.has_many_places and any(map(problem.is_feasible, found))):
        found.append(_place_by_place(problem, x, lengths))
    return best_of(problem, np.array(found))


def _laid_on_step(problem: Problem, x: Points, lengths: list[str]) -> list[Points]:
    """All places rounded at once. A searched base may grow by one step for each device."""
    step, (_, high) = problem.study.search.step, problem.bounds.T
    assert step
    is_side = np.isin(problem.names, placement.SIDES)
    steps = np.arange(len(problem.study.design.devices) + 1 if is_side.any() else 1)[:, None]
    grown = np.round(x + step * np.minimum(steps, (high - x + 1e-12) // step), 12)
    laid = layouts.moved_apart(problem, np.where(is_side, grown, x), step)[:1]
    return [
        one if problem.is_feasible(one) else _best_nearby(problem, one, lengths) for one in laid
    ]


def _place_by_place(problem: Problem, x: Points, lengths: list[str]) -> Points:
    """A place matters little, so the others move only when rounding it breaks a limit."""
    held = list(lengths)
    for name in filter(is_place, problem.names):
        held.append(name)
        trials = _on_step(problem, x, name)
        x = best_of(problem, trials)
        if not problem.is_feasible(x):
            x = best_of(problem, np.array([polished(problem, t, held, ROUGH) for t in trials]))
    return x


def _on_step(problem: Problem, x: Points, name: str) -> Points:
    """The point with one value on its two nearest multiples, or on the one that it is at."""
    index, step = problem.names.index(name), problem.study.search.step
    assert step
    (low, high), steps = problem.bounds[index] / step, x[index] / step
    nearest = np.array([math.floor(steps + 1e-6), math.ceil(steps - 1e-6)])
    multiples = np.unique(nearest.clip(math.ceil(low - 1e-9), math.floor(high + 1e-9)))
    trials = np.tile(x, (len(multiples), 1))
    trials[:, index] = np.clip(np.round(multiples * step, 12), *problem.bounds[index])
    return trials


def _best_nearby(problem: Problem, x: Points, lengths: list[str]) -> Points:
    """The best design within two steps of each variable, or one if that gives too many."""
    steps = dict.fromkeys(lengths, problem.study.search.step) | dict.fromkeys(problem.whole, 1.0)
    reach = 2 if 5 ** len(steps) <= _MOST_NEARBY else 1
    axes = []
    for name, value, (low, high) in zip(problem.names, x, problem.bounds, strict=True):
        around = np.array([value])
        if step := steps.get(name):
            around = np.round(value + step * np.arange(-reach, reach + 1), 12)
        axes.append(around[(around >= low) & (around <= high)])
    return best_of(problem, np.array([x, *product(*axes)]))
