"""The follower and the plain display, fed by a stand-in that says what the workflow says."""

import subprocess
import sys
from dataclasses import asdict

import pytest
from support import ROOT, processes_in

from pipeline.progress import SolveProgress
from pipeline.storage import files, outputs
from pipeline.terminal.progress import PlainLines
from pipeline.workflow.events import LISTENER_VARIABLE
from pipeline.workflow.follow import Follower

RUNNING = SolveProgress("b", "solving", 15, 20.0, 5.0, 0.1)
WORKFLOW = """
import subprocess, sys
from pipeline.workflow import events
subprocess.Popen(["sleep", "300"], process_group=0, stderr=subprocess.DEVNULL)
events.tell("started", "local")
print("Building DAG of jobs...", "Warning: MPI does not work", sep="\\n", file=sys.stderr)
events.tell("round", [5, dict.fromkeys("abc", 1.0)])
input()
events.tell("stage", "judging")
"""


def follow(out, show, verbose=False):
    """Solve `a` is finished and `b` is running. Two more were solved by an earlier run."""
    files.write_text(out / outputs.MEASUREMENT.format(key="a"), "")
    files.write_json(out / outputs.RUNNING.format(key="b"), asdict(RUNNING))
    seen = []

    def on_progress(progress):
        show(progress)
        if progress.running and not seen:
            seen.append(progress)
            process.stdin.write(b"\n")
            process.stdin.flush()

    with subprocess.Popen(
        [sys.executable, "-c", WORKFLOW],
        cwd=out,
        env={"PYTHONPATH": str(ROOT), LISTENER_VARIABLE: "1"},
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        Follower(on_progress, verbose=verbose).follow(process, out)
    return seen[0]


def test_plain_lines_give_the_stages_and_warnings_and_the_log_keeps_the_rest(tmp_path, capsys):
    progress = follow(tmp_path, PlainLines().show)
    assert (progress.solved, progress.solves, progress.running) == (3, 5, (RUNNING,))
    assert progress.seconds_left > 0 and progress.warnings == ("MPI does not work",)
    printed = capsys.readouterr().err
    places = [printed.index(text) for text in ("Reading", "Warning: MPI", "Solving: 3 of 5", "Jud")]
    assert places == sorted(places) and printed.count("Warning") == 1
    assert "DAG" not in printed and "\x1b" not in printed
    assert "Building DAG" in (tmp_path / outputs.RUN_LOG).read_text()
    assert not processes_in(tmp_path)


def test_verbose_shows_all_that_snakemake_says_and_no_more(tmp_path, capsys):
    follow(tmp_path, lambda progress: None, verbose=True)
    assert capsys.readouterr().err == "Building DAG of jobs...\nWarning: MPI does not work\n"


def test_a_fault_in_the_callback_stops_the_run_and_reaches_the_caller(tmp_path):
    with pytest.raises(ZeroDivisionError):
        follow(tmp_path, lambda progress: 1 / (progress.stage == "reading"))
    assert not processes_in(tmp_path)
