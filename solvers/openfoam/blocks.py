"""Turn one region of a layout into blockMesh's vertices, blocks and patches."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

from solvers.openfoam.mesh import Index, Layout

_CORNERS = ((0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1))
# By axis, then low and high side: the corners of that face, ordered so that it points outward.
_FACES = (
    ((0, 4, 7, 3), (1, 2, 6, 5)),
    ((0, 1, 5, 4), (3, 7, 6, 2)),
    ((0, 3, 2, 1), (4, 5, 6, 7)),
)


@dataclass(frozen=True)
class Block:
    corners: list[int]
    cells: list[int]
    expansions: list[float]


@dataclass(frozen=True)
class BlockMesh:
    vertices: list[list[float]]
    blocks: list[Block]
    patches: dict[str, list[list[int]]]


def block_mesh(layout: Layout, region: str) -> BlockMesh:
    numbers: dict[Index, int] = {}
    blocks = []
    patches = defaultdict(list)
    for block in layout.blocks(region):
        i, j, k = block
        corners = [numbers.setdefault((i + a, j + b, k + c), len(numbers)) for a, b, c in _CORNERS]
        segments = layout.segments(block)
        blocks.append(Block(corners, [s.cells for s in segments], [s.expansion for s in segments]))
        for axis, side in product(range(3), range(2)):
            if patch := _patch(layout, block, axis, side):
                patches[patch].append([corners[corner] for corner in _FACES[axis][side]])
    lines = [[segment.start for segment in axis] + [axis[-1].end] for axis in layout.axes]
    vertices = [[float(lines[axis][at]) for axis, at in enumerate(index)] for index in numbers]
    return BlockMesh(vertices, blocks, dict(sorted(patches.items())))


def _patch(layout: Layout, block: Index, axis: int, side: int) -> str | None:
    """The patch that this face of a block belongs to; None for a face inside the region."""
    i, j, k = (at + (2 * side - 1) * (its_axis == axis) for its_axis, at in enumerate(block))
    region, beyond = layout.regions[block], layout.regions.get((i, j, k))
    if beyond is not None:
        return None if beyond == region else f"{region}_to_{beyond}"
    if j < 0:
        return "symmetry"
    if axis == 1 and layout.domain == "channel":
        return "gap_symmetry"
    if axis == 0 and region == "air":
        return "outlet" if side else "inlet"
    if k < 0 and layout.is_heated(block):
        return "heated"
    return "walls"
