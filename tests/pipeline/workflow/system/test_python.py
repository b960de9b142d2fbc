"""`finwright.run` as a live page uses it: in a thread, with progress, and cancelled."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby

import pytest
import yaml
from support import processes_in, solve_times, wrap_program, write_study

import finwright


def test_a_mapping_s_run_reports_progress_is_cancelled_and_resumes(tmp_path, monkeypatch, capfd):
    batch = {"candidates": {"grid": {"fins": [12, 14]}}, "verify": {"keep_fields": False}}
    study = finwright.make_study(yaml.safe_load(write_study(tmp_path, **batch).read_text()))
    out, seen, cancel = tmp_path / "out", [], threading.Event()

    def cancel_in_the_second_solve(progress):
        seen.append(progress)
        if progress.solved == 1 and any(solve.iteration for solve in progress.running):
            cancel.set()

    # The second solve's output stops in its twelfth iteration.
    stall = f"""ls {out}/cfd/*/measurement.json >/dev/null 2>&1 &&
        exec > >(sed -u '/^Time = 12$/q'; sleep 300) && trap '' PIPE"""
    with monkeypatch.context() as patch, ThreadPoolExecutor() as threads:
        for name, value in wrap_program(tmp_path / "bin", stall).items():
            patch.setenv(name, value)
        watched = {"on_progress": cancel_in_the_second_solve, "cancel": cancel}
        with pytest.raises(finwright.RunCancelledError):
            threads.submit(finwright.run, study, out, cores=1, **watched).result()
    assert not processes_in(out) and not (out / "result.json").exists()
    assert stages(seen) == ["reading", "planning", "solving", "stopping"]
    last = [progress for progress in seen if progress.running][-1]
    (solve,) = last.running
    assert (last.solved, last.solves, solve.step) == (1, 2, "solving")
    assert 0 < solve.iteration < 12 and (out / "cfd" / solve.key).is_dir()
    assert solve.peak_rise == pytest.approx(27, rel=0.3) and abs(solve.energy_imbalance) < 0.5
    assert len(finished := solve_times(out)) == 1

    seen.clear()
    result = finwright.run(study, out, on_progress=seen.append)
    assert [design["verdict"] for design in result["designs"]] == ["pass", "pass"]
    assert finished.items() < solve_times(out).items()
    assert stages(seen) == ["reading", "solving", "judging", "drawing", "reporting"]
    assert (seen[-1].solved, seen[-1].solves, seen[-1].running) == (2, 2, ())
    assert capfd.readouterr() == ("", "")


def stages(seen):
    return [stage for stage, _ in groupby(progress.stage for progress in seen)]


def test_a_run_that_is_cancelled_beforehand_changes_nothing(tmp_path):
    (cancel := threading.Event()).set()
    with pytest.raises(finwright.RunCancelledError):
        finwright.run(write_study(tmp_path), tmp_path / "out", cancel=cancel)
    assert not (tmp_path / "out").exists()
