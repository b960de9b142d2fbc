"""The T-junction's geometry, which joins the flow network to the conduction problem."""

import math
from dataclasses import dataclass, fields
from functools import partial
from numbers import Integral

import numpy as np

from solvers.problems.problem import Array, Problem
from solvers.problems.tjunction import network
from solvers.problems.tjunction.conduction import Grid, solve_rise

_RIM = 0.1  # the least distance from a channel to a parallel edge, over the plate's size


@dataclass(frozen=True)
class Solution:
    """Per unit depth, in SI units."""

    x_edges: Array
    y_edges: Array
    temperature: Array  # of each cell, solid or air, indexed [y, x]
    flows: Array  # in the inlet, the straight run and the branch
    outlet_temperatures: Array  # of the run and the branch
    mean_temperature: float  # of the solid
    max_temperature: float


@dataclass(frozen=True)
class TJunction:
    """A steel plate that generates heat and is insulated outside.

    A design is (x1, x2, x3). Air enters a horizontal channel of width x3 at height x2. At x1 it
    splits into a straight run and a branch to the top edge, whose width makes up `air_area`.
    """

    length: float = 1.0  # m
    height: float = 0.8
    air_area: float = 0.1  # m²
    conductivity: float = 45.0  # W/(m K)
    heating: float = 5e3  # W/m³
    pressure: float = 50.0  # Pa, from the inlet to either outlet
    inlet_temperature: float = 300.0  # K
    cells: int = 8  # on each side of each channel

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not 0 < value < math.inf:
                raise ValueError(f"{field.name} must be positive and finite; got {value!r}.")
        if not isinstance(self.cells, Integral):
            raise ValueError(f"cells must be an integer; got {self.cells!r}.")

    def solve(self, design: Array) -> Solution:
        if not self._fits(design):
            raise ValueError(f"The channels of the design {design} do not fit inside the plate.")
        (left, branch, right), (below, main, above) = self._blocks(design)
        widths = np.array([main, main, branch])
        lengths = np.array([left + branch / 2, right + branch / 2, above])
        flows = network.solve_flows(widths, lengths, self.pressure)

        # The grid stretches with the channels, which keeps the result smooth in the design.
        n = self.cells
        dx = np.repeat([left / n, branch, right / n], [n, 1, n])
        dy = np.repeat([below / n, main, above / n], [n, 1, n])
        film, eastward, northward = np.zeros((3, 2 * n + 1, 2 * n + 1))
        film[n, : n + 1], film[n, n + 1 :], film[n + 1 :, n] = network.film_coefficients(
            flows, widths
        )
        capacities = network.DENSITY * network.SPECIFIC_HEAT * flows
        eastward[n, :n], eastward[n, n:], northward[n:, n] = capacities
        grid = Grid(dx, dy, film, eastward, northward)

        temperature = self.inlet_temperature + solve_rise(grid, self.conductivity, self.heating)
        return Solution(
            x_edges=np.append(0.0, dx.cumsum()),
            y_edges=np.append(0.0, dy.cumsum()),
            temperature=temperature,
            flows=flows,
            outlet_temperatures=np.array([temperature[n, -1], temperature[-1, n]]),
            mean_temperature=float(np.average(temperature, weights=grid.areas * grid.solid)),
            max_temperature=float(temperature.max()),
        )

    def _blocks(self, designs: Array) -> tuple[Array, Array]:
        """Solid, channel and solid: the widths from left to right, and from bottom to top."""
        x1, x2, x3 = np.asarray(designs, dtype=float).T
        above = self.height - x2 - x3 / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            x4 = (self.air_area - x3 * self.length) / above
        across = np.array([x1 - x4 / 2, x4, self.length - x1 - x4 / 2])
        return across, np.array([x2 - x3 / 2, x3, above])

    def _fits(self, design: Array) -> bool:
        return bool((np.array(self._blocks(design)) > 0).all())

    def _constraints(self, designs: Array) -> Array:
        (left, _, right), (below, _, above) = self._blocks(designs)
        side, edge = _RIM * self.length, _RIM * self.height
        return np.column_stack([side - left, side - right, edge - below, edge - above])

    def _objective(self, alpha: float, designs: Array) -> Array:
        values = np.full(len(designs), np.nan)
        for i, design in enumerate(designs):
            if self._fits(design):
                found = self.solve(design)
                values[i] = alpha * found.mean_temperature + (1 - alpha) * found.max_temperature
        return values


def t_junction(plate: TJunction | None = None, *, alpha: float = 1.0) -> Problem:
    """Minimize α × the solid's mean temperature + (1 - α) × its highest, in kelvin."""
    if not 0 <= alpha <= 1:
        raise ValueError(f"alpha must be from 0 to 1; got {alpha!r}.")
    plate = plate or TJunction()
    return Problem(
        "T-junction",
        partial(plate._objective, alpha),
        ((0.1, 0.9), (0.1, 0.7), (0.02, plate.air_area - 0.01)),
        plate._constraints,
        ("left rim", "right rim", "bottom rim", "top rim"),
    )
