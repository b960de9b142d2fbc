"""From any point of a search to one within the limits that need no model, such as the mass."""

from collections.abc import Sequence

import numpy as np

from pipeline.optimize.placement import is_place
from pipeline.optimize.problem import Points, Problem
from pipeline.results.limits import Limit
from solvers.heatsink.real import Real

# Each is a limit's key, and whether it is an upper one.
_ON_THICKNESS = (("fin_gap", False), ("fin_thickness", True))
_ON_MASS = (("mass", True),)
_ON_HEIGHT = (*_ON_MASS, ("height", True), ("aspect_ratio", True))


def trimmed(problem: Problem, points: Points) -> Points:
    """Thinner fins for the gap, thinner metal for the mass, and then lower fins, as need be.

    The fins' whole range of thickness is mapped onto what their gap allows.
    """
    low, high = problem.bounds.T
    is_thickness = np.isin(problem.names, "fin_thickness")
    for limit in problem.limits:
        if limit.key == "fin_thickness" and not limit.is_upper:
            low = np.where(is_thickness, np.clip(limit.bound, low, high), low)

    def shrunk(x: Points, full: Points, names: list[str], keys: Sequence[tuple[str, bool]]) -> Real:
        is_named = np.array([name in names for name in problem.names])
        applying = [limit for limit in problem.limits if (limit.key, limit.is_upper) in keys]
        if not (is_named.any() and applying):
            return x
        share = _share_within(problem, np.where(is_named, low, full), full, applying)[:, None]
        return np.where(is_named & (share < 1), low + share * (x - low), x)

    x = np.maximum(points, low)
    x = shrunk(x, np.where(is_thickness, high, x), ["fin_thickness"], _ON_THICKNESS)
    x = shrunk(x, x, ["base_thickness", "fin_thickness"], _ON_MASS)
    return np.asarray(shrunk(x, x, ["fin_height"], _ON_HEIGHT))


def _share_within(problem: Problem, least: Points, full: Points, applying: list[Limit]) -> Real:
    """Of the way from `least` to `full` that meets the limits, each of which is linear on it."""
    columns = zip(problem.names, np.vstack([least, full]).T, strict=True)
    design = problem.study.design_at({name: x for name, x in columns if not is_place(name)})
    share = np.ones(len(full))
    with np.errstate(all="ignore"):
        for limit in applying:
            value = getattr(design if limit.key == "mass" else design.plate_fins, limit.key)
            first, last = np.broadcast_to(limit.margin(value), 2 * len(full)).reshape(2, -1)
            share = np.fmin(share, np.where(last < 0, first / (first - last), 1))
    return np.maximum(share, 0)
