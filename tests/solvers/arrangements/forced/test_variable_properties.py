from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import DENSE, MM
from solvers.arrangements import predict
from solvers.arrangements.forced.variable_properties import PowerLaws
from solvers.heatsink.air import PROPERTIES, air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

AIR = air_at(298.15)
HELD = replace(AIR, held=PROPERTIES)
COPPER = Design(
    PlateFins(100 * MM, 60 * MM, 4 * MM, 40, 25 * MM, 0.4 * MM),
    Material(390.0, 8900.0),
    AIR,
    Load(75.0),
    Flow(1.5),
)


def test_warm_air_changes_a_channel_as_in_independent_cfd():
    warm, cold = predict(COPPER), predict(replace(COPPER, air=HELD))
    assert warm.pressure_drop / cold.pressure_drop == pytest.approx(43.0 / 37.6, rel=0.02)
    assert warm.peak_resistance / cold.peak_resistance == pytest.approx(29.27 / 29.37, rel=0.01)


def test_air_whose_properties_are_given_does_not_feel_the_load():
    mild, fierce = (predict(replace(DENSE, load=Load(power))) for power in (1.0, 500.0))
    assert (mild.pressure_drop, mild.peak_resistance) == (
        fierce.pressure_drop,
        fierce.peak_resistance,
    )


def test_a_tiny_load_leaves_real_air_as_it_came():
    warm, cold = (predict(replace(COPPER, air=air, load=Load(1e-6))) for air in (AIR, HELD))
    assert warm.pressure_drop == pytest.approx(cold.pressure_drop, rel=1e-6)
    assert warm.peak_resistance == pytest.approx(cold.peak_resistance, rel=1e-6)


def test_warm_air_throttles_a_fan():
    on_fan = replace(COPPER, flow=Flow(fan=Fan((0.0, 0.02), (50.0, 0.0))))
    warm, cold = predict(on_fan), predict(replace(on_fan, air=HELD))
    assert warm.volume_flow < 0.93 * cold.volume_flow
    assert warm.peak_resistance > 1.05 * cold.peak_resistance


@given(st.floats(1, 2000), st.sampled_from([0.0, 2 * MM]))
def test_less_flow_always_needs_less_pressure_so_that_a_fan_finds_one_point(power, clearance):
    flow = Flow(np.geomspace(1e-4, 30, 300), top_clearance=clearance)
    drops = predict(replace(COPPER, load=Load(power), flow=flow)).pressure_drop
    assert np.all(np.diff(drops) > 0)


@pytest.mark.parametrize("held", [(), ("density",), ("kinematic_viscosity", "conductivity")])
def test_the_power_laws_follow_the_air(held):
    air = replace(AIR, held=held)
    laws, warm = PowerLaws.of(air), air.warmed_to(1.4 * air.temperature)
    assert 1.4**laws.volume == pytest.approx(air.density / warm.density)
    assert 1.4**laws.conductivity == pytest.approx(warm.conductivity / air.conductivity, rel=0.005)
    thickening = warm.dynamic_viscosity / air.dynamic_viscosity
    assert 1.4**laws.viscosity == pytest.approx(thickening, rel=0.005)
