"""Decide from the measured quantities whether a solve has stopped moving.

Residuals are no guide: a case that is far too cool can have small ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

MAX_IMBALANCE = 0.01

# For rise, peak rise and pressure drop as shares of their value, then for the energy imbalance.
_STEADY_RANGE = np.array([0.0005, 0.0005, 0.003, 0.002])
_STEADY_IMBALANCE = 0.003
# A result that carries one mesh's band may stop sooner. What may remain goes into the band.
_NEARLY_STEADY_RANGE = np.array([0.002, 0.002, 0.012, 0.005])
_NEARLY_STEADY_IMBALANCE = 0.005
_SHORTEST_NEARLY_STEADY_WINDOW = 3
_WANDERING_DRIFT = np.array([0.001, 0.001, 0.02, 0.003])
_WANDERING_SCATTER = np.array([0.01, 0.01, 0.10, 0.03])
_SWINGING_IMBALANCE = 0.01
_SWINGING_DROP = 0.2
_SAMPLES_BEFORE_DAMPING = 30
_SHORTEST_STEADY_WINDOW = 4
_SHORTEST_WANDERING_WINDOW = 10


@dataclass(frozen=True)
class Sample:
    iteration: int
    rise: float  # plain mean over the heated face's cells, in K: good for drift, not for results
    peak_rise: float
    pressure_drop: float  # 0 where nothing drives the air
    imbalance: float  # heat leaving over heat put in, less one
    radiated: float = 0.0  # as a share of the heat put in


def as_array(samples: Sequence[Sample]) -> NDArray[np.float64]:
    return np.array([(s.rise, s.peak_rise, s.pressure_drop, s.imbalance) for s in samples])


def is_swinging(samples: Sequence[Sample]) -> bool:
    """Whether vortices shake the drop or the heat's outflow too hard to average in good time."""
    if len(samples) < _SAMPLES_BEFORE_DAMPING // 2:
        return False
    _, _, drops, imbalances = as_array(samples[len(samples) // 2 :]).T
    if drops.std() > _SWINGING_DROP * abs(drops.mean()):
        return True
    jumps = np.diff(imbalances)
    is_due = len(samples) >= _SAMPLES_BEFORE_DAMPING
    return is_due and bool(jumps.std() / np.sqrt(2) > _SWINGING_IMBALANCE)


def remainder(samples: Sequence[Sample]) -> tuple[float, float]:
    """How far the rise and the drop of a steady solve may still move, as shares of them.

    The slowest motion is the whole sink warming or cooling, and the imbalance measures what is
    left of that. The last samples' range stands for the quicker ones.
    """
    values = as_array(samples[-_SHORTEST_NEARLY_STEADY_WINDOW:])
    _, peak, drop = np.ptp(values[:, :3], axis=0) / np.maximum(np.abs(values[-1, :3]), 1e-30)
    return float(max(peak, abs(values[-1, 3]))), float(drop)


def settled_window(samples: Sequence[Sample], precise: bool = True) -> int | None:
    """How many of the last samples to average: 1 if steady, more if wandering, None if moving.

    Behind thick fins the wake never settles. Such a solve is done when the means over two
    successive windows agree. Windows grow with the run, so slow drift cannot hide in them.
    """
    values = as_array(samples)
    scale = np.append(np.maximum(np.abs(values[-1, :3]), 1e-30), 1)

    shortest, most_range, most_imbalance = (
        (_SHORTEST_STEADY_WINDOW, _STEADY_RANGE, _STEADY_IMBALANCE)
        if precise
        else (_SHORTEST_NEARLY_STEADY_WINDOW, _NEARLY_STEADY_RANGE, _NEARLY_STEADY_IMBALANCE)
    )
    recent = values[-max(shortest, len(values) // 5) :]
    still = np.all(np.ptp(recent, axis=0) <= most_range * scale)
    if len(recent) >= shortest and still and abs(recent[-1, 3]) <= most_imbalance:
        return 1

    window = len(values) // 4 * 2
    if window < _SHORTEST_WANDERING_WINDOW:
        return None
    earlier, later = np.split(values[-window:], 2)
    drift = np.abs(later.mean(axis=0) - earlier.mean(axis=0))
    scatter = values[-window:].std(axis=0)
    level = np.all(drift <= _WANDERING_DRIFT * scale)
    calm = np.all(scatter <= _WANDERING_SCATTER * scale)
    return window if level and calm and abs(values[-window:, 3].mean()) <= MAX_IMBALANCE else None
