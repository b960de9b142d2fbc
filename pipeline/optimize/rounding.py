"""Round the searched lengths to a manufacturing step without breaking a limit."""

import math
from itertools import product

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.search import best_of, polished
from solvers.heatsink.design import DIMENSIONS


def rounded(problem: Problem, x: Points) -> Points:
    """Fix one length at a time, coarsest first, and let what is still free make up for it."""
    step = problem.study.search.step
    lengths = [name for name in problem.names if name in DIMENSIONS and name != "fins"]
    if step is None or not lengths:
        return x
    lengths.sort(key=lambda name: x[problem.names.index(name)])
    for done, name in enumerate(lengths, start=1):
        index = problem.names.index(name)
        low, high = problem.bounds[index] / step
        nearest = np.floor(x[index] / step) + np.arange(2)
        multiples = np.unique(nearest.clip(math.ceil(low - 1e-9), math.floor(high + 1e-9)))
        trials = []
        for multiple in multiples:
            trial = x.copy()
            trial[index] = np.clip(round(multiple * step, 12), *problem.bounds[index])
            trials.append(polished(problem, trial, held=lengths[:done]))
        x = best_of(problem, np.array(trials))
    return x if problem.is_feasible(x) else _best_nearby(problem, x, lengths, step)


def _best_nearby(problem: Problem, x: Points, lengths: list[str], step: float) -> Points:
    """Try every design within two steps and two fins."""
    axes = []
    for name, value, (low, high) in zip(problem.names, x, problem.bounds, strict=True):
        stride = step if name in lengths else 1 if name == "fins" else 0
        around = np.round(value + stride * np.arange(-2, 3), 12) if stride else np.array([value])
        axes.append(around[(around >= low) & (around <= high)])
    return polished(problem, best_of(problem, np.array(list(product(*axes)))), held=lengths)
