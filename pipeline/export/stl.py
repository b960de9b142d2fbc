"""The sink as a closed surface of triangles."""

from pathlib import Path

import meshio
import numpy as np

from pipeline.export.profile import fin_faces, mm
from solvers.heatsink.shape import Geometry

Node = tuple[int, int, int]


def write_stl(path: Path, geometry: Geometry) -> None:
    """The outer faces of a grid of boxes, so that every edge is shared whole by two triangles."""
    axes = (
        [0.0, mm(geometry.length)],
        [face for fin in fin_faces(geometry) for face in fin],
        [0.0, mm(geometry.base_thickness), mm(geometry.height)],
    )
    strips = range(len(axes[1]) - 1)
    boxes = {(0, j, 0) for j in strips} | {(0, j, 1) for j in strips[::2]}
    quads = np.array([quad for box in sorted(boxes) for quad in _outer_faces(box, boxes)])
    nodes, corners = np.unique(quads.reshape(-1, 3), axis=0, return_inverse=True)
    points = np.column_stack([np.take(axis, nodes[:, i]) for i, axis in enumerate(axes)])
    triangles = corners.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    meshio.write(path, meshio.Mesh(points, [("triangle", triangles)]), "stl", binary=True)


def _outer_faces(box: Node, boxes: set[Node]) -> list[np.ndarray]:
    """Each face's four nodes, anticlockwise as seen from outside."""
    faces = []
    for axis in range(3):
        normal, u, v = np.roll(np.eye(3, dtype=int), -axis, axis=0)
        low = np.array(box) + np.array([0 * u, u, u + v, v])
        if tuple(box - normal) not in boxes:
            faces.append(low[::-1])
        if tuple(box + normal) not in boxes:
            faces.append(low + normal)
    return faces
