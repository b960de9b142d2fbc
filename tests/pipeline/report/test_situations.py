"""What the page says in each situation, read from its text. No browser and no CFD."""

import re
from copy import deepcopy

import pytest

from pipeline.report.pictures import draw_pictures
from tests.pipeline.report.runs import HOSTILE, optimized, page_of

STILL = {"arrangement": "still"}
FAN = {"max_flow": "6 CFM", "max_pressure": "4 mmH2O", "size": "30 mm", "hub": "12 mm"}


def test_natural_convection_has_gravity_radiation_and_choices_but_no_drop_or_speed(tmp_path):
    text = page_of(tmp_path, flow=STILL, sink={"fins": 5}, heat={"power": "2 W"})
    assert "gravity" in text("drawing")
    assert sum(map(float, re.findall(r"([\d.]+) W", text("split")))) == pytest.approx(2, abs=0.01)
    assert re.search(r"Black finish [\d.]+ °C −\d", text("alternatives"))
    assert all(name in text("alternatives") for name in ("Fins up", "Sideways", "Fins down"))
    assert "The best gap is" in text("cooling")
    assert "rise against power" in text("cooling")
    assert not re.search("pressure drop|air speed|m/s|Reynolds", text(), re.IGNORECASE)


def test_a_bare_plate_is_drawn_without_fins(tmp_path):
    plate = {"fins": 0, "fin_height": None, "fin_thickness": None}
    drawing = page_of(tmp_path, flow=STILL, sink=plate, heat={"power": "1 W"})("drawing")
    assert "A bare plate" in drawing
    assert "gap" not in drawing


def test_a_fan_on_top_of_cut_fins_is_drawn_and_its_assumed_curve_is_named(tmp_path):
    cuts = {"cross_cuts": {"count": 2, "width": "3 mm"}}
    text = page_of(tmp_path, flow={"arrangement": "fan_on_top", "fan": FAN}, sink=cuts)
    assert "Fan of 30, with a hub of 12" in text("drawing")
    assert "2 cuts of 3, leaving strips of 8" in text("drawing")
    assert "its shape is assumed" in text("cooling")


def test_each_device_has_its_chain_and_the_worst_is_not_the_hottest(tmp_path):
    def device(name, along, resistance, limit):
        size = {"length": "8 mm", "width": "8 mm"}
        path = {"junction_to_case": resistance, "junction_limit": limit}
        return {"name": name, "power": "5 W", "size": size, "at": {"along": along}, **path}

    devices = [
        device("hot", "7 mm", "6 K/W", "150 degC"),
        device(HOSTILE, "22 mm", "1 K/W", "80 degC"),
    ]
    text = page_of(tmp_path, heat={"power": None, "devices": devices})
    assert f"The worst of the 2 is {HOSTILE}" in text("devices")
    air, base, case, junction, limit, margin = map(float, text("chains").split()[-6:])
    assert (air, case, limit) == (25, base, 80)
    assert (junction, margin) == pytest.approx((base + 5, 75 - base), abs=0.11)
    assert "The base from below, by the model" in text("devices")
    assert "at most 4.5 K/W" in text("budget")


def test_a_result_that_was_saved_without_its_shape_and_used_budget_has_the_same_page(tmp_path):
    def device(name, along, limit):
        place = {"size": "8 x 8 mm", "at": {"along": along}}
        path = {"junction_to_case": "1 K/W", "junction_limit": limit}
        return {"name": name, "power": "5 W", **place, **path}

    heat = {
        "power": None,
        "devices": [device("a", "7 mm", "60 degC"), device("b", "22 mm", "99 degC")],
    }
    result = optimized(tmp_path, verify=None, heat=heat)
    expected = page_of(tmp_path, result)()
    assert re.search(r"this sink has [\d.]+ K/W under a", expected)
    del result["budget"]["used"], result["designs"][0]["shape"]
    assert page_of(tmp_path, result)() == expected


def test_a_rated_sink_rests_on_its_makers_figure(tmp_path):
    sink = dict.fromkeys(("material", "length", "width", "base_thickness", "fins"))
    sink |= {"fin_height": None, "fin_thickness": None, "thermal_resistance": "2.5 K/W"}
    text = page_of(tmp_path, sink=sink, flow=None)
    assert "based on its maker's rating of 2.5 K/W" in text("overview")
    assert "50 °C maker's rating, not verified" in text("overview")
    assert not re.search("(?<!not )(?<!never )verified", text().replace("unverified", ""))
    assert not text("drawing")


def test_notices_and_assumptions_come_before_any_figure(tmp_path):
    result = optimized(tmp_path) | {"notices": [f"{HOSTILE} {n}" for n in range(10)]}
    first = page_of(tmp_path, result)("overview").partition("Peak base")[0]
    assert f"{HOSTILE} 9" in first
    assert "sealed duct, 1.5 m/s imposed, 25 °C" in first


def test_an_uncertainty_on_the_hot_side_is_taken_off_the_margin(tmp_path):
    result = deepcopy(optimized(tmp_path))
    result["designs"][0]["checks"][0] |= {"source": "cfd", "above": 6.0, "below": 1.0}
    assert "+1 K / −6 K CFD" in page_of(tmp_path, result)("limits")


def test_a_gap_that_is_on_its_limit_to_the_last_bit_is_met(tmp_path):
    sink = {"width": "18.7 mm", "fin_thickness": "0.55 mm"}  # a gap of 1.1 mm
    text = page_of(tmp_path, sink=sink, limits={"fin_gap": "1.1 mm"})
    assert "≥ 1.1 mm 1.1 mm 0 mm geometry met" in text("limits")


def test_a_sweep_shows_what_it_varied_in_its_own_units(tmp_path):
    grid = {"grid": {"base_thickness": ["2 mm", "5 mm"], "material": ["copper", "al6063"]}}
    ranking = page_of(tmp_path, candidates=grid)("ranking")
    assert "The sweep varied base thickness, material." in ranking
    assert "model 5.00 copper 12" in ranking


def _breaks(*arguments):
    raise ValueError("<b>no such axis")


def test_a_swarm_that_found_nothing_feasible_has_no_curve(tmp_path):
    result = optimized(tmp_path, verify=None, sink={"fins": [6, 14]})
    for run in result["search"]["runs"]:
        run.update(swarm_objective=None, history=[None] * len(run["history"]))
    choice = page_of(tmp_path, result)("choice")
    assert "Optimizer convergence" not in choice
    assert "missing" not in choice
    assert "against fin count" in choice


@pytest.mark.parametrize(
    ("broken", "section", "survivor"),
    [
        ("search_charts._convergence", "choice", "against fin count"),
        ("search_charts.partial", "choice", "Sensitivity"),
        ("cooling_charts.base_map", "devices", "The base from below"),
        ("pictures.why_no_fields", "pictures", "There are no pictures"),
    ],
)
def test_what_cannot_be_drawn_leaves_a_note(tmp_path, monkeypatch, broken, section, survivor):
    monkeypatch.setattr(f"pipeline.report.{broken}", _breaks)
    result = optimized(tmp_path, verify=None, sink={"fins": [6, 14]}, heat={"source": "9 x 9 mm"})
    draw_pictures(tmp_path)
    text = page_of(tmp_path, result)
    assert "stopped the drawing (ValueError: <b>no such axis)" in text(section)
    assert survivor in text(section)
    assert "unverified" in text("overview")


def test_a_fault_in_the_dimensioned_drawing_leaves_the_rest(tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.report.drawing.lay_out", _breaks)
    overview = page_of(tmp_path)("overview")
    assert "stopped the drawing" in overview
    assert "Model and CFD compared" in overview
