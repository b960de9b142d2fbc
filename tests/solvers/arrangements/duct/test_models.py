from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import MM, OPEN, REFERENCE_AIR, reference
from benchmarks.references import REFERENCES
from solvers.arrangements import predict
from solvers.arrangements.duct import airflow, ntu
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins


@st.composite
def designs(draw):
    def between(low, high):
        return draw(st.floats(low, high))

    fins, gap, thickness = draw(st.integers(2, 80)), between(0.5, 10) * MM, between(0.2, 3) * MM
    length, width = between(10, 300) * MM, fins * thickness + (fins - 1) * gap
    geometry = PlateFins(length, width, between(1, 15) * MM, fins, between(5, 150) * MM, thickness)
    if cuts := draw(st.sampled_from([0, 0, 1, 4, 20])):
        geometry = replace(geometry, cross_cuts=cuts, cut_width=between(0.02, 0.7) * length / cuts)
    source = draw(st.sampled_from([None, 0.05, 0.3, 1.0]))
    load = Load(30.0) if source is None else Load(30.0, source * length, source * width)
    top, side = (draw(st.sampled_from([0, 0.1, 5, 50])) * MM for _ in range(2))
    flow = Flow(between(0.2, 40), top_clearance=top, side_clearance=side)
    if draw(st.integers(0, 4)) == 4:
        flow = Flow(flow.velocity, arrangement="open")
    air = draw(st.sampled_from([REFERENCE_AIR, air_at(298.0)]))
    return Design(geometry, Material(between(10, 400), 2700.0), air, load, flow)


@pytest.mark.parametrize(
    ("dimensions", "kelvin", "entropy"),
    [
        ((19, 118.47, 1.5636, 1.2719), 278, 0.00326903),
        ((18, 124.01, 1.6877, 1.2094), 298, 0.00287659),
        ((20, 134, 1.61, 1.05), 298, 0.002924),
        ((21, 106, 1.4, 1.25), 278, 0.003291),
        ((17, 117.8, 1.95, 1.49), 298, 0.003062),
    ],
)
def test_classic_matches_a_separate_implementation(dimensions, kelvin, entropy):
    design = replace(reference(*dimensions), air=replace(REFERENCE_AIR, temperature=kelvin))
    assert predict(design, "classic").entropy_generation == pytest.approx(entropy, abs=6e-7)


@pytest.mark.parametrize(
    "other", [r for r in REFERENCES if r.domain == "sink"], ids=lambda r: r.name
)
def test_ntu_is_near_independent_cfd(other):
    predicted = predict(other.design)
    assert predicted.base_temperature - 298 == pytest.approx(other.rise, rel=0.05)
    assert predicted.base_temperature_max - 298 == pytest.approx(other.peak_rise, rel=0.05)
    assert predicted.pressure_drop == pytest.approx(other.pressure_drop, rel=0.15)


def test_a_perfect_conductor_in_slow_air_is_limited_by_the_air_alone():
    design = replace(reference(28, 25, 1, 0.05), material=Material(1e9, 2700.0))
    capacity = design.air.density * design.air.specific_heat * 0.05 * 0.05 * 0.025
    assert predict(design).thermal_resistance == pytest.approx(1 / capacity, rel=1e-3)


def test_a_tiny_square_source_on_a_thick_base_meets_the_half_space():
    side, k = 1 * MM, 200.0
    thick = OPEN.with_values({"base_thickness": 30 * MM})
    small, even = predict(replace(thick, load=Load(30.0, side, side))), predict(thick)
    # The exact mean and centre of a uniformly heated square, less the bounded base's small relief.
    assert small.thermal_resistance - even.thermal_resistance == pytest.approx(
        0.4732 / (k * side), rel=0.04
    )
    assert small.peak_resistance - even.thermal_resistance == pytest.approx(
        0.5611 / (k * side), rel=0.04
    )


def test_the_blend_into_turbulence_has_no_step():
    long = OPEN.with_values({"length": 0.5, "velocity": np.geomspace(1, 40, 2000)})
    predicted = predict(long)
    assert predicted.reynolds[0] < 2300 and predicted.reynolds[-1] > 10_000
    for values in (predicted.thermal_resistance, predicted.pressure_drop):
        assert np.abs(np.diff(np.log(values))).max() < 0.01


@given(designs())
def test_results_are_physical(design):
    predicted = predict(design)
    assert 0 < predicted.thermal_resistance <= predicted.peak_resistance < np.inf
    assert 0 < predicted.pressure_drop < np.inf
    assert 0 < predicted.channel_share <= 1 + 1e-9
    capacity = design.air.density * design.air.specific_heat * predicted.volume_flow
    assert design.flow.arrangement == "open" or predicted.peak_resistance >= 0.95 / capacity


@given(designs())
def test_faster_air_cools_better_and_costs_pressure(design):
    slow, fast = predict(design), predict(design.at_velocity(1.3 * design.flow.velocity))
    assert fast.thermal_resistance < slow.thermal_resistance
    assert fast.pressure_drop > slow.pressure_drop


@given(designs())
def test_an_array_of_designs_gives_what_each_gives_alone(design):
    heights = design.geometry.fin_height * np.array([1, 0.5, 2])
    together = predict(
        design.with_values({"fin_height": heights, "top_clearance": np.array([0, 0.01, 0])})
    )
    alone = predict(design.with_values({"fin_height": heights[0], "top_clearance": 0.0}))
    assert together.peak_resistance[0] == pytest.approx(alone.peak_resistance, rel=1e-5)
    assert together.pressure_drop[0] == pytest.approx(alone.pressure_drop, rel=1e-5)


def test_a_source_as_large_as_the_base_and_a_closed_clearance_change_nothing():
    nearly = replace(OPEN, load=Load(30.0, 49.99 * MM, 50 * MM))
    assert predict(nearly).peak_resistance == pytest.approx(predict(OPEN).peak_resistance, rel=1e-3)
    sealed = OPEN.with_values({"top_clearance": 1e-6, "side_clearance": 1e-6})
    assert predict(sealed).thermal_resistance == pytest.approx(
        predict(OPEN).thermal_resistance, rel=2e-3
    )


def test_a_volume_flow_fills_the_whole_duct():
    design = replace(
        OPEN, flow=Flow(volume_flow=0.0028, top_clearance=10 * MM, side_clearance=10 * MM)
    )
    assert predict(design).velocity == pytest.approx(0.0028 / (0.07 * 0.04))


def test_the_drop_in_a_wide_clearance_is_near_independent_cfd():
    geometry = PlateFins(27 * MM, 27 * MM, 2 * MM, 8, 12 * MM, 1 * MM)
    flow = Flow(2.0, top_clearance=20 * MM, side_clearance=25 * MM)
    assert predict(replace(OPEN, geometry=geometry, flow=flow)).pressure_drop == pytest.approx(
        1.16, rel=0.12
    )


def test_a_duct_that_dwarfs_its_sink_has_the_drop_of_its_own_entry():
    """Shah and London: a short duct's apparent f·Re is 3.44/√x⁺."""
    design = OPEN.with_values({"top_clearance": 20.0, "side_clearance": 10.0})
    length = sum(airflow.walls.lengths(design)) + design.geometry.length
    heads = 4 * 3.44 * np.sqrt(length * design.air.kinematic_viscosity / 2.0) / 20.04
    assert predict(design).pressure_drop == pytest.approx(heads * 1.177 * 2.0**2 / 2, rel=0.01)


@given(designs())
def test_the_few_steps_of_the_air_s_balance_are_enough(design):
    design = replace(design, air=REFERENCE_AIR)
    quick = ntu.evaluate(design)
    flow = airflow.solve(design, steps=40)
    converged = ntu.cooled(design, flow, airflow.walls.area(design), 1.0)
    assert quick.peak_resistance == pytest.approx(converged.peak_resistance, rel=0.02)
