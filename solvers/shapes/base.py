"""The interface of a heat sink's shape.

A shape's numbers may be arrays, which hold many sinks at once, unless a method says otherwise.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, Self

from solvers.display import MILLIMETRE, Unit
from solvers.real import Real

if TYPE_CHECKING:
    from solvers.shapes.meshing import Meshing
    from solvers.shapes.plate_fins.geometry import PlateFins
    from solvers.shapes.surface import Surface


class Parameter(NamedTuple):
    name: str  # of the shape's attribute, and of the key in a study and in a result
    label: str  # as it stands in a sentence
    unit: Unit = MILLIMETRE
    is_count: bool = False
    decimals: int | None = None  # in the report's ranking; by default, enough for three figures


class Shape(ABC):
    """Each kind is a frozen dataclass, and is listed in `SHAPES`."""

    __slots__ = ()

    # Where its figures come from before any CFD: an analytic model, a maker's rating, or nowhere.
    predicted_by: ClassVar[Literal["model", "rating"] | None] = None
    parameters: ClassVar[tuple[Parameter, ...]] = ()  # what a study or a search can set
    derived: ClassVar[tuple[Parameter, ...]] = ()  # what follows from those, and can be limited
    recorded: ClassVar[tuple[str, ...]] = ()  # those of both that a design's record holds, in order

    kind: str  # its name in result.json; a Literal in each shape, so that JSON can be read back
    # Of the mounting face, on which the devices lie.
    length: Real
    width: Real

    @classmethod
    @abstractmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        """From a design's record in result.json."""

    @abstractmethod
    def describe(self) -> str:
        """A few words on one sink, without the size of its base."""

    @property
    def variant(self) -> Hashable:
        """Only sinks of one kind and one variant can be evaluated together, as arrays."""
        return None

    def absent(self) -> tuple[str, ...]:
        """The parameters and derived values that mean nothing for this one sink."""
        return ()

    def with_values(self, values: Mapping[str, Real]) -> Self:
        return replace(self, **values)  # type: ignore[type-var]


class Solid(Shape):
    """A shape whose metal is known, so that it can be meshed, drawn and exported."""

    __slots__ = ()

    base_thickness: Real  # of the slab between the mounting face and z = 0

    @property
    @abstractmethod
    def height(self) -> Real:
        """From the mounting face to the highest point."""

    @property
    @abstractmethod
    def volume(self) -> Real:
        """Of the metal."""

    @property
    def envelope(self) -> Real:
        return self.length * self.width * self.height

    @property
    def is_possible(self) -> Real:
        """False where the parameters contradict each other, as fins that overlap do."""
        return True

    def why_impossible(self) -> str:
        """A sentence without its full stop, for one sink that is not possible."""
        return "The dimensions contradict each other"

    @abstractmethod
    def as_plate_fins(self) -> PlateFins:
        """The nearest plate-fin sink with the same extent.

        It gives CFD its first guess, its cell sizes and its typical errors. Its figures are only
        reported for a shape that is `predicted_by` the model.
        """

    @abstractmethod
    def meshing(self) -> Meshing:
        """What the mesh needs to know of one sink."""

    @abstractmethod
    def surface(self) -> Surface:
        """What the drawing, the pictures and the exports need to know of one sink."""
