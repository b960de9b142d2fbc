"""The duct as a CFD domain."""

import math
from dataclasses import dataclass
from functools import cached_property

from solvers.arrangements.duct import walls
from solvers.arrangements.duct.initial import initial_fields
from solvers.arrangements.forced.case import ForcedCase
from solvers.heatsink.devices import is_mirrored
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.grading import Stretch
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box


@dataclass(frozen=True)
class DuctCase(ForcedCase):
    @cached_property
    def layout(self) -> Layout:
        design, geometry = self.design, self.design.plate_fins
        sizes = spacing.driven_sizes(geometry, float(self.model.reynolds))
        upstream, downstream = walls.lengths(design)
        end = geometry.length + downstream
        along = [
            Stretch(-upstream, 0, math.inf, sizes.leading, sizes.ahead_slope),
            *spacing.along_sink(design, sizes),
            Stretch(geometry.length, end, sizes.trailing, math.inf, sizes.behind_slope),
        ]
        upward = spacing.up_sink(design, sizes)
        if design.flow.top_clearance > 0:
            size = min(sizes.floor, geometry.fin_height / 12)
            upward.append(spacing.clearance(geometry.fin_height, design.flow.top_clearance, size))
        patches = [("inlet", Box(x=(-upstream, -upstream))), ("outlet", Box(x=(end, end)))]

        is_channel = self.domain == "channel"
        if is_channel:
            across = spacing.across_channel(design, sizes)
            patches.append(("gap_symmetry", Box(y=(across[-1].end, across[-1].end))))
        else:
            across = spacing.across_half_sink(design, sizes)
            if side := design.flow.side_clearance:
                across.append(spacing.clearance(across[-1].end, side, sizes.wall))
        is_halved = is_channel or is_mirrored(design.devices, 1, 0.0)
        if not is_halved:
            across = spacing.whole(across)
        return Layout.of(
            design,
            (along, spacing.near_devices(across, design, axis=1), upward),
            self.fineness,
            air=[Box(z=(0, math.inf))],
            patches=patches,
            mirrors=(1,) if is_halved else (),
            is_channel=is_channel,
        )

    def initial_fields(self) -> CellValues:
        return initial_fields(self.layout, self.model)
