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


def test_noise_on_a_long_curve_moves_nothing_and_warns_of_nothing():
    flows = np.linspace(0, 0.01, 10_000)
    noise = np.random.default_rng(1).normal(0, 0.5, len(flows))
    noisy = Fan(tuple(flows), tuple(50 * (1 - (flows / 0.01) ** 2) + noise))
    assert len(fan.curve_of(noisy).flows) < 200
    for sink in np.geomspace(1e5, 1e8, 7):
        flow = operating_flow(noisy, quadratic(sink))
        assert flow == pytest.approx(np.sqrt(50 / (sink + 5e5)), rel=0.005)
        assert crossings(noisy, quadratic(sink)) == 1 and not fan.is_in_stall_dip(noisy, flow)


def test_the_sink_is_asked_only_twice_or_thrice_and_a_choked_one_is_solved_too():
    viscous, asked = np.geomspace(1e2, 1e9, 50), []

    def needed(flow):
        asked.append(flow)
        return viscous * flow + 4e5 * flow**2

    found = operating_flow(Fan((0, 0.01), (50, 0)), needed, axes=1)
    b = viscous + 5000
    assert found == pytest.approx(100 / (b + np.sqrt(b * b + 8e7)), rel=1e-4)
    assert len(asked) <= 3
