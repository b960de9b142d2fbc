"""Where a search may put the devices: on the base, and apart from each other."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.devices import clearance, overhangs
from solvers.heatsink.real import Real

_SIDES = (("along", "length"), ("across", "width"))
# With more pairs than this, each device answers for its nearest neighbour alone.
_MOST_PAIRS = 200
_ROUND_OFF = 1e-12  # m


class Breach(NamedTuple):
    devices: tuple[str, ...]  # one that leaves the base, or two that are too close
    distance: Real  # by how much; negative where there is room


def is_place(name: str) -> bool:
    return name.startswith("devices.")


def breaches(design: Design, searched: Sequence[str], spacing: float) -> Iterator[Breach]:
    """Of the rules that the searched values can break. The others were checked on reading."""
    devices, listed = design.devices, design.load.devices
    if not listed and design.load.source_length is None:
        return
    for index, device in enumerate(devices):
        for (place, side), beyond in zip(_SIDES, overhangs(device, design.geometry), strict=True):
            if side in searched or f"devices.{index}.{place}" in searched:
                yield Breach((device.name,), beyond - _ROUND_OFF)

    moved = {int(name.split(".")[1]) for name in searched if is_place(name)}
    carried = {
        i for i, device in enumerate(listed) if device.along is None and "length" in searched
    }
    for one, other in combinations(range(len(devices)), 2):
        if {one, other} & moved or (one in carried) != (other in carried):
            least = spacing if {one, other} & moved else 0.0
            short = least - clearance(devices[one], devices[other]) - _ROUND_OFF
            yield Breach((devices[one].name, devices[other].name), short)


def shortfalls(design: Design, searched: Sequence[str], spacing: float) -> list[Real]:
    """Constraints, as shares of the first device's length."""
    found = list(breaches(design, searched, spacing))
    distances = [breach.distance for breach in found]
    if len(found) > _MOST_PAIRS:
        groups: dict[tuple[str, int], list[Real]] = {}
        for names, distance in found:
            for name in names:
                groups.setdefault((name, len(names)), []).append(distance)
        distances = [reduce(np.maximum, group) for group in groups.values()]
    return [distance / design.devices[0].length for distance in distances]


def swaps(design: Design, names: Sequence[str], x: Real) -> Iterator[Real]:
    """The point with two unlike devices in each other's places, for every such pair."""
    where = {name: index for index, name in enumerate(names)}
    kinds = [
        (d.power, d.length, d.width, d.interface_resistance + d.junction_to_case, d.junction_limit)
        for d in design.load.devices
    ]
    for one, other in combinations(range(len(kinds)), 2):
        swapped = x.copy()
        for place, _ in _SIDES:
            a, b = (where.get(f"devices.{index}.{place}") for index in (one, other))
            if a is not None and b is not None:
                swapped[[a, b]] = x[[b, a]]
        if kinds[one] != kinds[other] and np.any(swapped != x):
            yield swapped
