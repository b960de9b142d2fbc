"""A shape with no analytic model gets its temperatures from CFD or not at all."""

from dataclasses import replace

import pytest
from pins import SquarePins
from pins.running import every_sink_as

from pipeline import api
from pipeline.study import load
from tests.pipeline.verdict.running import study_file

PINS = SquarePins()
MASS = 2700 * (30 * 30 * 3 + 9 * 4 * 4 * 15) * 1e-9


@pytest.fixture(autouse=True)
def pins():
    with every_sink_as(PINS):
        yield


def test_without_cfd_no_temperature_is_given_and_nothing_is_recommended(tmp_path):
    limits = {"base_temperature": "90 degC", "mass": "20 g"}
    result = api.optimize(load.load_study(study_file(tmp_path, limits=limits)))
    (design,) = result["designs"]
    assert (design["shape"], design["rows"], design["fins"]) == ("square_pins", 3, None)
    assert (design["model"], design["verdict"], result["recommended"]) == (None, "unverified", None)
    assert "feasible" not in design and "no analytic model" in design["reasons"][0]
    assert design["margins"] == {"mass": pytest.approx(0.02 - MASS)}
    assert result["sensitivity"] is result["rating_curve"] is result["budget"]["used"] is None
    assert result["budget"]["thermal_resistance"] == pytest.approx(65 / 5)


def test_its_mass_and_height_are_checked_without_cfd(tmp_path):
    result = api.optimize(load.load_study(study_file(tmp_path, limits={"height": "17 mm"})))
    (design,) = result["designs"]
    assert design["feasible"] is False
    assert design["margins"] == {"height": pytest.approx(-0.001)}
    assert any("limits.height is not met" in reason for reason in design["reasons"])


def test_it_is_not_searched(tmp_path):
    study = replace(load.load_study(study_file(tmp_path)), ranges={"length": (0.02, 0.04)})
    (design,) = api.optimize(study)["designs"]
    assert "A search needs an analytic model" in design["reasons"][0]
