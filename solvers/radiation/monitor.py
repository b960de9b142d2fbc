"""Keep a solve's radiation in step with its temperatures."""

from pathlib import Path

import numpy as np

from solvers.heatsink.performance import Performance
from solvers.openfoam.case import Case
from solvers.openfoam.convergence import Sample
from solvers.openfoam.layout import Array
from solvers.openfoam.monitor import Monitor
from solvers.radiation.view import View

# By how much of the load the solver's fluxes may differ from those of its faces' temperatures.
MOST_MISMATCH = 0.002
_MOST_PRECISE_MISMATCH = 0.0007


class RadiatingMonitor(Monitor):
    """With no emissivity it is a plain monitor. The case's settings must hold `radiates`."""

    most_passes = 25

    def __init__(
        self, case: Case, emissivity: float | None, view: View, convection_exponent: float = 1.0
    ) -> None:
        """The heat that the air takes grows as the rise to the power of `convection_exponent`."""
        super().__init__(case.design.air, case.heating.power, case.layout, case.model.velocity)
        self.model, self.convection_exponent = case.model, convection_exponent
        self.radiator = None
        if emissivity:
            from solvers.radiation.radiator import Radiator  # scipy is slow to import

            self.radiator = Radiator(case.layout, emissivity, view)

    def start(self, folder: Path) -> None:
        if radiator := self.radiator:
            rise = metal_rise(self.model, radiator.faces.centres.T)
            radiator.apply([folder / "0"], radiator.flux(self.air.temperature + rise))

    def radiated(self, time_folders: list[Path]) -> float:
        return self.radiator.power(self.radiator.applied(time_folders)) if self.radiator else 0.0

    def mismatch(self, time_folders: list[Path]) -> float:
        """Summed over the faces without its sign, as a share of the load."""
        if not (radiator := self.radiator):
            return 0.0
        due = radiator.flux(radiator.temperatures(time_folders))
        return radiator.power(np.abs(due - radiator.applied(time_folders))) / self.power

    @property
    def most_mismatch(self) -> float:
        return _MOST_PRECISE_MISMATCH if self.precise else MOST_MISMATCH

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        if self.mismatch(time_folders) <= self.most_mismatch:
            return False
        self.renew(time_folders)
        return True

    def renew(self, time_folders: list[Path]) -> None:
        """Newton's step: the sink will cool by as much as it is told to radiate more."""
        assert self.radiator
        radiator, room = self.radiator, self.air.temperature
        temperatures, applied = radiator.temperatures(time_folders), radiator.applied(time_folders)
        due = radiator.flux(temperatures)
        wall = np.average(temperatures, weights=radiator.areas)
        exponent = 4 * wall**3 / ((wall * wall + room * room) * (wall + room))
        by_air = max(self.power - radiator.power(applied), 0.03 * self.power)
        by_air *= self.convection_exponent
        step = by_air / (by_air + exponent * max(radiator.power(due), 0))
        radiator.apply(time_folders, applied + step * (due - applied))


def metal_rise(model: Performance, points: Array) -> Array:
    """The model's, under an even load, at points of shape (3, n) in or on the metal."""
    height = model.design.plate_fins.fin_height
    root = model.design.load.power * model.root_resistance
    whole = model.fin_parameter * height
    left = model.fin_parameter * np.clip(height - points[2], 0, height)
    return root * np.exp(left - whole) * (1 + np.exp(-2 * left)) / (1 + np.exp(-2 * whole))
