"""The room round the sink as a mesh: its size, its cells and the symmetries that gravity leaves."""

import math
from dataclasses import replace
from typing import NamedTuple

from solvers.arrangements.still import setting
from solvers.arrangements.still.convection import rayleigh
from solvers.heatsink.design import Design
from solvers.heatsink.devices import is_mirrored
from solvers.heatsink.shape import Box
from solvers.openfoam import spacing
from solvers.openfoam.grading import Stretch
from solvers.openfoam.layout import Layout


class Room(NamedTuple):
    """How far it reaches from the sink, in sizes of the sink, and how fast its cells grow."""

    around: float = 0.8
    above: float = 0.7
    slope: float = 0.6


ROOM = Room()


def layer_thickness(design: Design, rise: float) -> float:
    """k/h of a thin layer that has run the sink's height, or much of its width if it is flat."""
    sizes = setting.extents(design)
    run = max(sizes[setting.upright_axis(design)], sorted(sizes)[1] / 4)
    return float(run / (1 + 0.515 * rayleigh(design.air, rise, run) ** 0.25))


def layout_of(design: Design, rise: float, fineness: float, room: Room) -> Layout:
    layer = layer_thickness(design, rise)
    upright = setting.upright_axis(design)
    sizes = sizes_of(design, layer)
    inside = [
        spacing.along_sink(design, sizes),
        spacing.near_devices(
            spacing.whole(spacing.across_half_sink(design, sizes)), design, axis=1
        ),
        spacing.up_sink(design, replace(sizes, fewest_cells=4)),
    ]
    extents = sorted(setting.extents(design))
    size = max(math.sqrt(extents[1] * extents[2]), 12 * layer)
    first = (sizes.leading, 0.2 * layer, sizes.floor)
    gravity = setting.GRAVITY_OF[setting.orientation_of(design)]
    axes, mirrors = [], []
    for axis, stretches in enumerate(inside):
        low, high = stretches[0].start, stretches[-1].end
        before, after = (
            size * (room.above if gravity[axis] == sign else room.around) for sign in (1, -1)
        )
        stretches = [
            Stretch(low - before, low, math.inf, first[axis], room.slope),
            *stretches,
            Stretch(high, high + after, first[axis], math.inf, room.slope),
        ]
        middle = (low + high) / 2
        if axis not in (upright, 2) and is_mirrored(design.devices, axis, middle):
            stretches = spacing.beyond(stretches, middle)
            mirrors.append(axis)
        axes.append(stretches)

    patches = [("opening", Box(**{name: (end, end)})) for name, end in _ends(axes)]
    return Layout.of(design, axes, fineness, [Box()], patches, tuple(mirrors))


def _ends(axes: list[list[Stretch]]) -> list[tuple[str, float]]:
    return [
        (name, end)
        for name, stretches in zip("xyz", axes, strict=True)
        for end in (stretches[0].start, stretches[-1].end)
    ]


def sizes_of(design: Design, layer: float) -> spacing.Sizes:
    geometry = design.geometry
    wall = min(geometry.fin_gap / 10, 0.2 * layer)
    edge = min(0.45 * layer, geometry.length / 12)
    return spacing.Sizes(wall, 0.4, 0.21 * layer, edge, edge, along_slope=0.5, upward_slope=0.55)
