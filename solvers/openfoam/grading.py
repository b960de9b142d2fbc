"""Cell sizes along one axis.

A `Stretch` describes sizes as a smooth function of position, so that meshes of different
fineness are similar to each other, as Richardson extrapolation needs.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

REFINEMENT_RATIO = 1.5
FINENESS = {"coarse": 1 / REFINEMENT_RATIO, "standard": 1.0, "fine": REFINEMENT_RATIO}


@dataclass(frozen=True)
class Segment:
    """One edge of a mesh block: cells whose size changes by a constant factor."""

    start: float
    end: float
    cells: int
    log_growth: float  # of the size function, from start to end

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def expansion(self) -> float:
        """The last cell's size over the first's, as blockMesh wants it."""
        return math.exp(self.log_growth * (self.cells - 1) / self.cells)

    @property
    def sizes(self) -> NDArray[np.float64]:
        weights = np.exp(self.log_growth * np.arange(self.cells) / self.cells)
        return weights * (self.end - self.start) / weights.sum()

    @property
    def edges(self) -> NDArray[np.float64]:
        return np.concatenate([[self.start], self.start + np.cumsum(self.sizes)[:-1], [self.end]])

    @property
    def centres(self) -> NDArray[np.float64]:
        sizes = self.sizes
        return self.start + np.cumsum(sizes) - sizes / 2


@dataclass(frozen=True)
class Stretch:
    """An interval whose cells grow away from both ends, by `slope` times the distance."""

    start: float
    end: float
    start_size: float
    end_size: float
    slope: float
    max_size: float = math.inf

    def size_at(self, position: float) -> float:
        return min(
            self.start_size + self.slope * (position - self.start),
            self.end_size + self.slope * (self.end - position),
            self.max_size,
        )

    def refined_near(self, edge: float, size: float, snap: float = 0.05) -> list["Stretch"]:
        """With a mesh line on `edge`, if that lies inside, and cells of `size` beside it.

        No line is added within `snap` cells of an end.
        """
        margin = snap * min(size, self.end - self.start)
        cuts = [self.start, self.end]
        if self.start + margin < edge < self.end - margin:
            cuts.insert(1, edge)
        sizes = [min(self.size_at(cut), size + self.slope * abs(cut - edge)) for cut in cuts]
        return [
            replace(
                self, start=cuts[i], end=cuts[i + 1], start_size=sizes[i], end_size=sizes[i + 1]
            )
            for i in range(len(cuts) - 1)
        ]

    def segments(self, fineness: float) -> list[Segment]:
        """Growing, even and shrinking parts; a part of less than a cell joins its neighbour."""
        first, last = self.size_at(self.start), self.size_at(self.end)
        peak = min((first + last + self.slope * (self.end - self.start)) / 2, self.max_size)
        knots = [(self.start, first)]
        for position in (
            self.start + (peak - first) / self.slope,
            self.end - (peak - last) / self.slope,
        ):
            after_previous = _cells(*knots[-1], position, peak)
            if min(after_previous, _cells(position, peak, self.end, last)) > 0.9:
                knots.append((position, peak))
        knots.append((self.end, last))
        return [
            Segment(a, b, max(1, round(fineness * _cells(a, at_a, b, at_b))), math.log(at_b / at_a))
            for (a, at_a), (b, at_b) in pairwise(knots)
        ]


def _cells(start: float, start_size: float, end: float, end_size: float) -> float:
    """How many cells fit when their size changes linearly with position."""
    if math.isclose(start_size, end_size):
        return (end - start) / start_size
    return (end - start) * math.log(end_size / start_size) / (end_size - start_size)
