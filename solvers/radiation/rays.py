"""The view factors of the metal's faces, by ray tracing. It shares no code with the models."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solvers.openfoam.layout import Array, Faces, Layout
from solvers.radiation.view import View

_RAYS = 200_000  # shared among the faces, which bounds the time and the memory
_FEWEST_RAYS_A_FACE = 16
_MOST_STEPS = 200  # a ray that is still between mirrors then is taken to meet the face that it left
_INSIDE = 1e-8  # m; a step of this size from a face lands in the cell beside it
# Roberts's low-discrepancy sequence: the fractional parts of multiples of these fill four
# dimensions evenly. The number is the root of x⁵ = x + 1.
_STRIDES = 1.1673039782614187 ** -np.arange(1, 5)

Indices = NDArray[np.intp]


class _Grid(NamedTuple):
    """The box round the meshed metal, divided at every plane in which the metal has a face."""

    lines: list[Array]
    is_metal: NDArray[np.bool_]
    is_mirror: NDArray[np.bool_]  # by axis and end

    @staticmethod
    def of(layout: Layout, view: View) -> "_Grid":
        lines, is_metal = [], layout.is_metal
        for axis, between_blocks in enumerate(layout.lines):
            # A line is kept only where the metal changes, so that a ray crosses few cells.
            layers = np.moveaxis(is_metal, axis, 0)
            changes = np.diff(layers, axis=0, prepend=False, append=False)
            kept = np.flatnonzero(changes.any(axis=(1, 2)))
            lines.append(between_blocks[kept].round(12))
            is_metal = is_metal.take(kept[:-1], axis)
        # A wall that takes no heat gives back all that it gets, as a plane of symmetry does.
        is_open = [(view.front, view.rear), (view.sides, view.sides), (True, view.tips)]
        is_mirror = ~np.array(is_open)
        is_mirror[list(layout.mirrors), 0] = True
        is_mirror[1, 1] |= layout.channel is not None
        return _Grid(lines, is_metal, is_mirror)

    def cells(self, points: Array) -> Indices:
        found = [line.searchsorted(at) - 1 for line, at in zip(self.lines, points.T, strict=True)]
        return np.transpose(found)


def view_factors(layout: Layout, faces: Faces, view: View) -> sparse.csr_array:
    """From each face to each, mirror images included. What a row lacks of 1 goes to the room."""
    grid, count = _Grid.of(layout, view), len(faces.low)
    cells = grid.cells(faces.centres + _INSIDE * faces.normals)
    is_outer = np.asarray(((cells < 0) | (cells >= grid.is_metal.shape)).any(axis=1))
    axes = np.abs(faces.normals).argmax(axis=1)
    ends = (faces.normals.sum(axis=1) > 0).astype(int)
    # A face on the outside of the grid sees only the room, or only itself in a mirror.
    shut_in = np.flatnonzero(is_outer & grid.is_mirror[axes, ends])

    inner = np.flatnonzero(~is_outer)
    each = max(_RAYS // max(len(inner), 1), _FEWEST_RAYS_A_FACE)
    sources = np.repeat(inner, each)
    rays, points, normals, lost = _trace(grid, cells[sources], *_launch(faces, sources))
    rows = np.concatenate([sources[rays], sources[lost], shut_in])
    columns = np.concatenate([_faces_at(layout, faces, points, normals), sources[lost], shut_in])
    shares = np.where(is_outer[rows], 1.0, 1 / each)
    return sparse.csr_array((shares, (rows, columns)), shape=(count, count))


def _launch(faces: Faces, sources: Indices) -> tuple[Array, Array]:
    """Starting points spread over the faces, and directions by Lambert's cosine law."""
    u, v, spread, turn = ((0.5 + np.arange(len(sources))[:, None] * _STRIDES) % 1).T
    normal = faces.normals[sources]
    first, second = (np.roll(np.abs(normal), shift, axis=1) for shift in (1, 2))
    low, size = faces.low[sources], (faces.high - faces.low)[sources]
    points = low + size * (u[:, None] * first + v[:, None] * second)
    sine, angle = np.sqrt(spread)[:, None], 2 * np.pi * turn[:, None]
    sideways = np.cos(angle) * first + np.sin(angle) * second
    return points, np.sqrt(1 - sine * sine) * normal + sine * sideways


def _trace(
    grid: _Grid, cells: Indices, points: Array, directions: Array
) -> tuple[Indices, Array, Array, Indices]:
    """The rays that meet metal, with where and the normal there; then those that never end."""
    rays, shape = np.arange(len(points)), np.array(grid.is_metal.shape)
    directions = np.where(directions == 0, 1e-30, directions)
    hits = [(rays[:0], points[:0], points[:0])]
    for _ in range(_MOST_STEPS):
        if not len(rays):
            break
        rows, forward = np.arange(len(rays)), directions > 0
        ahead = [line[at] for line, at in zip(grid.lines, (cells + forward).T, strict=True)]
        distances = (np.transpose(ahead) - points) / directions
        axes = distances.argmin(axis=1)
        points = points + distances[rows, axes, None] * directions
        ends = forward[rows, axes].astype(int)
        beyond = cells[rows, axes] + 2 * ends - 1
        is_out = (beyond < 0) | (beyond >= shape[axes])
        cells[rows, axes] = np.where(is_out, cells[rows, axes], beyond)
        directions[rows[is_out], axes[is_out]] *= -1
        is_hit = grid.is_metal[tuple(cells.T)]
        normals = np.eye(3)[axes[is_hit]] * (1 - 2 * ends[is_hit, None])
        hits.append((rays[is_hit], points[is_hit], normals))
        goes_on = ~is_hit & (~is_out | grid.is_mirror[axes, ends])
        rays, cells, points, directions = (a[goes_on] for a in (rays, cells, points, directions))
    hit, places, facing = (np.concatenate(part) for part in zip(*hits, strict=True))
    return hit, places, facing, rays


def _faces_at(layout: Layout, faces: Faces, points: Array, normals: Array) -> Indices:
    """The number of the face at each point, found by the cell behind it and by its normal."""
    lines = [np.concatenate([segment.edges[1:] for segment in axis]) for axis in layout.axes]

    def keys(points: Array, normals: Array) -> Indices:
        key = (normals @ [1, 2, 3]).astype(np.intp)
        for line, at in zip(lines, (points - _INSIDE * normals).T, strict=True):
            key = key * (len(line) + 1) + line.searchsorted(at)
        return key

    known = keys(faces.centres, faces.normals)
    order = known.argsort()
    return order[known[order].searchsorted(keys(points, normals)).clip(max=len(order) - 1)]
