"""Where a search may put the devices: on the base, and apart from each other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device, clearance, overhangs
from solvers.real import Real

PLACES, SIDES = ("along", "across"), ("length", "width")
# With more pairs than this, each device has one constraint, for its nearest neighbour.
_MOST_PAIRS = 200
_ROUND_OFF = 1e-12  # m


class Breach(NamedTuple):
    devices: tuple[str, ...]  # one that leaves the base, or two that are too close
    distance: Real  # by how much; negative where there is room


def kind(device: Device) -> Device:
    """Equal for two devices that differ only in name and place."""
    return replace(device, name="", along=None, across=0.0)


class Fit:
    """The rules of placement that the search can break. The others were checked on reading."""

    def __init__(self, design: Design, searched: Sequence[str], spacing: float) -> None:
        listed, self._names = design.load.devices, [device.name for device in design.devices]
        count = len(self._names) if listed or design.load.source_length is not None else 0
        free = [
            [f"devices.{index}.{place}" in searched for place in PLACES] for index in range(count)
        ]
        is_free = np.array(free, dtype=bool).reshape(count, 2)
        self._edges = np.argwhere(is_free | np.isin(SIDES, searched))  # each a device and an axis

        moved: Real = is_free.any(axis=1)
        carried = np.array([d.along is None and "length" in searched for d in listed], dtype=bool)
        pairs = np.column_stack(np.triu_indices(len(listed), 1))
        self._pairs = pairs[moved[pairs].any(axis=1) | (carried[pairs].sum(axis=1) == 1)]
        self._spacings = spacing * moved[self._pairs].any(axis=1)

        outlines = [device.outline for device in design.devices]
        sizes: Real = {n: np.array([getattr(o, n) for o in outlines]) for n in (*SIDES, "is_disc")}
        self._outlines = replace(outlines[0], **sizes)

    def breaches(self, design: Design) -> list[Breach]:
        names: list[tuple[str, ...]] = [(self._names[device],) for device, _ in self._edges]
        names += [(self._names[one], self._names[other]) for one, other in self._pairs]
        distances = [each for part in self._distances(design) for each in part]
        return list(map(Breach, names, distances))

    def shortfalls(self, design: Design) -> list[Real]:
        """Constraints, as shares of the first device's length."""
        beyond, shorts = self._distances(design)
        if len(self._pairs) > _MOST_PAIRS:
            involved = (np.any(self._pairs == one, axis=1) for one in np.unique(self._pairs))
            shorts = [shorts[pairs].max(axis=0) for pairs in involved]
        return [distance / self._outlines.length[0] for distance in (*beyond, *shorts)]

    def _distances(self, design: Design) -> tuple[Real, Real]:
        """How far each device overhangs, and each pair is too close. Designs are on axis 1."""
        if not len(self._edges):
            return (), ()
        devices, geometry = design.devices, design.geometry
        values = [getattr(device, place) for place in PLACES for device in devices]
        *centres, _, _ = np.broadcast_arrays(*values, geometry.length, geometry.width)
        along, across = np.split(np.array(centres), 2)

        def by_design(values: Real) -> Real:
            return values.reshape(-1, *[1] * (along.ndim - 1))

        def placed(indices: Real) -> Device:
            sizes = {n: by_design(getattr(self._outlines, n)[indices]) for n in (*SIDES, "is_disc")}
            return replace(self._outlines, along=along[indices], across=across[indices], **sizes)

        owners, axes = self._edges.T
        beyond = np.choose(by_design(axes), overhangs(placed(owners), geometry))
        shorts = by_design(self._spacings) - clearance(*map(placed, self._pairs.T))
        return beyond - _ROUND_OFF, shorts - _ROUND_OFF


def swaps(design: Design, names: Sequence[str], x: Real) -> Iterator[Real]:
    """The point with two unlike devices in each other's places, for every such pair."""
    where = {name: index for index, name in enumerate(names)}
    kinds = list(map(kind, design.load.devices))
    for one, other in combinations(range(len(kinds)), 2):
        swapped = x.copy()
        for place in PLACES:
            a, b = (where.get(f"devices.{index}.{place}") for index in (one, other))
            if a is not None and b is not None:
                swapped[[a, b]] = x[[b, a]]
        if kinds[one] != kinds[other] and np.any(swapped != x):
            yield swapped
