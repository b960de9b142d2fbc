"""A sink's rating with its conditions, as in "2.6 K/W @ 200 LFM" or "15 K/W at 75 K"."""

import re
from collections.abc import Callable

from pipeline.study.values import quantities as q
from pipeline.study.values import units
from pipeline.study.values.numerals import unit_in
from pipeline.study.wording import BadValue, quote
from solvers.shapes.rated import RatedPoint

RATED_SPEED = q.Quantity(units.VELOCITY, 0.0, 100.0, "200 LFM")

_NATURAL = r"natural(?:[ _]convection)?|(?:free|still)[ _](?:air|convection)|still|no[ _]air ?flow"
_FORCED = r"forced(?:[ _](?:air[ _]?flow|air|convection))?"
_AT = re.compile(rf"\s*(?:@|\bat\b|[(,]?\s*(?=\b(?:{_NATURAL}|{_FORCED})\b))\s*", re.IGNORECASE)
_IN_HEADING = re.compile(
    rf"(?:@|\bat\b)?[ _(\[]*({_NATURAL}|{_FORCED}|\d[\d.,]* ?(?:LFM|m/s|ft/min|K|°C|W)(?![\w/]))"
    r"[)\]]?",
    re.IGNORECASE,
)


def parse_rating(
    text: str, resistance: Callable[[str], float] = q.SINK_RESISTANCE.parse
) -> tuple[RatedPoint, ...]:
    """Semicolons set several figures of one sink apart."""
    points = []
    for figure, *conditions in (_AT.split(part.strip()) for part in text.split(";")):
        point = RatedPoint(resistance(figure))
        for condition in filter(None, conditions):
            point = _under(point, condition.strip(" )"))
        points.append(point)
    return tuple(points)


def condition_in(heading: str) -> tuple[str, str]:
    """The heading without the conditions that it names, and those as they follow a figure."""
    conditions = "".join(f" @ {condition}" for condition in _IN_HEADING.findall(heading))
    return _IN_HEADING.sub(" ", heading).strip(" ,_"), conditions


def rated_speed(text: str, parse: Callable[[str], float] = RATED_SPEED.parse) -> float:
    """0 stands for natural convection."""
    return 0.0 if re.fullmatch(_NATURAL, text, re.IGNORECASE) else parse(text)


def with_conditions(point: RatedPoint, speed: float | None, rise: float | None) -> RatedPoint:
    """The point with these conditions, where it has none of its own."""
    if speed and point.convection != "natural":
        return point._replace(convection="forced", speed=point.speed or speed)
    if (speed == 0 or rise) and point.convection != "forced":
        return point._replace(convection="natural", rise=point.rise or rise)
    return point


def _under(point: RatedPoint, condition: str) -> RatedPoint:
    condition = re.sub(r"^(?:[Δd]T\w* ?=? ?)|\s*rise$", "", condition)
    if re.fullmatch(_FORCED, condition, re.IGNORECASE):
        return point._replace(convection=point.convection or "forced")
    dimension = units.dimension_of(unit_in(condition))
    if dimension is units.VELOCITY or re.fullmatch(_NATURAL, condition, re.IGNORECASE):
        return with_conditions(point, rated_speed(condition), None)
    if dimension is units.VOLUME_FLOW:  # the maker's duct is unknown, and so is the speed in it
        return point._replace(convection="forced")
    if dimension is units.TEMPERATURE:
        return with_conditions(point, None, q.TEMPERATURE_RISE.parse(condition))
    if dimension is units.POWER:
        return with_conditions(point, None, q.POWER.parse(condition) * point.resistance)
    raise BadValue(
        f"{quote(condition)} is not a condition of a rating.",
        "Give an air speed, a temperature rise or the word natural, as in 2.6 K/W @ 200 LFM or "
        "15 K/W @ 75 K.",
    )
