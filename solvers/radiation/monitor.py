"""Keep a solve's radiation in step with its temperatures.

The solver takes radiation as a fixed flux on each face. The monitor updates those fluxes from the
faces' temperatures until the two agree.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from solvers.openfoam.actions import Edit
from solvers.openfoam.case import Case
from solvers.openfoam.first_guess import metal_rise
from solvers.openfoam.layout import Array
from solvers.openfoam.monitor import Monitor, Run
from solvers.radiation.view import View

if TYPE_CHECKING:
    from solvers.radiation.radiator import Radiator

# By how much of the load the solver's fluxes may differ from those of its faces' temperatures.
_MOST_MISMATCH, _MOST_PRECISE_MISMATCH = 0.002, 0.0007
# The air is taken to carry at least this share of the load, so that an update never shrinks to 0.
_LEAST_CONVECTED = 0.03


@dataclass(frozen=True)
class SetRadiation(Edit):
    radiator: Radiator
    flux: Array

    goal = "the radiated heat"

    def apply(self, folder: Path, time_folders: list[Path]) -> None:
        self.radiator.apply(time_folders, self.flux)


class RadiatingMonitor(Monitor):
    """With no emissivity it is a plain monitor. The case's settings must hold `radiates`."""

    def __init__(
        self, case: Case, emissivity: float | None, view: View, convection_exponent: float = 1.0
    ) -> None:
        """The heat that the air takes grows as the rise to the power of `convection_exponent`."""
        super().__init__(case.model, case.layout, case.heating.power)
        self.convection_exponent = convection_exponent
        self.radiator = None
        if emissivity:
            from solvers.radiation.radiator import Radiator  # scipy is slow to import

            self.radiator = Radiator(case.layout, emissivity, view)

    def start(self, folder: Path) -> None:
        if radiator := self.radiator:
            rise = metal_rise(self.model, radiator.faces.centres[:, 2])
            radiator.apply([folder / "0"], radiator.flux(self.air.temperature + rise))

    def radiated(self, time_folders: list[Path]) -> float:
        return self.radiator.power(self.radiator.applied(time_folders)) if self.radiator else 0.0

    def mismatch(self, time_folders: list[Path]) -> float:
        """Summed over the faces without its sign, as a share of the load."""
        if not (radiator := self.radiator):
            return 0.0
        due = radiator.flux(radiator.temperatures(time_folders))
        return radiator.power(np.abs(due - radiator.applied(time_folders))) / self.power

    def edits(self, run: Run, window: int | None) -> list[Edit]:
        if window and self.mismatch(run.time_folders) > mismatch_tolerance(run):
            return [self.updated_radiation(run.time_folders)]
        return []

    def updated_radiation(self, time_folders: list[Path]) -> SetRadiation:
        """By Newton's method, which allows for the sink cooling once it radiates more."""
        assert self.radiator
        radiator, room = self.radiator, self.air.temperature
        temperatures, applied = radiator.temperatures(time_folders), radiator.applied(time_folders)
        due = radiator.flux(temperatures)
        wall = np.average(temperatures, weights=radiator.areas)
        # Each heat flow times the power of the rise that it goes with is its slope, times the rise.
        exponent = 4 * wall**3 / ((wall * wall + room * room) * (wall + room))
        by_air = max(self.power - radiator.power(applied), _LEAST_CONVECTED * self.power)
        by_air *= self.convection_exponent
        step = by_air / (by_air + exponent * max(radiator.power(due), 0))
        return SetRadiation(radiator, applied + step * (due - applied))


def mismatch_tolerance(run: Run) -> float:
    return _MOST_PRECISE_MISMATCH if run.precise else _MOST_MISMATCH
