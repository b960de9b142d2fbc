import re
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest
from support import (
    FINWRIGHT,
    ROOT,
    by_name,
    finwright,
    processes_in,
    result_in,
    solve_times,
    wait_until,
    wrap_program,
    write_study,
)

from finwright import RunCancelledError
from finwright import run as run_from_python

NO_FIELDS = {"keep_fields": False}
ON_SLURM = [
    *("--profile", "slurm"),
    *("--slurm-init-seconds-before-status-checks", "1", "--seconds-between-status-checks", "1"),
]


def ask(slurm, *command):
    return subprocess.run(command, env=slurm, capture_output=True, text=True, check=True).stdout


def jobs(slurm, fields):
    """Of every job that Finwright has submitted to this cluster, oldest first."""
    flags = ("--noheader", "--states=all", "--sort=i", "--partition=test", f"--format={fields}")
    return [line.split("|") for line in ask(slurm, "squeue", *flags).splitlines()]


def with_script(slurm, folder, name, script):
    """The cluster's environment with a script in place of one command, which it has as $REAL."""
    folder.mkdir(exist_ok=True)
    real = shutil.which(name, path=slurm["PATH"])
    (folder / name).write_text(f"#!/bin/sh\nREAL={real}\n{script}\n")
    (folder / name).chmod(0o755)
    return slurm | {"PATH": f"{folder}:{slurm['PATH']}"}


def with_solver(slurm, folder, before):
    return slurm | wrap_program(folder, before) | {"PATH": f"{folder}:{slurm['PATH']}"}


@contextmanager
def running(study, out, environment, *flags):
    command = [*FINWRIGHT, "run", study, "--out", out, *ON_SLURM, *flags]
    with subprocess.Popen(command, env=environment) as run:
        try:
            yield
            assert run.wait(timeout=300) == 0
        finally:
            run.terminate()


def assert_same_numbers(remote, local):
    for name, expected in by_name(local).items():
        found = by_name(remote)[name]
        assert found["verdict"] == "pass"
        for key in ("base_temperature_max", "pressure_drop", "radiated_power", "iterations"):
            assert found["cfd"][key] == expected["cfd"][key]


@pytest.fixture(scope="module")
def batch(tmp_path_factory):
    """Three quick solves, which share one job, and the folder of their local run."""
    folder = tmp_path_factory.mktemp("slurm") / "Zoë's batch"
    study = write_study(folder, candidates={"grid": {"fins": [12, 14, 16]}}, verify=NO_FIELDS)
    assert finwright("run", study, "--out", folder / "local").returncode == 0
    return study, folder / "local"


@pytest.fixture
def disturbed(slurm, batch, tmp_path):
    """Run the batch, and disturb one solve after another once one more has finished.

    It returns the state, node, memory and excluded nodes of each job that was submitted.
    """

    def run(disturbances, *flags):
        (study, local), out = batch, tmp_path / "Zoë's results"
        earlier = len(jobs(slurm, "%i"))
        hold = f"""
            held={tmp_path}/held-$(ls "{out}"/cfd/*/measurement.json 2>/dev/null | wc -l)
            if [ -e $held.asked ] && rm $held.asked; then
                echo $SLURM_JOB_ID $SLURMD_NODENAME > $held; exec sleep 300
            fi"""
        held = [tmp_path / f"held-{number}" for number in range(1, len(disturbances) + 1)]
        for file in held:
            file.with_suffix(".asked").touch()
        finished = {}
        with running(study, out, with_solver(slurm, tmp_path / "bin", hold), *flags):
            for file, disturb in zip(held, disturbances, strict=True):
                job, node = wait_until(lambda f=file: f.exists() and f.read_text().split())
                finished = solve_times(out) | finished
                disturb(slurm, job, node)
        assert len(finished) == len(held) and finished.items() < solve_times(out).items()
        assert result_in(out)["complete"]
        assert_same_numbers(out, local)
        wait_until(lambda: not processes_in(out))
        return jobs(slurm, "%T|%N|%m|%x")[earlier:]

    return run


def cancel(slurm, job, node):
    ask(slurm, "scancel", job)


def preempt(slurm, job, node):
    """With a job of a higher tier that needs the whole node. Slurm requeues ours if it may."""
    urgent = ("--partition=urgent", f"--nodelist={node}", "--exclusive", "--mem=100")
    ask(slurm, "sbatch", *urgent, "--output=/dev/null", "--wrap=true")
    hurry(slurm, job)


def requeue(slurm, job, node):
    ask(slurm, "scontrol", "requeue", job)
    hurry(slurm, job)


def hurry(slurm, job):
    """Slurm holds a requeued job back for two minutes."""

    def state():
        return ask(slurm, "squeue", "--noheader", "--states=all", "--format=%T", "-j", job).strip()

    wait_until(lambda: state() in ("PENDING", "PREEMPTED"))
    if state() == "PENDING":
        ask(slurm, "scontrol", "update", f"JobId={job}", "StartTime=now+2")


def fail_node(slurm, job, node):
    """It comes back at once, as a faulty node may, so that only the run can avoid it."""
    ask(slurm, "scontrol", "update", f"NodeName={node}", "State=DOWN", "Reason=test")
    ask(slurm, "scontrol", "update", f"NodeName={node}", "State=RESUME")


def test_a_job_that_is_preempted_and_requeued_is_left_to_slurm_and_loses_nothing(disturbed):
    (only,) = disturbed([preempt, requeue], "--slurm-requeue", "--retries", "0")
    assert only[0] == "COMPLETED"


def test_a_job_that_slurm_does_not_requeue_is_submitted_again_and_avoids_a_failed_node(disturbed):
    submitted = disturbed([preempt, fail_node], "--slurm-no-requeue")
    states, nodes, _, excluded = zip(*submitted, strict=True)
    assert states == ("PREEMPTED", "NODE_FAIL", "COMPLETED")
    assert excluded == ("", "", nodes[1]) and nodes[2] != nodes[1]


def test_a_cancelled_job_is_submitted_again_with_more_memory(disturbed):
    states, _, memory, _ = zip(*disturbed([cancel]), strict=True)
    assert states == ("CANCELLED", "COMPLETED")
    first, second = (int(re.match(r"\d+", size)[0]) for size in memory)
    assert second > 1.9 * first


def test_a_cancelled_run_leaves_no_job_although_one_was_just_being_submitted(
    slurm, batch, tmp_path, monkeypatch
):
    submitted, out, cancel = tmp_path / "submitted", tmp_path / "out", threading.Event()
    # The job is in the queue, but Snakemake does not know its number yet.
    slow = f'"$REAL" "$@"; case "$*" in *--parsable*) touch {submitted}; sleep 60;; esac'
    environment = with_script(slurm, tmp_path / "bin", "sbatch", slow)
    for name, value in with_solver(environment, tmp_path / "bin", "exec sleep 300").items():
        monkeypatch.setenv(name, value)
    with pytest.raises(RunCancelledError):
        run_from_python(
            batch[0],
            out,
            profile="slurm",
            on_progress=lambda progress: submitted.exists() and cancel.set(),
            cancel=cancel,
        )
    assert jobs(slurm, "%T")[-1] == ["CANCELLED"]
    assert not processes_in(out)


def test_a_batch_in_natural_convection_spreads_over_the_nodes_and_gives_the_local_numbers(
    slurm, tmp_path
):
    study = write_study(
        tmp_path,
        heat={"power": "5 W"},
        sink={"width": "30 mm", "fin_height": "15 mm", "finish": "anodized"},
        flow={"velocity": None, "arrangement": "still", "orientation": "vertical"},
        candidates={"grid": {"fins": [3, 4]}},
        verify={"domain": "sink", **NO_FIELDS},
    )
    earlier = len(jobs(slurm, "%i"))
    assert finwright("run", study, "--out", tmp_path / "local").returncode == 0
    # So little work would share one job.
    small_jobs = slurm | {"FINWRIGHT_JOB_SECONDS": "1"}
    with running(study, tmp_path / "cluster", small_jobs):
        pass
    assert sorted(jobs(slurm, "%N|%T")[earlier:]) == [["one", "COMPLETED"], ["two", "COMPLETED"]]
    assert_same_numbers(tmp_path / "cluster", tmp_path / "local")
    assert {design["arrangement"] for design in by_name(tmp_path / "cluster").values()} == {"still"}


def hiding_measurements(slurm, folder, out):
    """Once a job has done its work, its measurements cannot be seen, as with NFS's cache."""
    hide = f'"$REAL" "$@" && for file in {out}/cfd/*/measurement.json; do mv $file $file.late; done'
    return with_script(slurm, folder, "srun", hide)


def reveal_measurements(out):
    (late,) = out.glob("cfd/*/measurement.json.late")
    late.rename(late.with_suffix(""))


def test_a_measurement_that_appears_late_is_waited_for(slurm, tmp_path):
    study, out = write_study(tmp_path, verify=NO_FIELDS), tmp_path / "out"
    with running(study, out, hiding_measurements(slurm, tmp_path / "bin", out)):
        # The first to wait is the job's own Snakemake.
        logs = ".snakemake/slurm_logs/**/*.log"
        wait_until(lambda: any("Waiting at most 60 s" in log.read_text() for log in out.glob(logs)))
        reveal_measurements(out)
    assert result_in(out)["complete"] and by_name(out)["study"]["verdict"] == "pass"


def test_a_bundle_brings_the_measurements_that_are_late_in_their_cases(slurm, batch, tmp_path):
    (study, local), out = batch, tmp_path / "out"
    with running(study, out, hiding_measurements(slurm, tmp_path / "bin", out)):
        pass
    assert len(list(out.glob("cfd/*/measurement.json.late"))) == 3
    assert_same_numbers(out, local)


def test_a_measurement_that_appears_too_late_is_judged_by_the_next_run(slurm, tmp_path):
    study, out = write_study(tmp_path, verify=NO_FIELDS), tmp_path / "out"
    hiding = hiding_measurements(slurm, tmp_path / "bin", out)
    impatient = ("--latency-wait", "1", "--retries", "0")
    first = finwright("run", study, "--out", out, *ON_SLURM, *impatient, env=hiding)
    assert first.returncode == 1 and "its files are late" in " ".join(first.stdout.split())
    assert not result_in(out)["complete"] and by_name(out)["study"]["verdict"] == "unverified"

    reveal_measurements(out)
    solves = solve_times(out)
    assert finwright("run", study, "--out", out, *ON_SLURM, env=slurm).returncode == 0
    assert result_in(out)["complete"] and solve_times(out) == solves


def test_a_job_that_slurm_has_forgotten_is_judged_by_its_output(forgetful_slurm, tmp_path):
    # Each answer comes only once Slurm has forgotten the job. The first job's solver fails.
    late = 'while [ -n "$($REAL -h -t all)" ]; do sleep 0.5; done\nexec $REAL "$@"'
    environment = with_script(forgetful_slurm, tmp_path / "bin", "squeue", late)
    environment = with_solver(environment, tmp_path / "bin", f"mkdir {tmp_path}/once && exit 1")

    study, out = write_study(tmp_path, verify=NO_FIELDS), tmp_path / "out"
    run = finwright("run", study, "--out", out, *ON_SLURM, env=environment)
    assert run.returncode == 0, run.stderr
    assert run.stderr.count("Slurm has forgotten") == 1
    assert by_name(out)["study"]["verdict"] == "pass"


LAUNCH_TWO_RANKS = """
import os, pathlib
from solvers.openfoam.installation import Installation
from solvers.openfoam.programs import Runner
print(*Runner(Installation("PATH", dict(os.environ)), pathlib.Path()).lines("rank", ranks=2))
"""


def test_mpich_starts_its_ranks_inside_a_job_step(slurm, tmp_path):
    # This OpenFOAM is built for another MPI, so a script stands in for it.
    (tmp_path / "rank").write_text('#!/bin/sh\necho "rank $PMI_RANK"\n')
    (tmp_path / "rank").chmod(0o755)
    mpich = shutil.which("mpirun.mpich")
    assert mpich, "./run test installs MPICH"
    (tmp_path / "mpirun").write_text(f'#!/bin/sh\nexec {mpich} "$@"\n')
    (tmp_path / "mpirun").chmod(0o755)
    # Recent Slurm sets the last two in every job.
    environment = slurm | {"PATH": f"{tmp_path}:{slurm['PATH']}", "PYTHONPATH": str(ROOT)}
    environment |= {"HYDRA_BOOTSTRAP": "slurm", "HYDRA_LAUNCHER_EXTRA_ARGS": "--external-launcher"}
    step = ["srun", "--ntasks=1", "--cpus-per-task=2", sys.executable, "-c", LAUNCH_TWO_RANKS]
    printed = subprocess.check_output(step, env=environment, cwd=tmp_path, text=True, timeout=120)
    assert sorted(re.findall(r"rank (\d)", printed)) == ["0", "1"]


@pytest.mark.alone
def test_a_large_case_runs_on_two_ranks(slurm, tmp_path):
    heat = {"source": {"length": "15 mm", "width": "15 mm"}}
    verify = {"domain": "sink", "mesh": "fine", "keep_fields": False}
    study = write_study(tmp_path, heat=heat, verify=verify)
    two_cores = slurm | {"FINWRIGHT_MOST_RANKS": "2"}
    run = finwright("run", study, "--out", tmp_path / "out", *ON_SLURM, env=two_cores)
    assert run.returncode == 0, run.stderr
    cfd = by_name(tmp_path / "out")["study"]["cfd"]
    assert cfd["ranks"] == 2
    assert cfd["base_temperature"] - 298 == pytest.approx(35.7, rel=0.04)
