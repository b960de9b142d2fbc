"""Decide from the measured quantities whether a solve has converged.

Residuals are no guide: a case that is far too cool can have small ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

MAX_IMBALANCE = 0.01  # a result with a larger energy imbalance is not trusted


class _Tolerances(NamedTuple):
    """As shares of each quantity. The energy imbalance is a share already."""

    rise: float
    peak_rise: float
    pressure_drop: float
    imbalance: float


class _SteadyTest(NamedTuple):
    fewest_samples: int
    ranges: _Tolerances  # over the last samples
    imbalance: float  # of the very last


_PRECISE = _SteadyTest(4, _Tolerances(0.0005, 0.0005, 0.003, 0.002), 0.003)
# One mesh's error is far larger than these, and what may remain is added to the uncertainty.
_ORDINARY = _SteadyTest(3, _Tolerances(0.002, 0.002, 0.012, 0.005), 0.005)

# An unsteady solve: how far the means of a window's halves may differ, and its standard deviations.
_UNSTEADY_DRIFT = _Tolerances(0.001, 0.001, 0.02, 0.003)
_UNSTEADY_SCATTER = _Tolerances(0.01, 0.01, 0.10, 0.03)
_FEWEST_UNSTEADY_SAMPLES = 10

# Larger standard deviations than these would take too long to average. They are judged only after
# so many samples, so that the start of a solve is not mistaken for an oscillation.
_OSCILLATING_DROP, _SAMPLES_TO_JUDGE_DROP = 0.2, 15
_OSCILLATING_IMBALANCE, _SAMPLES_TO_JUDGE_IMBALANCE = 0.01, 30

_NEARLY_ZERO = 1e-30  # stands for a drop of 0 in a denominator


@dataclass(frozen=True)
class Sample:
    iteration: int
    rise: float  # plain mean over the heated face's cells, in K: good for drift, not for results
    peak_rise: float
    pressure_drop: float  # 0 in natural convection
    imbalance: float  # heat leaving over heat put in, less one
    radiated: float = 0.0  # as a share of the heat put in


def as_array(samples: Sequence[Sample]) -> NDArray[np.float64]:
    return np.array([(s.rise, s.peak_rise, s.pressure_drop, s.imbalance) for s in samples])


def is_oscillating(samples: Sequence[Sample]) -> bool:
    """Whether shed vortices move the drop or the heat's outflow too much to be averaged."""
    if len(samples) < _SAMPLES_TO_JUDGE_DROP:
        return False
    _, _, drops, imbalances = as_array(samples[len(samples) // 2 :]).T
    if drops.std() > _OSCILLATING_DROP * abs(drops.mean()):
        return True
    scatter = np.diff(imbalances).std() / np.sqrt(2)  # taken from differences, to leave out a trend
    return len(samples) >= _SAMPLES_TO_JUDGE_IMBALANCE and bool(scatter > _OSCILLATING_IMBALANCE)


def remainder(samples: Sequence[Sample]) -> tuple[float, float]:
    """How far the rise and the drop of a steady solve may still move, as shares of them.

    The slowest motion is the whole sink warming or cooling, and the imbalance measures what is
    left of that. The last samples' range stands for the quicker ones.
    """
    values = as_array(samples[-_ORDINARY.fewest_samples :])
    scale = np.maximum(np.abs(values[-1, :3]), _NEARLY_ZERO)
    _, peak, drop = np.ptp(values[:, :3], axis=0) / scale
    return float(max(peak, abs(values[-1, 3]))), float(drop)


def converged_window(samples: Sequence[Sample], precise: bool = True) -> int | None:
    """How many of the last samples to average: 1 if steady, more if unsteady, None if not yet.

    Behind thick fins the wake never becomes steady. Such a solve has converged when the means over
    the last two quarters agree. Windows grow with the run, so slow drift cannot hide in them.
    """
    values = as_array(samples)
    scale = np.append(np.maximum(np.abs(values[-1, :3]), _NEARLY_ZERO), 1)

    test = _PRECISE if precise else _ORDINARY
    recent = values[-max(test.fewest_samples, len(values) // 5) :]
    is_level = np.all(np.ptp(recent, axis=0) <= scale * test.ranges)
    if len(recent) >= test.fewest_samples and is_level and abs(recent[-1, 3]) <= test.imbalance:
        return 1

    window = len(values) // 4 * 2
    if window < _FEWEST_UNSTEADY_SAMPLES:
        return None
    earlier, later = np.split(values[-window:], 2)
    is_level = np.all(np.abs(later.mean(axis=0) - earlier.mean(axis=0)) <= scale * _UNSTEADY_DRIFT)
    is_calm = np.all(values[-window:].std(axis=0) <= scale * _UNSTEADY_SCATTER)
    is_balanced = abs(values[-window:, 3].mean()) <= MAX_IMBALANCE
    return window if is_level and is_calm and is_balanced else None
