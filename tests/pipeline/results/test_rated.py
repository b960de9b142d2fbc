import csv

import pytest

from pipeline import api
from tests.pipeline.verdict.running import optimized, printed, run_in_process, study_file

HEAT = {"power": "5 W", "interface_resistance": "0.5 K/W", "junction_to_case": "1.5 K/W"}
LIMITS = {"junction_temperature": "100 degC"}
ALONE = {"heat": HEAT, "sink": {"thermal_resistance": "4 K/W"}, "flow": None, "limits": LIMITS}
ROWS = "name,thermal_resistance [K/W],fins\npoor,20,\nours,,5\nfair,12,\ngood,1,\n"


def test_a_rating_gives_the_textbook_chain_and_is_never_verified(tmp_path):
    result = run_in_process(tmp_path, study_file(tmp_path, **ALONE))
    (design,) = result["designs"]
    assert design["model"]["junction_temperature"] == pytest.approx(273.15 + 25 + 5 * 6)
    assert design["margins"] == {"junction_temperature": pytest.approx(45)}
    assert (design["verdict"], design["feasible"], design["mass"]) == ("unverified", True, None)
    assert result["recommended"] is None
    assert result["complete"]
    assert "Within the limits, on its maker's figure alone" in printed(result, tmp_path)


def test_a_limit_that_a_rating_cannot_answer_is_named(tmp_path):
    result = optimized(tmp_path, ROWS, heat=HEAT, limits=LIMITS | {"mass": "1 kg"})
    for design in result["designs"]:
        assert ("limits.mass" in " ".join(design["reasons"])) == (design["name"] != "ours")


def test_ratings_rank_beside_designs(tmp_path):
    objective = {"objective": "junction_margin"}
    result = optimized(tmp_path, ROWS, heat=HEAT, limits=LIMITS, optimize=objective)
    assert [(d["name"], d["feasible"]) for d in result["designs"]] == [
        ("good", True),
        ("ours", True),
        ("fair", True),
        ("poor", False),
    ]


@pytest.mark.system
def test_a_run_recommends_only_what_cfd_has_passed(tmp_path):
    verify = {"screen": 1, "domain": "channel", "mesh": "coarse"}
    study = study_file(tmp_path, ROWS, heat=HEAT, limits=LIMITS, verify=verify)
    assert run_in_process(tmp_path, study)["recommended"] == "ours"
    with (tmp_path / "summary.csv").open(encoding="utf-8") as table:
        rows = [(r["name"], r["verdict"], r["rating [K/W]"]) for r in csv.DictReader(table)]
    assert rows == [
        ("ours", "pass", ""),
        ("good", "unverified", "1"),
        ("fair", "unverified", "12"),
        ("poor", "unverified", "20"),
    ]


def test_another_rating_is_evaluated(tmp_path):
    study = api.load_study(study_file(tmp_path, **ALONE))
    assert api.evaluate(study, thermal_resistance=14)["margins"] == {
        "junction_temperature": pytest.approx(-5)
    }
