"""The displays, fed by a stand-in for the workflow that says what the real one says."""

import subprocess
import sys

from support import ROOT

from pipeline.storage import files, outputs
from pipeline.terminal.progress import PlainLines, Progress, Verbatim
from pipeline.workflow.bundles import Bundle
from pipeline.workflow.follow import Follower

JOB = {"cells": 4000, "likely_iterations": 50, "max_iterations": 2000}
BUNDLE = Bundle(dict.fromkeys("abc", JOB), ranks=1)
WORKFLOW = f"""
import sys
from pipeline.workflow import events
events.is_watched = True
events.tell("accepted", None)
print("Building DAG of jobs...", "Warning: MPI does not work", sep="\\n", file=sys.stderr)
events.tell("queued", "{BUNDLE.name}")
events.tell("solves", 5)
input()
events.tell("step", "give_verdict")
"""


def follow(out, display_class):
    """Solve `a` is finished and `b` is running. Two more were solved by an earlier run."""
    BUNDLE.save(out)
    files.write_text(out / outputs.MEASUREMENT.format(key="a"), "")
    files.write_text(out / outputs.RUNNING.format(key="b"), "iteration 15")
    seen = []

    class Watched(display_class):
        def show(self, progress):
            super().show(progress)
            if progress.running and not seen:
                seen.append(Progress(**vars(progress)))
                process.stdin.write(b"\n")
                process.stdin.flush()

    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WORKFLOW], cwd=ROOT, **pipes) as process:
        Follower(out, Watched()).follow(process)
    return seen[0]


def test_plain_lines_give_the_stages_and_warnings_and_the_log_keeps_the_rest(tmp_path, capsys):
    progress = follow(tmp_path, PlainLines)
    assert (progress.solved, progress.solves, progress.running) == (3, 5, {"b": "iteration 15"})
    assert progress.seconds_left > 0
    printed = capsys.readouterr().err
    places = [printed.index(text) for text in ("Reading", "Warning: MPI", "Solving: 2 of 5", "Jud")]
    assert places == sorted(places)
    assert "DAG" not in printed and "\x1b" not in printed
    assert "Building DAG" in (tmp_path / outputs.RUN_LOG).read_text()


def test_verbose_shows_all_that_snakemake_says_and_no_more(tmp_path, capsys):
    follow(tmp_path, Verbatim)
    assert capsys.readouterr().err == "Building DAG of jobs...\nWarning: MPI does not work\n"
