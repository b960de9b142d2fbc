"""A solved case as arrays on its rectilinear grid, mirrored back to the whole sink."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pipeline.results.records import Record
from solvers.arrangements import case_of
from solvers.heatsink.design import Design
from solvers.openfoam.layout import REGIONS
from solvers.openfoam.measure import read_case
from solvers.shapes.surface import Surface

Array = NDArray[Any]
_SAME_PLANE = 2e-7  # as a share of the largest coordinate: points are read in single precision


class Grid(NamedTuple):
    """Fields are indexed by x, y and z. They are NaN wherever they were not solved."""

    edges: list[Array]
    solid: Array
    temperature: Array
    pressure: Array  # gauge, less the weight of the air
    velocity: Array  # with its components on a fourth axis

    def taken(self, axis: int, cells: Array, edges: Array) -> "Grid":
        """With these layers of cells along one axis, between these edges."""
        all_edges = [edges if a == axis else kept for a, kept in enumerate(self.edges)]
        return Grid(all_edges, *(np.take(field, cells, axis) for field in self[1:]))


def centres(edges: Array) -> Array:
    return (edges[1:] + edges[:-1]) / 2


def read_grid(out: Path, record: Record) -> Grid:
    """In SI units and the axes of the case. A channel is mirrored, but not repeated."""
    cfd = record["cfd"]
    regions = read_case(out / cfd["case"])
    meshes = {name: regions[name]["internalMesh"] for name in REGIONS}
    points = np.vstack([mesh.points for mesh in meshes.values()])
    edges = [_planes(coordinates) for coordinates in points.T]
    shape = tuple(len(axis) - 1 for axis in edges)
    scalars = np.full((2, *shape), np.nan, np.float32)
    velocity = np.full((*shape, 3), np.nan, np.float32)
    grid = Grid(edges, np.zeros(shape, bool), scalars[0], scalars[1], velocity)
    for name, mesh in meshes.items():
        middles = np.asarray(mesh.cell_centers(pass_cell_data=False).points).T
        cells = tuple(e.searchsorted(m) - 1 for e, m in zip(edges, middles, strict=True))
        grid.temperature[cells] = mesh.cell_data["T"]
        if name == "solid":
            grid.solid[cells] = True
        else:
            grid.pressure[cells] = mesh.cell_data["p_rgh"]
            grid.velocity[cells] = mesh.cell_data["U"]

    for axis in case_of(Design.from_dict(record["design"]), cfd["domain"]).layout.mirrors:
        grid = mirrored(grid, axis)
    return grid


def _planes(coordinates: Array) -> Array:
    values = np.unique(coordinates).astype(float)
    return values[np.diff(values, prepend=-np.inf) > _SAME_PLANE * np.abs(values).max()]


def mirrored(grid: Grid, axis: int) -> Grid:
    edges = grid.edges[axis]
    cells = np.arange(len(edges) - 1)
    whole = grid.taken(axis, np.r_[cells[::-1], cells], np.r_[2 * edges[0] - edges[:0:-1], edges])
    whole.velocity.swapaxes(0, axis)[: len(cells), ..., axis] *= -1
    return whole


def repeated(channel: Grid, surface: Surface) -> Grid:
    """Copies of one channel laid side by side, and cut off at the sides of the sink."""
    copies = surface.channel_copies()
    assert copies, "a shape that was solved as a channel must say how that repeats"
    edges, middles = channel.edges[1], np.array(copies.centres)
    row = np.append((middles[:, None] + edges[:-1]).ravel(), middles[-1] + edges[-1])
    inside = np.flatnonzero(np.abs(centres(row)) < surface.sink.width / 2)
    return channel.taken(1, inside % (len(edges) - 1), row[inside[0] : inside[-1] + 2])
