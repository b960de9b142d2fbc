"""What the drawing, the pictures and the exports ask of a shape.

Lengths are in metres and in the axes of `solvers.shapes.box`, unless a method says otherwise.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.display import MILLIMETRE
from solvers.shapes.box import Box, Span

if TYPE_CHECKING:
    from solvers.shapes.base import Solid

Outline: TypeAlias = list[tuple[float, float]]  # the corners of a closed polygon


class Spacing(NamedTuple):
    """Two neighbouring fins or pins, which the drawing shows enlarged."""

    name: str  # of one of them
    thickness: float
    gap: float


class Views(NamedTuple):
    """What the dimensioned drawing shows. It adds the overall dimensions itself."""

    front: list[Outline]  # in y and z
    side: list[Outline]  # in x and z
    notes: tuple[str, ...] = ()  # lines of text, with their lengths in mm
    spacing: Spacing | None = None


class Plane(NamedTuple):
    """Where a picture cuts through the solution."""

    position: float
    caption: str  # as it would stand inside a sentence


class CloseUp(NamedTuple):
    """A part of the width that is small enough to show the flow between the fins or pins."""

    span: Span
    caption: str  # of the view of it next to the base


class ChannelCopies(NamedTuple):
    """How the solution of one channel, mirrored about y = 0, is repeated across the sink."""

    centres: list[float]  # the y of each copy
    description: str  # of the part that was solved, as it would stand inside a sentence


@dataclass(frozen=True)
class Surface(ABC):
    """Only the triangles are required. What a shape answers with None is left out, with a note."""

    sink: Solid

    @abstractmethod
    def triangles(self) -> NDArray[np.float64]:
        """A watertight surface, indexed by triangle, corner and axis.

        The corners run anticlockwise as seen from outside.
        """

    def exact_solid(self) -> Any | None:
        """An Open CASCADE solid, placed as by `in_export_axes`.

        That library is optional and slow to load, so import it inside this method.
        """
        return None

    def profile(self) -> list[Outline] | None:
        """If the sink is made from an extrusion, its outline and any holes, in y and z."""
        return None

    def views(self) -> Views | None:
        return None

    @property
    def is_prismatic(self) -> bool:
        """Whether the cross-section is the same all along the length."""
        return False

    def section_across(self, x: float) -> float:
        """The place nearest to `x` where a cross-section shows the fins or pins."""
        return x

    def section_along(self) -> Plane:
        """A plane of constant y."""
        return Plane(0.0, "along the middle")

    def section_above_base(self) -> Plane:
        """A plane of constant z."""
        return Plane(self.bounds.z[1] / 2, "at half the height")

    def close_up(self) -> CloseUp | None:
        return None

    def channel_copies(self) -> ChannelCopies | None:
        """Required of a shape that can be solved with `verify.domain: channel`."""
        return None

    @property
    def bounds(self) -> Box:
        sink = self.sink
        above_base = sink.height - sink.base_thickness
        across = (-sink.width / 2, sink.width / 2)
        return Box((0.0, sink.length), across, (-sink.base_thickness, above_base))

    def in_export_axes(self, points: ArrayLike) -> NDArray[np.float64]:
        """In mm from a corner of the mounting face. A point has x, y and z, or only y and z."""
        points = np.asarray(points, float)
        corner = np.array(self.bounds)[-points.shape[-1] :, 0]
        return np.asarray((points - corner) * MILLIMETRE.per_si)
