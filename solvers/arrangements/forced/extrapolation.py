"""Speed up the slow convergence of a sink's temperature, by extrapolation.

A dense sink in slow air, or one with thin wall cells, warms or cools for hundreds of iterations
after its flow has converged. In a fixed flow, the heat that the air carries off is proportional to
the rise. The energy imbalance therefore says where the rise will end:

    final rise = present rise / (1 + imbalance)

The temperatures are scaled to that at once, and the solve must then pass the usual test afresh.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from solvers.openfoam.actions import Edit
from solvers.openfoam.convergence import Sample, as_array
from solvers.openfoam.fields import cell_scalars, set_cells
from solvers.openfoam.layout import REGIONS

_WATCHED_SAMPLES = 4
# A smaller imbalance soon passes the test by itself. A larger one means that the temperatures do
# not yet have the final pattern, so that scaling them would mislead.
_LEAST_IMBALANCE, _LEAST_PRECISE_IMBALANCE, _MOST_IMBALANCE = 0.008, 0.002, 0.3
_FEWEST_SAMPLES_TO_GO = 5  # at the present pace; a quicker solve is left alone
_STEADY_DROP = 0.03  # the range of the pressure drop, as a share, in a flow that has converged


@dataclass(frozen=True)
class ScaleRise(Edit):
    """Of the air and the metal, in every cell."""

    factor: float
    inlet_temperature: float

    goal = "its temperatures"

    def apply(self, folder: Path, time_folders: list[Path]) -> None:
        inlet = self.inlet_temperature
        for file in (part / region / "T" for part in time_folders for region in REGIONS):
            set_cells(file, inlet + self.factor * (cell_scalars(file) - inlet))


def extrapolation_factor(samples: list[Sample], precise: bool) -> float | None:
    """The final rise over the present one, or None unless the solve is plainly just slow."""
    if len(samples) <= _WATCHED_SAMPLES:
        return None
    rises, _, drops, imbalances = as_array(samples[-_WATCHED_SAMPLES:]).T
    imbalance = imbalances[-2:].mean() / (1 - samples[-1].radiated)  # of the air's part of the heat
    steps = -np.sign(imbalance) * np.diff(rises) / rises[-1]  # positive toward the balance
    is_slow = np.all(steps > 0) and steps[-1] < abs(imbalance) / _FEWEST_SAMPLES_TO_GO
    is_steady = np.all(imbalances * imbalance > 0) and np.ptp(drops) < _STEADY_DROP * drops[-1]
    least = _LEAST_PRECISE_IMBALANCE if precise else _LEAST_IMBALANCE
    if is_slow and is_steady and least < abs(imbalance) < _MOST_IMBALANCE:
        return float(1 / (1 + imbalance))
    return None
