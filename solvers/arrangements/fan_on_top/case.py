"""A fan on top as a CFD domain: a quarter of the sink, where the devices allow it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.mounted_fan.case import MountedFanCase
from solvers.heatsink.devices import is_mirrored
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.grading import Stretch
from solvers.openfoam.layout import Array, Layout
from solvers.shapes.box import Box, Span

_SAMPLES = (np.arange(8) + 0.5) / 8  # of a face, for its share in a ring


@dataclass(frozen=True)
class FanOnTopCase(MountedFanCase):
    @cached_property
    def mouth(self) -> FanOutlet:
        return FanOutlet.of(self.design)

    @cached_property
    def layout(self) -> Layout:
        design, geometry, mouth = self.design, self.design.plate_fins, self.mouth
        middle, height = geometry.length / 2, geometry.fin_height
        sizes = self._sizes()
        along, *in_x = _with_shroud(self._along(sizes), middle, mouth.length, sizes.trailing)
        across, *in_y = _with_shroud(self.across(sizes), 0, mouth.width, geometry.fin_gap)
        mirrors: tuple[int, ...] = (1,) if across[0].start == 0 else ()
        if is_mirrored(design.devices, 0, middle):
            along, mirrors = spacing.beyond(along, middle), (0, *mirrors)

        top = height + mouth.standoff
        tip = min(0.2 * geometry.fin_gap, height / 20, (top - height) / 4)
        base, up_fins = spacing.up_sink(design, sizes)
        above, lid = Stretch(height, top, tip, math.inf, 0.7), top + self.room
        upward = [
            base,
            replace(up_fins, end_size=tip, slope=0.5, max_size=height / 6),
            above,
            Stretch(top, lid, above.size_at(top), math.inf, 0.9),
        ]
        (shroud_x, frame_x), (shroud_y, frame_y) = in_x, in_y
        air = [Box(z=(0, height)), Box(shroud_x, shroud_y, (height, top))]
        for side, far in enumerate((-math.inf, math.inf)):  # the room round the frame
            x, y = ((min(f[side], far), max(f[side], far)) for f in (frame_x, frame_y))
            air += [Box(x=x, z=(0, lid)), Box(y=y, z=(0, lid))]
        patches = [("inlet", Box(shroud_x, shroud_y, (top, top))), ("outlet", Box(z=(lid, lid)))]
        patches += [("outlet", Box(x=(x, x))) for x in (-self.room, geometry.length + self.room)]
        patches += [("walls", Box(shroud_x, shroud_y)), *self.sides_and_board()]
        return Layout.of(design, (along, across, upward), self.fineness, air, patches, mirrors)

    def _sizes(self) -> spacing.Sizes:
        """Air leaves both ends of the sink. Only a strip behind a cut has a leading edge."""
        geometry, mouth = self.design.plate_fins, self.mouth
        end = min(geometry.fin_gap / (2 if geometry.cross_cuts else 1), geometry.length / 15)
        end = min(end, geometry.fin_height / 8)
        cells = 12 * mouth.fans_along * geometry.length / mouth.length if mouth.hub else 8
        sizes = spacing.driven_sizes(geometry, float(self.model.reynolds))
        return replace(sizes, leading=end, trailing=end, behind_slope=0.5, fewest_cells=cells)

    def _along(self, sizes: spacing.Sizes) -> list[Stretch]:
        length = self.design.plate_fins.length
        return [
            Stretch(-self.room, 0, math.inf, sizes.leading, sizes.behind_slope),
            *spacing.along_sink(self.design, sizes),
            Stretch(length, length + self.room, sizes.trailing, math.inf, sizes.behind_slope),
        ]

    def inlet_velocity(self) -> Array:
        faces = self.layout.faces("air", "inlet")
        share = np.ones(len(faces.areas))
        if self.design.flow.fan_size is not None:
            x, y, _ = (faces.low + _SAMPLES[:, None, None] * (faces.high - faces.low)).T
            x = x - self.design.plate_fins.length / 2
            share = self.mouth.is_in_ring(x[:, :, None], y[:, None, :]).mean(axis=(1, 2))
        volume_flow = self.velocity * self.mouth.area / 2 ** len(self.layout.mirrors)
        return np.outer(share * volume_flow / (share @ faces.areas), (0, 0, -1))

    def initial_fields(self) -> CellValues:
        """Flow against a wall: it slows toward the floor, and speeds up toward the ends."""
        geometry, mouth, cooling = self.design.plate_fins, self.mouth, self.model.cooling
        assert cooling
        x, y, z = self.layout.cell_centres("air")
        x, depth = x - geometry.length / 2, np.minimum(z / geometry.fin_height, 1)
        in_fins, is_fed = z < geometry.fin_height, np.abs(y) < mouth.width / 2
        profile = self.gap_profile(y)
        down = is_fed * np.where(in_fins, profile * geometry.pitch / geometry.fin_gap, 1)
        outward = np.clip(2 * x / mouth.length, -1, 1)
        velocity = np.zeros((len(x), 3))
        velocity[:, 0] = in_fins * down * outward * mouth.length / (2 * geometry.fin_height)
        velocity[:, 2] = -down * depth * (np.abs(outward) < 1)
        pressure = 1.5 * self.model.pressure_drop * is_fed * (1 - outward * outward)
        still_cool = depth ** np.expm1(cooling.transfer_units) * is_fed
        warmed = in_fins * (1 - np.minimum(still_cool * (0.25 + 0.75 * profile), 1))
        return self.guess(self.velocity * velocity, pressure, warmed)


def _with_shroud(
    stretches: list[Stretch], centre: float, size: float, frame: float
) -> tuple[list[Stretch], Span, Span]:
    """With mesh lines for the shroud's inside and for its outside, and where those two lie.

    The inside moves by up to half a cell, if that spares the mesh a sliver.
    """
    inside, outside = [], []
    for side in (-1, 1):
        stretches, inner = _with_line(stretches, centre + side * size / 2, snap=0.49)
        stretches, _ = _with_line(stretches, inner + side * frame, snap=0.3)
        lines = _lines(stretches) if inner >= stretches[0].start else []
        beyond = [side * at for at in lines if side * (at - inner) > 1e-9]
        inside.append(inner)
        outside.append(side * min(beyond, default=math.inf))
    return stretches, (inside[0], inside[1]), (outside[0], outside[1])


def _with_line(stretches: list[Stretch], at: float, snap: float) -> tuple[list[Stretch], float]:
    stretches = [
        part
        for s in stretches
        for part in (s.refined_near(at, s.size_at(at), snap) if s.start < at < s.end else [s])
    ]
    if at < stretches[0].start:  # in the half that a mirror stands for
        return stretches, at
    return stretches, min(_lines(stretches), key=lambda line: abs(line - at))


def _lines(stretches: list[Stretch]) -> list[float]:
    return [stretches[0].start, *(stretch.end for stretch in stretches)]
