"""Round the searched lengths to a manufacturing step without breaking a limit."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.search import best_of, polished
from solvers.heatsink.shape import DIMENSIONS

_MOST_RIVALS = 6


def rounded(problem: Problem, x: Points, rivals: Sequence[Points] = ()) -> Points:
    """`rivals` are the optima at other fin counts, which may lose less to the step than `x`."""
    step = problem.study.search.step
    lengths = [name for name in problem.names if name in DIMENSIONS and name != "fins"]
    if step is None or not lengths:
        return x

    def cost(point: Points) -> float:
        return float(problem.cost(point[None])[0])

    best = _stepwise(problem, x, lengths, step)
    others = sorted((rival for rival in rivals if not np.array_equal(rival, x)), key=cost)
    for rival in others[:_MOST_RIVALS]:
        if cost(rival) < cost(best) or not problem.is_feasible(best):
            best = best_of(problem, np.array([best, _stepwise(problem, rival, lengths, step)]))
    return best if problem.is_feasible(best) else _best_nearby(problem, best, lengths, step)


def _stepwise(problem: Problem, x: Points, lengths: list[str], step: float) -> Points:
    """Fix one length at a time, smallest first, and let what is still free make up for it."""
    lengths = sorted(lengths, key=lambda name: x[problem.names.index(name)])
    for done, name in enumerate(lengths, start=1):
        index = problem.names.index(name)
        low, high = problem.bounds[index] / step
        nearest = np.floor(x[index] / step) + np.arange(2)
        multiples = np.unique(nearest.clip(math.ceil(low - 1e-9), math.floor(high + 1e-9)))
        trials = []
        for multiple in multiples:
            trial = x.copy()
            trial[index] = np.clip(round(multiple * step, 12), *problem.bounds[index])
            trials.append(polished(problem, trial, held=["fins", *lengths[:done]]))
        x = best_of(problem, np.array(trials))
    return x


def _best_nearby(problem: Problem, x: Points, lengths: list[str], step: float) -> Points:
    """Try every design within two steps and two fins."""
    axes = []
    for name, value, (low, high) in zip(problem.names, x, problem.bounds, strict=True):
        stride = step if name in lengths else 1 if name == "fins" else 0
        around = np.round(value + stride * np.arange(-2, 3), 12) if stride else np.array([value])
        axes.append(around[(around >= low) & (around <= high)])
    return polished(problem, best_of(problem, np.array(list(product(*axes)))), held=lengths)
