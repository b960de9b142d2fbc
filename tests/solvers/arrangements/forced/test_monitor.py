"""The monitor of forced convection, on a lumped sink whose answer is known."""

import math
from dataclasses import replace

import numpy as np
import pytest
from lumped import solve_lumped

from benchmarks.designs import OPEN
from solvers.arrangements import case_of
from solvers.arrangements.forced.extrapolation import ScaleRise, extrapolation_factor
from solvers.arrangements.forced.monitor import ScaleInletSpeed
from solvers.heatsink.design import Fan, Flow
from solvers.openfoam.actions import Converged, Diverged, GoOn, Intervene
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import patch_values
from solvers.radiation.monitor import SetRadiation

FINAL_RISE = 40.0
MOST_PRESSURE, MOST_SPEED = 20.0, 4.0  # of a fan with a straight curve
FAN = Fan((0, MOST_SPEED * 0.05 * 0.03), (MOST_PRESSURE, 0))


def solved(folder, design=OPEN, start=FINAL_RISE, convected=lambda r: r / FINAL_RISE, **more):
    return solve_lumped(folder, case_of(design, "channel", 0.5), convected, start, **more)


def test_a_quick_solve_is_left_alone(tmp_path):
    ending = solved(tmp_path, start=50)
    assert (ending.action, ending.interventions) == (Converged(window=1), [])
    assert ending.samples[-1].rise == pytest.approx(FINAL_RISE, rel=0.002)


@pytest.mark.parametrize("start", [34, 46])
def test_a_slow_solve_is_extrapolated_to_where_it_would_end(tmp_path, start):
    # Left alone, its error of 15% would take ln(0.15/0.005)/0.01 = 340 samples to fall to 0.5%.
    ending = solved(tmp_path, start=start, pace=0.01)
    assert ending.action == Converged(window=1)
    assert len(ending.edits(ScaleRise)) == 1 and len(ending.samples) < 12
    assert ending.samples[-1].rise == pytest.approx(FINAL_RISE, rel=0.002)


def test_extrapolation_that_does_not_help_is_given_up_and_passes_nothing(tmp_path):
    ending = solved(tmp_path, convected=lambda rise: 0.95, pace=0.01, most_samples=60)
    assert (ending.action, len(ending.edits(ScaleRise))) == (GoOn(), 6)


def test_nothing_is_extrapolated_while_the_flow_still_forms():
    rises = [40 + 6 * 0.97**step for step in range(6)]
    steady = [Sample(5 * i, rise, rise, 5.0, rise / 40 - 1) for i, rise in enumerate(rises)]
    forming = [replace(sample, pressure_drop=5.0 + i) for i, sample in enumerate(steady)]
    assert extrapolation_factor(steady, precise=False) == pytest.approx(40 / rises[-1], rel=0.005)
    assert extrapolation_factor(forming, precise=False) is None


# The model's drop goes about as the speed to the power of 1.5. Under the steepest of these laws a
# full step would overshoot further each time.
@pytest.mark.parametrize("exponent", [1, 2, 6])
@pytest.mark.parametrize(("precise", "tolerance"), [(False, 0.008), (True, 0.004)])
def test_the_flow_ends_on_the_fan_curve(tmp_path, exponent, precise, tolerance):
    def drop(speed):  # it meets the fan's curve at 1.6 m/s
        return MOST_PRESSURE * (1 - 1.6 / MOST_SPEED) * (speed / 1.6) ** exponent

    ending = solved(tmp_path, replace(OPEN, flow=Flow(fan=FAN)), drop=drop, precise=precise)
    assert ending.action == Converged(window=1) and ending.edits(ScaleInletSpeed)
    assert ending.velocity == pytest.approx(1.6, rel=tolerance)
    assert patch_values(tmp_path / "0/air/U", "inlet")[0] == pytest.approx(ending.velocity)


def test_an_imposed_flow_is_never_moved(tmp_path):
    ending = solved(tmp_path, drop=lambda speed: 500.0)
    assert (ending.action, ending.velocity) == (Converged(window=1), OPEN.flow.velocity)


def test_a_black_sink_in_a_duct_ends_radiating_as_its_front(tmp_path):
    black = replace(OPEN, material=replace(OPEN.material, emissivity=1.0))
    ending = solved(tmp_path, black, start=100, convected=lambda rise: rise / 150)
    last = ending.samples[-1]
    assert ending.action == Converged(window=1) and ending.edits(SetRadiation)
    front = 5.67e-8 * 0.05 * 0.03 * ((298 + last.rise) ** 4 - 298**4)
    assert 30 * last.radiated == pytest.approx(front, rel=0.04)
    assert last.rise / 150 + front / 30 == pytest.approx(1, abs=0.005)


def test_a_wildly_oscillating_drop_is_under_relaxed_once(tmp_path):
    drops = iter(5 + 4 * np.sin(np.arange(60)))
    ending = solved(tmp_path, drop=lambda speed: next(drops), most_samples=60)
    assert (ending.action, ending.interventions) == (GoOn(), [Intervene(under_relax=True)])


@pytest.mark.parametrize("added", [1e5, math.nan])
def test_an_absurd_temperature_is_divergence(tmp_path, added):
    ending = solved(tmp_path, start=50, disturbance=lambda step, _: (added if step > 2 else 0, 0))
    assert (ending.action, len(ending.samples)) == (Diverged(), 3)
