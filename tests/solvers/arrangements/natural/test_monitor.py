"""Telling a settled solve, a swaying plume and numerical noise apart."""

import numpy as np

from solvers.arrangements.natural.monitor import settled_window, stirring
from solvers.openfoam.convergence import Sample

QUIET, STIRRED = [0.003] * 80, [0.2] * 80
STEPS = np.arange(80)
SWAYING = 50 + 0.4 * np.sin(STEPS * np.pi / 5)


def window(rises, stirrings, is_damped=True, imbalance=0.0):
    samples = [Sample(5 * i, rise, rise + 1, 0.0, imbalance) for i, rise in enumerate(rises)]
    return settled_window(samples, stirrings, precise=False, is_damped=is_damped)


def test_steady_needs_a_level_rise_a_balance_and_a_quiet_room():
    level = np.full(24, 50.0)
    assert window(level[:14], QUIET) is None  # it may be the bottom of the first dip
    assert window(level, QUIET) == 1
    assert window(level + 0.05 * STEPS[:24], QUIET) is None
    assert window(level, QUIET, imbalance=0.02) is None
    assert window(level, STIRRED) is None


def test_wandering_is_averaged_only_in_a_quiet_room_and_after_damping():
    assert window(SWAYING, QUIET) == 40
    assert window(SWAYING, STIRRED) is None
    assert window(SWAYING, QUIET, is_damped=False) is None
    assert window(SWAYING + 0.01 * STEPS, QUIET) is None


def test_only_the_cold_air_counts_as_stirred():
    is_cold = np.arange(100) >= 30
    before = np.outer(~is_cold, [0.4, 0, 0])
    assert stirring(before, before * 1.25, is_cold) == 0
    assert stirring(before, before + np.outer(is_cold, [0, 0.2, 0]), is_cold) == 0.5
