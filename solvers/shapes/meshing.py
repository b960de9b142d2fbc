"""What the mesh asks of a shape.

The mesh is a grid of graded boxes, and a cell is metal if its centre is. The arrangement of the air
chooses how small cells must be, as `CellSizes`. The shape says where mesh lines and those cells
belong. Positions are in the axes of `solvers.shapes.box`.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.shapes.box import Span
from solvers.shapes.stretch import Stretch

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class CellSizes:
    """Of the first cell at each kind of place on the standard mesh, and how fast they grow."""

    wall: float  # in the air, on a face that looks across the sink
    floor: float  # in the air, on a face that looks up or down
    leading: float  # along the sink, where the air meets metal
    trailing: float  # along the sink, where it leaves metal
    metal: float  # across the sink, inside a fin or a pin
    wall_growth: float  # each growth is that of a `Stretch`
    along_growth: float = 0.5
    upward_growth: float = 0.65
    upstream_growth: float = 1.0
    downstream_growth: float = 0.9
    fewest_cells: float = 5  # over the sink's length, and over its height above the base


class Meshing(ABC):
    """The stretches on an axis follow each other without a gap, in rising order.

    Every flat face of the metal must lie where two of them meet, or at an end.
    """

    @abstractmethod
    def is_metal(self, x: Array, y: Array, z: Array) -> Mask:
        """For any points, those in the base included. The three arrays are broadcast."""

    @abstractmethod
    def along(self, sizes: CellSizes) -> list[Stretch]:
        """From x = 0 to the sink's length."""

    @abstractmethod
    def across(self, sizes: CellSizes) -> list[Stretch]:
        """Over the sink's whole width."""

    @abstractmethod
    def upward(self, sizes: CellSizes) -> list[Stretch]:
        """From the top of the base to the highest point. A bare plate has none."""

    @abstractmethod
    def wall_distance(self, x: Array, y: Array, z: Array) -> Array:
        """From each point to the nearest face that looks across the sink; negative behind it.

        It shapes the solver's first guess and finds the cells whose y⁺ is reported.
        """

    @property
    def symmetries(self) -> tuple[int, ...]:
        """The axes, 0 for x and 1 for y, whose middle plane mirrors the metal."""
        return ()

    @property
    def has_open_sides(self) -> bool:
        """Whether air that is blown into the sink can leave it sideways."""
        return True

    def channel(self) -> "Channel | None":
        """The strip that repeats across the sink, if there is one."""
        return None


class Channel(Meshing):
    """A strip of a sink between two planes of symmetry. Its y starts at 0 on the first of them."""

    @property
    @abstractmethod
    def centre_plane(self) -> float:
        """The y of the whole sink's centre plane."""

    @property
    @abstractmethod
    def is_typical(self) -> bool:
        """Whether it repeats often enough to stand for the sink when the user has not asked."""


def is_within(spans: Sequence[Span], positions: Array) -> Mask:
    """Whether each position lies in one of the spans, which are in order and do not overlap."""
    return np.searchsorted(np.ravel(spans), positions, side="right") % 2 == 1
