"""Repair any point of a search so that its devices fit on the base."""

from itertools import product

import numpy as np

from pipeline.optimize.packing import ROUND_OFF, Axis, Packing, on_step
from pipeline.optimize.placement import PLACES, SIDES
from pipeline.optimize.problem import Points, Problem
from solvers.real import Real

_GROWTH = (0.1, 0.4, 1.0)  # shares of what is left of a searched side's range


def spread_out(problem: Problem, points: Points) -> Points:
    """Read each place as a share of the room left to it. A base that is too small grows."""
    sides, (_, high) = np.isin(problem.names, SIDES), problem.bounds.T
    laid, fits = _laid_out(problem, points, spread=True)
    for growth in _GROWTH if sides.any() else ():
        if len(left := np.flatnonzero(~fits)):
            grown = points[left] + growth * sides * (high - points[left])
            laid[left], fits[left] = _laid_out(problem, grown, spread=True)
    return laid


def moved_apart(problem: Problem, points: Points, step: float | None = None) -> Points:
    """The layouts that can be made to fit, with each device moved as little as possible."""
    laid, fits = _laid_out(problem, points, spread=False, step=step)
    return np.asarray(laid[fits])


def _laid_out(
    problem: Problem, points: Points, spread: bool, step: float | None = None
) -> tuple[Points, Real]:
    """The layouts, and whether each fits.

    The main axis is the one with the most room. Devices that cannot move on it are placed first.
    """
    outlines = [device.outline for device in problem.study.design.load.devices]
    columns = np.array([[_column(problem, i, p) for i in range(len(outlines))] for p in PLACES])
    is_free = columns >= 0
    axes = _axes(problem, points, columns, spread, step)
    ranges = np.where(is_free, np.ptp(problem.bounds, axis=1)[columns], 0)
    main = int((ranges / [axis.sizes for axis in axes]).sum(axis=1).argmax())
    radii = np.array([outline.length / 2 * outline.is_disc for outline in outlines])
    spacing = problem.study.search.device_spacing

    fits = np.all([axis.low <= axis.high + ROUND_OFF for axis in axes], axis=(0, 2))
    settled = ~is_free.any(axis=0)
    for on in (1 - main, main):
        moving = is_free[on] & ~settled & (on == main or ~is_free[main])
        if moving.any():
            indices = np.flatnonzero(moving), np.flatnonzero(settled)
            packing = Packing(axes[on], axes[1 - on], *indices, radii, spacing, step)
            fits &= _slide(packing, spread)
            settled |= moving

    laid = points.copy()
    for axis, its_columns, free in zip(axes, columns, is_free, strict=True):
        centres = axis.centres[:, free]
        laid[:, its_columns[free]] = np.round(centres, 12) if step else centres
    return np.clip(laid, *problem.bounds.T), fits


def _slide(packing: Packing, spread: bool) -> Real:
    """Move the packing's centres to the first layout that fits, and say where one does."""
    main, cross = packing.main, packing.cross
    order = packing.moving[main.centres[:, packing.moving].argsort(axis=1, kind="stable")]
    centres, fits = packing.in_order(order, spread)
    for priority, may_wait in product(_priorities(main), (True, False)):
        if not len(left := np.flatnonzero(~fits)):
            break
        packed, order = packing.part(left).packed(priority[left], may_wait)
        found, fits[left] = packed.in_order(order, spread)
        mended = fits[left]
        centres[left[mended]] = found[mended]
        cross.centres[left[mended]] = packed.cross.centres[mended]
    main.centres[:] = centres
    return fits


def _priorities(main: Axis) -> list[Real]:
    """The orders to try: the point's own, by the end of each range, and the largest first."""
    firsts = np.broadcast_arrays(main.high + main.sizes / 2, -main.sizes)
    return [main.centres, *(np.lexsort((main.centres, key)).argsort(axis=1) for key in firsts)]


def _axes(
    problem: Problem, points: Points, columns: Real, spread: bool, step: float | None
) -> list[Axis]:
    """The two axes of the base, with each searched place brought onto the base."""
    design = problem.designs(points)
    length, width = (np.reshape(getattr(design.geometry, side), (-1, 1)) for side in SIDES)
    outlines = [device.outline for device in design.devices]
    axes = []
    edges = (0.0, length), (-width / 2, width / 2)
    for place, side, its_columns, (start, end) in zip(PLACES, SIDES, columns, edges, strict=True):
        centres = np.empty((len(points), len(outlines)))
        for index, outline in enumerate(outlines):
            centres[:, index] = getattr(outline, place)
        sizes, is_free = np.array([getattr(o, side) for o in outlines]), its_columns >= 0
        first, last = (np.where(is_free, ends[its_columns], centres) for ends in problem.bounds.T)
        low, high = np.maximum(first, start + sizes / 2), np.minimum(last, end - sizes / 2)
        moved = centres
        if spread:
            moved = low + (high - low) * (centres - first) / np.maximum(last - first, ROUND_OFF)
        if step:
            low = np.where(is_free, on_step(low, step), low)
            high = np.where(is_free, -on_step(-high, step), high)
            moved = np.round(moved / step) * step
        axes.append(Axis(np.where(is_free, np.clip(moved, low, high), centres), low, high, sizes))
    return axes


def _column(problem: Problem, device: int, place: str) -> int:
    """The index of a place among the variables, or -1 if it is fixed."""
    name = f"devices.{device}.{place}"
    return problem.names.index(name) if name in problem.names else -1
