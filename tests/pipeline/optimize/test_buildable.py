"""Where nothing limits the gap or the drop, the design on offer is the best ordinary one."""

import numpy as np
import pytest
import yaml

from pipeline import api
from pipeline.optimize.ordinary import FAN_SHARE
from pipeline.study.shapes import design_at
from solvers.arrangements import predict
from tests.pipeline.verdict.running import run_in_process

DENSE = {
    "heat": {"power": "30 W"},
    "air": {"temperature": "40 degC"},
    "sink": {
        "material": "copper",
        "length": "50 mm",
        "width": "50 mm",
        "base_thickness": "3 mm",
        "fins": [10, 48],
        "fin_height": ["15 mm", "25 mm"],
        "fin_thickness": ["0.3 mm", "1 mm"],
    },
    "flow": {"volume_flow": "5 CFM"},
    "limits": {},
    "optimize": {"objective": "thermal_resistance", "method": "cpso"},
    "verify": {"domain": "channel", "mesh": "coarse"},
}
# A 50 mm fan of 100 Pa and 5 m/s, at 5 CFM and in air of 1.127 kg/m³.
ORDINARY_DROP = 100 * (1 - 2.3597e-3 / (5 * 0.05**2)) * 1.127 / 1.2


def study_file(folder, **changes):
    study = {name: section | changes.get(name, {}) for name, section in DENSE.items()}
    study = {n: {k: v for k, v in s.items() if v is not None} for n, s in study.items()}
    (folder / "study.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder / "study.yaml"


def optimized(folder, **changes):
    return api.optimize(api.load_study(study_file(folder, **changes)))


def is_made(thickness, gap, height):
    """Skived, bonded or extruded, with a little allowed for rounding."""
    t, gap, ratio = thickness * 1e3, gap * 1e3 + 1e-6, height / gap - 1e-6
    skived = (t >= 0.2) & (t <= 1.2 + 1e-6) & (gap >= 0.5) & (ratio <= 50)
    bonded = (t >= 0.5 - 1e-6) & (t <= 3) & (gap >= 1) & (ratio <= 60)
    return skived | bonded | ((t >= 1) & (gap >= 1.5) & (ratio <= 15))


def is_ordinary(design):
    is_driven = design["model"]["pressure_drop"] <= ORDINARY_DROP
    return is_driven and is_made(design["fin_thickness"], design["fin_gap"], design["fin_height"])


def test_the_best_ordinary_design_is_recommended_and_its_reasons_open_with_why(tmp_path):
    result = optimized(tmp_path)
    (design,) = result["designs"]
    assert result["recommended"] == design["name"]
    assert is_ordinary(design)
    why, applied, *_ = design["reasons"]
    assert why.startswith("Nothing in the study limits the fin gap or the pressure drop")
    assert "skived" in applied
    assert f"{FAN_SHARE * ORDINARY_DROP:.0f} Pa" in applied
    assert "the unlimited optimum has" in applied
    assert all(
        key in applied for key in ("limits.process", "limits.fin_gap", "limits.pressure_drop")
    )
    assert not any("The imposed flow needs" in reason for reason in design["reasons"])

    axes = np.arange(10, 49), np.linspace(0.015, 0.025, 11), np.linspace(3e-4, 1e-3, 71)
    fins, height, thickness = (axis.ravel() for axis in np.meshgrid(*axes))
    values = {"fins": fins, "fin_height": height, "fin_thickness": thickness}
    with np.errstate(all="ignore"):
        grid = predict(design_at(api.load_study(tmp_path / "study.yaml"), values))
        allowed = is_made(thickness, grid.design.geometry.fin_gap, height)
    allowed &= grid.pressure_drop <= FAN_SHARE * ORDINARY_DROP
    least = grid.thermal_resistance[allowed].min()
    assert 0.99 * least < design["model"]["thermal_resistance"] < 1.0001 * least


def test_the_studys_own_limits_win(tmp_path):
    limits = {"fin_gap": "0.25 mm", "pressure_drop": "5000 Pa"}
    (design,) = optimized(tmp_path, limits=limits)["designs"]
    assert design["fin_gap"] < 3e-4
    assert design["reasons"][0].startswith("No CFD was run")


def test_a_limit_on_the_drop_leaves_the_gap_to_an_ordinary_process(tmp_path):
    (design,) = optimized(tmp_path, limits={"pressure_drop": "5000 Pa"})["designs"]
    assert design["fin_gap"] == pytest.approx(5e-4)
    assert design["model"]["pressure_drop"] > 2 * ORDINARY_DROP
    assert design["reasons"][0].startswith("Nothing in the study limits the fin gap, and")


def test_a_fixed_thickness_is_kept_and_chooses_the_process(tmp_path):
    """Fins of 1.5 mm cannot be skived, so they are bonded, 1 mm apart: 20 fit into 50 mm."""
    changes = {"sink": {"fin_thickness": "1.5 mm"}, "limits": {"pressure_drop": "5000 Pa"}}
    (design,) = optimized(tmp_path, **changes)["designs"]
    assert (design["fins"], design["fin_thickness"]) == (20, 0.0015)
    assert "bonded" in design["reasons"][1]


def test_fixed_fins_are_not_searched_again(tmp_path):
    fixed = {"fins": 40, "fin_height": "20 mm", "fin_thickness": "1 mm"}
    (design,) = optimized(tmp_path, sink=fixed | {"base_thickness": ["2 mm", "5 mm"]})["designs"]
    assert design["reasons"][0].startswith("No CFD was run")


def test_with_no_ordinary_design_the_optimum_is_kept_and_opens_with_that(tmp_path):
    result = optimized(tmp_path, sink={"fins": [40, 44], "fin_thickness": ["0.9 mm", "1 mm"]})
    (design,) = result["designs"]
    assert result["recommended"] == design["name"]
    assert design["reasons"][0].startswith("Nothing in the study limits the fin gap")
    assert "no design in the ranges meets the study's limits by ordinary" in design["reasons"][1]


def test_each_of_several_fans_gets_fins_that_can_be_made(tmp_path):
    fans = [
        {"name": name, "max_flow": "10 CFM", "max_pressure": pressure}
        for name, pressure in (("blower", "20000 Pa"), ("axial", "40 Pa"))
    ]
    result = optimized(tmp_path, flow={"volume_flow": None, "fan": fans})
    (design,) = result["designs"]
    assert design["fan"] == "blower"
    assert is_made(design["fin_thickness"], design["fin_gap"], design["fin_height"])
    assert design["reasons"][0].startswith("Nothing in the study limits the fin gap, and")
    assert [fan["feasible"] for fan in result["search"]["fans"]] == [True, True]
    assert "ordinary fan" not in " ".join(design["reasons"])


@pytest.mark.parametrize("objective", ["thermal_resistance", "pumping_power"])
def test_the_verified_points_of_a_front_are_ordinary(tmp_path, objective):
    """Also where the study's own optimum is so by itself, as that of the least pumping is."""
    front = {"objectives": ["thermal_resistance", "pumping_power"], "points": 3, "verify": 3}
    designs = optimized(tmp_path, optimize={"objective": objective, "front": front})["designs"]
    points = designs[1:]
    assert len(points) == 3
    assert all(map(is_ordinary, designs))
    assert all(point["reasons"][0].startswith("Nothing in the study") for point in points)


@pytest.mark.system
def test_every_round_of_a_refinement_is_ordinary_and_a_pass_opens_with_why(tmp_path):
    changes = {"limits": {"base_temperature": "70 degC"}, "optimize": {"refine": {"max_solves": 2}}}
    result = run_in_process(tmp_path, study_file(tmp_path, **changes))
    assert result["designs"][0]["verdict"] == "pass"
    for design in result["designs"]:
        assert design["cfd"]["pressure_drop"] < ORDINARY_DROP
        assert design["fin_gap"] >= 5e-4
        assert design["reasons"][0].startswith("Nothing in the study limits")
