"""The solved fields of air and metal in one file."""

from pathlib import Path

import numpy as np
import pyvista
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from pipeline.errors import StepError
from pipeline.export.grid import Array, Grid

# A hexahedron's corners in VTK's order, as steps along x, y and z.
_CORNERS = np.array([(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))])


def write_vtu(path: Path, grid: Grid) -> None:
    # Points stay apart between the regions, so that nothing is interpolated across a wall.
    air, solid = np.isfinite(grid.pressure), grid.solid
    air_points, air_cells = _hexahedra(grid, air)
    solid_points, solid_cells = _hexahedra(grid, solid)
    whole = pyvista.UnstructuredGrid(
        {pyvista.CellType.HEXAHEDRON: np.vstack([air_cells, solid_cells + len(air_points)])},
        np.vstack([air_points, solid_points]),
    )
    whole.GetCells().ConvertToSmallestStorage()
    fields = {"T": grid.temperature, "U": grid.velocity, "p": grid.pressure}
    for name, field in (fields | {"solid": solid.astype(np.uint8)}).items():
        whole.cell_data[name] = np.nan_to_num(np.concatenate([field[air], field[solid]]))
    whole.set_active_scalars("T")

    writer = vtkXMLUnstructuredGridWriter()
    writer.SetFileName(str(path))
    writer.SetInputData(whole)
    writer.SetDataModeToBinary()
    writer.SetCompressionLevel(1)  # the default takes three times as long, for much the same size
    if not writer.Write():
        raise StepError(f"The fields cannot be written in {path.parent}. Is the disk full?")


def _hexahedra(grid: Grid, region: Array) -> tuple[Array, Array]:
    """The points that a region uses, and each of its cells as eight of them."""
    shape = [len(axis) for axis in grid.edges]
    first = np.ravel_multi_index(np.nonzero(region), shape)
    nodes = first[:, None] + np.ravel_multi_index(tuple(_CORNERS.T), shape)
    is_used = np.zeros(np.prod(shape), bool)
    is_used[nodes] = True
    used = np.nonzero(is_used.reshape(shape))
    points = np.column_stack([axis[at] for axis, at in zip(grid.edges, used, strict=True)])
    return points.astype(np.float32), (np.cumsum(is_used) - 1)[nodes]
