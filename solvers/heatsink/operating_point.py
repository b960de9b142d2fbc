"""A fan's operating point: where its curve meets the system curve.

The sink's curve is nearly a power law, and is costly to compute. So it is evaluated at a few flows
at once, and the crossing is found on a cubic through their logarithms. The secant method on the
true curve then corrects that estimate.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Fan
from solvers.heatsink.fan import available_pressure, curve_of
from solvers.real import Real

# The pressure that the sink needs at a volume flow. Flows may have more axes than the design.
Needed = Callable[[Real], Real]

# As shares of the curve's last flow.
_SAMPLED = np.array([0.002, 0.02, 0.07, 0.16, 0.32, 0.6, 1])
_SCANNED = np.concatenate([np.geomspace(1e-7, 0.01, 11)[:-1], np.geomspace(0.01, 1, 32)])
_SAME_POINT = 0.02  # crossings closer than this are one

_SMALL_STEP = 1e-3  # as a share of the flow; it leaves an error far smaller still
_MOST_STEPS = 12
_DESIGNS_AT_ONCE = 2048  # bounds the scan's memory


class _Scan(NamedTuple):
    flows: Real  # of one fan: the curve's points, and more between them
    weights: Real  # from the logarithms of the sampled pressures, to those at these flows


def operating_flow(fan: Fan, needed: Needed, axes: int = 0) -> Real:
    """The volume flow at the lowest crossing, the cautious one. The designs have `axes` axes.

    If the curve ends before it meets the sink, its last flow is taken.
    """
    scan = _scan(curve_of(fan).flows.tobytes())
    flows = scan.flows * fan.count
    supplied, lost = np.interp(scan.flows, *curve_of(fan)), fan.system_loss * flows * flows
    sampled = np.log(needed(flows[-1] * _SAMPLED.reshape(-1, *[1] * axes)))
    columns = sampled.reshape(len(_SAMPLED), -1)
    parts = [
        _estimate(flows, supplied, np.exp(scan.weights @ part) + lost[:, None])
        for part in np.array_split(columns, 1 + columns.shape[1] // _DESIGNS_AT_ONCE, axis=1)
    ]
    flow, slope, least, most = np.hstack(parts).reshape(4, *sampled.shape[1:])

    is_moving, before = least < most, None
    for _ in range(_MOST_STEPS):
        surplus = available_pressure(fan, flow) - needed(flow)
        if before:
            with np.errstate(divide="ignore", invalid="ignore"):
                secant = (surplus - before[1]) / (flow - before[0])
            slope = np.where(secant < 0, secant, slope)
        before = flow, surplus
        flow = np.where(is_moving, np.clip(flow - surplus / slope, least, most), flow)[()]
        is_moving = np.abs(flow - before[0]) > _SMALL_STEP * flow
        if not is_moving.any():
            break
    return flow


def crossings(fan: Fan, needed: Needed) -> int:
    """How many operating points one design has."""
    flows = _scan(curve_of(fan).flows.tobytes()).flows * fan.count
    surplus = available_pressure(fan, flows) - needed(flows)
    at = np.flatnonzero(np.diff(surplus > 0))
    found = flows[at] + np.diff(flows)[at] * surplus[at] / (surplus[at] - surplus[at + 1])
    return len(at) if len(at) and found[-1] > (1 + _SAME_POINT) * found[0] else min(len(at), 1)


def _estimate(flows: Real, supplied: Real, needs: Real) -> Real:
    """By design: the first crossing, the surplus's slope there, and the flows that bound it."""
    is_short = supplied[:, None] <= needs
    is_short[-1] = True
    high = np.maximum(is_short.argmax(axis=0), 1)
    low, designs = high - 1, np.arange(len(high))
    start, end = flows[low], flows[high]
    first, at_start, at_end = supplied[low], needs[low, designs], needs[high, designs]
    fall = (supplied[high] - first) / (end - start)
    power = np.log(at_end / at_start) / np.log(end / start)
    flow, slope = start, fall - (at_end - at_start) / (end - start)
    need = at_start
    for _ in range(2):  # Newton's method on a line and a power law
        surplus = first + fall * (flow - start) - need
        flow = np.clip(flow - surplus / slope, start, end)
        need = at_start * (flow / start) ** power
        slope = np.minimum(fall - power * need / flow, -0.1 * need / flow)
    most = np.minimum(end * np.square(end / start) * 1.2, flows[-1])
    return np.array([flow, slope, start * np.square(start / end) / 1.2, most])


@lru_cache(maxsize=64)
def _scan(points: bytes) -> _Scan:
    given = np.frombuffer(points)
    extra = given[-1] * _SCANNED
    is_new = np.abs(extra[:, None] - given).min(axis=1) > 1e-3 * extra
    flows = np.union1d(given[given > extra[0]], extra[is_new])
    at, known = np.log(flows / given[-1]), np.log(_SAMPLED)
    weights = np.zeros((len(at), len(known)))
    for row, place in zip(weights, at, strict=True):
        # Lagrange's cubic through the four nearest, or a line below the first.
        first = np.clip(np.searchsorted(known, place) - 2, 0, len(known) - 4)
        near = range(2) if place < known[1] else range(first, first + 4)
        for i in near:
            row[i] = np.prod([(place - known[j]) / (known[i] - known[j]) for j in near if j != i])
    return _Scan(flows, weights)
