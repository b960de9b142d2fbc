"""Watch a solve with a fan on the sink, whose pressure drop counts as at least `least_drop`."""

from dataclasses import replace
from pathlib import Path

from solvers.arrangements.forced.monitor import ForcedMonitor
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.openfoam.convergence import Sample


class MountedFanMonitor(ForcedMonitor):
    def sample(self, time_folders: list[Path]) -> Sample:
        sample, least = super().sample(time_folders), least_drop(self.case.design, self.velocity)
        return replace(sample, pressure_drop=max(sample.pressure_drop, least))
