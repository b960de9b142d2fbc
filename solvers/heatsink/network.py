"""The correction to the series for air that heats up, and so cools some parts less than others.

The sink is a coarse network: a layer of cells for the base, joined to one for the fins, which give
their heat to the air. The series assumes that all of the base is cooled as well as the best cell.
The network is solved both with and without that assumption, and the difference is added to the
series. Heat only flows from warm to cool in the network, so the difference is nowhere negative.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solvers.heatsink import thermal_wake
from solvers.heatsink.cooling import Path
from solvers.heatsink.footprints import Footprints, Rises, Side, cosines
from solvers.heatsink.plate import Plate
from solvers.real import Real


class Cells(NamedTuple):
    """Equal cells along one side. Their cosine modes make conduction between them diagonal."""

    modes: Real  # by cell and mode
    steps: Real  # of the modes, from each cell to the next
    curvatures: Real  # of each mode, on a side of length 1

    @staticmethod
    def of(count: int, step: int = 1) -> Cells:
        modes = cosines((np.arange(count) + 0.5) / count, count)[:, ::step].copy()
        angles = np.pi * np.arange(0, count, step)[:, None] / (2 * count)
        return Cells(modes, np.diff(modes, axis=0), np.square(2 * count * np.sin(angles)))

    def at(self, places: Real) -> Real:
        """The modes, on a new last axis. They are straight between the cells' centres."""
        return self.modes[0] + self._past(places).clip(0, 1) @ self.steps

    def means(self, side: Side) -> Real:
        """The mean of `at` under each device."""
        past = self._past(np.array([side.centres - side.sizes / 2, side.centres + side.sizes / 2]))
        climbed = past.clip(0, 1)
        start, end = climbed * (past - climbed / 2)  # integrals of `climbed`
        return self.modes[0] + (end - start) / (past[1] - past[0]) @ self.steps

    def _past(self, places: Real) -> Real:
        """How many cells a place lies beyond each centre but the last."""
        return len(self.modes) * places[..., None] - np.arange(0.5, len(self.steps))


ALONG = Cells.of(thermal_wake.CELLS)
_ACROSS, _EVEN_ACROSS = Cells.of(6), Cells.of(6, step=2)


class Network(NamedTuple):
    """Fields have an axis for the design and two more. Conductances are in W/(m² K)."""

    plate: Plate
    uptake: Real  # thermal_wake.uptake, on the modes
    best_uptake: Real
    in_base: Real  # conduction in each lengthwise mode
    in_fins: Real
    to_air: Real  # from the fins' layer, at an uptake of 1
    to_fins: Real  # the resistance between the layers

    @staticmethod
    def of(plate: Plate, path: Path) -> Network:
        by_cell, efficiency = thermal_wake.uptake(plate, path), plate.efficiency
        along = plate.conductivity / plate.length**2 * ALONG.curvatures
        wanted = plate.area * plate.mean - plate.thickness / plate.conductivity
        guess = Network(
            plate,
            ALONG.modes.T @ by_cell @ (ALONG.modes / thermal_wake.CELLS),
            by_cell.diagonal(axis1=1, axis2=2).max(axis=1)[:, None, None],
            in_base=plate.thickness * along,
            in_fins=plate.filled * plate.fin_height * plate.lengthwise * along,
            to_air=1 / (efficiency * wanted),
            to_fins=(1 - efficiency) * wanted,
        )
        # The arrangement models more than the fins and the floor, so its resistance sets the scale.
        system, base_per_fins = guess._matrices()
        scale = (
            base_per_fins[:, :1] @ np.linalg.solve(system, thermal_wake.IDENTITY[:, :1]) / wanted
        )
        return guess._replace(to_air=guess.to_air * scale, to_fins=guess.to_fins / scale)

    def best_conductance(self, in_fins: Real = 0.0) -> Real:
        """On top of the base, with the best uptake everywhere and air that does not heat up."""
        return 1 / (1 / (self.best_uptake * self.to_air + in_fins) + self.to_fins)

    def added(self, footprints: Footprints, places: tuple[Real, Real]) -> tuple[Rises, Real]:
        """The correction, and the lengthwise modes of the whole rise under an even load, in K/W."""
        plate, powers = self.plate, footprints.powers
        across = _EVEN_ACROSS if footprints.y.is_centred else _ACROSS
        under_x, under_y = ALONG.means(footprints.x), across.means(footprints.y).swapaxes(1, 2)
        loads = np.zeros((len(under_x), 1, thermal_wake.CELLS, powers.shape[1] + 1))
        loads[:, 0, :, :-1], loads[..., 0, -1] = under_x.swapaxes(1, 2), 1

        # The axes are now the design, the mode across, the mode along and the load.
        sideways = plate.conductivity * plate.thickness / plate.width**2 * across.curvatures
        sideways, (system, base_per_fins) = sideways[..., None], self._matrices()
        system = system[:, None] + sideways * base_per_fins[:, None]
        rise = base_per_fins[:, None] @ np.linalg.solve(system, loads)
        best_cooled = (self.in_base + self.best_conductance(self.in_fins))[:, None] + sideways
        added = (rise - loads / best_cooled)[..., :-1] * (under_y / plate.area)[:, :, None]

        mutual = ((under_x[:, None] @ added) * under_y[..., None]).sum(axis=1)
        field = (added @ powers[:, None, :, None]).transpose(0, 3, 2, 1)
        probed = ALONG.at(places[0]) @ field @ across.at(places[1]).swapaxes(2, 3)
        even = rise[:, :1, :, -1] + plate.thickness / plate.conductivity * thermal_wake.IDENTITY[0]
        return Rises(mutual, probed), (even / plate.area)[:, 0]

    def _matrices(self) -> tuple[Real, Real]:
        """They map the fins' lengthwise modes to the load that causes them, and to the base's."""
        from_fins = self.to_air * self.uptake + self.in_fins * thermal_wake.IDENTITY
        base_per_fins = thermal_wake.IDENTITY + self.to_fins * from_fins
        return self.in_base * base_per_fins + from_fins, base_per_fins
