"""Skip the slow warming or cooling of a whole sink."""

from pathlib import Path

import numpy as np

from solvers.openfoam.convergence import Sample, as_array
from solvers.openfoam.fields import cell_scalars, set_cells
from solvers.openfoam.layout import REGIONS
from solvers.radiation.monitor import RadiatingMonitor

_MOST_LEAPS = 6
_WATCHED = 4  # samples
_LEAST_IMBALANCE, _MOST_IMBALANCE = 0.008, 0.3
_LEAST_PRECISE_IMBALANCE = 0.002
_STEADY_DROP = 0.03


class LeapingMonitor(RadiatingMonitor):
    """A dense sink in slow air, or one with thin wall cells, creeps for hundreds of iterations.

    The energy imbalance says how far it has to go, so the temperatures are moved there at once.
    The solve must then pass the usual test afresh.
    """

    leaps = 0
    leap: float | None = None  # the factor on the rise, if the pass was ended for that

    def settled_window(self, samples: list[Sample]) -> int | None:
        window = super().settled_window(samples)
        least = _LEAST_PRECISE_IMBALANCE if self.precise else _LEAST_IMBALANCE
        self.leap = None if window or self.leaps >= _MOST_LEAPS else creep_factor(samples, least)
        return 1 if self.leap else window

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        if not self.leap:
            return super().steer(window, folder, time_folders)
        self.leaps, inlet = self.leaps + 1, self.air.temperature
        for file in (part / region / "T" for part in time_folders for region in REGIONS):
            set_cells(file, inlet + self.leap * (cell_scalars(file) - inlet))
        return True


def creep_factor(samples: list[Sample], least: float = _LEAST_IMBALANCE) -> float | None:
    """The final rise over the present one, once the flow stands and only the heat still creeps."""
    if len(samples) <= _WATCHED:
        return None
    rises, _, drops, imbalances = as_array(samples[-_WATCHED:]).T
    imbalance = imbalances[-2:].mean() / (1 - samples[-1].radiated)
    steps = -np.sign(imbalance) * np.diff(rises) / rises[-1]
    is_creeping = np.all(steps > 0) and steps[-1] < abs(imbalance) / 5
    is_clear = np.all(imbalances * imbalance > 0) and np.ptp(drops) < _STEADY_DROP * drops[-1]
    if is_creeping and is_clear and least < abs(imbalance) < _MOST_IMBALANCE:
        return float(1 / (1 + imbalance))
    return None
