"""Places, fans, gaps and cuts, each against a search by hand."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest
from support import write_study

from pipeline import api
from pipeline.optimize.optimum import find
from pipeline.optimize.problem import Problem
from pipeline.study.shapes import design_at
from solvers.arrangements import predict
from solvers.heatsink.design import Fan, Flow

SMALL = {"method": "cpso", "particles": 20, "iterations": 10}
MARGIN = {"objective": "junction_margin", "device_spacing": "4 mm"}


def study_of(tmp_path, optimize=None, **sections):
    settings = SMALL | (optimize or {})
    file = write_study(tmp_path, optimize=settings, verify={"domain": "sink"}, **sections)
    return api.load_study(file)


def transistors(tmp_path, powers, length="90 mm", **optimize):
    devices = [
        {
            "name": f"Q{index}",
            "power": f"{power} W",
            "size": {"length": "20 mm", "width": "20 mm"},
            "at": {"along": ["10 mm", "80 mm"]},
            "junction_to_case": "0.3 K/W",
        }
        for index, power in enumerate(powers)
    ]
    return study_of(
        tmp_path,
        MARGIN | optimize,
        heat={"power": None, "devices": devices},
        sink={"length": length},
        limits={"junction_temperature": "125 degC"},
    )


def test_placed_devices_keep_their_spacing_and_no_row_on_a_grid_is_cooler(tmp_path):
    study = transistors(tmp_path, (8, 20, 14))
    result = api.optimize(study)
    (design,) = result["designs"]
    places = sorted(device["along"] for device in design["design"]["load"]["devices"])
    assert min(np.diff(places)) >= 0.024 - 1e-9

    rows = [row for row in combinations(np.arange(10, 81, 5), 3) if min(np.diff(row)) >= 24]
    grid = np.array([order for row in rows for order in permutations(row)]) / 1000
    tried = predict(design_at(study, {f"devices.{i}.along": grid[:, i] for i in range(3)}))
    margin = design["model"]["junction_margin"]
    assert margin >= 398.15 - tried.junction_temperature.min()
    assert result["search"]["runs"][0]["polished_objective"] == pytest.approx(margin)


def test_places_are_rounded_to_the_step_and_stay_apart(tmp_path):
    found = find(Problem.of(transistors(tmp_path, (20, 3, 3), step="2 mm")))
    assert found.is_feasible
    assert found.x / 0.002 == pytest.approx(np.round(found.x / 0.002))


def test_devices_that_cannot_fit_are_named(tmp_path):
    study = transistors(tmp_path, (5, 5, 5), device_spacing="20 mm")
    result = api.optimize(study)
    assert result["recommended"] is None
    assert "are too close by" in " ".join(result["designs"][0]["reasons"])


def test_the_fan_is_chosen_together_with_the_fins(tmp_path):
    study = study_of(tmp_path, {"objective": "thermal_resistance"}, sink={"fins": [6, 30]})
    curves = {"weak": (0.003, 15.0), "pushing": (0.004, 120.0), "blowing": (0.012, 12.0)}
    flows = [Flow(fan=Fan((0.0, q), (p, 0.0), name=name)) for name, (q, p) in curves.items()]
    by_hand = {
        flow.fan.name: predict(
            replace(study.design, flow=flow).with_values({"fins": np.arange(6, 31)})
        ).thermal_resistance.min()
        for flow in flows
    }
    study = replace(study, design=replace(study.design, flow=flows[0]), fan_choices=tuple(flows))
    found = find(Problem.of(study))
    assert found.design.flow.fan.name == min(by_hand, key=by_hand.get)
    assert {fan.name: fan.objective for fan in found.summary.fans} == pytest.approx(by_hand)


def test_a_searched_gap_gives_only_the_counts_in_its_range(tmp_path):
    sink = {"fins": None, "fin_gap": ["3 mm", "6 mm"], "fin_thickness": ["0.5 mm", "2 mm"]}
    study = study_of(tmp_path, {"objective": "thermal_resistance"}, sink=sink)
    gaps, thicknesses = np.meshgrid(np.linspace(3e-3, 6e-3, 40), np.linspace(5e-4, 2e-3, 200))
    tried = predict(design_at(study, {"fin_gap": gaps, "fin_thickness": thicknesses}))
    found = predict(find(Problem.of(study)).design)
    assert found.thermal_resistance == pytest.approx(tried.thermal_resistance.min(), rel=2e-3)


def test_cuts_and_fins_are_searched_together(tmp_path):
    sink = {"fins": [6, 24], "cross_cuts": {"count": [0, 30], "width": "2 mm"}}
    study = study_of(
        tmp_path, {"objective": "mass"}, sink=sink, limits={"temperature_rise": "30 K"}
    )
    fins, cuts = np.meshgrid(np.arange(6, 25), np.arange(0, 20))
    tried = predict(design_at(study, {"fins": fins, "cross_cuts": cuts}))
    least = tried.design.mass[30 * tried.peak_resistance <= 30].min()
    assert find(Problem.of(study)).design.mass == pytest.approx(least)


def test_the_least_volume_of_a_bare_plate_in_still_air_is_just_cool_enough(tmp_path):
    sink = {"fins": 0, "fin_height": None, "fin_thickness": None, "length": ["30 mm", "300 mm"]}
    study = study_of(
        tmp_path,
        {"objective": "volume"},
        heat={"power": "2 W"},
        sink=sink,
        flow={"velocity": None, "arrangement": "still"},
        limits={"base_temperature": "70 degC"},
    )
    result = api.optimize(study)
    assert result["designs"][0]["model"]["base_temperature_max"] == pytest.approx(343.15, abs=1e-3)
    rows = {row["variable"]: row["higher"] for row in result["sensitivity"]}
    assert set(rows) == {"length", "width", "base_thickness"}
    assert rows["length"]["objective"] == pytest.approx(0.05)
    assert rows["length"]["pressure_drop"] is None
