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


def rated(folder, rating, **sections):
    sink = {"thermal_resistance": rating}
    return optimized(folder, **ALONE | {"sink": sink} | sections)["designs"]


@pytest.mark.parametrize(
    ("rating", "sections", "expected", "said"),
    [
        # The standard atmosphere has 61.64 kPa at 4,000 m.
        ("6.5 K/W", {"air": {"temperature": "25 C", "altitude": "4 km"}}, 9.436, "sea level"),
        ("4 K/W @ 400 LFM", {"flow": {"velocity": "200 LFM"}}, 4 * 2**0.8, "air at 1.02 m/s"),
        ("4 K/W @ 200 LFM", {}, 4, "holds only in air at least that fast"),
        # At 5 W, 5 K/W is a rise of 25 K, and (200 / 25)^(1/3) = 2.
        ("2.5 K/W @ 200 K", {"flow": {"arrangement": "still"}}, 5, "a rise of only 25 K"),
        (
            "4 K/W @ 3 m/s",
            {"flow": {"arrangement": "still"}},
            4 * 3**0.8 * 2,
            "for natural convection",
        ),
        # (75 / 20)^(1/4) = 1.39
        ("4 K/W", {}, 4, "39% higher here, 5.57 K/W, and the sink may run 7.8 K hotter"),
    ],
)
def test_a_rating_is_derated_and_the_verdict_opens_by_saying_so(
    tmp_path, rating, sections, expected, said
):
    (design,) = rated(tmp_path, rating, **sections)
    assert design["rating"] == float(rating.split()[0])
    assert design["model"]["thermal_resistance"] == pytest.approx(expected, rel=1e-3)
    assert design["checks"][0]["value"] == pytest.approx(298.15 + 5 * (expected + 2), abs=0.1)
    assert said in design["reasons"][0]


def test_a_table_of_ratings_is_derated_for_the_studys_still_air(tmp_path):
    rows = "name,thermal_resistance [K/W],Air flow [LFM]\nHS-A,5,400"
    result = optimized(tmp_path, rows, heat=HEAT, flow={"arrangement": "still"}, limits=LIMITS)
    assert result["recommended"] is None
    assert "5 K/W at 2.03 m/s (400 LFM) is derated" in result["designs"][0]["reasons"][0]


def test_a_list_of_ratings_is_parts_to_compare(tmp_path):
    designs = rated(tmp_path, ["26 K/W", "12 K/W"])
    assert [(d["rating"], d["feasible"]) for d in designs] == [(12, True), (26, False)]


@pytest.mark.parametrize("rating", ["4 K/W @ 400 LFM", ["4 K/W @ 400 LFM", "9 K/W @ natural"]])
def test_the_conditions_reach_the_workflows_steps(tmp_path, rating):
    sections = ALONE | {"sink": {"thermal_resistance": rating}, "flow": {"velocity": "200 LFM"}}
    result = run_in_process(tmp_path, study_file(tmp_path, **sections))
    assert result["designs"][0]["model"]["thermal_resistance"] == pytest.approx(4 * 2**0.8)
