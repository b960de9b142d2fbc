"""The monitor of natural convection, on a lumped plate whose answer is known."""

import math

import numpy as np
import pytest
from lumped import solve_lumped
from scipy.optimize import brentq

from benchmarks.natural import designs
from solvers.arrangements import case_of
from solvers.arrangements.natural.monitor import spurious_current
from solvers.openfoam.actions import Converged, GoOn, Intervene
from solvers.radiation.monitor import SetRadiation

POWER, RISE = 5.0, 50.0  # without radiation
UNDER_RELAX = Intervene(under_relax=True)


def convected(rise):
    return (rise / RISE) ** 1.25


def solved(folder, emissivity=0.0, convected=convected, **more):
    plate = designs.sink("vertical", (0, 0, 0), (100, 80, 2), POWER, emissivity)
    more = {"start": RISE, "pace": 0.3, "most_samples": 120} | more
    return solve_lumped(folder, case_of(plate, "sink", 0.3), convected, **more)


def sway(step):
    return 0.4 * math.sin(step * math.pi / 5)


@pytest.mark.parametrize("emissivity", [0.1, 0.9])
def test_convection_and_radiation_end_in_balance(tmp_path, emissivity):
    area = (100 * 80 + 2 * 2 * 180) * 1e-6  # a flat plate sees nothing of itself

    def radiated(rise):
        return emissivity * 5.670e-8 * area * ((298.15 + rise) ** 4 - 298.15**4) / POWER

    expected = brentq(lambda rise: convected(rise) + radiated(rise) - 1, 1, RISE)
    ending = solved(tmp_path, emissivity)
    assert ending.action == Converged(window=1)
    assert ending.samples[-1].rise == pytest.approx(expected, rel=0.003)
    assert ending.samples[-1].radiated == pytest.approx(radiated(expected), abs=0.003)
    assert 1 <= len(ending.edits(SetRadiation)) <= 4  # as befits Newton's method


def test_the_level_bottom_of_the_first_dip_is_not_taken_for_the_answer(tmp_path):
    ending = solved(tmp_path, disturbance=lambda step, _: (-1.5 * (step < 16), 0))
    assert ending.action == Converged(window=1)
    assert ending.samples[-1].rise == pytest.approx(RISE)


def test_a_level_rise_without_an_energy_balance_does_not_converge(tmp_path):
    assert solved(tmp_path, convected=lambda rise: 1.02, pace=0).action == GoOn()


def test_spurious_currents_are_under_relaxed_and_their_cool_result_is_not_kept(tmp_path):
    ending = solved(
        tmp_path, disturbance=lambda i, cautious: (0, 0) if cautious else (-2, i % 2 / 5)
    )
    assert (ending.action, ending.interventions) == (Converged(window=1), [UNDER_RELAX])
    assert ending.samples[-1].rise == pytest.approx(RISE)


def test_spurious_currents_that_outlast_that_never_converge(tmp_path):
    assert solved(tmp_path, disturbance=lambda step, _: (sway(step), step % 2 / 5)).action == GoOn()


def test_an_unsteady_plume_in_a_quiet_room_is_averaged_after_under_relaxing(tmp_path):
    ending = solved(tmp_path, disturbance=lambda step, _: (sway(step), 0))
    assert ending.interventions == [UNDER_RELAX]
    averaged = [sample.rise for sample in ending.samples[-ending.action.window :]]
    assert len(averaged) >= 20 and np.mean(averaged) == pytest.approx(RISE, rel=0.001)


def test_a_drift_does_not_hide_in_an_unsteady_plume(tmp_path):
    assert solved(tmp_path, disturbance=lambda i, _: (sway(i) + 0.02 * i, 0)).action == GoOn()


def test_only_the_cold_air_counts_for_spurious_currents():
    is_cold = np.arange(100) >= 30
    before = np.outer(~is_cold, [0.4, 0, 0])
    assert spurious_current(before, before * 1.25, is_cold) == 0
    assert spurious_current(before, before + np.outer(is_cold, [0, 0.2, 0]), is_cold) == 0.5
