"""A sink that is known only by its maker's rating."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from solvers.display import RESISTANCE
from solvers.shapes.base import Shape


class RatedPoint(NamedTuple):
    """One figure of a datasheet, which is for sea level. None is what it does not state."""

    resistance: float  # K/W
    convection: Literal["natural", "forced"] | None = None
    speed: float | None = None  # of the air, in forced convection
    rise: float | None = None  # of the sink over the air, in natural convection


@dataclass(frozen=True, slots=True)
class RatedSink(Shape):
    points: tuple[RatedPoint, ...] = ()  # none, where a study asks what rating it needs
    air_speed: float | None = None  # in the study: 0 for still air, and None if it gives none
    kind: Literal["rated"] = "rated"

    predicted_by = "rating"

    # Devices need a base to lie on. No result depends on its size.
    length = width = 1.0

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        return cls((RatedPoint(record["rating"]),))

    def describe(self) -> str:
        ratings = (RESISTANCE.show_given(point.resistance) for point in self.points)
        return f"rated at {' and '.join(ratings)}"
