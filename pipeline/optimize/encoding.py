"""The encoding of a layout for a swarm: random keys for the order of the devices, and their gaps.

Every position decodes to a layout that fits, if one exists. docs/search.md gives the method.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from pipeline.optimize import layouts, placement
from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.trimming import trimmed
from solvers.real import Real

_LEAST_WEIGHT = 0.05  # of a gap, so that devices that are off can have room too


class _Row(NamedTuple):
    """Devices that share one line and one range on it."""

    columns: Real  # of their places, which here hold the keys that order them
    gaps: slice  # the columns of the gaps before, between and after them
    powers: Real  # as shares of the highest
    alike: list[Real]  # the members of each set that could change places to no effect


class OrderAndGaps:
    """The problem's variables, and after them the gaps of each row."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._rows = problem, _rows(problem)
        gaps = sum(len(row.columns) + 1 for row in self._rows)
        self.bounds = np.vstack([problem.bounds, np.tile((0.0, 1.0), (gaps, 1))])
        self.integrality = problem.integrality + [False] * gaps
        self._latest: dict[bytes, Points] = {}

    def cost(self, positions: Points) -> Points:
        return self.problem.cost(self.decoded(positions))

    def constraints(self, positions: Points) -> Points:
        return self.problem.constraints(self.decoded(positions))

    def decoded(self, positions: Points) -> Points:
        """As points of the problem. The last are cached, for the call that asks their cost."""
        keys = [position.tobytes() for position in positions]
        if not all(key in self._latest for key in keys):
            points = trimmed(self.problem, positions[:, : len(self.problem.names)])
            for row in self._rows:
                low, high = self.bounds[row.columns[0]]
                order = _order(row, (positions[:, row.columns] - low) / (high - low))
                shares = _shares(row.powers[order], positions[:, row.gaps])
                np.put_along_axis(points, row.columns[order], low + shares * (high - low), axis=1)
            self._latest = dict(zip(keys, layouts.spread_out(self.problem, points), strict=True))
        return np.array([self._latest[key] for key in keys])


def _rows(problem: Problem) -> list[_Row]:
    devices, ranges = problem.study.design.load.devices, problem.study.ranges
    lines = defaultdict(list)
    for index, device in enumerate(devices):
        for place, other in (placement.PLACES, placement.PLACES[::-1]):
            name = f"devices.{index}.{place}"
            if name in ranges and f"devices.{index}.{other}" not in ranges:
                line = place, ranges[name], getattr(device, other)
                lines[line].append((problem.names.index(name), device))
    rows, start = [], len(problem.names)
    for members in (members for members in lines.values() if len(members) > 1):
        columns, its_devices = zip(*members, strict=True)
        powers = np.array([device.power for device in its_devices], dtype=float)
        kinds = list(map(placement.kind, its_devices))
        alike = [np.flatnonzero([k == kind for k in kinds]) for kind in dict.fromkeys(kinds)]
        gaps = slice(start, start := start + len(members) + 1)
        rows.append(_Row(np.array(columns), gaps, powers / (powers.max() or 1), alike))
    return rows


def _order(row: _Row, keys: Points) -> Real:
    """Alike devices keep their own order, so that a swarm meets each layout only once.

    Their keys become the sorted values of as many uniform draws, each from the one before.
    """
    for members in row.alike:
        left = (1 - keys[:, members]) ** (1 / np.arange(len(members), 0, -1))
        keys[:, members] = 1 - left.cumprod(axis=1)
    return keys.argsort(axis=1, kind="stable")


def _shares(powers: Real, gaps: Points) -> Points:
    """The share of the free room before each device. Gaps beside more power count for more."""
    beside = np.pad(powers, ((0, 0), (1, 1)))
    weights = np.maximum((beside[:, 1:] + beside[:, :-1]) / 2, _LEAST_WEIGHT)
    # No gap is exactly zero, or its two devices would lose their order.
    before = (weights * gaps + 1e-9).cumsum(axis=1)
    return np.asarray(before[:, :-1] / before[:, -1:])
