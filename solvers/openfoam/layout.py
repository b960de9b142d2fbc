"""A grid of graded blocks, each of them air, metal or outside the domain.

Its axes are the shape's, except that a channel's y starts on its first plane of symmetry.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvers.heatsink.design import Design
from solvers.heatsink.devices import is_mirrored
from solvers.openfoam.grading import Segment, segments_of
from solvers.shapes.box import Box
from solvers.shapes.meshing import Channel, Mask, Meshing
from solvers.shapes.stretch import Stretch

REGIONS = ("air", "solid")
# The templates give each of these names its conditions. Whatever is left over is `walls`.
OPEN_PATCHES = ("inlet", "outlet", "opening")
_SYMMETRY_PATCHES = ("lengthwise_symmetry", "symmetry")  # by axis
_TOUCHING = 1e-9  # m; planes that are closer differ only by rounding

Index: TypeAlias = tuple[int, int, int]
Array: TypeAlias = NDArray[np.float64]


class Side(NamedTuple):
    """One face of a block."""

    block: Index
    axis: int
    is_high: int


class Faces(NamedTuple):
    """The cell faces of a patch, in OpenFOAM's order. Each array has the shape (faces, 3)."""

    low: Array  # the corner with the least x, y and z
    high: Array
    normals: Array  # out of the region

    @property
    def centres(self) -> Array:
        return (self.low + self.high) / 2

    @property
    def areas(self) -> Array:
        return np.prod(self.high - self.low + np.abs(self.normals), axis=1)


@dataclass(frozen=True)
class Layout:
    design: Design
    axes: tuple[list[Segment], ...]
    air: tuple[Box, ...]  # air fills these, except where there is metal
    # A face on the outside of the air takes the name of the first box that holds its centre:
    # inlet, outlet, opening or slip. A name that ends in `symmetry` applies to the metal too.
    patches: tuple[tuple[str, Box], ...]
    mirrors: tuple[int, ...]  # the axes whose low end is a plane of symmetry
    channel: Channel | None = None  # the strip that stands for the whole width, if one is solved

    @staticmethod
    def of(
        design: Design,
        stretches: Sequence[Sequence[Stretch]],
        fineness: float,
        air: Sequence[Box],
        patches: Sequence[tuple[str, Box]],
        air_symmetries: Sequence[int] = (),
        channel: Channel | None = None,
    ) -> "Layout":
        """Lay out a whole domain, and halve it on every plane of symmetry.

        `air_symmetries` are the axes whose plane through the sink's middle mirrors the air's
        domain and its forces. Such a plane is used if it mirrors the metal and the devices too.
        Every face of the `air` boxes must lie where two stretches meet.
        """
        middle, of_metal = (design.solid.length / 2, 0.0), design.solid.meshing().symmetries
        mirrors = tuple(
            axis
            for axis in air_symmetries
            if channel or (axis in of_metal and is_mirrored(design.devices, axis, middle[axis]))
        )
        kept = [
            _beyond(s, middle[axis]) if axis in mirrors else s for axis, s in enumerate(stretches)
        ]
        axes = tuple([s for part in axis for s in segments_of(part, fineness)] for axis in kept)
        return Layout(design, axes, tuple(air), tuple(patches), mirrors, channel)

    @cached_property
    def meshing(self) -> Meshing:
        """Of the shape, in this layout's axes."""
        return self.channel or self.design.solid.meshing()

    @property
    def centre_plane(self) -> float:
        """The y of the sink's centre plane."""
        return self.channel.centre_plane if self.channel else 0.0

    @cached_property
    def lines(self) -> list[Array]:
        """Where the blocks meet and end, on each axis."""
        return [np.array([s.start for s in axis] + [axis[-1].end], float) for axis in self.axes]

    @cached_property
    def _middles(self) -> list[Array]:
        return [np.array([segment.middle for segment in axis]) for axis in self.axes]

    @cached_property
    def is_metal(self) -> Mask:
        """For each block, by its index."""
        return self.meshing.is_metal(*np.ix_(*self._middles))

    @cached_property
    def regions(self) -> dict[Index, str]:
        """The region of each block that is inside the domain, with x changing fastest."""
        is_inside = self.is_metal.copy()
        for box in self.air:
            spans = zip(self._middles, box, strict=True)
            is_inside[tuple(slice(*at.searchsorted(span)) for at, span in spans)] = True
        return {
            (i, j, k): "solid" if self.is_metal[i, j, k] else "air"
            for k, j, i in np.argwhere(is_inside.T).tolist()
        }

    @cached_property
    def sides(self) -> dict[str, dict[str, list[Side]]]:
        """By region and then by patch, the faces of blocks that bound it."""
        found: dict[str, dict[str, list[Side]]] = {name: defaultdict(list) for name in REGIONS}
        footprints = [device.footprint for device in self.design.devices]
        outlines = [device.outline.footprint for device in self.design.devices]
        for block, region in self.regions.items():
            for axis, is_high in product(range(3), range(2)):
                i, j, k = (at + (2 * is_high - 1) * (a == axis) for a, at in enumerate(block))
                beyond = self.regions.get((i, j, k))
                if beyond == region:
                    continue
                side = Side(block, axis, is_high)
                if self._is_heated(side, footprints):
                    name = "heated"
                elif beyond and not self._is_covered(side, (i, j, k), outlines):
                    name = f"{region}_to_{beyond}"
                else:
                    name = self._outer_patch(side)
                found[region][name].append(side)
        return {region: dict(sorted(patches.items())) for region, patches in found.items()}

    def _is_covered(self, side: Side, beyond: Index, outlines: list[Box]) -> bool:
        """Whether a device or insulation separates the back of the base from the air behind it."""
        covers = outlines if self.design.flow.open_back else [Box()]
        other = Side(beyond, side.axis, 1 - side.is_high)
        return self._is_heated(side, covers) or self._is_heated(other, covers)

    def _is_heated(self, side: Side, footprints: list[Box]) -> bool:
        if (side.axis, side.is_high) != (2, 0) or self.regions[side.block] != "solid":
            return False
        x, y, z = self.segments(side.block)
        if abs(z.start + self.design.solid.base_thickness) > _TOUCHING:
            return False
        spans = (x.start, x.end), (y.start - self.centre_plane, y.end - self.centre_plane)
        return any(
            all(
                min(a[1], b[1]) - max(a[0], b[0]) > _TOUCHING
                for a, b in zip(spans, box, strict=False)
            )
            for box in footprints
        )

    def _outer_patch(self, side: Side) -> str:
        block, axis, is_high = side
        if axis in self.mirrors and block[axis] == 0 and not is_high:
            return _SYMMETRY_PATCHES[axis]
        segments = self.segments(block)
        centre = [segment.middle for segment in segments]
        centre[axis] = segments[axis].end if is_high else segments[axis].start
        for name, box in self.patches:
            applies = self.regions[block] == "air" or name.endswith("symmetry")
            pairs = zip(centre, box, strict=True)
            if applies and all(
                low - _TOUCHING <= at <= high + _TOUCHING for at, (low, high) in pairs
            ):
                return name
        return "walls"

    def segments(self, block: Index) -> tuple[Segment, Segment, Segment]:
        return self.axes[0][block[0]], self.axes[1][block[1]], self.axes[2][block[2]]

    def blocks(self, region: str) -> Iterator[Index]:
        return (block for block, its_region in self.regions.items() if its_region == region)

    @cached_property
    def cells(self) -> int:
        return sum(math.prod(s.cells for s in self.segments(block)) for block in self.regions)

    def cell_centres(self, region: str) -> Array:
        """Shape (3, cells), in the order in which blockMesh numbers the cells."""
        centres = [[segment.centres for segment in axis] for axis in self.axes]
        grids = (
            np.meshgrid(centres[2][k], centres[1][j], centres[0][i], indexing="ij")
            for i, j, k in self.blocks(region)
        )
        return np.hstack([np.reshape(grid[::-1], (3, -1)) for grid in grids])

    def faces(self, region: str, patch: str) -> Faces:
        lines = [[segment.edges for segment in axis] for axis in self.axes]
        parts = []
        for block, axis, is_high in self.sides[region][patch]:
            edges = [lines[a][at] for a, at in enumerate(block)]
            edges[axis] = np.repeat(edges[axis][-is_high], 2)
            order = (2, 1, 0) if axis == 0 else (0, 1, 2)  # blockMesh's loops, outermost first
            low, high = (
                np.transpose(
                    np.meshgrid(*(e[cut] for e in edges), indexing="ij"),
                    (*(a + 1 for a in order), 0),
                ).reshape(-1, 3)
                for cut in (slice(None, -1), slice(1, None))
            )
            parts.append((low, high, np.tile(np.eye(3)[axis] * (2 * is_high - 1), (len(low), 1))))
        return Faces(*map(np.vstack, zip(*parts, strict=True)))


def _beyond(stretches: Sequence[Stretch], plane: float) -> list[Stretch]:
    """What is left when a plane of symmetry halves an axis."""
    return [
        replace(s, start=plane, start_size=s.size_at(plane)) if s.start < plane else s
        for s in stretches
        if s.end > plane + _TOUCHING
    ]
