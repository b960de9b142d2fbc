"""The sink as a closed surface of triangles."""

from pathlib import Path

import meshio
import numpy as np

from pipeline.export.profile import boxes
from solvers.shapes.plate_fins.geometry import PlateFins


def write_stl(path: Path, geometry: PlateFins) -> None:
    """The outer faces of a grid of cells, so that every edge is shared whole by two triangles."""
    metal = boxes(geometry)
    planes = [np.unique(metal[:, axis]) for axis in range(3)]
    filled = np.zeros([len(axis) - 1 for axis in planes], np.int8)
    for box in metal:
        filled[tuple(slice(*at.searchsorted(s)) for at, s in zip(planes, box, strict=True))] = 1

    quads = np.vstack([_outer_faces(filled, axis) for axis in range(3)])
    nodes = quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    points = np.column_stack([axis[at] for axis, at in zip(planes, nodes.T, strict=True)])
    triangles = np.arange(len(points)).reshape(-1, 3)
    meshio.write(path, meshio.Mesh(points, [("triangle", triangles)]), "stl", binary=True)


def _outer_faces(filled: np.ndarray, axis: int) -> np.ndarray:
    """The four nodes of each face across this axis, anticlockwise as seen from outside."""
    _, u, v = np.roll(np.eye(3, dtype=int), -axis, axis=0)
    ring = np.array([0 * u, u, u + v, v])
    step = np.diff(filled, axis=axis, prepend=0, append=0)
    ends, starts = np.argwhere(step < 0)[:, None], np.argwhere(step > 0)[:, None]
    return np.vstack([ends + ring, starts + ring[::-1]])
