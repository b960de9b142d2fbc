"""Batches whose solvers, jobs or whole runs are killed."""

import os
import signal
import subprocess

import psutil
from support import (
    FINWRIGHT,
    by_name,
    finwright,
    has_ended,
    result_in,
    solve_times,
    wait_until,
    wrap_program,
    write_study,
)

from solvers.openfoam.installation import BASHRC_VARIABLE

# Without fields there are no pictures, which would be most of each run's time.
BATCH = {"candidates": {"grid": {"fins": [12, 14, 16]}}, "verify": {"keep_fields": False}}


def test_a_case_that_kills_its_whole_job_goes_last_in_the_next_run(tmp_path):
    study, out = write_study(tmp_path, **BATCH), tmp_path / "out"
    first = tmp_path / "first"
    kill_the_job = f'[ -e {first} ] || echo "$2" > {first}; grep -qF "$2" {first} && kill -9 $PPID'
    killing = wrap_program(tmp_path / "bin", kill_the_job)
    for passes in (0, 2):
        run = finwright("run", study, "--out", out, "--cores", 1, env=killing)
        assert "Traceback" not in run.stderr and not result_in(out)["complete"]
        assert [design["verdict"] for design in by_name(out).values()].count("pass") == passes


def test_one_crash_stops_no_other_and_the_next_run_repeats_only_it(tmp_path):
    study, out = write_study(tmp_path, **BATCH), tmp_path / "out"
    crash = wrap_program(
        tmp_path / "bin", """grep -q '"fins": 14' "$2/job.json" && kill -SEGV $$"""
    )
    run = finwright("run", study, "--out", out, env=crash)
    assert run.returncode == 0
    assert "Traceback" not in run.stderr
    assert not result_in(out)["complete"]
    assert [design["verdict"] for design in result_in(out)["designs"]] == [
        "pass",
        "pass",
        "unverified",
    ]
    assert "SIGSEGV" in (out / "summary.csv").read_text()
    solves = solve_times(out)

    assert finwright("run", study, "--out", out).returncode == 0
    assert result_in(out)["complete"]
    assert by_name(out)["grid 2"]["verdict"] == "pass"
    assert solves.items() < solve_times(out).items()


def test_another_openfoam_solves_again_and_none_at_all_leaves_the_result(tmp_path):
    study, out = write_study(tmp_path, verify=BATCH["verify"]), tmp_path / "out"
    assert finwright("run", study, "--out", out).returncode == 0
    first = solve_times(out)

    says_so = '[ "$1" = -help ] && echo "Build: _45e7c4a0-20241224 (patch=0)" && exit'
    other = wrap_program(tmp_path / "bin", says_so, "blockMesh")
    assert finwright("run", study, "--out", out, env=other).returncode == 0
    (new,) = solve_times(out).keys() - first.keys()
    assert by_name(out)["study"]["cfd"]["case"] == f"cfd/{new}"

    missing = {BASHRC_VARIABLE: str(tmp_path / "missing")}
    looked_at = finwright("run", study, "--out", out, "--dry-run", env=missing)
    assert "Nothing to be done" in looked_at.stdout and "goes unnoticed" in looked_at.stderr


def test_interrupted_and_killed_runs_resume_to_the_same_numbers(tmp_path):
    study, out = write_study(tmp_path, **BATCH), tmp_path / "out"
    command = [*FINWRIGHT, "run", study, "--out", out, "--cores", "1"]
    finished = {}
    for count, ending in enumerate((signal.SIGINT, signal.SIGKILL), start=1):
        # Once one more solve has finished, the next says which process it is, and waits.
        held = tmp_path / f"held-{count}"
        hold = f"[ $(ls {out}/cfd/*/measurement.json | wc -l) = {count} ] && echo $$ > {held}"
        with subprocess.Popen(
            command,
            env=wrap_program(tmp_path / "bin", f"{hold} && exec sleep 300"),
            start_new_session=True,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN),  # as after `&`
        ) as run:
            solver = psutil.Process(int(wait_until(lambda f=held: f.exists() and f.read_text())))
            os.killpg(run.pid, ending)
            assert "Traceback" not in run.communicate(timeout=60)[1]
        assert run.returncode == (130 if ending == signal.SIGINT else -ending)
        wait_until(lambda solver=solver: has_ended(solver))
        assert not (out / "result.json").exists()
        finished = solve_times(out) | finished
    assert len(finished) == 2

    assert finwright("run", study, "--out", out).returncode == 0
    assert finished.items() < solve_times(out).items()
    assert finwright("run", study, "--out", tmp_path / "calm").returncode == 0
    for name, calm in by_name(tmp_path / "calm").items():
        for key in ("base_temperature", "pressure_drop", "iterations"):
            assert by_name(out)[name]["cfd"][key] == calm["cfd"][key]
