"""Make one fan's curve from its points, or say why they do not form one."""

import itertools
import statistics
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pipeline.study.notices import notice
from pipeline.study.values import units
from pipeline.study.values.quantities import Quantity
from pipeline.study.wording import BadValue
from solvers.heatsink.design import Fan

MAX_POINTS = 10_000
DIGITIZING_ERROR = 0.02  # how far below zero a value may lie, as a share of the largest

FLOW = Quantity(units.VOLUME_FLOW, -50.0, 50.0, "10 CFM", takes_standard_flow=True)
PRESSURE = Quantity(units.PRESSURE, -1e5, 1e5, "50 Pa")

ONE_CURVE = "Keep the points of one fan at one speed."

# As shares of the highest pressure: the gap between two curves, and a rise too large for noise.
_APART, _JUMP = 0.08, 0.2
_MOST_CURVES = 12


class Point(NamedTuple):
    flow: float
    pressure: float
    number: int  # of its row, or in its list


def curve_through(given: list[Point], noun: str) -> Fan:
    """`noun` is what the points' numbers count."""
    if starts := several_curves(_runs(given)):
        raise BadValue("a second curve begins here.", ONE_CURVE, starts[1])
    points = sorted({point[:2]: point for point in given}.values())
    if len(points) < 2:
        raise BadValue("a fan curve needs at least two different points.", "Add more.")
    first, last = points[0], points[-1]
    top = max(point.pressure for point in points)
    if -DIGITIZING_ERROR * last.flow <= first.flow < 0:
        points[0] = first._replace(flow=0.0)
    if -DIGITIZING_ERROR * top <= last.pressure < 0:
        points[-1] = last._replace(pressure=0.0)
    if (first, last) != (points[0], points[-1]):
        notice("An end of the fan's curve lies slightly below zero, and is taken as zero.")
    for point in points:
        if min(point.flow, point.pressure) < 0:
            axis = "flow" if point.flow < 0 else "pressure"
            raise BadValue(f"the {axis} is negative.", "Correct or remove it.", point.number)
    steps = list(itertools.pairwise(points))
    for before, after in steps:
        if before.flow == after.flow:
            earlier, later = sorted((before.number, after.number))
            raise BadValue(
                f"one flow has two pressures, here and in {noun} {earlier}.", ONE_CURVE, later
            )
    if points[-1].pressure >= points[0].pressure:
        problem = "the pressure is no lower here than at the lowest flow, unlike a fan's."
        raise BadValue(problem, "Check that this is not a system's resistance curve.", last.number)
    jumps = [at for at, (a, b) in enumerate(steps) if b.pressure - a.pressure > _JUMP * top]
    if len(points) <= 200 and jumps and jumps[-1] - jumps[0] > 1:  # a stall dip rises only once
        here, again = (steps[at][1].number for at in (jumps[0], jumps[-1]))
        problem = f"the pressure jumps up here and in {noun} {again}, as between two curves."
        raise BadValue(problem, ONE_CURVE, here)
    return Fan(tuple(p.flow for p in points), tuple(p.pressure for p in points))


def several_curves(groups: Iterable[list[Point]], apart: float = _APART) -> tuple[int, int] | None:
    """Where two groups of points begin that are each a curve, one clear above the other."""
    curves = [sorted(group) for group in itertools.islice(groups, _MOST_CURVES + 1)]
    if len(curves) > _MOST_CURVES:
        return None
    for one, other in itertools.combinations([c for c in curves if c[0].flow < c[-1].flow / 2], 2):
        gaps = [*_heights(one, other), *(-height for height in _heights(other, one))]
        top = max(point.pressure for point in (*one, *other))
        is_one_sided = len(gaps) > 1 and (min(gaps) >= 0 or max(gaps) <= 0)
        if is_one_sided and abs(statistics.median(gaps)) > apart * top:
            return min(p.number for p in one), min(p.number for p in other)
    return None


def begins_curve(points: list[Point]) -> bool:
    """Whether the first point lies where a curve through the others would begin."""
    first, second = points[0], min(points[1:], default=points[0])
    return first.flow < second.flow and 0.6 < first.pressure / (second.pressure or 1) < 2


def reaches_an_axis(points: list[Point]) -> bool:
    """A curve usually reaches zero flow or pressure. The ratings of several fans never do."""
    flows, pressures, _ = np.array(points).T
    return any(values.min() <= DIGITIZING_ERROR * values.max() for values in (flows, pressures))


def _heights(points: list[Point], curve: list[Point]) -> Iterator[float]:
    """How far above the curve each point lies that is within its flows."""
    flows, pressures, _ = np.array(curve).T
    for point in points:
        if flows[0] <= point.flow <= flows[-1]:
            yield point.pressure - float(np.interp(point.flow, flows, pressures))


def _runs(points: list[Point]) -> list[list[Point]]:
    """The stretches, as written, in which the flow goes one way. Shuffled points make none."""
    runs: list[list[Point]] = [[]]
    for point in points:
        run = runs[-1]
        if len(run) > 1 and (point.flow - run[-1].flow) * (run[-1].flow - run[0].flow) < 0:
            runs.append([])
        runs[-1].append(point)
    # Two points make a curve only if it runs down to no pressure.
    are_curves = (len(run) > 2 or any(point.pressure <= 0 for point in run) for run in runs)
    return runs if all(are_curves) else []
