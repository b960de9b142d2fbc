"""Many designs as one whose numbers are arrays, so that the model is asked once."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

import numpy as np

from solvers.heatsink.design import Design

# Rows at a time, with one device each: the series for its spreading takes some hundred numbers.
_CHUNK = 2000
_PARTS = [field.name for field in fields(Design)]


def stacks(designs: Mapping[int, Design]) -> Iterator[tuple[list[int], Design]]:
    """Designs that differ in numbers alone, each time with their keys."""
    kinds: dict[int, int] = {}  # by a part's identity, as most rows share their parts
    numbered: dict[Hashable, int] = {}

    def kind(part: Any) -> int:
        if (known := kinds.get(id(part))) is None:
            known = kinds[id(part)] = numbered.setdefault(_kind(part), len(numbered))
        return known

    alike = defaultdict(list)
    for key, design in designs.items():
        parts = kind(design.material), kind(design.air), kind(design.load), kind(design.flow)
        alike[parts, design.geometry.fins == 0].append(key)
    for keys in alike.values():
        size = max(1, _CHUNK // max(1, len(designs[keys[0]].load.devices)) ** 2)
        for start in range(0, len(keys), size):
            chunk = keys[start : start + size]
            parts_of = [[getattr(designs[key], name) for key in chunk] for name in _PARTS]
            yield chunk, Design(*map(_stacked, parts_of))


def _kind(part: Any) -> Hashable:
    """All of a part but the values of its numbers."""
    kind: list[Hashable] = []
    for name in part.__slots__:
        value = getattr(part, name)
        if name == "devices":
            kind.append(tuple(map(_kind, value)))
        else:
            kind.append(float if _is_number(value) else value)
    return tuple(kind)


def _stacked(parts: Sequence[Any]) -> Any:
    changes: dict[str, Any] = {}
    for name in parts[0].__slots__:
        values = map(attrgetter(name), parts)
        if name == "devices":
            changes[name] = tuple(map(_stacked, zip(*values, strict=True)))
        elif _is_number(getattr(parts[0], name)):
            changes[name] = np.fromiter(values, float, len(parts))
    return replace(parts[0], **changes)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)
