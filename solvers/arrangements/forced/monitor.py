"""Watch a solve of forced convection. Extrapolate a slow one, and find a fan's operating point."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.arrangements.forced.extrapolation import ScaleRise, extrapolation_factor
from solvers.openfoam.actions import Edit
from solvers.openfoam.case import Case
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import scale_patch
from solvers.openfoam.monitor import Run
from solvers.openfoam.writing import write_fields
from solvers.radiation.monitor import RadiatingMonitor

_MOST_EXTRAPOLATIONS = 6  # if so many have not helped, the solver is left to itself
# How far the flow may be from the fan's operating point, as a share of it.
_FLOW_TOLERANCE, _PRECISE_FLOW_TOLERANCE = 0.006, 0.003


@dataclass(frozen=True)
class ScaleInletSpeed(Edit):
    """Also in the first fields, so that a case which is solved again by hand has the right flow."""

    factor: float

    goal = "a point of the fan curve"

    def apply(self, folder: Path, time_folders: list[Path]) -> None:
        for time_folder in (folder / "0", *time_folders):
            scale_patch(time_folder / "air/U", "inlet", self.factor)


class ForcedMonitor(RadiatingMonitor):
    def __init__(self, case: Case, arrangement: ForcedConvection) -> None:
        super().__init__(case, case.design.material.emissivity, arrangement.view)
        self.case, self.arrangement = case, arrangement
        self.extrapolations = 0
        self.last_speed_change = 0.0

    def start(self, folder: Path) -> None:
        if self.case.design.flow.fan:  # an earlier attempt may have changed the inlet's speed
            write_fields(folder, self.case)
        super().start(folder)

    def edits(self, run: Run, window: int | None) -> list[Edit]:
        if not window:
            return self._extrapolated(run)
        return super().edits(run, window) + self._to_operating_point(
            run.samples[-window:], run.precise
        )

    def _extrapolated(self, run: Run) -> list[Edit]:
        factor = extrapolation_factor(run.samples, run.precise)
        if factor is None or self.extrapolations >= _MOST_EXTRAPOLATIONS:
            return []
        self.extrapolations += 1
        return [ScaleRise(factor, self.air.temperature)]

    def _to_operating_point(self, samples: list[Sample], precise: bool) -> list[Edit]:
        """That is where the fan's curve meets the model's, scaled to pass through CFD's drop."""
        design, present = self.case.design, self.velocity
        if not design.flow.fan:
            return []
        assert present
        drops = np.array([sample.pressure_drop for sample in samples])
        factor = drops.mean() / self.arrangement.pressure_drop(design.at_velocity(present))
        velocity = float(self.arrangement.velocity(design, factor=factor))
        # An unsteady wake has no single operating point. Its scatter is part of the uncertainty.
        tolerance = _PRECISE_FLOW_TOLERANCE if precise else _FLOW_TOLERANCE
        if abs(velocity / present - 1) <= tolerance + drops.std() / drops.mean() / 2:
            return []
        if (velocity - present) * self.last_speed_change < 0:  # it overshot, and may do so again
            velocity = (velocity + present) / 2
        self.last_speed_change, self.velocity = velocity - present, velocity
        return [ScaleInletSpeed(velocity / present)]
