"""Steady finite volumes for a solid that generates heat, with streams of air running through it.

A stream is one cell wide and well mixed across. It flows toward +x or +y, carries heat by upwind
differences and conducts none. The outer edges are insulated. Fields are indexed [y, x], and
everything is per unit depth.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.problems.problem import Array


@dataclass(frozen=True)
class Grid:
    dx: Array
    dy: Array
    film: Array  # W/(m² K) between an air cell and its walls; zero marks a solid cell
    eastward: Array  # W/K, the capacity rate of the air that leaves through the east face
    northward: Array

    @property
    def solid(self) -> NDArray[np.bool_]:
        return self.film == 0

    @property
    def areas(self) -> Array:
        return np.outer(self.dy, self.dx)


def solve_rise(grid: Grid, conductivity: float, heating: float) -> Array:
    """Each cell's temperature above that of the air entering the grid; `heating` is in W/m³."""
    from scipy.sparse import csc_array  # slow to import
    from scipy.sparse.linalg import spsolve

    solid, film = grid.solid, np.where(grid.solid, 1.0, grid.film)
    cell = np.arange(solid.size).reshape(solid.shape)
    dx, dy = np.meshgrid(grid.dx, grid.dy)
    rows, columns, values = [cell], [cell], [grid.eastward + grid.northward]
    for behind, ahead, across, along, stream in (
        (np.s_[:, :-1], np.s_[:, 1:], dx, dy, grid.eastward),
        (np.s_[:-1, :], np.s_[1:, :], dy, dx, grid.northward),
    ):
        to_face = np.where(solid, across / (2 * conductivity), 1 / film)
        link = (solid[behind] | solid[ahead]) * along[behind] / (to_face[behind] + to_face[ahead])
        rows += [cell[behind], cell[behind], cell[ahead], cell[ahead]]
        columns += [cell[behind], cell[ahead], cell[ahead], cell[behind]]
        values += [link, -link, link, -link - stream[behind]]
    row, column, value = (np.concatenate(parts, axis=None) for parts in (rows, columns, values))
    matrix = csc_array((value, (row, column)), shape=(solid.size, solid.size))
    return spsolve(matrix, (heating * grid.areas * solid).ravel()).reshape(solid.shape)
