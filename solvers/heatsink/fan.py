"""Where a fan's curve meets the pressure that the sink and the rest of the system need."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.heatsink.air import SEA_LEVEL_PRESSURE, pressure_at
from solvers.heatsink.design import Fan
from solvers.heatsink.real import Real

# The assumed curve's bend, as shares of the free-air flow and of the top pressure.
KNEE_FLOW, KNEE_PRESSURE = 0.4, 0.5

_SECANT_STEPS = 7
_DIP_DEPTH = 0.03  # below the curve's upper hull, as a share of its highest pressure

# The pressure that the sink needs at a volume flow. Flows may have more axes than the design.
Needed = Callable[[Real], Real]


def assumed_curve(max_flow: float, max_pressure: float) -> Fan:
    """Two straight lines, which sag under the chord where an axial fan stalls."""
    return Fan(
        (0.0, KNEE_FLOW * max_flow, max_flow),
        (max_pressure, KNEE_PRESSURE * max_pressure, 0.0),
        curve_is_assumed=True,
    )


def as_run(fan: Fan, speed: float = 1.0, altitude: float = 0.0) -> Fan:
    """By the fan laws, at a share of the rated speed and in the thinner air of an altitude.

    They replace whatever speed and altitude the curve was scaled for. Below sea level it stays.
    """
    thinning = min(pressure_at(altitude) / SEA_LEVEL_PRESSURE, 1.0)
    faster = speed / fan.speed
    stronger = faster * faster * thinning / fan.thinning
    return replace(
        fan,
        flows=tuple(faster * flow for flow in fan.flows),
        pressures=tuple(stronger * pressure for pressure in fan.pressures),
        speed=speed,
        thinning=thinning,
    )


def available_pressure(fan: Fan, volume_flow: Real) -> Real:
    """What the fans leave for the sink. Below the curve's first flow its pressure is held."""
    supplied = np.interp(volume_flow / fan.count, fan.flows, fan.pressures)
    return supplied - fan.system_loss * volume_flow * volume_flow


def operating_flow(fan: Fan, needed: Needed) -> Real:
    """The volume flow at the lowest crossing, the cautious one.

    If the curve ends before it meets the sink, its last flow is taken.
    """
    flows, surplus = _scan(fan, needed)
    short = surplus <= 0
    high = np.where(short.any(axis=0), short.argmax(axis=0), len(flows) - 1)
    low = np.where(short.any(axis=0), np.maximum(high - 1, 0), high)
    a, b = flows[low], flows[high]
    at_a, at_b = (np.take_along_axis(surplus, i[None], axis=0)[0] for i in (low, high))
    for _ in range(_SECANT_STEPS):  # regula falsi, with Anderson and Björck's cure for a stuck end
        with np.errstate(divide="ignore", invalid="ignore"):
            c = np.where(at_a != at_b, b - at_b * (b - a) / (at_b - at_a), b)
            at_c = available_pressure(fan, c) - needed(c)
            shrink = np.where(np.abs(at_c) < np.abs(at_b), 1 - at_c / at_b, 0.5)
        crossed = at_c * at_b < 0
        a, at_a = np.where(crossed, b, a), np.where(crossed, at_b, at_a * shrink)
        b, at_b = c, at_c
    return b


def crossings(fan: Fan, needed: Needed) -> int:
    """How many operating points one design has."""
    _, surplus = _scan(fan, needed)
    return int(np.count_nonzero(np.diff(surplus > 0)))


def is_in_stall_dip(fan: Fan, volume_flow: float) -> bool:
    """Whether this flow is under a hollow of the curve, or where its pressure rises with flow."""
    flow = volume_flow / fan.count
    hull: list[int] = []
    for point in range(len(fan.flows)):
        while len(hull) > 1 and _sag(fan, hull[-2], point, hull[-1]) > 0:
            hull.pop()
        hull.append(point)
    for left, right in pairwise(hull):
        if fan.flows[left] < flow < fan.flows[right]:
            depth = max(_sag(fan, left, right, point) for point in range(left, right))
            return (
                depth > _DIP_DEPTH * max(fan.pressures)
                or fan.pressures[right] > fan.pressures[left]
            )
    return False


def _sag(fan: Fan, left: int, right: int, point: int) -> float:
    ends = [fan.flows[left], fan.flows[right]], [fan.pressures[left], fan.pressures[right]]
    return float(np.interp(fan.flows[point], *ends)) - fan.pressures[point]


def _scan(fan: Fan, needed: Needed) -> tuple[Real, Real]:
    """Rising flows, and the fan's surplus at each along the first axis."""
    flows = _scan_flows(fan)
    column = flows.reshape(-1, *[1] * np.ndim(needed(flows[-1])))
    return flows, available_pressure(fan, column) - needed(column)


@lru_cache(maxsize=64)
def _scan_flows(fan: Fan) -> NDArray[np.float64]:
    """Flows between which the curves cross at most once: only a rising stretch can cross twice."""
    flows = np.array(fan.flows)
    rising = np.flatnonzero(np.diff(fan.pressures) > 0)
    within_rises = [
        np.linspace(flows[i], flows[i + 1], 5 if len(flows) < 40 else 2) for i in rising
    ]
    spread = flows[-1] * np.array([1e-6, 0.005, 0.03, 0.12, 0.25, 0.5, 0.75, 1])
    points = np.unique(np.concatenate([spread, *within_rises]))
    return points[points > 0] * fan.count
