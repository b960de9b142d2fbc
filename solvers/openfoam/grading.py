"""Divide a `Stretch` into cells, in the form that blockMesh takes."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.shapes.stretch import Stretch

REFINEMENT_RATIO = 1.5  # of the cell counts along an axis, from one mesh level to the next
FINENESS = {"coarse": 1 / REFINEMENT_RATIO, "standard": 1.0, "fine": REFINEMENT_RATIO}

_FEWEST_CELLS = 0.9  # a part of a stretch that holds fewer joins its neighbour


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


def segments_of(stretch: Stretch, fineness: float) -> list[Segment]:
    """The parts in which its cells grow, stay equal and shrink; or one for each cell of a step."""
    start, end, growth = stretch.start, stretch.end, stretch.growth
    first, last = stretch.size_at(start), stretch.size_at(end)
    peak = min((first + last + growth * (end - start)) / 2, stretch.max_size)
    knots = [(start, first)]
    for position in (start + (peak - first) / growth, end - (peak - last) / growth):
        after_previous = _cells(*knots[-1], position, peak)
        if min(after_previous, _cells(position, peak, end, last)) > _FEWEST_CELLS:
            knots.append((position, peak))
    knots.append((end, last))
    parts = [
        Segment(a, b, max(1, round(fineness * _cells(a, at_a, b, at_b))), math.log(at_b / at_a))
        for (a, at_a), (b, at_b) in pairwise(knots)
    ]
    if stretch.is_stepped:
        return [Segment(a, b, 1, 0.0) for part in parts for a, b in pairwise(part.edges.tolist())]
    return parts


def _cells(start: float, start_size: float, end: float, end_size: float) -> float:
    """How many cells fit when their size changes linearly with position."""
    if math.isclose(start_size, end_size):
        return (end - start) / start_size
    return (end - start) * math.log(end_size / start_size) / (end_size - start_size)
