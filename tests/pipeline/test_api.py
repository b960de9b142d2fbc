import json

import pytest
from support import ROOT, write_study

from pipeline import api
from tests.pipeline.verdict.running import SINK, device, optimized, study_file


def test_evaluate_fills_in_the_ranges():
    study = api.load_study(ROOT / "cases/reference.yaml")
    record = api.evaluate(study, fins=12, fin_height=0.03, fin_thickness=0.001, velocity=2)
    assert record["fin_gap"] == pytest.approx(0.038 / 11)
    assert record["model"]["base_temperature"] - 298 == pytest.approx(28.5, rel=0.05)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"fin": 3}, "cannot be set"),
        ({"fins": 2.5}, "whole fins"),
        ({"fins": 60}, "overlap"),
        ({"length": "5 mm"}, "SI units"),
        ({"fin_gap": 0.002}, "follows from"),
        ({"cross_cuts": 2}, "cut_width"),
        ({"cross_cuts": 5, "cut_width": 0.01}, "leave nothing"),
        ({"fan": "quiet"}, "It has none"),
        ({"velocity": 1, "volume_flow": 0.01}, "only one"),
    ],
)
def test_evaluate_refuses_nonsense(tmp_path, values, message):
    with pytest.raises(api.InputError, match=message):
        api.evaluate(api.load_study(write_study(tmp_path)), **values)


def test_evaluate_takes_a_gap_cuts_and_places(tmp_path):
    sink = {key: value for key, value in SINK.items() if key != "width"}
    devices = [device("Q1", "3 W", ["5 mm", "35 mm"]), device("Q2", "1 W", "30 mm")]
    study = api.load_study(
        study_file(tmp_path, heat={"devices": devices}, sink=sink | {"fin_gap": ["2 mm", "4 mm"]})
    )
    values = {"fin_gap": 0.003, "cross_cuts": 1, "cut_width": 0.004}
    record = api.evaluate(study, **values, **{"devices.Q1.along": 0.012})

    cut = sink | {"width": "17 mm", "cross_cuts": {"count": 1, "width": "4 mm"}}
    placed = [device("Q1", "3 W", "12 mm"), devices[1]]
    (written_out,) = optimized(tmp_path, heat={"devices": placed}, sink=cut)["designs"]
    assert record["width"] == pytest.approx(0.017)
    assert record["model"]["devices"][1] == pytest.approx(written_out["model"]["devices"][1])
    with pytest.raises(api.InputError, match="'Q1' and 'Q2' overlap"):
        api.evaluate(study, **values, **{"devices.0.along": 0.025})


def test_still_air_takes_no_speed(tmp_path):
    study = api.load_study(study_file(tmp_path, flow={"arrangement": "still"}))
    assert api.evaluate(study, fins=0)["mass"] == pytest.approx(0.04 * 0.02 * 0.002 * 2700)
    with pytest.raises(api.InputError, match="takes no velocity"):
        api.evaluate(study, velocity=1)


def test_a_result_from_a_later_release_is_refused(tmp_path):
    (tmp_path / "result.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(api.InputError, match="Upgrade"):
        api.read_result(tmp_path)
