"""What every arrangement of forced convection says and allows for."""

from dataclasses import replace

import pytest

from benchmarks.designs import DENSE, MM, OPEN
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Fan, Flow
from solvers.heatsink.devices import Load
from solvers.heatsink.fan import as_run, assumed_curve, available_pressure
from solvers.openfoam.uncertainty import NO_ERROR

DUCT = arrangement_of(OPEN)
STRAIGHT = Fan((0, 0.006), (30, 0))


def caveats(design):
    return list(arrangement_of(design).caveats(design, predict(design), "ntu"))


def errors(design):
    return DUCT.knock_on_errors(design, NO_ERROR)


def test_an_imposed_flow_states_its_pressure_and_warns_only_beyond_ordinary_fans():
    model = predict(OPEN)
    assert DUCT.statements(OPEN, model) == [
        f"The fan must deliver {model.pressure_drop:.2g} Pa at 10.8 m³/h."
    ]
    assert not caveats(OPEN)
    (warning,) = caveats(replace(DENSE, flow=Flow(3.0)))
    assert "ordinary 50 mm fan" in warning.text and not warning.blocks_verdict


def test_a_small_fan_cannot_move_a_large_flow_and_a_free_stream_needs_none():
    (warning,) = caveats(OPEN.with_values({"fan_size": 20 * MM}))
    assert "20 mm fan cannot move" in warning.text
    free = replace(DENSE, flow=Flow(5.0, arrangement="open"))
    assert not any("ordinary" in caveat.text for caveat in caveats(free))
    assert not any("fan" in said for said in arrangement_of(free).statements(free, predict(free)))


@pytest.mark.parametrize(
    ("area_ratio", "heads"), [(1, 0), (0.5, 1), (2, 1 - 0.25 + 0.25)], ids=str
)  # Borda and Carnot; Bernoulli and half a head times the share of the area that is shut
def test_a_fan_of_another_size_loses_pressure_on_the_way(area_ratio, heads):
    face = 50 * MM * 30 * MM
    design = replace(OPEN, flow=Flow(fan=STRAIGHT, fan_size=(area_ratio * face) ** 0.5))
    model = predict(design)
    lost = available_pressure(STRAIGHT, model.volume_flow) - model.pressure_drop
    assert lost == pytest.approx(heads * 1.177 / 2 * model.velocity**2, abs=0.005)
    assert ("is lost" in DUCT.statements(design, model)[0]) == bool(heads)


def test_an_assumed_curve_is_said_and_its_uncertainty_holds_the_straight_one():
    assumed, known = (replace(OPEN, flow=Flow(fan=f)) for f in (assumed_curve(0.006, 30), STRAIGHT))
    (said,) = caveats(assumed)
    assert "assumed" in said.text and not said.blocks_verdict
    allowed = errors(assumed)["assumed fan curve"]
    assert -allowed.fall < predict(known).peak_resistance / predict(assumed).peak_resistance - 1 < 0
    assert allowed.rise > 0.01 and "assumed fan curve" not in errors(known)


def test_warm_air_thins_a_fan_within_the_uncertainty_and_altitude_is_not_counted_twice():
    hot = replace(OPEN, air=air_at(343), flow=Flow(fan=STRAIGHT))
    weaker = hot.with_values({"fan": Fan((0, 0.006), (30 * 1.029 / 1.2, 0))})
    hotter = predict(weaker).peak_resistance / predict(hot).peak_resistance - 1
    assert errors(hot)["fan in warm air"].rise == pytest.approx(hotter, rel=0.01)
    high = replace(OPEN, air=air_at(293, 3000), flow=Flow(fan=as_run(STRAIGHT, altitude=3000)))
    assert "fan in warm air" not in errors(high)
    assert "69% of its rated pressure" in DUCT.statements(high, predict(high))[0]


def test_slow_air_widens_the_uncertainty_then_blocks_and_points_to_natural_convection():
    fast, slow, slowest = (replace(OPEN, flow=Flow(speed)) for speed in (3.0, 0.5, 0.1))
    widths = [errors(design)["buoyancy and viscous heating"].rise for design in (fast, slow)]
    assert widths[0] < 0.002 and widths[1] > 0.01
    assert "flow.arrangement: still" in caveats(slow)[0].text
    assert [caveats(design)[0].blocks_verdict for design in (slow, slowest)] == [False, True]


def test_warm_air_is_a_caveat_only_where_the_study_holds_it_or_the_formulas_end():
    held = replace(OPEN, load=Load(140.0))
    assert "holds air.density" in caveats(held)[0].text
    assert not caveats(replace(held, air=air_at(298)))
    glowing = replace(held, air=air_at(298), load=Load(450.0))
    assert any("checked only" in c.text and c.blocks_verdict for c in caveats(glowing))
