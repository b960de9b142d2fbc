"""The force of the stream on a solved sink."""

from pathlib import Path

import numpy as np

from solvers.openfoam.fields import cell_vectors, patch_values
from solvers.openfoam.layout import Array, Layout

_PATCH = "air_to_solid"
_JUST_INSIDE = 1e-8  # m


def drag(layout: Layout, time_folder: Path) -> float:
    """The streamwise force on the whole sink in N, from the pressure and the wall shear stress."""
    faces, centres = layout.faces("air", _PATCH), layout.cell_centres("air").T
    beside = _cells_at(layout, centres, faces.centres - _JUST_INSIDE * faces.normals)
    distance = np.sum((faces.centres - centres[beside]) * faces.normals, axis=1)
    at_wall = layout.design.air.warmed_to(patch_values(time_folder / "air/T", _PATCH))
    shear = at_wall.dynamic_viscosity * cell_vectors(time_folder / "air/U")[beside, 0] / distance
    push = patch_values(time_folder / "air/p_rgh", _PATCH) * faces.normals[:, 0]
    return float(2 ** len(layout.mirrors) * np.sum((push + shear) * faces.areas))


def _cells_at(layout: Layout, centres: Array, points: Array) -> np.ndarray:
    """The number of the cell that holds each point."""
    lines = [np.concatenate([segment.edges[1:] for segment in axis]) for axis in layout.axes]

    def place(at: Array) -> tuple[np.ndarray, ...]:
        return tuple(line.searchsorted(along) for line, along in zip(lines, at.T, strict=True))

    numbers = np.full([len(line) for line in lines], -1)
    numbers[place(centres)] = np.arange(len(centres))
    return numbers[place(points)]
