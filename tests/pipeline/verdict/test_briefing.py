import numpy as np
import pytest

from tests.pipeline.verdict.running import SINK, optimized, printed

WIDE = SINK | {"length": "100 mm", "width": "120 mm", "fin_height": "30 mm", "fins": 30}


def test_driven_air_is_rated_against_its_speed(tmp_path):
    result = optimized(tmp_path, air={"temperature": "25 degC", "altitude": "2000 m"})
    line = "sealed duct, 2 m/s imposed, 25 °C, air at 79 kPa, heat spread over the whole base"
    assert f"Assumed: {line}" in printed(result, tmp_path)
    curve = {p["velocity"]: p["thermal_resistance"] for p in result["rating_curve"]["points"]}
    assert curve[2] == pytest.approx(result["designs"][0]["model"]["thermal_resistance"], 1e-4)
    assert np.all(np.diff(list(curve.values())) < 0)
    assert result["best_gap"] is None


def test_still_air_has_a_best_gap_and_no_speed_or_drop(tmp_path):
    flow = {"arrangement": "still"}
    result = optimized(tmp_path, heat={"power": "25 W"}, sink=WIDE, flow=flow)
    (design,) = result["designs"]
    assert design["velocity"] is design["model"]["pressure_drop"] is None
    said = printed(result, tmp_path)
    assert "Pressure drop" not in said
    assert "Air speed" not in said

    # Bar-Cohen and Rohsenow's best gap for plates 100 mm tall, 40 K over the air, is 6.3 mm.
    assert result["best_gap"]["fin_gap"] == pytest.approx(6.3e-3, rel=0.3)
    others = {other["name"]: other["model"] for other in result["alternatives"]}
    assert others["black finish"]["base_temperature"] < design["model"]["base_temperature"]
    points = result["rating_curve"]["points"]
    assert np.all(np.diff([point["rise"] for point in points]) > 0)
    assert np.all(np.diff([point["thermal_resistance"] for point in points]) < 0)


def test_a_search_that_falls_short_still_shows_each_limit(tmp_path):
    result = optimized(
        tmp_path,
        sink=SINK | {"fin_height": ["5 mm", "10 mm"]},
        limits={"temperature_rise": "2 K", "height": "30 mm"},
    )
    states = {check["key"]: check["state"] for check in result["designs"][0]["checks"]}
    assert states == {"temperature_rise": "broken", "height": "met"}
    assert "Overall height 12 mm ≤ 30 mm 18 mm met" in printed(result, tmp_path)
