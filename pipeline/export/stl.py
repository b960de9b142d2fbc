"""The sink as a closed surface of triangles."""

from pathlib import Path

import meshio
import numpy as np

from solvers.shapes.surface import Surface


def write_stl(path: Path, surface: Surface) -> None:
    points = surface.in_export_axes(surface.triangles()).reshape(-1, 3)
    triangles = np.arange(len(points)).reshape(-1, 3)
    meshio.write(path, meshio.Mesh(points, [("triangle", triangles)]), "stl", binary=True)
