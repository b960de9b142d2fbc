"""A CFD case of forced convection, whose air comes in through an inlet."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from solvers.arrangements.forced import turbulence
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.arrangements.forced.cell_sizes import cell_sizes
from solvers.arrangements.forced.monitor import ForcedMonitor
from solvers.heatsink.performance import Performance
from solvers.openfoam import spacing
from solvers.openfoam.case import Case
from solvers.openfoam.monitor import Monitor
from solvers.real import Real
from solvers.shapes.meshing import CellSizes
from solvers.shapes.stretch import Stretch

_C_MU = 0.09  # of the k-ω SST model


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
        eddy_size = self.design.plate_fins.fin_gap / 2
        return {
            "inlet_velocity": self.inlet_velocity(),
            "outlet_speed": self.velocity,
            "turbulent_prandtl": 1 / turbulence.eddy_heat_share(self.model.reynolds),
            "inlet_k": inlet_k,
            "inlet_omega": inlet_k**0.5 / (_C_MU**0.25 * eddy_size),
            **({"radiates": True} if self.design.material.emissivity else {}),
        }

    def monitor(self) -> Monitor:
        return ForcedMonitor(self, self.arrangement)
