"""A CFD case whose air is driven through an inlet."""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from solvers.arrangements.forced import turbulence
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.arrangements.forced.cell_sizes import cell_sizes
from solvers.arrangements.forced.creep import LeapingMonitor
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam import spacing
from solvers.openfoam.case import Case
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import scale_patch
from solvers.openfoam.monitor import Monitor
from solvers.openfoam.writing import write_fields
from solvers.shapes.meshing import CellSizes
from solvers.shapes.stretch import Stretch

_FAN_TOLERANCE = 0.003  # on the flow; twice that where the solve itself need not be precise


@dataclass(frozen=True)
class ForcedCase(Case):
    arrangement: ForcedConvection

    @cached_property
    def model(self) -> Performance:
        with np.errstate(all="ignore"):
            return self.arrangement.predict(self.design)

    @property
    def velocity(self) -> float:
        """At the inlet. With a fan this is the model's, and only where the solve starts."""
        return float(self.model.velocity)

    @property
    def turbulent(self) -> bool:
        return bool(self.model.reynolds >= turbulence.SOLVED_LAMINAR_BELOW)

    @property
    def sizes(self) -> CellSizes:
        return cell_sizes(self.design, float(self.model.reynolds))

    def along(self, start: float, end: float) -> list[Stretch]:
        """The x axis of a domain that reaches from `start`, past the sink, to `end`."""
        sizes, length = self.sizes, self.design.solid.length
        return [
            Stretch(start, 0, math.inf, sizes.leading, sizes.upstream_growth),
            *spacing.along_sink(self.design, sizes),
            Stretch(length, end, sizes.trailing, math.inf, sizes.downstream_growth),
        ]

    def inlet_velocity(self) -> Real:
        """One vector, or one for each of `layout.faces("air", "inlet")`."""
        return np.array([self.velocity, 0, 0])

    def settings(self) -> dict[str, Any]:
        inlet_k = 1.5 * (turbulence.INLET_TURBULENCE * self.velocity) ** 2
        return {
            "inlet_velocity": self.inlet_velocity(),
            "outlet_speed": self.velocity,
            "turbulent_prandtl": 1 / turbulence.eddy_heat_share(self.model.reynolds),
            "inlet_k": inlet_k,
            "inlet_omega": inlet_k**0.5 / (0.09**0.25 * self.design.plate_fins.fin_gap / 2),
            **({"radiates": True} if self.design.material.emissivity else {}),
        }

    def monitor(self) -> Monitor:
        return FanMonitor(self)


class FanMonitor(LeapingMonitor):
    """With a fan, moves the inlet's speed to where the fan meets the measured pressure drop."""

    def __init__(self, case: ForcedCase) -> None:
        super().__init__(case, case.design.material.emissivity, case.arrangement.view)
        self.case, self.last_step = case, 0.0
        if case.design.flow.fan:
            self.unsteered = "off_fan_curve"

    def start(self, folder: Path) -> None:
        if self.case.design.flow.fan:  # an earlier attempt may have moved the inlet's speed
            write_fields(folder, self.case)
        super().start(folder)

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        renewed = super().steer(window, folder, time_folders)
        if self.leap:  # the pass was cut short, and its drop says nothing yet
            return True
        moved = self.case.design.flow.fan and self._move_inlet(
            window, [folder / "0", *time_folders]
        )
        return renewed or bool(moved)

    def _move_inlet(self, window: list[Sample], time_folders: list[Path]) -> bool:
        design, arrangement = self.case.design, self.case.arrangement
        assert self.velocity
        drops = np.array([sample.pressure_drop for sample in window])
        factor = drops.mean() / arrangement.pressure_drop(design.at_velocity(self.velocity))
        velocity = float(arrangement.velocity(design, factor=factor))
        # A wandering wake leaves no single point to settle on. Its scatter is in the band.
        tolerance = _FAN_TOLERANCE * (1 if self.precise else 2) + drops.std() / drops.mean() / 2
        if abs(velocity / self.velocity - 1) <= tolerance:
            return False
        if (velocity - self.velocity) * self.last_step < 0:  # it overshot, and may again
            velocity = (velocity + self.velocity) / 2
        self.last_step = velocity - self.velocity
        for time_folder in time_folders:
            scale_patch(time_folder / "air/U", "inlet", velocity / self.velocity)
        self.velocity = velocity
        return True
