from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import OPEN
from solvers.arrangements import predict
from solvers.heatsink import fan
from solvers.heatsink.design import Fan, Flow
from solvers.heatsink.operating_point import crossings, operating_flow

STALLING = Fan((0, 0.002, 0.004, 0.006, 0.008, 0.012), (60, 40, 10, 40, 35, 0))


def quadratic(coefficient):
    return lambda flow: coefficient * flow**2


@given(st.integers(1, 4), st.floats(1e4, 1e9), st.floats(0, 1e6))
def test_a_straight_fan_meets_a_quadratic_loss_at_the_exact_root(count, sink, system):
    curve = Fan((0, 0.01), (50, 0), count, system)
    a, b = sink + system, 50 / (0.01 * count)
    root = (-b + np.sqrt(b * b + 4 * a * 50)) / (2 * a)
    assert operating_flow(curve, quadratic(sink)) == pytest.approx(root, rel=1e-6)


def test_of_three_crossings_the_lowest_is_taken():
    assert crossings(STALLING, quadratic(1e6)) == 3
    flow = operating_flow(STALLING, quadratic(1e6))
    assert flow == pytest.approx((-15e3 + np.sqrt(15e3**2 + 4e6 * 70)) / 2e6, rel=1e-6)
    assert fan.is_in_stall_dip(STALLING, flow)


def test_the_working_part_of_a_curve_is_no_dip():
    assert not fan.is_in_stall_dip(STALLING, 0.01)
    assert not fan.is_in_stall_dip(Fan((0, 0.005, 0.01), (50, 40, 0)), 0.004)


def test_a_curve_that_ends_early_gives_its_last_flow():
    design = replace(OPEN, flow=Flow(fan=Fan((0, 0.001), (500, 400))))
    assert predict(design).volume_flow == pytest.approx(0.001)


@pytest.mark.parametrize("model", ["ntu", "classic"])
def test_every_design_of_an_array_sits_on_the_curve(model):
    predicted = predict(
        replace(OPEN, flow=Flow(fan=STALLING)).with_values({"fins": np.arange(5, 40)}), model
    )
    supplied = np.interp(predicted.volume_flow, STALLING.flows, STALLING.pressures)
    assert predicted.pressure_drop == pytest.approx(supplied, rel=1e-4)


def test_the_assumed_curve_keeps_its_ends_and_never_lies_above_their_chord():
    curve = fan.assumed_curve(0.01, 30)
    flows = np.linspace(0, 0.01, 21)
    pressures = fan.available_pressure(curve, flows)
    assert (pressures[0], pressures[-1]) == (30, 0)
    assert np.all(pressures[1:-1] < 30 * (1 - flows[1:-1] / 0.01))


def test_the_fan_laws():
    slow = fan.as_run(STALLING, speed=0.5)
    assert (slow.flows[-1], slow.pressures[0]) == (0.006, 15)
    high = fan.as_run(slow, altitude=3000)  # 70.11 kPa in the standard atmosphere
    assert (high.flows[-1], high.pressures[0]) == pytest.approx((0.012, 60 * 70.11 / 101.325), 1e-4)
    assert fan.as_run(STALLING) == fan.as_run(STALLING, altitude=-400) == STALLING
