"""A solved sink and its surroundings, as the pictures show them."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from pipeline.export.grid import Array, Grid, centres, read_grid, repeated
from pipeline.results.records import Record
from solvers.arrangements import arrangement_of
from solvers.arrangements.base import Direction, Sketch
from solvers.display import CELSIUS, MILLIMETRE
from solvers.heatsink.design import Design
from solvers.shapes.box import Box, Span
from solvers.shapes.surface import Surface

X, Y, Z = range(3)
# How much of the surroundings is shown, as a share of the sink's size.
_BESIDE, _WAKE, _PLUME = 0.25, 0.4, 1.1


@dataclass(frozen=True)
class Scene:
    """In mm, °C and m/s. x is along the sink, y from the centre plane, z from the underside."""

    design: Design
    grid: Grid

    @staticmethod
    def read(out: Path, record: Record) -> "Scene":
        design, grid = Design.from_dict(record["design"]), read_grid(out, record)
        if record["cfd"]["domain"] == "channel":
            grid = repeated(grid, design.solid.surface())
        return Scene.of(design, grid)

    @staticmethod
    def of(design: Design, grid: Grid) -> "Scene":
        """From a grid in SI units and the shape's axes."""
        x, y, z = grid.edges
        edges = [MILLIMETRE.per_si * axis for axis in (x, y, z + design.solid.base_thickness)]
        celsius = grid.temperature - CELSIUS.zero
        return Scene(design, grid._replace(edges=edges, temperature=celsius))

    @cached_property
    def sketch(self) -> Sketch:
        return arrangement_of(self.design).sketch(self.design)

    @property
    def up(self) -> Array:
        """Against gravity; where that plays no part, away from the mounting face."""
        return -np.array(self.sketch.gravity or (0, 0, -1))

    def placed(self, box: Box) -> Array:
        """In the scene's units and axes, indexed by axis and end."""
        lift = np.array([[0], [0], [self.design.solid.base_thickness]])
        return (np.array(box) + lift) * MILLIMETRE.per_si

    @cached_property
    def surface(self) -> Surface:
        return self.design.solid.surface()

    @cached_property
    def envelope(self) -> Array:
        return self.placed(self.surface.bounds)

    @property
    def top_of_base(self) -> float:
        return MILLIMETRE.convert(self.design.solid.base_thickness)

    def window(self, axis: int) -> Span:
        """The sink and the air near it, with more on the side where that air goes."""
        sizes, edges = np.ptp(self.envelope, axis=1), self.grid.edges[axis]
        size = max(sizes[axis], 0.6 * sizes.max())
        room = [_BESIDE * size] * 2
        for way in self.sketch.air_leaves:
            if way[axis]:
                room[way[axis] > 0] = size * (_PLUME if self.sketch.gravity else _WAKE)
        low, high = self.envelope[axis]
        return max(low - room[0], edges[0]), min(high + room[1], edges[-1])

    def section(self, field: Array, axis: int, place: float) -> Array:
        edges = self.grid.edges[axis]
        return field.take(int(np.clip(edges.searchsorted(place) - 1, 0, len(edges) - 2)), axis)

    @cached_property
    def underside(self) -> tuple[Array, Array, Array]:
        """x and y of the cells' centres, and the temperature by x and y."""
        solid, (x, y, z) = self.grid.solid, map(centres, self.grid.edges)
        k = int(z.searchsorted(0))
        i, j = (np.flatnonzero(solid[:, :, k].any(axis=other)) for other in (Y, X))
        face = self.grid.temperature[i[:, None], j, k]
        if k + 1 < len(z) and z[k + 1] < self.top_of_base:  # extrapolate to the face
            inner = self.grid.temperature[i[:, None], j, k + 1]
            face = face + (face - inner) * z[k] / (z[k + 1] - z[k])
        return x[i], y[j], face

    @property
    def hot_spot(self) -> tuple[float, float, float]:
        """On the underside. Of several equally hot cells, the one nearest the centre plane."""
        x, y, temperature = self.underside
        i, j = np.nonzero(temperature == temperature.max())
        nearest = np.argmin(np.abs(y[j]))
        return float(x[i[nearest]]), float(y[j[nearest]]), 0.0


def axis_of(direction: Direction | Array) -> int:
    return int(np.argmax(np.abs(direction)))
