"""Watch a solve whose air leaves into a room."""

from dataclasses import replace
from pathlib import Path

from solvers.arrangements.forced.case import FanMonitor
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.openfoam.convergence import Sample


class MountedFanMonitor(FanMonitor):
    def sample(self, time_folders: list[Path]) -> Sample:
        sample, least = super().sample(time_folders), least_drop(self.case.design, self.velocity)
        return replace(sample, pressure_drop=max(sample.pressure_drop, least))
