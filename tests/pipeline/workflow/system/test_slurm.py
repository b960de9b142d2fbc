import re
import shutil
import subprocess
import sys

import pytest
from support import (
    FINWRIGHT,
    ROOT,
    by_name,
    finwright,
    solve_times,
    wait_until,
    wrap_program,
    write_study,
)

NO_FIELDS = {"keep_fields": False}
QUICK_POLLING = [
    "--slurm-init-seconds-before-status-checks",
    "1",
    "--seconds-between-status-checks",
    "1",
]


def jobs(slurm):
    fields = "--format=%i %T %m %l"
    listing = subprocess.run(
        ["squeue", "--noheader", "--states=all", "--sort=i", fields],
        env=slurm,
        capture_output=True,
        text=True,
    )
    return [line.split() for line in listing.stdout.splitlines()]


def test_a_batch_is_one_job_that_survives_cancelling_and_gives_the_local_numbers(slurm, tmp_path):
    folder = tmp_path / "Zoë's batch"
    study = write_study(folder, candidates={"grid": {"fins": [12, 16]}}, verify=NO_FIELDS)
    assert finwright("run", study, "--out", folder / "local").returncode == 0

    earlier = len(jobs(slurm))
    # The second solve says which job it is, and waits to be cancelled.
    held = tmp_path / "held"
    is_second = f"! mkdir {tmp_path}/1 && mkdir {tmp_path}/2"
    hold = f"if {is_second}; then echo $SLURM_JOB_ID > {held}; sleep 300; fi"
    environment = slurm | wrap_program(tmp_path / "bin", hold)
    environment["PATH"] = f"{tmp_path / 'bin'}:{slurm['PATH']}"
    command = [
        *FINWRIGHT,
        "run",
        study,
        "--out",
        folder / "cluster",
        "--profile",
        "slurm",
        *QUICK_POLLING,
    ]
    with subprocess.Popen(command, env=environment) as run:
        try:
            victim = wait_until(lambda: held.exists() and held.read_text().strip())
            finished = solve_times(folder / "cluster")
            subprocess.run(["scancel", victim], env=slurm, check=True)
            assert run.wait(timeout=300) == 0
        finally:
            run.terminate()

    for name, local in by_name(folder / "local").items():
        remote = by_name(folder / "cluster")[name]
        assert remote["verdict"] == "pass"
        for key in ("base_temperature", "base_temperature_max", "pressure_drop"):
            assert remote["cfd"][key] == local["cfd"][key]

    submitted = jobs(slurm)[earlier:]
    assert [state for _, state, _, _ in submitted] == ["CANCELLED", "COMPLETED"]
    assert len(finished) == 1 and finished.items() < solve_times(folder / "cluster").items()
    memory = [int(re.match(r"\d+", job[2])[0]) for job in submitted]
    assert memory[-1] > 1.9 * memory[0]


def test_a_job_that_slurm_has_forgotten_is_judged_by_its_output(forgetful_slurm, tmp_path):
    # Each answer comes only once Slurm has forgotten the job. The first job's solver fails.
    squeue = shutil.which("squeue", path=forgetful_slurm["PATH"])
    environment = wrap_program(tmp_path / "bin", f"mkdir {tmp_path}/once && exit 1")
    environment = forgetful_slurm | environment
    environment["PATH"] = f"{tmp_path / 'bin'}:{forgetful_slurm['PATH']}"
    late = f'while [ -n "$({squeue} -h -t all)" ]; do sleep 0.5; done\nexec {squeue} "$@"'
    (tmp_path / "bin/squeue").write_text(f"#!/bin/sh\n{late}\n")
    (tmp_path / "bin/squeue").chmod(0o755)

    study, out = write_study(tmp_path, verify=NO_FIELDS), tmp_path / "out"
    run = finwright(
        "run", study, "--out", out, "--profile", "slurm", *QUICK_POLLING, env=environment
    )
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
    run = finwright(
        "run", study, "--out", tmp_path / "out", "--profile", "slurm", *QUICK_POLLING, env=two_cores
    )
    assert run.returncode == 0, run.stderr
    cfd = by_name(tmp_path / "out")["study"]["cfd"]
    assert cfd["ranks"] == 2
    assert cfd["base_temperature"] - 298 == pytest.approx(35.7, rel=0.04)
