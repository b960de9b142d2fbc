"""The solved fields of air and metal in one file, with the mirror image added."""

from pathlib import Path
from typing import Any

import numpy as np
import pyvista

from pipeline.errors import StepError
from solvers.openfoam.measure import read_case

_MIRRORED_HEXAHEDRON = [3, 2, 1, 0, 7, 6, 5, 4]  # keeps a reflected cell's volume positive


def write_vtu(path: Path, case: Path) -> None:
    regions = read_case(case)
    parts = [
        part
        for name in ("air", "solid")
        for part in _with_mirror_image(regions[name]["internalMesh"], is_solid=name == "solid")
    ]
    # Points stay apart between the regions, so that nothing is interpolated across a wall.
    whole = pyvista.merge(parts, merge_points=False)
    whole.set_active_scalars("T")
    whole.save(path)
    if not path.exists():  # VTK reports a failed write only in its log
        raise StepError(f"The fields cannot be written in {path.parent}. Is the disk full?")


def _with_mirror_image(cells: Any, is_solid: bool) -> list[Any]:
    count = cells.n_cells
    velocity = np.zeros((count, 3), np.float32) if is_solid else cells.cell_data["U"]
    hexahedra = cells.cell_connectivity.reshape(count, 8)
    halves = []
    for side, nodes in ((1, hexahedra), (-1, hexahedra[:, _MIRRORED_HEXAHEDRON])):
        flip = np.array([1, side, 1], np.float32)
        half = pyvista.UnstructuredGrid({pyvista.CellType.HEXAHEDRON: nodes}, cells.points * flip)
        half.cell_data["T"] = cells.cell_data["T"]
        half.cell_data["U"] = velocity * flip
        half.cell_data["p"] = np.zeros(count, np.float32) if is_solid else cells.cell_data["p"]
        half.cell_data["solid"] = np.full(count, is_solid, np.uint8)
        halves.append(half)
    return halves
