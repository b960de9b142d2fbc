"""Watch a solve of natural convection.

With too little under-relaxation, the iteration sets up spurious currents in the air. They cool the
sink, and its temperature then fluctuates round a value that is too low, much as it would under a
plume that is really unsteady. Two things tell the two apart: spurious currents also move the cold
air of the room, and they die away under stronger under-relaxation.
"""

from pathlib import Path

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.openfoam.actions import Edit
from solvers.openfoam.case import Case
from solvers.openfoam.convergence import MAX_IMBALANCE, Sample, as_array
from solvers.openfoam.fields import cell_scalars, cell_vectors
from solvers.openfoam.layout import Array
from solvers.openfoam.monitor import Run
from solvers.radiation.monitor import RadiatingMonitor, mismatch_tolerance
from solvers.radiation.view import ROOM

# Laminar natural convection goes as the rise to the power of 5/4, and faster in narrow gaps.
_CONVECTION_EXPONENT = 1.3

# How much the cold air's velocity may change between samples, as a share of the fastest air's.
_MOST_SPURIOUS_CURRENT = 0.03
_COLD = 0.02  # air is cold if it has less than this share of the sink's rise
_COLD_QUANTILE = 0.95  # the few cold cells that border on the plume may move more

# A steady solve: the fewest samples, and the range of the rise in them as a share of it.
_STEADY_SAMPLES, _STEADY_RANGE = 5, 0.002
_PRECISE_SAMPLES, _PRECISE_RANGE = 8, 0.0007
_STEADY_IMBALANCE = 0.004
# An unsteady one: the fewest samples, and how far the means of their two halves may differ.
_UNSTEADY_SAMPLES, _UNSTEADY_DRIFT = 20, 0.002
# The rise's standard deviation, as a share. More than the first may come from spurious currents,
# and is averaged only if it outlasts the stronger under-relaxation.
_HARMLESS_SCATTER, _MOST_SCATTER = 0.002, 0.015
_SAMPLES_BEFORE_UNDER_RELAXING = 24

_START_UP = 55  # iterations, in which the sink's temperature dips and recovers as the flow forms
_FEWEST_ITERATIONS = 100  # the bottom of that dip is level too, and up to 3% too cool

# The radiation is updated before convergence if it has been clearly wrong for so many samples.
# After many updates it may be chasing an oscillation, so each later one waits that much longer.
_SAMPLES_BEFORE_UPDATE, _PROMPT_UPDATES = 4, 7
_GROSS_MISMATCH = 0.2  # of the convected heat; it is clearly wrong however much the rise moves


class NaturalMonitor(RadiatingMonitor):
    def __init__(self, case: Case) -> None:
        super().__init__(case, conditions.emissivity_of(case.design), ROOM, _CONVECTION_EXPONENT)
        # One of each for every sample, through all restarts.
        self.spurious_currents: list[float] = []
        self.mismatches: list[float] = []
        self.velocities: Array | None = None
        self.radiation_updates = 0

    def sample(self, time_folders: list[Path]) -> Sample:
        sample = super().sample(time_folders)
        velocities = np.vstack([cell_vectors(folder / "air/U") for folder in time_folders])
        air = np.concatenate([cell_scalars(folder / "air/T") for folder in time_folders])
        is_cold = air - self.air.temperature < _COLD * sample.rise
        before, self.velocities = self.velocities, velocities
        current = 1.0 if before is None else spurious_current(before, velocities, is_cold)
        self.spurious_currents.append(current)
        self.mismatches.append(self.mismatch(time_folders))
        return sample

    def converged_window(self, run: Run) -> int | None:
        samples, values = run.samples, as_array(run.samples)
        rises, imbalances = values[:, :2] / values[-1, :2], values[:, 3]

        fewest, most = (
            (_PRECISE_SAMPLES, _PRECISE_RANGE) if run.precise else (_STEADY_SAMPLES, _STEADY_RANGE)
        )
        count = max(fewest, len(samples) // 3)
        is_level = len(samples) >= count and samples[-1].iteration >= _FEWEST_ITERATIONS
        is_level = is_level and np.ptp(rises[-count:], axis=0).max() <= most
        if is_level and abs(imbalances[-1]) <= _STEADY_IMBALANCE and self._is_room_quiet(count):
            return 1

        window = len(samples) // 4 * 2
        if window < _UNSTEADY_SAMPLES or not self._is_room_quiet(window):
            return None
        earlier, later = np.split(rises[-window:], 2)
        is_level = np.abs(later.mean(axis=0) - earlier.mean(axis=0)).max() <= _UNSTEADY_DRIFT
        most_scatter = _MOST_SCATTER if run.cautious else _HARMLESS_SCATTER
        is_calm = rises[-window:].std(axis=0).max() <= most_scatter
        is_balanced = abs(imbalances[-window:].mean()) <= MAX_IMBALANCE
        return window if is_level and is_calm and is_balanced else None

    def is_oscillating(self, samples: list[Sample]) -> bool:
        recent = _SAMPLES_BEFORE_UNDER_RELAXING // 2
        # Counted through all restarts, or updates of the radiation could put this off for good.
        is_due = len(self.spurious_currents) >= _SAMPLES_BEFORE_UNDER_RELAXING
        if is_due and not self._is_room_quiet(recent):
            return True
        rises = np.array([s.rise / samples[-1].rise for s in samples[len(samples) // 2 :]])
        goes_to_and_fro = np.abs(np.diff(rises)).sum() > 2 * np.ptp(rises)
        return bool(len(rises) >= recent and goes_to_and_fro and rises.std() > _HARMLESS_SCATTER)

    def edits(self, run: Run, window: int | None) -> list[Edit]:
        if window:
            # Under an unsteady plume the radiation can only be right on average.
            rises = [sample.rise for sample in run.samples[-window:]]
            amplitude = np.ptp(rises) / rises[-1] / 2
            is_outdated = self.mismatches[-1] > mismatch_tolerance(run) + amplitude
        else:
            is_outdated = self._is_radiation_clearly_wrong(run)
        if not is_outdated:
            return []
        self.radiation_updates += 1
        return [self.updated_radiation(run.time_folders)]

    def _is_room_quiet(self, samples: int) -> bool:
        return bool(np.median(self.spurious_currents[-samples:]) <= _MOST_SPURIOUS_CURRENT)

    def _is_radiation_clearly_wrong(self, run: Run) -> bool:
        """Converging to the last digit is no use while the radiation is sure to change after."""
        count = _SAMPLES_BEFORE_UPDATE * max(1, self.radiation_updates - _PROMPT_UPDATES)
        if len(run.samples) < count:
            return False
        last, rises = run.samples[-1], [sample.rise for sample in run.samples[-count:]]
        moving = np.ptp(rises) / rises[-1] if last.iteration >= _START_UP else np.inf
        gross = _GROSS_MISMATCH * (1 - last.radiated)
        return bool(
            min(self.mismatches[-count:]) > min(max(moving, mismatch_tolerance(run)), gross)
        )


def spurious_current(before: Array, after: Array, is_cold: np.ndarray) -> float:
    """How much the cold air's velocity has changed between two samples, over the highest speed."""
    if not is_cold.any():
        return 0.0
    change = np.linalg.norm(after[is_cold] - before[is_cold], axis=1)
    return float(np.quantile(change, _COLD_QUANTILE) / np.linalg.norm(after, axis=1).max())
