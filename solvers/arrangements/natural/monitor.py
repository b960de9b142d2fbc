"""When a solve in still air is done.

Too brisk an iteration stirs the air. That cools the sink, and its results then wander round a
value that is too low, much as they would under a plume that really sways. Two things tell them
apart: noise also moves the cold air of the room, and it dies under gentler relaxation.
"""

from pathlib import Path

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.openfoam.case import Case
from solvers.openfoam.convergence import MAX_IMBALANCE, Sample, as_array
from solvers.openfoam.fields import cell_scalars, cell_vectors
from solvers.openfoam.layout import Array
from solvers.radiation.monitor import RadiatingMonitor
from solvers.radiation.view import ROOM

# How much the cold air's velocity may change between samples, as a share of the fastest air's.
MOST_STIRRING = 0.03
_COLD = 0.02  # of the sink's rise
_STEADY_SAMPLES, _STEADY_RANGE, _STEADY_IMBALANCE = 5, 0.002, 0.004
_PRECISE_SAMPLES, _PRECISE_RANGE = 8, 0.0007
_WANDERING_SAMPLES, _WANDERING_DRIFT = 20, 0.002
_RIPPLE, _WIDEST_SWAY = 0.002, 0.015  # standard deviations of the rise
_SAMPLES_BEFORE_DAMPING = 24
_FIRST_SWING = 55  # iterations, in which the sink dips and recovers while the flow forms
_FEWEST_ITERATIONS = 100  # the bottom of that dip is level too, and up to 3% too cool


class NaturalMonitor(RadiatingMonitor):
    def __init__(self, case: Case) -> None:
        super().__init__(case, conditions.emissivity_of(case.design), ROOM, convection_exponent=1.3)
        self.stirrings: list[float] = []
        self.mismatches: list[float] = []
        self.velocities: Array | None = None
        self.renewals = 0
        self.is_damped = True  # `must_damp` is asked only under the brisk settings
        self.is_stale = False  # whether the pass was ended only to renew the radiation

    def sample(self, time_folders: list[Path]) -> Sample:
        sample = super().sample(time_folders)
        velocities = np.vstack([cell_vectors(folder / "air/U") for folder in time_folders])
        air = np.concatenate([cell_scalars(folder / "air/T") for folder in time_folders])
        is_cold = air - self.air.temperature < _COLD * sample.rise
        before, self.velocities = self.velocities, velocities
        self.stirrings.append(1.0 if before is None else stirring(before, velocities, is_cold))
        self.mismatches.append(self.mismatch(time_folders))
        return sample

    def settled_window(self, samples: list[Sample]) -> int | None:
        window = settled_window(samples, self.stirrings, self.precise, self.is_damped)
        self.is_stale = not window and self._has_left_its_radiation(samples)
        return 1 if self.is_stale else window

    def must_damp(self, samples: list[Sample]) -> bool:
        recent = _SAMPLES_BEFORE_DAMPING // 2
        # Counted over all passes, or renewals of the radiation could put damping off for good.
        is_stirred = len(self.stirrings) >= _SAMPLES_BEFORE_DAMPING
        is_stirred &= bool(np.median(self.stirrings[-recent:]) > MOST_STIRRING)
        rises = np.array(
            [sample.rise / samples[-1].rise for sample in samples[len(samples) // 2 :]]
        )
        swings = np.abs(np.diff(rises)).sum() > 2 * np.ptp(rises) and rises.std() > _RIPPLE
        self.is_damped = is_stirred or bool(swings and len(rises) >= recent)
        return self.is_damped

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        # Under a swaying plume the radiation can only be right on average.
        swing = np.ptp([sample.rise for sample in window]) / window[-1].rise
        if not self.is_stale and self.mismatches[-1] <= self.most_mismatch + swing / 2:
            return False
        self.renew(time_folders)
        self.renewals += 1
        return True

    def _has_left_its_radiation(self, samples: list[Sample]) -> bool:
        """Waiting for the last digits is no use while the fluxes are clearly to change."""
        # Many renewals mean that they chase a swing, so the later ones look further back.
        count = max(4, 4 * (self.renewals - 7))
        if len(samples) < count:
            return False
        rises = [sample.rise for sample in samples[-count:]]
        moving, by_air = np.ptp(rises) / rises[-1], 1 - samples[-1].radiated
        if samples[-1].iteration < _FIRST_SWING:
            moving = np.inf
        return bool(
            min(self.mismatches[-count:]) > min(max(moving, self.most_mismatch), by_air / 5)
        )


def stirring(before: Array, after: Array, is_cold: np.ndarray) -> float:
    """The change of velocity that one cold cell in twenty exceeds, over the highest speed."""
    if not is_cold.any():
        return 0.0
    change = np.linalg.norm(after[is_cold] - before[is_cold], axis=1)
    return float(np.quantile(change, 0.95) / np.linalg.norm(after, axis=1).max())


def settled_window(
    samples: list[Sample], stirrings: list[float], precise: bool, is_damped: bool
) -> int | None:
    """1 if steady, the samples to average if the plume sways, and None to go on."""
    values = as_array(samples)
    rises, imbalances = values[:, :2] / values[-1, :2], values[:, 3]

    def is_quiet(count: int) -> bool:
        return bool(np.median(stirrings[-count:]) <= MOST_STIRRING)

    fewest, most = (
        (_PRECISE_SAMPLES, _PRECISE_RANGE) if precise else (_STEADY_SAMPLES, _STEADY_RANGE)
    )
    count = max(fewest, len(samples) // 3)
    is_level = len(samples) >= count and samples[-1].iteration >= _FEWEST_ITERATIONS
    is_level = is_level and np.ptp(rises[-count:], axis=0).max() <= most
    if is_level and abs(imbalances[-1]) <= _STEADY_IMBALANCE and is_quiet(count):
        return 1

    window = len(samples) // 4 * 2
    if window < _WANDERING_SAMPLES or not is_quiet(window):
        return None
    earlier, later = np.split(rises[-window:], 2)
    is_level = np.abs(later.mean(axis=0) - earlier.mean(axis=0)).max() <= _WANDERING_DRIFT
    is_calm = rises[-window:].std(axis=0).max() <= (_WIDEST_SWAY if is_damped else _RIPPLE)
    is_balanced = abs(imbalances[-window:].mean()) <= MAX_IMBALANCE
    return window if is_level and is_calm and is_balanced else None
