"""Lay devices out along one axis, in a given order, so that none is too close to another.

Arrays have a row for each layout and a column for each device. docs/search.md gives the method.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.real import Real

ROUND_OFF = 1e-13  # m
_MOST_LANES = 32


class Axis(NamedTuple):
    """The devices' centres on one axis, the ends between which they may lie, and their sizes."""

    centres: Real
    low: Real
    high: Real
    sizes: Real  # of the outlines, the same in every layout

    def part(self, layouts: Real) -> "Axis":
        return Axis(self.centres[layouts], self.low[layouts], self.high[layouts], self.sizes)


@dataclass(frozen=True)
class Packing:
    """The `moving` devices slide on the main axis, past the `fixed` ones. Others are left out."""

    main: Axis
    cross: Axis
    moving: Real  # indices
    fixed: Real
    radii: Real  # 0 for a rectangle
    spacing: float
    step: float | None = None  # moving centres lie on its multiples

    def part(self, layouts: Real) -> "Packing":
        return replace(self, main=self.main.part(layouts), cross=self.cross.part(layouts))

    def in_order(self, order: Real, spread: bool) -> tuple[Real, Real]:
        """The centres on the main axis, and whether the devices fit in this order.

        With `spread`, a device's share of its range becomes its share of the room that the others
        leave it. Otherwise it stays where it is, if it can.
        """
        rows = np.arange(len(order))[:, None]
        wanted, low, high = (values[rows, order] for values in self.main[:3])
        others = np.hstack([order, np.tile(self.fixed, (len(order), 1))])
        across = self.cross.centres[rows, others]
        offsets = across[:, : order.shape[1], None] - across[:, None]
        pitches = self._pitches(order[..., None], others[:, None], offsets)
        between, to_fixed = np.split(pitches, [order.shape[1]], axis=2)
        fixed = self.main.centres[:, self.fixed]

        earliest = self._pushed(low, between, to_fixed, fixed)
        mirrored = -high[:, ::-1], between[:, ::-1, ::-1], to_fixed[:, ::-1], -fixed
        latest = -self._pushed(*mirrored)[:, ::-1]
        if spread:
            share = np.clip((wanted - low) / np.maximum(high - low, ROUND_OFF), 0, 1)
            wanted = earliest + share * (latest - earliest)
        placed = self._pushed(np.clip(wanted, earliest, latest), between, to_fixed, fixed)
        fits = np.all(earliest <= latest + ROUND_OFF, axis=1)
        centres = self.main.centres.copy()
        centres[rows, order] = np.where(fits[:, None], placed, (earliest + latest) / 2)
        return centres, fits

    def packed(self, priority: Real, may_wait: bool) -> tuple["Packing", Real]:
        """An order that wastes little room, with the devices moved into lanes on the cross axis.

        Of the devices that can start soonest, the first by `priority` goes next, in the lane where
        it does so. With `may_wait`, so may any that can start before another would end.
        """
        moving, layouts = self.moving, np.arange(len(priority))
        lanes = self._lanes()
        offsets = lanes[..., None] - self.cross.centres[:, None, None, self.fixed]
        to_fixed = self._pitches(moving[:, None, None], self.fixed, offsets)
        fixed = self.main.centres[:, None, None, self.fixed]
        starts = np.broadcast_to(self.main.low[:, moving, None], lanes.shape)
        half = self.main.sizes[moving] / 2
        waiting = np.ones(lanes.shape[:2], dtype=bool)
        order, across = [], self.cross.centres.copy()
        for _ in moving:
            starts = self._past(starts, to_fixed, fixed)
            soonest = np.where(waiting, starts.min(axis=2), np.inf)
            until = soonest + half - ROUND_OFF if may_wait else soonest - half + ROUND_OFF
            could = soonest - half < until.min(axis=1, keepdims=True)
            one = np.where(could, priority[:, moving], np.inf).argmin(axis=1)
            start = soonest[layouts, one]
            is_soonest = starts[layouts, one] <= start[:, None] + ROUND_OFF
            lane = lanes[layouts, one, is_soonest.argmax(axis=1)]
            offsets = lanes - lane[:, None, None]
            pitches = self._pitches(moving[one][:, None, None], moving[:, None], offsets)
            starts = np.maximum(starts, start[:, None, None] + pitches)
            waiting[layouts, one], across[layouts, moving[one]] = False, lane
            order.append(moving[one])
        return replace(self, cross=self.cross._replace(centres=across)), np.column_stack(order)

    def _lanes(self) -> Real:
        """The places that fit side by side in each device's range, the nearest first."""
        centres, low, high = (values[:, self.moving, None] for values in self.cross[:3])
        pitch = on_step(self.cross.sizes[self.moving, None] + self.spacing, self.step)
        gaps = np.clip((high - low + ROUND_OFF) // pitch, 1, _MOST_LANES - 1)
        shares = np.minimum(np.arange(gaps.max() + 1) / gaps, 1)
        lanes = np.where(high > low, on_step(low + shares * (high - low), self.step), centres)
        nearest_first = np.abs(lanes - centres).argsort(axis=2, kind="stable")
        return np.take_along_axis(lanes, nearest_first, axis=2)

    def _pitches(self, one: Real, other: Real, offsets: Real) -> Real:
        """The least distance of two centres on the main axis, at these offsets on the cross axis.

        It is -inf for two that can pass each other.
        """
        main, cross, radii = self.main.sizes, self.cross.sizes, self.radii[one] + self.radii[other]
        beside = np.abs(offsets) - (cross[one] + cross[other]) / 2 + radii
        reach = radii + self.spacing
        rounded = np.sqrt(np.maximum(reach**2 - np.maximum(beside, 0) ** 2, 0))
        pitches = (main[one] + main[other]) / 2 - radii + rounded
        return np.where(beside < reach - ROUND_OFF, pitches, -np.inf)

    def _pushed(self, starts: Real, between: Real, to_fixed: Real, fixed: Real) -> Real:
        """Each device in turn at the first free place from its start on."""
        centres = starts.copy()
        for turn in range(starts.shape[1]):
            centres[:, turn] = self._past(centres[:, turn], to_fixed[:, turn], fixed)
            later = centres[:, turn + 1 :]
            np.maximum(later, centres[:, turn, None] + between[:, turn, turn + 1 :], out=later)
        return centres

    def _past(self, centres: Real, to_fixed: Real, fixed: Real) -> Real:
        """The first places from these on that are clear of the fixed devices."""
        centres = on_step(centres, self.step)
        for _ in self.fixed:
            blocks = np.abs(centres[..., None] - fixed) < to_fixed - ROUND_OFF
            if not blocks.any():
                break
            beyond = np.where(blocks, fixed + to_fixed, -np.inf).max(axis=-1)
            centres = on_step(np.maximum(centres, beyond), self.step)
        return centres


def on_step(values: Real, step: float | None) -> Real:
    """Rounded up to multiples of the step, if there is one."""
    return np.ceil((values - ROUND_OFF) / step) * step if step else values
