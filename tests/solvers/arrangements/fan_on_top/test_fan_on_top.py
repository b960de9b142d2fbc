from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import MM
from benchmarks.fans.designs import REFERENCE, REFERENCE_RESULTS
from benchmarks.harness import solved
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Fan
from solvers.heatsink.devices import Device, Load
from solvers.heatsink.fan import available_pressure
from solvers.openfoam.grading import FINENESS
from solvers.shapes.plate_fins.geometry import PlateFins

COARSE = FINENESS["coarse"]


def under_fan(size, hub=None, design=REFERENCE, **values):
    return design.with_values({"fan_size": size * MM, "fan_hub": hub and hub * MM, **values})


def test_the_model_is_near_the_reference():
    """Its drop is into ducts, and so not that into a room."""
    assert 40 * predict(REFERENCE).thermal_resistance == pytest.approx(REFERENCE_RESULTS[0], 0.1)


@given(st.floats(15, 150), st.floats(0.1, 0.75), st.integers(1, 3), st.floats(1e-5, 0.02))
def test_no_fan_cools_better_than_its_air_can(size, hub, count, flow):
    design = under_fan(size, hub * size, fan_count=count, volume_flow=flow)
    model, air = predict(design), design.air
    assert 1 / (air.density * air.specific_heat * flow) < model.thermal_resistance
    assert model.thermal_resistance <= model.peak_resistance < np.inf
    assert model.volume_flow == pytest.approx(flow) and model.pressure_drop > 0


def test_a_larger_hub_heats_the_middle_and_a_narrow_fan_the_sides():
    chip = replace(REFERENCE, load=Load(40.0, 20 * MM, 20 * MM))
    peaks = [predict(under_fan(60, hub, chip)).peak_resistance for hub in (12, 24, 40)]
    assert peaks == sorted(set(peaks))
    excess = predict(under_fan(35)).cooling.excess
    assert excess(30 * MM, 30 * MM) > 0 > excess(30 * MM, 0)


def test_an_array_may_hold_several_rows_of_fans():
    lengths, counts = np.array([40, 59, 120]) * MM, np.array([2.0, 1.0, 3.0])
    together = predict(under_fan(30, fan_count=counts, length=lengths))
    pairs = zip(lengths.tolist(), (2, 1, 3), strict=True)
    alone = [predict(under_fan(30, fan_count=count, length=length)) for length, count in pairs]
    assert together.peak_resistance == pytest.approx([m.peak_resistance for m in alone])


@pytest.mark.parametrize("size", [40, 60, 80])
def test_all_the_air_enters_and_none_through_the_hub_or_the_corners(size):
    case = case_of(under_fan(size, size / 2), fineness=COARSE)
    faces, down = case.layout.faces("air", "inlet"), -case.inlet_velocity()[:, 2]
    assert case.layout.mirrors == (0, 1)
    assert 4 * down @ faces.areas == pytest.approx(5.4e-3)
    radius = np.hypot(faces.centres[:, 0] - 30 * MM, faces.centres[:, 1]) / (min(size, 60) * MM)
    assert not down[(radius < 0.15) | (radius > 0.58)].any()
    assert down[(radius > 0.34) & (radius < 0.39)].all()


@given(st.floats(20, 90), st.integers(1, 2), st.integers(4, 12), st.booleans())
def test_the_shroud_is_closed_off_from_the_room(size, count, fins, is_lopsided):
    load = Load(5.0, devices=(Device("chip", 5.0, 0.01, 0.01, 0.02, 0.007),) * is_lopsided)
    design = under_fan(size, None, replace(REFERENCE, load=load), fins=fins, fan_count=count)
    layout = case_of(design, fineness=COARSE).layout
    shroud = {side.block for side in layout.sides["air"]["inlet"]}
    for i, j, k in shroud:
        beside = {(i - 1, j, k), (i + 1, j, k), (i, j - 1, k), (i, j + 1, k)}
        assert beside & layout.regions.keys() <= shroud


def test_it_says_which_hub_it_assumed_and_draws_every_fan():
    arrangement, design = arrangement_of(REFERENCE), under_fan(30, fan_count=2)
    assert "12 mm (assumed)" in arrangement.assumptions(design)[0]
    hubs = arrangement.sketch(design).hubs
    assert [hub.x for hub in hubs] == [pytest.approx(x) for x in [(0.009, 0.021), (0.039, 0.051)]]


@pytest.mark.system
def test_cfd_meets_the_reference():
    measured, (rise, peak, _) = solved(case_of(REFERENCE)).measured, REFERENCE_RESULTS
    assert (measured.rise, measured.peak_rise) == pytest.approx((rise, peak), rel=0.05)


@pytest.mark.system
def test_cfd_finds_the_point_on_a_fans_curve_less_its_transition():
    fan = Fan((0, 0.003), (40, 0))
    small = PlateFins(30 * MM, 30 * MM, 3 * MM, 10, 12 * MM, 1 * MM)
    design = replace(REFERENCE, geometry=small, air=air_at(300), load=Load(8.0))
    design = under_fan(40, 16, design, volume_flow=None, fan=fan)
    result = solved(case_of(design, fineness=COARSE))
    flow = result.solution.velocity * (30 * MM) ** 2
    transition = arrangement_of(design).transition_loss(design, flow)
    assert transition > 0.1 * result.measured.pressure_drop
    needed = result.measured.pressure_drop + transition
    assert needed == pytest.approx(available_pressure(fan, flow), rel=0.03)
