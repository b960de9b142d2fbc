"""The duct as a CFD domain."""

import math
from dataclasses import dataclass
from functools import cached_property

from solvers.arrangements.duct import walls
from solvers.arrangements.duct.initial import initial_fields
from solvers.arrangements.forced.case import ForcedCase
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box
from solvers.shapes.stretch import Stretch

# A clearance has a boundary layer on both sides. Its first cells are at most its size over the
# first number, and its largest is its size over the second.
_EDGE_CELLS_IN_CLEARANCE, _FEWEST_CELLS_IN_CLEARANCE = 12, 5
_CLEARANCE_GROWTH = 0.45
_DUCT_WALL_CELL = 3  # times the sink's, since the duct's wall takes no heat


@dataclass(frozen=True)
class DuctCase(ForcedCase):
    @cached_property
    def layout(self) -> Layout:
        design, sink, flow, sizes = self.design, self.design.solid, self.design.flow, self.sizes
        upstream, downstream = walls.lengths(design)
        start, end = -upstream, sink.length + downstream
        patches = [("inlet", Box(x=(start, start))), ("outlet", Box(x=(end, end)))]
        upward = spacing.up_sink(design, sizes)
        upward += _clearance(upward[-1].end, flow.top_clearance, upward[-1].end_size)

        channel = None
        if self.domain == "channel":
            if not (channel := sink.meshing().channel()):
                raise ValueError(f"No single channel can stand for {sink.describe()}.")
            across = channel.across(sizes)
            patches.append(("gap_symmetry", Box(y=(across[-1].end, across[-1].end))))
        else:
            beside = _clearance(sink.width / 2, flow.side_clearance, sizes.wall)
            across = spacing.across_sink(design, sizes, beside)
        return Layout.of(
            design,
            (self.along(start, end), across, upward),
            self.fineness,
            air=[Box(z=(0, math.inf))],
            patches=patches,
            air_symmetries=(1,),
            channel=channel,
        )

    def initial_fields(self) -> CellValues:
        return initial_fields(self.layout, self.model)


def _clearance(start: float, size: float, cell_on_sink: float) -> list[Stretch]:
    """From the sink to a wall of the duct, if there is room between them."""
    if size <= 0:
        return []
    edge, largest = size / _EDGE_CELLS_IN_CLEARANCE, size / _FEWEST_CELLS_IN_CLEARANCE
    first, last = min(cell_on_sink, edge), min(_DUCT_WALL_CELL * cell_on_sink, edge)
    return [Stretch(start, start + size, first, last, _CLEARANCE_GROWTH, largest)]
