import numpy as np
import pytest

from solvers.heatsink import fan
from solvers.heatsink.design import Fan

STALLING = Fan((0, 0.002, 0.004, 0.006, 0.008, 0.012), (60, 40, 10, 40, 35, 0))


def test_the_working_part_of_a_curve_is_no_dip():
    assert not fan.is_in_stall_dip(STALLING, 0.01)
    assert not fan.is_in_stall_dip(Fan((0, 0.005, 0.01), (50, 40, 0)), 0.004)


def test_a_hollow_is_a_dip_only_if_the_pressure_stops_falling():
    assert not fan.is_in_stall_dip(Fan((0, 0.005, 0.01), (100, 40, 0)), 0.007)
    assert not fan.is_in_stall_dip(fan.assumed_curve(0.01, 100), 0.004)
    assert fan.is_in_stall_dip(Fan((0, 0.003, 0.006, 0.01), (100, 50, 50, 0)), 0.004)
    assert fan.is_in_stall_dip(Fan((0, 0.004, 0.01), (80, 100, 0)), 0.002)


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
