"""Many designs as one whose numbers are arrays, so that the model is asked once."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

import numpy as np

from solvers.heatsink.design import Design

# Rows at a time, with one device each: its spreading series has some hundred terms.
_CHUNK = 2000
_NUMBERS = {int, float, np.float64, np.int64}
_UNSTACKED = "fan_count"  # a model may go through the fans one by one
_PARTS = [field.name for field in fields(Design)]


def stacks(designs: Mapping[int, Design]) -> Iterator[tuple[list[int], Design]]:
    """Each stack holds designs that differ only in their numbers, and comes with their keys."""
    kinds: dict[int, int] = {}  # by a part's identity, as most rows share their parts
    numbered: dict[Hashable, int] = {}

    def kind(part: Any) -> int:
        if (known := kinds.get(id(part))) is None:
            known = kinds[id(part)] = numbered.setdefault(_kind(part), len(numbered))
        return known

    alike = defaultdict(list)
    for key, design in designs.items():
        parts = kind(design.material), kind(design.air), kind(design.load), kind(design.flow)
        alike[parts, design.geometry.kind, design.geometry.variant].append(key)
    for keys in alike.values():
        size = max(1, _CHUNK // max(1, len(designs[keys[0]].load.devices)) ** 2)
        for start in range(0, len(keys), size):
            chunk = keys[start : start + size]
            parts_of = [[getattr(designs[key], name) for key in chunk] for name in _PARTS]
            yield chunk, Design(*map(_stacked, parts_of))


def _kind(part: Any) -> Hashable:
    """All of a part but the values of its numbers."""
    kind = [
        float if type(value) in _NUMBERS else value for value in attrgetter(*part.__slots__)(part)
    ]
    kind.append(getattr(part, _UNSTACKED, None))
    if devices := getattr(part, "devices", None):
        kind[part.__slots__.index("devices")] = tuple(map(_kind, devices))
    return tuple(kind)


def _stacked(parts: Sequence[Any]) -> Any:
    changes: dict[str, Any] = {}
    for name in parts[0].__slots__:
        values = map(attrgetter(name), parts)
        if name == "devices":
            changes[name] = tuple(map(_stacked, zip(*values, strict=True)))
        elif name != _UNSTACKED and type(getattr(parts[0], name)) in _NUMBERS:
            changes[name] = np.fromiter(values, float, len(parts))
    return replace(parts[0], **changes)
