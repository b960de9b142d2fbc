"""The keys under `heat`."""

from typing import Annotated, Any, NamedTuple

from pydantic import Field

from pipeline.study.keys.fields import TEXT, Pair, Shorthand, one, one_or_pair, switch, text
from pipeline.study.keys.validation import Section
from pipeline.study.values import quantities as q
from pipeline.study.values import units
from pipeline.study.values.names import package_name
from pipeline.study.values.numerals import unit_in
from pipeline.study.values.ranges import sides
from pipeline.study.wording import BadValue
from solvers.heatsink.packages import PACKAGES

MAX_DEVICES = 100


class Interface(NamedTuple):
    name: str  # of the value that it gives
    value: float


def _interface(written: str) -> Interface:
    if units.dimension_of(unit_in(written)) is units.RESISTANCE_PER_AREA:
        return Interface("interface_per_area", q.INTERFACE_PER_AREA.parse(written))
    return Interface("interface_resistance", q.INTERFACE_RESISTANCE.parse(written))


def _rectangle(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return dict(zip(("length", "width"), sides(value), strict=True))


class Source(Section):
    length: Annotated[float, one(q.SIZE)]
    width: Annotated[float, one(q.SIZE)]


class Size(Section):
    length: Annotated[float | None, one(q.SIZE)] = None
    width: Annotated[float | None, one(q.SIZE)] = None
    diameter: Annotated[float | None, one(q.SIZE)] = None


class Place(Section):
    along: Annotated[Pair, one_or_pair(q.ALONG)] = None
    across: Annotated[Pair, one_or_pair(q.ACROSS)] = None


class Device(Section):
    name: Annotated[str | None, text("Q1")] = None
    power: Annotated[float, one(q.DEVICE_POWER)]
    size: Annotated[Size, Shorthand(_rectangle, shape=TEXT)] = Field(default_factory=Size)
    package: Annotated[str | None, text("TO-247", package_name, PACKAGES)] = None
    rotated: Annotated[bool | None, switch()] = None
    at: Place = Field(default_factory=Place)
    interface_resistance: Annotated[Interface | None, text("0.1 K/W", _interface)] = None
    junction_to_case: Annotated[float | None, one(q.JUNCTION_TO_CASE)] = None
    junction_limit: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None


def _devices(value: Any) -> Any:
    """A table is read later, from the text at this key."""
    if isinstance(value, str):
        return []
    value = [value] if isinstance(value, dict) else value
    if not 1 <= len(value) <= MAX_DEVICES:
        raise BadValue(f"this takes from 1 to {MAX_DEVICES} devices, and has {len(value)}.")
    return value


class Heat(Section):
    power: Annotated[float | None, one(q.POWER)] = None
    source: Annotated[Source | None, Shorthand(_rectangle, shape=TEXT)] = None
    interface_resistance: Annotated[Interface | None, text("0.1 K/W", _interface)] = None
    junction_to_case: Annotated[float | None, one(q.JUNCTION_TO_CASE)] = None
    devices: Annotated[list[Device] | None, Shorthand(_devices, shape=TEXT)] = None
