"""One real solve, judged against many limits."""

import csv
import io
import json
import shutil
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import write_study

from pipeline import api
from pipeline.cfd import steps
from pipeline.optimize.plan import first_plan
from pipeline.optimize.planned import Planned
from pipeline.storage import files
from pipeline.study.types import Limits
from pipeline.verdict import judge
from pipeline.verdict.summary import summary_csv
from pipeline.verdict.to_json import design_record


def judged(out, study, planned):
    return design_record(judge.judged(out, study, planned))


def solve_all(out, study):
    (record,) = first_plan(study).designs
    for key, job in record.jobs.items():
        job.save(out)
        steps.solve_case(out, key, "1")
    return record


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    out = tmp_path_factory.mktemp("judged")
    study = api.load_study(write_study(out, heat={"interface_resistance": "0.5 K/W"}))
    return out, study, solve_all(out, study)


# An independent set-up gives this design a peak rise of 28.6 K over 298 K, and a drop of 5.05 Pa.
@pytest.mark.parametrize(
    ("limits", "verdict", "words"),
    [
        (Limits(), "pass", "sets no limit"),
        (Limits(max_base_temperature=331), "pass", "under the limit"),
        (Limits(max_base_temperature=327.4), "unverified", "inside the uncertainty"),
        (Limits(max_base_temperature=326.4), "unverified", "inside the uncertainty"),
        (Limits(max_base_temperature=322), "fail", "over the limit"),
        (Limits(max_case_temperature=346), "pass", "case temperature"),
        (Limits(max_case_temperature=337), "fail", "case temperature"),
        (Limits(max_pressure_drop=5), "unverified", "pressure drop"),
        (Limits(max_pressure_drop=3), "fail", "pressure drop"),
        (Limits(max_base_temperature=327.4, max_mass=0.05), "fail", "mass"),
        (Limits(min_fin_thickness=0.001, max_height=0.032), "pass", "every limit"),
        (Limits(min_fin_gap=0.004), "fail", "fin gap"),
    ],
)
@pytest.mark.system
def test_the_verdict_respects_the_band(solved, limits, verdict, words):
    out, study, record = solved
    result = judged(out, replace(study, limits=limits), record)
    assert result["verdict"] == verdict
    assert words in " ".join(result["reasons"])


@pytest.mark.system
def test_a_settled_solve_that_does_not_balance_is_unverified(solved, tmp_path):
    out, study, record = solved
    shutil.copytree(out / "cfd", tmp_path / "cfd")
    (file,) = tmp_path.glob("cfd/*/measurement.json")
    measurement = json.loads(file.read_text())
    measurement["measured"]["energy_imbalance"] = 0.02
    file.write_text(json.dumps(measurement))
    result = judged(tmp_path, study, record)
    assert result["verdict"] == "unverified"
    assert "energy imbalance of 2.0%" in result["reasons"][0]


@pytest.mark.system
def test_an_under_iterated_solve_is_unverified(tmp_path):
    study = api.load_study(write_study(tmp_path, verify={"max_iterations": 12}))
    result = judged(tmp_path, study, solve_all(tmp_path, study))
    assert result["verdict"] == "unverified"
    assert not result["cfd"]["converged"]
    assert "not converged" in result["reasons"][0]


@pytest.mark.system
def test_a_mesh_study_brackets_the_independent_value(tmp_path):
    study = api.load_study(write_study(tmp_path, verify={"mesh": "study"}))
    cfd = judged(tmp_path, study, solve_all(tmp_path, study))["cfd"]
    assert abs(cfd["base_temperature"] - 298 - 27.86) < cfd["base_temperature_uncertainty"] < 1.5
    assert cfd["mesh_study"]["observed_order"] > 0
    assert cfd["mesh_study"]["extrapolated_base_temperature"] < cfd["base_temperature"]


@pytest.mark.system
@pytest.mark.parametrize(("scatter", "is_warned"), [(0.0004, False), (0.3, True)])
def test_only_a_wake_that_matters_is_a_warning(solved, tmp_path, scatter, is_warned):
    out, study, record = solved
    (file,) = out.glob("cfd/*/measurement.json")
    measurement = json.loads(file.read_text())
    measurement["solution"]["window"] = 3
    measurement["measured"] |= {"rise_scatter": scatter, "pressure_drop_scatter": 0.001}
    files.write_json(tmp_path / file.relative_to(out), measurement)
    assert ("wake" in " ".join(judged(tmp_path, study, record)["warnings"])) == is_warned


def test_too_large_a_mesh_is_refused_with_its_size(tmp_path):
    study = api.load_study(write_study(tmp_path, verify={"domain": "sink", "max_cells": 2000}))
    (record,) = first_plan(study).designs
    assert record.jobs == {}
    reason = judged(tmp_path, study, record)["reasons"][0]
    assert "over the limit of 2,000" in reason
    assert "verify.domain: channel" in reason


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), min_size=1))
def test_a_name_is_never_a_formula_and_stays_whole(name):
    for text in (name, f"={name}", f"@{name}"):
        table = summary_csv([judged(None, None, Planned(text, reasons=("-1",))) | {"rank": 1}])
        (row,) = csv.DictReader(io.StringIO(table, newline=""))
        assert row["name"] in (text, f"'{text}")
        assert not row["name"].startswith(("=", "+", "-", "@", "\t", "\r"))
        assert row["reasons"] == "'-1"
