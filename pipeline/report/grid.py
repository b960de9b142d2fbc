"""A solved case as arrays on its rectilinear grid, mirrored back to the whole sink."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipeline.results.display import CELSIUS, MILLIMETRE
from solvers.heatsink.shape import Geometry
from solvers.openfoam.layout import REGIONS
from solvers.openfoam.measure import read_case

Array = NDArray[Any]
_SAME_PLANE = 2e-7  # as a share of the largest coordinate: points are read in single precision


@dataclass(frozen=True)
class Grid:
    """In mm, °C and m/s. x is along the flow, y from the centre plane, z from the underside.

    The fields hold only the solved cells, and NaN outside the domain. `columns` says which of
    them lies at each place across the whole width.
    """

    x: Array  # cell edges
    y: Array
    z: Array
    columns: Array
    solid: Array
    temperature: Array
    speed: Array

    def across(self, field: Array, x: float) -> Array:
        """The section at `x`, indexed by y and z."""
        return field[cell_at(self.x, x)][self.columns]

    def level(self, field: Array, z: float) -> Array:
        """The section at `z`, indexed by x and y."""
        return field[:, :, cell_at(self.z, z)][:, self.columns]

    def along(self, field: Array, y: float) -> Array:
        """The section at `y`, indexed by x and z."""
        return field[:, self.columns[cell_at(self.y, y)]]

    @property
    def hot_spot(self) -> tuple[float, float, float]:
        """On the underside. Of the mirror images, the one nearest the centre plane."""
        underside = self.level(self.temperature, 0)
        i, j = np.nonzero(underside == np.nanmax(underside))
        nearest = np.argmin(np.abs(centres(self.y)[j]))
        return float(centres(self.x)[i[nearest]]), float(centres(self.y)[j[nearest]]), 0.0


def centres(edges: Array) -> Array:
    return (edges[1:] + edges[:-1]) / 2


def cell_at(edges: Array, position: float) -> int:
    return int(np.clip(np.searchsorted(edges, position) - 1, 0, len(edges) - 2))


def read_grid(case: Path, geometry: Geometry, domain: str) -> Grid:
    regions = read_case(case)
    meshes = {name: regions[name]["internalMesh"] for name in REGIONS}
    points = np.vstack([mesh.points for mesh in meshes.values()]).astype(float)
    x, y, z = edges = [_planes(coordinates) for coordinates in points.T]

    shape = tuple(len(axis) - 1 for axis in edges)
    solid = np.zeros(shape, bool)
    temperature, speed = np.full(shape, np.nan), np.full(shape, np.nan)
    for name, mesh in meshes.items():
        middles = np.asarray(mesh.cell_centers().points).T
        cells = tuple(np.searchsorted(e, m) - 1 for e, m in zip(edges, middles, strict=True))
        temperature[cells] = CELSIUS.convert(mesh.cell_data["T"].astype(float))
        if name == "solid":
            solid[cells] = True
        else:
            speed[cells] = np.linalg.norm(mesh.cell_data["U"], axis=1)

    y, columns = _mirrored(y)
    if domain == "channel":
        y, columns = _repeated(y, columns, geometry)
    x, y, z = (MILLIMETRE.per_si * axis for axis in (x, y, z - z[0]))
    return Grid(x, y, z, columns, solid, temperature, speed)


def _planes(coordinates: Array) -> Array:
    values = np.unique(coordinates)
    return values[np.diff(values, prepend=-np.inf) > _SAME_PLANE * np.abs(values).max()]


def _mirrored(edges: Array) -> tuple[Array, Array]:
    columns = np.arange(len(edges) - 1)
    return np.concatenate([-edges[:0:-1], edges]), np.concatenate([columns[::-1], columns])


def _repeated(edges: Array, columns: Array, geometry: Geometry) -> tuple[Array, Array]:
    """One fin between two half gaps, laid side by side; the outer fins have no air outside."""
    fins = int(geometry.fins)
    middles = (np.arange(fins) - (fins - 1) / 2) * geometry.pitch
    row = np.append((middles[:, None] + edges[:-1]).ravel(), middles[-1] + edges[-1])
    inside = np.flatnonzero(np.abs(centres(row)) < geometry.width / 2)
    return row[inside[0] : inside[-1] + 2], np.tile(columns, fins)[inside]
