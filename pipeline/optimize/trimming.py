"""Repair any point of a search so that it meets the geometric limits, such as that on the mass."""

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.results.limits import Limit
from pipeline.study.inputs import is_place
from pipeline.study.shapes import design_at
from solvers.real import Real


def trimmed(problem: Problem, points: Points) -> Points:
    """With the shape's parameters reduced as far as need be, in the order that it gives."""
    low, high = problem.bounds.T
    trims = problem.rules.trims
    for limit in problem.limits:
        if not limit.is_upper and any(limit.key in trim.parameters for trim in trims):
            is_limited = np.isin(problem.names, limit.key)
            low = np.where(is_limited, np.clip(limit.bound, low, high), low)

    x = np.maximum(points, low)
    for trim in trims:
        is_named = np.array([name in trim.parameters for name in problem.names])
        applying = [limit for limit in problem.limits if (limit.key, limit.is_upper) in trim.limits]
        if is_named.any() and applying:
            full = np.where(is_named, high, x) if trim.rescales else x
            share = _share_within(problem, np.where(is_named, low, full), full, applying)[:, None]
            x = np.where(is_named & (share < 1), low + share * (x - low), x)
    return np.asarray(x)


def _share_within(problem: Problem, least: Points, full: Points, applying: list[Limit]) -> Real:
    """Of the way from `least` to `full` that meets the limits, each of which is linear on it."""
    columns = zip(problem.names, np.vstack([least, full]).T, strict=True)
    design = design_at(problem.study, {name: x for name, x in columns if not is_place(name)})
    share = np.ones(len(full))
    with np.errstate(all="ignore"):
        for limit in applying:
            value = limit.geometric_value(design)
            first, last = np.broadcast_to(limit.margin(value), 2 * len(full)).reshape(2, -1)
            share = np.fmin(share, np.where(last < 0, first / (first - last), 1))
    return np.maximum(share, 0)
