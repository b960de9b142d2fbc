"""Limits against results whose chains can be added up by hand."""

from dataclasses import replace

import pytest

from pipeline.results import limits
from pipeline.study.types import Limits
from pipeline.verdict.checks import checks_of, others_over, sentence
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.heatsink.performance import Results, UnderDevice
from solvers.openfoam.uncertainty import Error
from solvers.shapes.plate_fins.geometry import PlateFins

# The base is at 350 K under Q1 and at 330 K under U1. Their junctions are at 377 K and 335 K.
DEVICES = (
    Device("Q1", 9, 0.01, 0.01, 0.01, interface_resistance=1, junction_to_case=2),
    Device("U1", 1, 0.01, 0.01, 0.03, junction_to_case=5),
)
DESIGN = Design(
    PlateFins(0.04, 0.04, 0.003, 8, 0.02, 0.001),
    Material(200, 2700),
    air_at(300),
    Load(10, devices=DEVICES),
    Flow(velocity=2),
)


def checked(study_limits, error=None, design=DESIGN):
    results = Results(
        design=design,
        thermal_resistance=4,
        peak_resistance=5,
        pressure_drop=10,
        under_devices=(UnderDevice(4.2, 5), UnderDevice(2.2, 3)),
    )
    return checks_of(limits.applying(study_limits, design), results, "cfd", error)


@pytest.mark.parametrize(
    ("limit", "state"),
    [(352.6, "met"), (352.4, "undecided"), (340.1, "undecided"), (339.9, "broken")],
)
def test_a_pass_clears_the_hot_side_and_a_fail_the_cool_side(limit, state):
    (check,) = checked(Limits(max_base_temperature=limit), Error(0.05, 0, cooler=0.2))
    assert check.state == state
    assert "+2.5 K / −10 K" in sentence(check)


def test_the_worst_device_is_the_one_nearest_its_own_limit():
    (check,) = checked(Limits(max_junction_temperature=398))
    assert (check.limit.device_name, check.margin) == ("Q1", pytest.approx(21))

    delicate = (DEVICES[0], replace(DEVICES[1], junction_limit=333))
    design = replace(DESIGN, load=Load(10, devices=delicate))
    for study_limits in (Limits(max_junction_temperature=398), Limits()):
        (check,) = checked(study_limits, design=design)
        assert (check.state, check.margin) == ("broken", pytest.approx(-2))
        assert "junction temperature of U1" in sentence(check)
        assert others_over(check) == []


def test_every_device_over_its_limit_is_named():
    (check,) = checked(Limits(max_case_temperature=320))
    assert (check.limit.device_name, check.value) == ("Q1", pytest.approx(359))
    assert "U1" in others_over(check)[0]


def test_rise_and_resistance_carry_the_band_in_their_own_units():
    rise, resistance = checked(
        Limits(max_temperature_rise=54, max_thermal_resistance=4.5), Error(0.1, 0)
    )
    assert (rise.value, rise.above, rise.state) == (50, pytest.approx(5), "undecided")
    assert (resistance.value, resistance.above, resistance.state) == (4, pytest.approx(0.4), "met")


def test_a_value_on_its_limit_meets_it_with_no_margin():
    for last_bits in (-9e-8, 9e-8):
        (check,) = checked(Limits(max_base_temperature=350 + last_bits))
        assert (check.state, check.margin) == ("met", 0)
    assert checked(Limits(max_base_temperature=349.999))[0].state == "broken"
