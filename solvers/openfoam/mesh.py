"""Lay out graded hexahedral blocks for a design.

x runs along the flow from the leading edge, y across from a symmetry plane, and z up from the
top of the base, which is flush with the duct floor.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.heatsink import correlations, duct
from solvers.heatsink.design import Design, Geometry
from solvers.openfoam.grading import Segment, Stretch

REGIONS = ("air", "solid")
REFINEMENT_RATIO = 1.5
FINENESS = {"coarse": 1 / REFINEMENT_RATIO, "standard": 1.0, "fine": REFINEMENT_RATIO}

Index: TypeAlias = tuple[int, int, int]


@dataclass(frozen=True)
class Layout:
    """A grid of blocks, each of them air, solid or outside the domain."""

    design: Design
    domain: str  # channel or sink
    axes: tuple[list[Segment], list[Segment], list[Segment]]

    @property
    def width(self) -> float:
        return self.axes[1][-1].end

    @property
    def share_of_load(self) -> float:
        """The part of the whole sink's heat, and of its air, that this domain holds."""
        return self.width / self.design.duct_width

    @cached_property
    def regions(self) -> dict[Index, str]:
        """The region of each block that is inside the domain."""
        geometry = self.design.geometry
        along = [0 < x.middle < geometry.length for x in self.axes[0]]
        on_base = [y.middle < geometry.width / 2 or self.domain == "channel" for y in self.axes[1]]
        on_fin = [self.depth_in_gap(y.middle) < 0 for y in self.axes[1]]
        regions = {}
        for k, z in enumerate(self.axes[2]):
            for j, i in product(range(len(on_base)), range(len(along))):
                over_base = along[i] and on_base[j]
                if z.middle > 0:
                    in_fin = over_base and on_fin[j] and z.middle < geometry.fin_height
                    regions[i, j, k] = "solid" if in_fin else "air"
                elif over_base:
                    regions[i, j, k] = "solid"
        return regions

    def depth_in_gap(self, y: NDArray[np.float64] | float) -> NDArray[np.float64]:
        """The distance from the nearest fin face of an endless row; negative inside a fin."""
        geometry = self.design.geometry
        fin_centre = (
            0 if self.domain == "channel" else (geometry.width - geometry.fin_thickness) / 2
        )
        offset = (y - fin_centre + geometry.pitch / 2) % geometry.pitch - geometry.pitch / 2
        return np.abs(offset) - geometry.fin_thickness / 2

    def segments(self, block: Index) -> tuple[Segment, Segment, Segment]:
        return self.axes[0][block[0]], self.axes[1][block[1]], self.axes[2][block[2]]

    def blocks(self, region: str) -> Iterator[Index]:
        return (block for block, its_region in self.regions.items() if its_region == region)

    @property
    def cells(self) -> int:
        return sum(math.prod(s.cells for s in self.segments(block)) for block in self.regions)

    def cell_centres(self, region: str) -> NDArray[np.float64]:
        """Shape (3, cells), in the order in which blockMesh numbers the cells."""
        centres = [[segment.centres for segment in axis] for axis in self.axes]
        grids = (
            np.meshgrid(centres[2][k], centres[1][j], centres[0][i], indexing="ij")
            for i, j, k in self.blocks(region)
        )
        return np.hstack([np.reshape(grid[::-1], (3, -1)) for grid in grids])

    def is_heated(self, block: Index) -> bool:
        x, y, _ = self.segments(block)
        length, width = self.design.heated_size
        along = abs(x.middle - self.design.geometry.length / 2) < length / 2
        return block[2] == 0 and along and (y.middle < width / 2 or self.domain == "channel")

    @property
    def heated_area(self) -> float:
        footprints = (self.segments(b) for b in self.blocks("solid") if self.is_heated(b))
        return sum((x.end - x.start) * (y.end - y.start) for x, y, _ in footprints)


def lay_out(design: Design, domain: str, fineness: float, reynolds: float) -> Layout:
    """`reynolds` is that of the fin channels: it sets the cells across them."""
    geometry = design.geometry
    if reynolds < correlations.LAMINAR_BELOW:
        # Faster flow has thinner layers, and a vortex round each fin's foot that must be resolved.
        half_gap_cells = 6 if reynolds < 1200 else 8 if reynolds < 1700 else 10
        log_growth = 0.7
        slope = log_growth / half_gap_cells
        wall_size = geometry.fin_gap / 2 * slope / math.expm1(log_growth)
        floor_size = max(1.5 * wall_size, geometry.fin_height / 150)
    else:
        slope = 0.2
        wall_size = floor_size = min(
            _turbulent_wall_size(geometry, reynolds), geometry.fin_gap / 40
        )
    stretches = (
        _along(design),
        _across(design, domain, wall_size, slope),
        _upward(design, floor_size),
    )
    x, y, z = ([s for stretch in axis for s in stretch.segments(fineness)] for axis in stretches)
    return Layout(design, domain, (x, y, z))


def _turbulent_wall_size(geometry: Geometry, reynolds: float) -> float:
    """The wall cell whose centre is near y⁺ = 1 in developed flow at this Reynolds number."""
    diameter = duct.hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    friction_reynolds = reynolds * math.sqrt(correlations.turbulent_friction(reynolds) / 2)
    return 2 * diameter / friction_reynolds


def _along(design: Design) -> list[Stretch]:
    geometry = design.geometry
    length = geometry.length
    upstream, downstream = duct.lengths(design)
    leading = min(0.25 * geometry.fin_gap, length / 40)
    trailing = min(0.5 * geometry.fin_gap, length / 20)
    sink = [Stretch(0, length, leading, trailing, 0.35, length / 7)]
    source = design.heated_size[0]
    if source < length:
        for edge in ((length - source) / 2, (length + source) / 2):
            sink = _refined_near(sink, edge, _source_edge_size(design))
    return [
        Stretch(-upstream, 0, math.inf, leading, 0.6),
        *sink,
        Stretch(length, length + downstream, trailing, math.inf, 0.45),
    ]


def _across(design: Design, domain: str, wall_size: float, slope: float) -> list[Stretch]:
    geometry = design.geometry
    thickness, half_width = geometry.fin_thickness, geometry.width / 2

    def fin(start: float, end: float) -> Stretch:
        # Metal is nearly isothermal across a fin, so only a thick fin's wake or a poor
        # conductor calls for more than one cell on each side of its middle.
        low_biot = geometry.fin_gap * design.material.conductivity / design.air.conductivity / 400
        size = min(thickness / 2, geometry.fin_gap / 2, low_biot)
        return Stretch(start, end, size, size, 0.4, size)

    if domain == "channel":
        gap = Stretch(thickness / 2, geometry.pitch / 2, wall_size, math.inf, slope)
        return [fin(0, thickness / 2), gap]

    fins = int(geometry.fins)
    stretches: list[Stretch] = []
    for index in range(fins // 2, fins):
        start = index * geometry.pitch - half_width
        if stretches:
            stretches.append(Stretch(stretches[-1].end, start, wall_size, wall_size, slope))
        elif fins % 2:
            start = 0
        else:
            stretches.append(Stretch(0, start, math.inf, wall_size, slope))
        stretches.append(fin(start, index * geometry.pitch - half_width + thickness))
    if design.flow.side_clearance > 0:
        stretches.append(_clearance(stretches[-1].end, design.flow.side_clearance, wall_size))
    source = design.heated_size[1]
    if source < geometry.width:
        stretches = _refined_near(stretches, source / 2, _source_edge_size(design))
    return stretches


def _upward(design: Design, wall_size: float) -> list[Stretch]:
    geometry = design.geometry
    base, height = geometry.base_thickness, geometry.fin_height
    underside = base / 2
    if design.has_small_source:
        underside = min(base / 4, _source_edge_size(design) / 2)
    root = min(base / 2, max(geometry.fin_thickness, underside / 2))
    wall_size = min(wall_size, height / 12)
    stretches = [
        Stretch(-base, 0, underside, root, 0.4),
        Stretch(0, height, wall_size, wall_size, 0.5, height / 7),
    ]
    if design.flow.top_clearance > 0:
        stretches.append(_clearance(height, design.flow.top_clearance, wall_size))
    return stretches


def _clearance(start: float, size: float, wall_size: float) -> Stretch:
    beside_fin = min(wall_size, size / 12)
    beside_duct = min(3 * wall_size, size / 12)
    return Stretch(start, start + size, beside_fin, beside_duct, 0.45, size / 5)


def _source_edge_size(design: Design) -> float:
    return min(design.heated_size) / 14


def _refined_near(stretches: list[Stretch], edge: float, size: float) -> list[Stretch]:
    return [part for stretch in stretches for part in stretch.refined_near(edge, size)]
