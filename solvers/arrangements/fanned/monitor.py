"""Watch a solve whose air leaves into a room."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from solvers.arrangements.fanned.arrangement import least_drop
from solvers.arrangements.forced.case import FanMonitor
from solvers.openfoam.convergence import Sample, as_array
from solvers.openfoam.fields import cell_scalars, set_cells
from solvers.openfoam.layout import REGIONS

_MOST_LEAPS = 6
_WATCHED = 4  # samples
_LEAST_IMBALANCE, _MOST_IMBALANCE = 0.008, 0.3
_STEADY_DROP = 0.03


class FannedMonitor(FanMonitor):
    """In slow air a dense sink creeps toward its temperature for hundreds of iterations.

    The energy imbalance says how far it has to go, so the temperatures are moved there at once.
    The solve must then pass the usual test afresh.
    """

    leaps = 0
    leap: float | None = None  # the factor on the rise, if the pass was ended for that

    def sample(self, time_folders: list[Path]) -> Sample:
        sample, least = super().sample(time_folders), least_drop(self.case.design, self.velocity)
        return replace(sample, pressure_drop=max(sample.pressure_drop, least))

    def settled_window(self, samples: list[Sample]) -> int | None:
        window = super().settled_window(samples)
        self.leap = None if window or self.leaps >= _MOST_LEAPS else creep_factor(samples)
        return 1 if self.leap else window

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        if not self.leap:
            return super().steer(window, folder, time_folders)
        self.leaps, inlet = self.leaps + 1, self.air.temperature
        for file in (part / region / "T" for part in time_folders for region in REGIONS):
            set_cells(file, inlet + self.leap * (cell_scalars(file) - inlet))
        return True


def creep_factor(samples: list[Sample]) -> float | None:
    """The final rise over the present one, once the flow stands and only the heat still creeps."""
    if len(samples) <= _WATCHED:
        return None
    rises, _, drops, imbalances = as_array(samples[-_WATCHED:]).T
    imbalance = imbalances[-2:].mean() / (1 - samples[-1].radiated)
    steps = -np.sign(imbalance) * np.diff(rises) / rises[-1]
    is_creeping = np.all(steps > 0) and steps[-1] < abs(imbalance) / 5
    is_clear = np.all(imbalances * imbalance > 0) and np.ptp(drops) < _STEADY_DROP * drops[-1]
    if is_creeping and is_clear and _LEAST_IMBALANCE < abs(imbalance) < _MOST_IMBALANCE:
        return float(1 / (1 + imbalance))
    return None
