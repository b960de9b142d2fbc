"""The mesh for natural convection: the room round the sink, its cells and its symmetries."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.convection import UPRIGHT_PLATE, rayleigh
from solvers.heatsink.design import Design
from solvers.openfoam import spacing
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box
from solvers.shapes.meshing import CellSizes
from solvers.shapes.stretch import Stretch


class Room(NamedTuple):
    """How far it reaches from the sink, in sizes of the sink, and how fast its cells grow."""

    around: float = 0.8
    above: float = 0.7
    growth: float = 0.8


ROOM = Room()

# The first cells, as shares of the thermal boundary layer's thickness.
_WALL = 0.2  # on a fin's face and on the sink's sides; at 0.35 a plate comes out 3% cooler
_EDGE = 0.45  # along the sink, at its ends
_FLOOR = 0.21  # on the base and at the fin tips
_BARE_FLOOR = 0.13  # all of a bare plate's heat goes through these cells, and it has few others
# Where the layer is thick, the sink's own size limits them: the gap or the length over these.
_WALL_CELLS_IN_GAP, _EDGE_CELLS_IN_LENGTH = 10, 12
_WALL_GROWTH, _UPWARD_GROWTH = 0.4, 0.55
_FEWEST_CELLS_IN_HEIGHT = 4
# Round a small or barely warm sink, heat is conducted far before the air takes it away. The room
# is therefore scaled to at least the length at which the Rayleigh number reaches this.
_ROOM_RAYLEIGH = 1e6


def layer_thickness(design: Design, rise: float) -> float:
    """k/h of a boundary layer that has grown over the sink's upright size."""
    sizes = conditions.extents(design)
    # Over a flat sink the air runs in from all sides, so over about a quarter of its width.
    run = max(sizes[conditions.upright_axis(design)], sorted(sizes)[1] / 4)
    return float(run / (1 + UPRIGHT_PLATE * rayleigh(design.air, rise, run) ** 0.25))


def sizes_of(design: Design, layer: float) -> CellSizes:
    fins = design.plate_fins
    edge = min(_EDGE * layer, fins.length / _EDGE_CELLS_IN_LENGTH)
    return CellSizes(
        wall=min(fins.fin_gap / _WALL_CELLS_IN_GAP, _WALL * layer),
        floor=layer * (_FLOOR if fins.fins else _BARE_FLOOR),
        leading=edge,
        trailing=edge,
        metal=spacing.metal_size(design),
        wall_growth=_WALL_GROWTH,
        upward_growth=_UPWARD_GROWTH,
    )


def layout_of(design: Design, rise: float, fineness: float, room: Room) -> Layout:
    layer = layer_thickness(design, rise)
    sizes = sizes_of(design, layer)
    _, middling, longest = sorted(conditions.extents(design))
    least_size = (_ROOM_RAYLEIGH / rayleigh(design.air, rise, 1.0)) ** (1 / 3)
    size = max(math.sqrt(middling * longest), least_size)
    first_cells = (sizes.leading, _WALL * layer, sizes.floor)
    gravity = conditions.GRAVITY_OF[conditions.orientation_of(design)]

    axes, patches = [], []
    for axis, inside in enumerate(_over_sink(design, sizes)):
        low, high, first = inside[0].start, inside[-1].end, first_cells[axis]
        before, after = (room.above if gravity[axis] == way else room.around for way in (1, -1))
        ends = low - size * before, high + size * after
        to_sink = Stretch(ends[0], low, math.inf, first, room.growth)
        axes.append([to_sink, *inside, Stretch(high, ends[1], first, math.inf, room.growth)])
        patches += [("opening", Box(**{"xyz"[axis]: (end, end)})) for end in ends]
    level_axes = [axis for axis in (0, 1) if not gravity[axis]]
    return Layout.of(design, axes, fineness, [Box()], patches, level_axes)


def _over_sink(design: Design, sizes: CellSizes) -> list[list[Stretch]]:
    flat = [spacing.along_sink(design, sizes), spacing.across_sink(design, sizes)]
    if design.flow.open_back:
        # No air cools a block that a device touches, so each needs mesh lines on its edges.
        # `near_devices` gives them only to a few devices, and is therefore asked in pairs.
        for pair in pairwise(design.devices):
            two = replace(design, load=replace(design.load, devices=pair))
            flat = [spacing.near_devices(part, two, axis) for axis, part in enumerate(flat)]
        # A package's plastic passes no heat, but keeps the air off too.
        for package in (d.outline for d in design.devices if d.outline_length is not None):
            one = replace(design, load=replace(design.load, devices=(package,)))
            flat = [spacing.near_devices(part, one, axis) for axis, part in enumerate(flat)]
    return [*flat, spacing.up_sink(design, replace(sizes, fewest_cells=_FEWEST_CELLS_IN_HEIGHT))]
