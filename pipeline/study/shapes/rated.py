"""A rated sink in a study or a row. Its rating stands in place of a shape, a metal and a flow."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from pipeline.study.inputs import BASE, FLOW, MATERIAL, Inputs, Named
from pipeline.study.notices import listing
from pipeline.study.rules.rule import Accepted, Finding, Refusal, arrangement_in, drop, rule
from pipeline.study.shapes.base import Need, ShapeReader
from pipeline.study.types import Study
from pipeline.study.values.ratings import with_conditions
from solvers.shapes.base import Shape
from solvers.shapes.rated import RatedPoint, RatedSink

_RATING = "thermal_resistance"
_AIR_SPEED = ("velocity", "arrangement")  # all that a rated sink needs to know of the flow
_THERMAL = ("temperature", "rise", "resistance")  # how the names of its only limits end


@rule("arrangement", _RATING, only_with=[_RATING])
def limits_of_a_rating(given: Inputs, study: Study) -> Finding:
    if given.thermal_resistance is None:
        return None
    limits = [name for name, bound in vars(study.limits).items() if bound is not None]
    keys = [f"limits.{name[4:]}" for name in limits if not name.endswith(_THERMAL)]
    if not keys:
        return None
    return Accepted(f"A rated sink cannot be held to {listing(list(dict.fromkeys(keys)))}.")


class RatingReader(ShapeReader):
    shape = RatedSink
    names = (_RATING, "rated_velocity", "rated_rise")
    marks = (_RATING,)
    limit_rules = (limits_of_a_rating,)

    def __init__(self, solids: Sequence[ShapeReader]) -> None:
        self._solids = solids
        self._solid_marks = frozenset(name for solid in solids for name in solid.marks)
        self._of_solids = tuple(dict.fromkeys(name for solid in solids for name in solid.names))
        self.replaces = (*BASE, *self._of_solids, *MATERIAL, "back")  # every other value of a sink
        self._unused = [name for name in (*self.replaces, *FLOW) if name not in _AIR_SPEED]
        self.reach = {_RATING: (*self.replaces, *FLOW)}
        self.rules = (rule(*self.names, only_with=self.names)(self._rating_or_shape),)

    def build(self, given: Inputs) -> RatedSink:
        speed, rise = given.rated_velocity, given.rated_rise
        points = [with_conditions(point, speed, rise) for point in given.thermal_resistance or ()]
        return RatedSink(tuple(points), given.air_speed)

    def needs(self, given: Collection[str], known: Inputs) -> Iterator[Need]:
        return iter(())

    def is_described(self, row: Collection[str], study: Collection[str] = ()) -> bool:
        """A row that describes a shape is a design of that shape, whatever rating it quotes."""
        return _RATING in row and not any(one.is_described(row, study) for one in self._solids)

    def displaced(self, row: Named, study: Named) -> Iterator[str]:
        if not self._solid_marks.isdisjoint(row):
            yield from self.names
        if self.is_described(row, study):
            yield from self._unused

    def _rating_or_shape(self, given: Inputs, study: Study) -> Finding:
        """Keeps one of the two, and drops the other."""
        if given.thermal_resistance is None:
            return drop(given, self.names, "the sink has no rating")
        unused = given.among(self._unused)
        if not unused or self.is_described([_RATING, *unused]):
            speed = given.velocity if arrangement_in(given).drives else 0.0
            rated = given._replace(air_speed=speed, velocity=None, arrangement=None)
            reason = "a rated sink has no shape, so of the flow only the air speed counts"
            reason = reason if given.thermal_resistance else "there is no sink"
            return drop(rated, unused, reason) or Accepted(None, rated)
        if given.ranges is None:
            return drop(given, self.names, "the sink's shape is given, and so is computed")
        return Refusal(
            "sink.thermal_resistance",
            "a rating stands in place of the sink's dimensions, which are given too.",
            "Keep one of the two. For the most that a design may have, use "
            "limits.thermal_resistance.",
        )

    def is_catalogue(self, columns: Collection[str]) -> bool:
        """Whether every row is a rated sink, which the other columns can only describe."""
        return _RATING in columns and self._solid_marks.isdisjoint(columns)

    def may_be_rated(self, row: Collection[str]) -> bool:
        """Whether the row is a rated sink, whatever values the study has."""
        return self.is_described(row, self._of_solids)

    def without_quoted_rating(self, given: Collection[str]) -> Collection[str]:
        """A sink that is computed needs all of its values, even if its row quotes a rating."""
        return given if self.is_described(given) else set(given) - {_RATING}

    def missing_rating(self, columns: Collection[str], row: Collection[str]) -> Refusal | None:
        """A listed part whose rating is missing must not get the study's sink in its place."""
        if _RATING not in columns or _RATING in row or not self._solid_marks.isdisjoint(row):
            return None
        fix = "Give it one, or give its fins if it is a design of your own."
        return Refusal("sink.thermal_resistance", "it has no rating.", fix)

    def with_test_conditions(self, row: Named, study: Named, is_own_speed: bool) -> dict[str, Any]:
        """The flow that a table gives beside a rating is the one that the rating was measured in.

        `is_own_speed` says that the study names the column of speeds as that of its own air.
        """
        values = dict(row)
        if not self.is_described(row, study):
            return values
        if "velocity" in row and "rated_velocity" not in row and not is_own_speed:
            values["rated_velocity"] = values.pop("velocity")
        if values.pop("volume_flow", None):
            points = (one._replace(convection=one.convection or "forced") for one in row[_RATING])
            values[_RATING] = tuple(points)
        return values


def from_json(values: Named) -> dict[str, Any]:
    """The values with the points of their rating, which JSON turns into lists."""
    if _RATING not in values:
        return dict(values)
    return {**values, _RATING: tuple(RatedPoint(*point) for point in values[_RATING])}


def as_swept(values: Named) -> dict[str, Any]:
    """The values as a result lists them, with a rating as its first figure."""
    return {**values, _RATING: values[_RATING][0].resistance} if _RATING in values else dict(values)


def rated_at(resistance: float, instead_of: Shape) -> RatedSink:
    speed = instead_of.air_speed if isinstance(instead_of, RatedSink) else None
    return RatedSink((RatedPoint(resistance),), speed)
