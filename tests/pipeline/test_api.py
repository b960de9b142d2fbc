import json

import pytest
from support import ROOT, write_study

from pipeline import api


def test_evaluate_fills_in_the_ranges():
    study = api.load_study(ROOT / "cases/reference.yaml")
    record = api.evaluate(study, fins=12, fin_height=0.03, fin_thickness=0.001, velocity=2)
    assert record["fin_gap"] == pytest.approx(0.038 / 11)
    assert record["model"]["base_temperature"] - 298 == pytest.approx(28.5, rel=0.05)


@pytest.mark.parametrize(
    ("values", "message"),
    [({"fin": 3}, "cannot be set"), ({"fins": 2.5}, "whole fins"), ({"fins": 60}, "overlap")],
)
def test_evaluate_refuses_nonsense(tmp_path, values, message):
    with pytest.raises(api.InputError, match=message):
        api.evaluate(api.load_study(write_study(tmp_path)), **values)


def test_a_result_from_a_later_release_is_refused(tmp_path):
    (tmp_path / "result.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(api.InputError, match="Upgrade"):
        api.read_result(tmp_path)
