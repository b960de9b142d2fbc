"""The room round the sink as a mesh: its size, its cells and the symmetries that gravity leaves."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.convection import UPRIGHT_PLATE, rayleigh
from solvers.heatsink.design import Design
from solvers.heatsink.devices import is_mirrored
from solvers.openfoam import spacing
from solvers.openfoam.grading import Stretch
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box


class Room(NamedTuple):
    """How far it reaches from the sink, in sizes of the sink, and how fast its cells grow."""

    around: float = 0.8
    above: float = 0.7
    slope: float = 0.8


ROOM = Room()
_WALL = 0.2  # the cell on the metal, as a share of the layer. At 0.35 a plate is 3% cooler.


def layer_thickness(design: Design, rise: float) -> float:
    """k/h of a thin layer that has run the sink's height, or much of its width if it is flat."""
    sizes = conditions.extents(design)
    run = max(sizes[conditions.upright_axis(design)], sorted(sizes)[1] / 4)
    return float(run / (1 + UPRIGHT_PLATE * rayleigh(design.air, rise, run) ** 0.25))


def sizes_of(design: Design, layer: float) -> spacing.Sizes:
    geometry = design.plate_fins
    wall = min(geometry.fin_gap / 10, _WALL * layer)
    edge = min(0.45 * layer, geometry.length / 12)
    # All of a bare plate's heat goes through the cells on its floor, and it has few others.
    floor = layer * (0.21 if geometry.fins else 0.13)
    return spacing.Sizes(wall, 0.4, floor, edge, edge, along_slope=0.5, upward_slope=0.55)


def layout_of(design: Design, rise: float, fineness: float, room: Room) -> Layout:
    layer = layer_thickness(design, rise)
    sizes = sizes_of(design, layer)
    _, middling, longest = sorted(conditions.extents(design))
    # Round a small or barely warm sink, heat is conducted far before the air takes it away.
    size = max(math.sqrt(middling * longest), (1e6 / rayleigh(design.air, rise, 1.0)) ** (1 / 3))
    first_cells = (sizes.leading, _WALL * layer, sizes.floor)
    gravity = conditions.GRAVITY_OF[conditions.orientation_of(design)]

    axes, mirrors, patches = [], [], []
    for axis, inside in enumerate(_over_sink(design, sizes)):
        low, high, first = inside[0].start, inside[-1].end, first_cells[axis]
        before, after = (room.above if gravity[axis] == way else room.around for way in (1, -1))
        ends = low - size * before, high + size * after
        stretches = [
            Stretch(ends[0], low, math.inf, first, room.slope),
            *inside,
            Stretch(high, ends[1], first, math.inf, room.slope),
        ]
        middle = (low + high) / 2
        if axis < 2 and not gravity[axis] and is_mirrored(design.devices, axis, middle):
            stretches = spacing.beyond(stretches, middle)
            mirrors.append(axis)
        axes.append(stretches)
        patches += [("opening", Box(**{"xyz"[axis]: (end, end)})) for end in ends]
    return Layout.of(design, axes, fineness, [Box()], patches, tuple(mirrors))


def _over_sink(design: Design, sizes: spacing.Sizes) -> list[list[Stretch]]:
    across = spacing.whole(spacing.across_half_sink(design, sizes))
    flat = [spacing.along_sink(design, sizes), spacing.near_devices(across, design, axis=1)]
    if design.flow.open_back:
        # Air is kept from every block that a device touches. However many, each needs an outline.
        for pair in pairwise(design.devices):
            two = replace(design, load=replace(design.load, devices=pair))
            flat = [spacing.near_devices(part, two, axis) for axis, part in enumerate(flat)]
        # A package's plastic passes no heat, but keeps the air off too.
        for package in (d.outline for d in design.devices if d.outline_length is not None):
            one = replace(design, load=replace(design.load, devices=(package,)))
            flat = [spacing.near_devices(part, one, axis) for axis, part in enumerate(flat)]
    return [*flat, spacing.up_sink(design, replace(sizes, fewest_cells=4))]
