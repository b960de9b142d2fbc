"""Turn one region of a layout into blockMesh's vertices, blocks and patches."""

from dataclasses import dataclass

from solvers.openfoam.layout import Index, Layout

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
    blocks = {}
    for block in layout.blocks(region):
        i, j, k = block
        corners = [numbers.setdefault((i + a, j + b, k + c), len(numbers)) for a, b, c in _CORNERS]
        segments = layout.segments(block)
        blocks[block] = Block(corners, [s.cells for s in segments], [s.expansion for s in segments])
    patches = {
        name: [[blocks[block].corners[c] for c in _FACES[axis][end]] for block, axis, end in sides]
        for name, sides in layout.sides[region].items()
    }
    vertices = [
        [float(layout.lines[axis][at]) for axis, at in enumerate(index)] for index in numbers
    ]
    return BlockMesh(vertices, list(blocks.values()), patches)
