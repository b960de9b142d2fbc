"""The keys under `heat`."""

from typing import Annotated, Any

from pydantic import Field

from pipeline.study.keys.fields import (
    TEXT,
    Pair,
    Reader,
    Shorthand,
    one,
    one_or_pair,
    scalar,
    switch,
    text,
)
from pipeline.study.keys.validation import Section
from pipeline.study.values import quantities as q
from pipeline.study.values.interface import LAYER_EXAMPLE, Interface, layer, parse_interface
from pipeline.study.values.names import package_name
from pipeline.study.values.ranges import sides
from pipeline.study.wording import BadValue
from solvers.heatsink.packages import PACKAGES

MAX_DEVICES = 100


def _interface(value: Any) -> Interface:
    if not isinstance(value, dict):
        return parse_interface(scalar(value, "0.1 K/W"))
    if value.keys() != _LAYER_KEYS.keys():
        raise BadValue(
            "this is neither one value nor a layer.",
            f"Give one value, such as 0.1 K/W, or a layer: {LAYER_EXAMPLE}.",
        )
    return layer(*(scalar(value[key], example) for key, example in _LAYER_KEYS.items()))


_LAYER_KEYS = {"thickness": "0.5 mm", "conductivity": "3 W/mK"}
_LAYER = {"type": "object", "required": list(_LAYER_KEYS), "maxProperties": len(_LAYER_KEYS)}
_INTERFACE = Reader(_interface, schema={"anyOf": [{**TEXT, "examples": ["0.1 K/W"]}, _LAYER]})
_PACKAGE = text("TO-247", package_name, PACKAGES)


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
    count: Annotated[int | None, one(q.count(1, MAX_DEVICES, 3))] = None
    size: Annotated[Size, Shorthand(_rectangle, schema=TEXT)] = Field(default_factory=Size)
    package: Annotated[str | None, _PACKAGE] = None
    rotated: Annotated[bool | None, switch()] = None
    at: Place = Field(default_factory=Place)
    interface_resistance: Annotated[Interface | None, _INTERFACE] = None
    junction_to_case: Annotated[float | None, one(q.JUNCTION_TO_CASE)] = None
    junction_limit: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None


def _devices(value: Any) -> Any:
    """A table is read later, from the text at this key."""
    if isinstance(value, str):
        return []
    value = [value] if isinstance(value, dict) else value
    if not 1 <= len(value) <= MAX_DEVICES:
        raise BadValue(
            f"this takes from 1 to {MAX_DEVICES} devices, and has {len(value)}.",
            "Keep fewer." if value else "Add one, or give heat.power.",
        )
    return value


class Heat(Section):
    power: Annotated[float | None, one(q.POWER)] = None
    source: Annotated[Source | None, Shorthand(_rectangle, schema=TEXT)] = None
    package: Annotated[str | None, _PACKAGE] = None
    interface_resistance: Annotated[Interface | None, _INTERFACE] = None
    junction_to_case: Annotated[float | None, one(q.JUNCTION_TO_CASE)] = None
    devices: Annotated[list[Device] | None, Shorthand(_devices, schema=TEXT)] = None
