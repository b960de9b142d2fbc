from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, write_study

from pipeline import api
from pipeline.optimize.problem import Problem
from pipeline.optimize.search import search
from solvers.arrangements import predict

RANGES = {"fins": [8, 24], "fin_height": ["15 mm", "50 mm"], "fin_thickness": ["0.5 mm", "2 mm"]}


def optimized(tmp_path, optimize=None, **sections):
    settings = {"method": "cpso", "particles": 30, "iterations": 40, **(optimize or {})}
    study = write_study(tmp_path, **{"sink": RANGES, **sections}, optimize=settings)
    return api.optimize(api.load_study(study))


def every_design(study, **axes):
    grid = np.meshgrid(*axes.values())
    return predict(
        study.design.with_values({name: g.ravel() for name, g in zip(axes, grid, strict=True)})
    )


@pytest.mark.parametrize("method", ["cpso", "pso-ts"])
@pytest.mark.parametrize(
    ("kelvin", "fins", "entropy"), [(278, 19, 0.00326903), (298, 18, 0.00287659)]
)
def test_classic_reaches_the_known_optima(method, kelvin, fins, entropy):
    study = api.load_study(ROOT / "cases/reference.yaml")
    design = replace(study.design, air=replace(study.design.air, temperature=kelvin))
    settings = replace(study.search, model="classic", methods=(method,))
    problem = Problem.of(replace(study, design=design, search=settings))
    x = search(problem).x
    assert problem.design(x).geometry.fins == fins
    assert problem.cost(x[None])[0] == pytest.approx(entropy, abs=1e-8)


def test_a_slack_temperature_limit_changes_no_digit(tmp_path):
    one, other = (optimized(tmp_path, limits={"base_temperature": f"{c} degC"}) for c in (70, 90))
    assert one["designs"][0]["design"] == other["designs"][0]["design"]


def test_an_impossible_limit_is_named_with_its_shortfall(tmp_path):
    result = optimized(tmp_path, limits={"base_temperature": "26 degC", "fin_gap": "1.5 mm"})
    (design,) = result["designs"]
    assert result["recommended"] is None
    assert design["verdict"] == "unverified"
    assert design["fin_gap"] >= 1.5e-3 - 1e-9
    reason = design["reasons"][0]
    assert "limits.base_temperature cannot be met" in reason
    assert f"{design['model']['base_temperature_max'] - 299.15:.1f} K over" in reason


@settings(max_examples=6)
@given(limit=st.integers(42, 70), step=st.sampled_from([0.1, 0.25, 0.5]))
def test_a_rounded_design_is_on_the_step_within_its_limits_and_near_the_best(
    tmp_path_factory, limit, step
):
    folder = tmp_path_factory.mktemp("rounded")
    limits = {"base_temperature": f"{limit} degC", "fin_gap": "1.5 mm"}
    result = optimized(folder, {"objective": "mass", "step": f"{step} mm"}, limits=limits)
    (design,) = result["designs"]
    for key in ("fin_height", "fin_thickness"):
        assert design[key] * 1000 / step == pytest.approx(
            round(design[key] * 1000 / step), abs=1e-6
        )
    assert min(design["margins"].values()) >= -1e-7

    grid = every_design(
        api.load_study(folder / "study.yaml"),
        fins=np.arange(8, 25),
        fin_height=np.arange(15, 50.01, step) / 1000,
        fin_thickness=np.arange(0.5, 2.01, step) / 1000,
    )
    allowed = (grid.base_temperature_max <= limit + 273.15) & (
        grid.design.geometry.fin_gap >= 1.5e-3
    )
    assert design["mass"] == pytest.approx(grid.design.mass[allowed].min(), rel=0.01)


def test_the_base_is_never_searched_smaller_than_its_source(tmp_path):
    result = optimized(
        tmp_path,
        {"objective": "mass"},
        sink={"length": ["10 mm", "80 mm"], "base_thickness": ["1 mm", "5 mm"]},
        heat={"source": {"length": "25 mm", "width": "20 mm"}},
        verify={"domain": "sink"},
    )
    assert result["designs"][0]["length"] == pytest.approx(0.025, rel=1e-6)
    assert result["designs"][0]["length"] >= 0.025


def test_no_design_on_a_grid_beats_the_front(tmp_path):
    front = {"objectives": ["thermal_resistance", "mass"], "points": 5, "verify": 2}
    result = optimized(tmp_path, {"front": front}, limits={"fin_gap": "1.5 mm"})
    points = result["front"]["points"]
    assert len(points) == 5
    assert {p["design"] for p in points if p["design"]} < {d["name"] for d in result["designs"]}
    grid = every_design(
        api.load_study(tmp_path / "study.yaml"),
        fins=np.arange(8, 25),
        fin_height=np.linspace(0.015, 0.05, 30),
        fin_thickness=np.linspace(0.0005, 0.002, 30),
    )
    for resistance, mass in (point["values"] for point in points):
        better = (grid.thermal_resistance < resistance * 0.999) & (grid.design.mass < mass)
        assert not np.any(better & (grid.design.geometry.fin_gap >= 1.5e-3))


def test_screening_ranks_rows_within_the_limits_first(tmp_path):
    study = write_study(
        tmp_path,
        candidates={"grid": {"fins": [6, 14, 20, 60], "velocity": ["2 m/s"]}},
        limits={"base_temperature": "55 degC"},
        optimize={"objective": "mass"},
        verify={"screen": 1},
    )
    designs = api.optimize(api.load_study(study))["designs"]
    assert [design["fins"] for design in designs] == [14, 20, 6, None]
    assert "Screened out" in " ".join(designs[1]["reasons"])
    assert "row 4" in designs[3]["reasons"][0]


@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        ({"flow": {"velocity": "0.1 m/s"}, "heat": {"power": "3 W"}}, "Buoyancy"),
        ({"flow": {"velocity": "0.5 m/s"}, "heat": {"power": "60 W"}}, "temperature rise is large"),
        ({"flow": {"velocity": "6 m/s"}}, "transitional"),
        (
            {"flow": {"velocity": "20 m/s"}, "optimize": {"model": "classic"}},
            "outside its range of validity",
        ),
        ({"flow": {"velocity": "30 m/s"}, "sink": {"fins": 40}}, "Mach"),
    ],
)
def test_strained_assumptions_are_reported(tmp_path, sections, expected):
    (design,) = api.optimize(api.load_study(write_study(tmp_path, **sections)))["designs"]
    assert any(expected in warning for warning in design["warnings"])
    assert set(design["warnings"]) <= set(design["reasons"])


def test_a_sound_design_has_no_warning(tmp_path):
    assert api.optimize(api.load_study(write_study(tmp_path)))["designs"][0]["warnings"] == []


def test_a_fixed_design_that_misses_a_limit_on_the_model_says_which(tmp_path):
    result = api.optimize(api.load_study(write_study(tmp_path, limits={"height": "30 mm"})))
    assert result["recommended"] is None
    assert "2 mm over the limit of 30 mm" in result["designs"][0]["reasons"][1]
