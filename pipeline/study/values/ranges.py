"""Several numbers in one value, as people type them: ranges, sizes, and lists with one unit."""

import re

from pipeline.study.values.numerals import is_fraction, split_bracket, unit_in
from pipeline.study.values.quantities import Quantity
from pipeline.study.wording import BadValue, quote, unquote

_END = r"[+\-−]?[.,]?\d(?:[\d.,]*\d)?(?:[eE][+-]?\d+)?"
_RANGE = re.compile(
    rf"({_END}(?: ?[^\W\d].*?| ?[°\"″%].*?)??)"
    rf"(?: ?(?:(?<!\d[eE])[-–—~…]|\.\.\.?) ?)({_END}.*)",
    re.IGNORECASE,
)
_EITHER_WAY = re.compile(r"(?:±|\+/?-) ?(.+)")
_BY = re.compile(r"\s*[x×*]\s*(?=[.\d])", re.IGNORECASE)
_MAX_LENGTH = 100


def range_ends(text: str, quantity: Quantity) -> list[str]:
    """The two ends of "10-30", "1 to 5 m/s" or "±10 mm". A single value is its only end."""
    text = " ".join(unquote(text).split())
    if len(text) > _MAX_LENGTH or is_fraction(split_bracket(text)[0]):
        return [text]
    if match := _EITHER_WAY.fullmatch(text):
        return [f"-{match[1]}", match[1]]
    if " to " in text:
        return text.removeprefix("from ").split(" to ", 1)
    match = _RANGE.fullmatch(text)
    # In "2 m s-1" the minus belongs to the unit.
    if match is None or quantity.is_unit(unit_in(text)):
        return [text]
    return [match[1], match[2]]


def with_shared_unit(items: list[str]) -> list[str]:
    """The items, with a unit that only the first or the last has given to them all."""
    units = list(map(unit_in, items))
    if sum(map(bool, units)) != 1 or not (unit := units[0] or units[-1]):
        return items
    return [item if own else f"{item} {unit}" for item, own in zip(items, units, strict=True)]


def parse_range(items: list[str], quantity: Quantity) -> tuple[float, ...]:
    """One value, or a low and a high one."""
    items = with_shared_unit(range_ends(items[0], quantity) if len(items) == 1 else items)
    values = tuple(map(quantity.parse, items))
    if values[0] > values[-1]:
        raise BadValue("the low end comes first.", f"Write [{items[1]}, {items[0]}].")
    return values


def sides(text: str, most: int = 2) -> list[str]:
    """The sides of "16 x 20 mm", each with its unit. A single length is both sides of a square."""
    parts, others = (with_shared_unit(_BY.split(half)) for half in split_bracket(unquote(text)))
    if any(others) and len(others) == len(parts):
        parts = [f"{part} ({other})" for part, other in zip(parts, others, strict=True)]
    elif any(others):
        parts = with_shared_unit(_BY.split(unquote(text)))
    if len(parts) > most:
        raise BadValue(f"{quote(text)} has too many sides.", "Write it as in 16 x 20 mm.")
    return parts if len(parts) > 1 else parts * 2
