"""A fan's curve: assumed from two ratings, scaled by the fan laws, and read."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.heatsink.air import SEA_LEVEL_PRESSURE, pressure_at
from solvers.heatsink.design import Fan
from solvers.real import Real

DATASHEET_DENSITY = 1.2  # kg/m³
# The assumed curve's bend, as shares of the free-air flow and of the top pressure.
KNEE_FLOW, KNEE_PRESSURE = 0.4, 0.5
# The strongest of ordinary axial fans, at any size: see docs/fans.md.
ORDINARY_PRESSURE = 100.0  # Pa
ORDINARY_SPEED = 5.0  # m/s, the free-air flow over the frame's area

_MOST_POINTS = 128
_DIP_DEPTH = 0.03  # below the curve's upper hull, as a share of its highest pressure
_DIP_SPAN = 0.05  # of the last flow; a shorter rise is noise
_CONTRACTION_LOSS = 0.5
_CURVES_KEPT = 64


class Curve(NamedTuple):
    """The curve of one fan. In a long curve, neighbouring points are averaged."""

    flows: NDArray[np.float64]
    pressures: NDArray[np.float64]


_curves: dict[tuple[int, int], tuple[Fan, Curve]] = {}


def curve_of(fan: Fan) -> Curve:
    """Cached by identity, because hashing 10,000 points costs more than an operating point."""
    key = id(fan.flows), id(fan.pressures)
    if key not in _curves:
        if len(_curves) >= _CURVES_KEPT:
            _curves.clear()
        _curves[key] = fan, Curve(_thinned(fan.flows), _thinned(fan.pressures))
    return _curves[key][1]


def _thinned(values: tuple[float, ...]) -> NDArray[np.float64]:
    if len(values) <= _MOST_POINTS:
        return np.array(values, dtype=float)
    groups = np.array_split(values[1:-1], _MOST_POINTS - 2)
    return np.array([values[0], *(group.mean() for group in groups), values[-1]])


def assumed_curve(max_flow: float, max_pressure: float) -> Fan:
    """Two straight lines, which sag under the chord where an axial fan stalls."""
    return Fan(
        (0.0, KNEE_FLOW * max_flow, max_flow),
        (max_pressure, KNEE_PRESSURE * max_pressure, 0.0),
        curve_is_assumed=True,
    )


def as_run(fan: Fan, speed: float = 1.0, altitude: float = 0.0) -> Fan:
    """By the fan laws, at a share of the rated speed and in the thinner air of an altitude.

    They replace whatever speed and altitude the curve was scaled for. Denser air earns nothing.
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
    """The fans' pressure less the system loss. Below the first flow, the curve is constant."""
    supplied = np.interp(volume_flow / fan.count, *curve_of(fan))
    return supplied - fan.system_loss * volume_flow * volume_flow


def transition_heads(fan_area: Real, inlet_area: Real) -> Real:
    """The static pressure that an abrupt change of section costs, in the inlet's velocity heads.

    With r the inlet's area over the fan's, a contraction costs 1 − r² + (1 − r)/2. An expansion
    costs the Borda-Carnot loss (r − 1)², and gets no credit for slowing the air.
    """
    ratio = inlet_area / fan_area
    narrowing = 1 - ratio * ratio + _CONTRACTION_LOSS * (1 - ratio)
    return np.where(ratio < 1, narrowing, np.square(ratio - 1))[()]


def is_in_stall_dip(fan: Fan, volume_flow: float) -> bool:
    """Whether the pressure rises with this flow, or stops falling in a dip round it."""
    curve, flow = curve_of(fan), volume_flow / fan.count
    flows, pressures = curve
    hull: list[int] = []
    for point in range(len(flows)):
        while len(hull) > 1 and _sag(curve, hull[-2], point, hull[-1]) > 0:
            hull.pop()
        hull.append(point)
    for left, right in pairwise(hull):
        if flows[left] < flow < flows[right]:
            least = _DIP_DEPTH * pressures.max()
            if pressures[right] > pressures[left]:
                return bool(pressures.max() - pressures[left] > least)
            depth = max(_sag(curve, left, right, point) for point in range(left, right))
            further = flows[left:right] + _DIP_SPAN * flows[-1]
            later = np.interp(further, flows, pressures, right=-np.inf)
            return bool(depth > least and np.any(later >= pressures[left:right]))
    return False


def _sag(curve: Curve, left: int, right: int, point: int) -> float:
    ends = curve.flows[[left, right]], curve.pressures[[left, right]]
    return float(np.interp(curve.flows[point], *ends) - curve.pressures[point])
