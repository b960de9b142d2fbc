"""Impingement as a CFD domain: a short shroud on top of the sink, and a room round both."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.forced.cell_sizes import TRAILING_CELLS_IN_LENGTH
from solvers.arrangements.mounted_fan.case import ROOM_GROWTH, MountedFanCase, warmed_share
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.first_guess import gap_profile
from solvers.openfoam.layout import Array, Layout
from solvers.shapes.box import Box, Span
from solvers.shapes.meshing import CellSizes
from solvers.shapes.stretch import Stretch

_SAMPLES = (np.arange(8) + 0.5) / 8  # along each side of a face, to find its share in a fan's ring

# The air arrives at the fin tips, so those are the leading edges. Their cell is at most this share
# of the gap, the fins' height over the second number, and the fan's standoff over the third.
_TIP_OF_GAP, _TIP_CELLS_IN_HEIGHT, _TIP_CELLS_IN_STANDOFF = 0.2, 20, 4
# The air turns through a right angle inside the sink, which takes more cells than flow along it.
_FEWEST_CELLS_IN_HEIGHT, _END_CELLS_IN_HEIGHT = 6, 8
_FEWEST_CELLS_IN_LENGTH = 8
_CELLS_ALONG_A_FAN = 12  # enough to tell its hub from its ring
_GROWTH, _GROWTH_TO_FAN = 0.5, 0.7  # in the sink and beyond its ends; above the tips
# A side of the shroud moves to a mesh line within this share of a cell, so as to make no sliver.
_INSIDE_SNAP, _OUTSIDE_SNAP = 0.49, 0.3


@dataclass(frozen=True)
class FanOnTopCase(MountedFanCase):
    @cached_property
    def fan_outlet(self) -> FanOutlet:
        return FanOutlet.of(self.design)

    @cached_property
    def layout(self) -> Layout:
        design, fan, sizes = self.design, self.fan_outlet, self.sizes
        length, gap = design.solid.length, design.plate_fins.fin_gap
        along = self.along(-self.room, length + self.room)
        along, *in_x = _with_shroud(along, length / 2, fan.length, sizes.trailing)
        across, *in_y = _with_shroud(self.across(), 0, fan.width, gap)

        *lower, to_tips = spacing.up_sink(design, sizes)
        height = to_tips.end
        top = height + fan.standoff
        tip = min(
            _TIP_OF_GAP * gap,
            height / _TIP_CELLS_IN_HEIGHT,
            (top - height) / _TIP_CELLS_IN_STANDOFF,
        )
        to_fan, lid = Stretch(height, top, tip, math.inf, _GROWTH_TO_FAN), top + self.room
        upward = [
            *lower,
            replace(
                to_tips, end_size=tip, growth=_GROWTH, max_size=height / _FEWEST_CELLS_IN_HEIGHT
            ),
            to_fan,
            Stretch(top, lid, to_fan.size_at(top), math.inf, ROOM_GROWTH),
        ]
        (shroud_x, frame_x), (shroud_y, frame_y) = in_x, in_y
        air = [Box(z=(0, height)), Box(shroud_x, shroud_y, (height, top))]
        for side, far in enumerate((-math.inf, math.inf)):  # the room round the frame
            x, y = ((min(f[side], far), max(f[side], far)) for f in (frame_x, frame_y))
            air += [Box(x=x, z=(0, lid)), Box(y=y, z=(0, lid))]
        patches = [("inlet", Box(shroud_x, shroud_y, (top, top))), ("outlet", Box(z=(lid, lid)))]
        patches += [("outlet", Box(x=(x, x))) for x in (-self.room, length + self.room)]
        patches += [("walls", Box(shroud_x, shroud_y)), *self.sides_and_board()]
        return Layout.of(design, (along, across, upward), self.fineness, air, patches, (0, 1))

    @property
    def sizes(self) -> CellSizes:
        """Air leaves both ends of the sink. Only a strip behind a cut has a leading edge."""
        fins, fan = self.design.plate_fins, self.fan_outlet
        end = min(
            fins.fin_gap / (2 if fins.cross_cuts else 1),
            fins.length / TRAILING_CELLS_IN_LENGTH,
            fins.fin_height / _END_CELLS_IN_HEIGHT,
        )
        under_fans = _CELLS_ALONG_A_FAN * fan.fans_along * fins.length / fan.length
        return replace(
            super().sizes,
            leading=end,
            trailing=end,
            upstream_growth=_GROWTH,
            downstream_growth=_GROWTH,
            fewest_cells=under_fans if fan.hub else _FEWEST_CELLS_IN_LENGTH,
        )

    def inlet_velocity(self) -> Array:
        faces = self.layout.faces("air", "inlet")
        share = np.ones(len(faces.areas))
        if self.design.flow.fan_size is not None:
            x, y, _ = (faces.low + _SAMPLES[:, None, None] * (faces.high - faces.low)).T
            x = x - self.design.solid.length / 2
            share = self.fan_outlet.is_in_ring(x[:, :, None], y[:, None, :]).mean(axis=(1, 2))
        volume_flow = self.velocity * self.fan_outlet.area / 2 ** len(self.layout.mirrors)
        return np.outer(share * volume_flow / (share @ faces.areas), (0, 0, -1))

    def initial_fields(self) -> CellValues:
        """Stagnation flow: it slows toward the floor, and speeds up toward the ends."""
        geometry, fan, cooling = self.design.plate_fins, self.fan_outlet, self.model.cooling
        assert cooling
        x, y, z = self.layout.cell_centres("air")
        profile = gap_profile(self.layout, x, y, z)
        x, depth = x - geometry.length / 2, np.minimum(z / geometry.fin_height, 1)
        in_fins, is_fed = z < geometry.fin_height, np.abs(y) < fan.width / 2
        down = is_fed * np.where(in_fins, profile * geometry.pitch / geometry.fin_gap, 1)
        outward = np.clip(2 * x / fan.length, -1, 1)
        velocity = np.zeros((len(x), 3))
        velocity[:, 0] = in_fins * down * outward * fan.length / (2 * geometry.fin_height)
        velocity[:, 2] = -down * depth * (np.abs(outward) < 1)
        # A parabola along the sink, whose mean is the model's drop.
        pressure = 1.5 * self.model.pressure_drop * is_fed * (1 - outward * outward)
        still_cool = depth ** np.expm1(cooling.transfer_units) * is_fed
        warmed = in_fins * warmed_share(still_cool, profile)
        return self.guess(self.velocity * velocity, pressure, warmed)


def _with_shroud(
    stretches: list[Stretch], centre: float, size: float, frame: float
) -> tuple[list[Stretch], Span, Span]:
    """With mesh lines for the shroud's inside and for its outside, and where those two lie.

    `size` is that of the inside, and `frame` the thickness of the wall.
    """
    inside, outside = [], []
    for side in (-1, 1):
        stretches, inner = _with_line(stretches, centre + side * size / 2, _INSIDE_SNAP)
        stretches, _ = _with_line(stretches, inner + side * frame, _OUTSIDE_SNAP)
        beyond = [side * at for at in _lines(stretches) if side * (at - inner) > 1e-9]
        inside.append(inner)
        outside.append(side * min(beyond, default=math.inf))
    return stretches, (inside[0], inside[1]), (outside[0], outside[1])


def _with_line(stretches: list[Stretch], at: float, snap: float) -> tuple[list[Stretch], float]:
    stretches = [
        part
        for s in stretches
        for part in (s.refined_near(at, s.size_at(at), snap) if s.start < at < s.end else [s])
    ]
    return stretches, min(_lines(stretches), key=lambda line: abs(line - at))


def _lines(stretches: list[Stretch]) -> list[float]:
    return [stretches[0].start, *(stretch.end for stretch in stretches)]
