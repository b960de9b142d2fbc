"""The real workflow on real OpenFOAM."""

import csv
import shutil
import subprocess
import sys

import pytest
from support import ROOT, by_name, finwright, result_in, solve_times, write_study

NO_FIELDS = {"keep_fields": False}  # and so no pictures, which are most of a small run's time


def snakemake(*arguments):
    command = [sys.executable, "-m", "snakemake", "--cores", "8", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)


def test_the_default_study_passes_and_a_second_run_does_nothing(tmp_path):
    first = snakemake("--config", f"out={tmp_path}")
    assert first.returncode == 0, first.stderr
    assert "Verdict: pass" in first.stdout
    assert "Finished jobid" in first.stderr

    result = result_in(tmp_path)
    (design,) = result["designs"]
    model, cfd = design["model"], design["cfd"]
    assert (result["format"], result["recommended"], cfd["domain"]) == (1, "reference", "sink")
    assert isinstance(design["fins"], int)
    assert model["thermal_resistance"] == pytest.approx(cfd["thermal_resistance"], rel=0.05)
    assert cfd["base_temperature"] == pytest.approx(298 + 30 * cfd["thermal_resistance"])
    flow_power = cfd["pressure_drop"] * design["velocity"] * 0.05 * design["fin_height"]
    entropy = 900 * cfd["thermal_resistance"] / 298**2 + flow_power / 298
    assert cfd["entropy_generation"] == pytest.approx(entropy)
    assert len(list(tmp_path.glob("pictures/*.png"))) >= 3
    assert (tmp_path / cfd["case"] / "case.foam").exists()

    written = (tmp_path / "result.json").stat().st_mtime_ns
    assert "Nothing to be done" in snakemake("--config", f"out={tmp_path}").stderr
    assert (tmp_path / "result.json").stat().st_mtime_ns == written

    assert snakemake("--config", f"out={tmp_path}", "--report").returncode == 0
    assert "summary.csv" in (tmp_path / "snakemake-report.html").read_text()
    assert "<h2>Evidence<" in (tmp_path / "report.html").read_text()


def test_a_new_limit_gives_a_new_verdict_without_a_new_solve(tmp_path):
    folder = tmp_path / "Zoë's {new} $designs"
    out = folder / "résultats d'été"
    first = finwright("run", write_study(folder), "--out", out)
    assert first.returncode == 0
    assert "Solving" in first.stderr and "jobid" not in first.stderr
    assert "jobid" in (out / "logs/run.log").read_text()
    solves = solve_times(out)
    study = write_study(folder, limits={"base_temperature": "40 degC"}, verify=NO_FIELDS)
    assert finwright("optimize", study, "--out", out).returncode == 1
    assert finwright("run", study, "--out", out).returncode == 1
    assert by_name(out)["study"]["verdict"] == "fail"
    assert result_in(out)["recommended"] is None
    assert solve_times(out) == solves

    shutil.rmtree(out / "cfd")
    assert finwright("run", study, "--out", out).returncode == 1
    assert solve_times(out).keys() == solves.keys()

    solves = solve_times(out)
    forced = finwright("run", study, "--out", out, "--verbose", "--forcerun", "solve")
    assert forced.returncode == 1 and "jobid" in forced.stderr
    assert solve_times(out).keys() == solves.keys() and solve_times(out) != solves


def test_with_nothing_feasible_no_cfd_starts(tmp_path):
    study = write_study(tmp_path, sink={"fins": [5, 20]}, limits={"base_temperature": "26 degC"})
    run = finwright("run", study, "--out", tmp_path / "out")
    assert run.returncode == 1
    assert "limits.base_temperature cannot be met" in run.stdout
    assert not (tmp_path / "out/cfd").exists()


def test_bad_input_is_one_message_before_anything_runs(tmp_path):
    study = write_study(tmp_path, sink={"fin_hight": "3 mm"})
    out = tmp_path / "out"
    for run in (
        finwright("run", study, "--out", out),
        snakemake("--config", f"study={study}", f"out={out}"),
    ):
        assert run.returncode == 2
        assert all(word in run.stderr for word in ("study.yaml", "fin_hight", "fin_height"))
        assert "Traceback" not in run.stderr
        assert not out.exists()


def test_without_openfoam_only_the_model_runs(tmp_path):
    study, hidden = write_study(tmp_path), {"FINWRIGHT_OPENFOAM_BASHRC": str(tmp_path / "empty")}
    (tmp_path / "empty").write_text("export PATH=/nowhere")
    for command in (["run", study, "--out", tmp_path / "out"], ["doctor"]):
        run = finwright(*command, env=hidden)
        assert run.returncode == 3
        assert "apt-get install openfoam" in run.stdout + run.stderr
    assert finwright("optimize", study, "--out", tmp_path / "out", env=hidden).returncode == 0
    design = by_name(tmp_path / "out")["study"]
    assert (design["verdict"], design["cfd"]) == ("unverified", None)


def test_refinement_turns_a_miss_into_a_pass_just_inside_the_limit(tmp_path):
    # The classic model is far too cool for wide gaps, so its first optimum fails in CFD.
    study = write_study(
        tmp_path,
        sink={"fin_height": ["15 mm", "80 mm"]},
        limits={"base_temperature": "50 degC"},
        optimize={"model": "classic", "objective": "mass", "refine": 5, "method": "cpso"},
        verify=NO_FIELDS,
    )
    assert finwright("run", study, "--out", tmp_path / "out").returncode == 0
    result = result_in(tmp_path / "out")
    verdicts = [step["verdict"] for step in result["refinement"]["rounds"]]
    assert verdicts[0] != "pass" and verdicts[-1] == "pass" and len(verdicts) <= 5
    cfd = result["designs"][0]["cfd"]
    slack = 323.15 - cfd["base_temperature_max"] - cfd["base_temperature_uncertainty"]
    assert 0 <= slack <= 0.02 * (323.15 - 298)


def test_a_batch_solves_each_design_once_and_only_what_is_new(tmp_path):
    hostile = 'A/2 <b>"rev" $(touch x)'
    rows = [
        ["name", "fins"],
        [hostile, 28],
        ["=1+1", 12],
        ["twin", 12],
        ["overlap", 60],
        ["blank", "n/a"],
    ]
    study_sections = {"candidates": "rows.csv", "verify": {"domain": "auto", "keep_fields": False}}
    out = tmp_path / "out"

    def run(rows):
        with (tmp_path / "rows.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        study = write_study(tmp_path, limits={"pressure_drop": "20 Pa"}, **study_sections)
        assert finwright("run", study, "--out", out).returncode == 0
        return by_name(out)

    designs = run(rows)
    verdicts = {name: design["verdict"] for name, design in designs.items()}
    assert verdicts == {
        hostile: "fail",
        "=1+1": "pass",
        "twin": "pass",
        "overlap": "unverified",
        "blank": "unverified",
    }
    assert "row 5" in designs["overlap"]["reasons"][0]
    assert designs["twin"]["cfd"]["domain"] == "channel"
    with (out / "summary.csv").open(newline="") as file:
        summary = list(csv.DictReader(file))
    assert [row["name"] for row in summary[:3]] == ["'=1+1", "twin", hostile]
    assert float(summary[0]["margin_pressure_drop [Pa]"]) == pytest.approx(20 - 5.05, abs=0.5)
    assert not list(out.glob("cfd/*/[0-9]*"))
    solves = solve_times(out)
    assert len(solves) == 2

    assert run([rows[0], ["new", 16], rows[2], rows[1]]).keys() == {"new", "=1+1", hostile}
    assert len(solve_times(out)) == 3
    assert solves.items() <= solve_times(out).items()
