"""Real solves that are sabotaged by a wrapper around the solver."""

import pytest
from support import (
    solve_times,
    wrap_program,
    write_study,
)

from pipeline import api
from pipeline.cfd import steps
from pipeline.errors import StepError
from pipeline.optimize.plan import first_plan
from pipeline.verdict.judge import judged
from pipeline.verdict.to_json import design_record
from solvers.arrangements.duct import case
from solvers.arrangements.duct.initial import initial_fields

# Over-relaxing the pressure threefold makes the real solver blow up.
DIVERGE = """sed -i 's/p_rgh  *0\\.[0-9]*;/p_rgh 3;/' "$2/system/air/fvSolution" """


def solve_sabotaged(
    tmp_path, monkeypatch, before, threads="1", program="chtMultiRegionSimpleFoam", **verify
):
    for name, value in wrap_program(tmp_path / "bin", before, program).items():
        monkeypatch.setenv(name, value)
    study = api.load_study(write_study(tmp_path, verify=verify))
    (planned,) = first_plan(study).designs
    ((key, job),) = planned.jobs.items()
    job.save(tmp_path)
    try:
        steps.solve_case(tmp_path, key, threads)
    except StepError:
        assert not solve_times(tmp_path)
    return design_record(judged(tmp_path, study, planned))


def test_divergence_is_retried_with_safer_settings(tmp_path, monkeypatch):
    only_at_first = f'grep -q cellLimited "$2/system/air/fvSchemes" || {DIVERGE}'
    design = solve_sabotaged(tmp_path, monkeypatch, only_at_first)
    assert design["verdict"] == "pass"
    assert design["cfd"]["cautious_retry"]
    assert design["cfd"]["base_temperature"] - 298 == pytest.approx(27.86, rel=0.03)


def test_a_second_divergence_is_unverified_and_names_its_log(tmp_path, monkeypatch):
    design = solve_sabotaged(tmp_path, monkeypatch, DIVERGE)
    reason = design["reasons"][0]
    assert (design["verdict"], design["cfd"]) == ("unverified", None)
    assert "diverged" in reason
    assert (tmp_path / reason.split("see ")[1].rstrip(".")).is_file()


def test_relaxing_the_enthalpy_cannot_give_a_quiet_wrong_answer(tmp_path, monkeypatch):
    def cold(layout, model):
        fields = initial_fields(layout, model)
        return fields | {name: 0 * fields[name] + 298 for name in ("air/T", "solid/T")}

    monkeypatch.setattr(case, "initial_fields", cold)
    relaxed = "echo 'relaxationFactors {equations {h 0.9;}}' >> $2/system/solid/fvSolution"
    design = solve_sabotaged(tmp_path, monkeypatch, relaxed, max_iterations=300)
    assert design["cfd"]["base_temperature"] - 298 < 20
    assert design["cfd"]["energy_imbalance"] > 0.2
    assert design["verdict"] == "unverified"


@pytest.mark.parametrize(
    ("before", "verify", "cause"),
    [
        ("kill -KILL $$", {}, "SIGKILL"),
        ("exit 0", {}, "wrote no fields"),
        ("sleep 60", {"time_limit": "2 s"}, "time limit"),
        # Writes past 8 kB fail, as they do on a full disk.
        ("trap '' XFSZ; ulimit -f 8", {}, "full disk"),
    ],
)
def test_a_stopped_solver_leaves_no_result(tmp_path, monkeypatch, before, verify, cause):
    design = solve_sabotaged(tmp_path, monkeypatch, before, **verify)
    assert (design["verdict"], design["cfd"]) == ("unverified", None)
    assert cause in design["reasons"][0]


def test_a_broken_mpi_falls_back_to_one_core(tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "usable_ranks", lambda threads: threads)
    design = solve_sabotaged(tmp_path, monkeypatch, "exit 1", threads="2", program="mpirun")
    assert (design["verdict"], design["cfd"]["ranks"]) == ("pass", 1)


@pytest.mark.alone
def test_a_site_s_collated_files_do_not_stop_a_parallel_solve(tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "usable_ranks", lambda threads: threads)
    monkeypatch.setenv("FOAM_FILEHANDLER", "collated")
    design = solve_sabotaged(tmp_path, monkeypatch, "", threads="2")
    assert (design["verdict"], design["cfd"]["ranks"]) == ("pass", 2)
