import re
import subprocess

import pytest
from support import FINWRIGHT, by_name, finwright, wait_until, wrap_program, write_study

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


def test_a_batch_survives_a_cancelled_job_and_gives_the_local_numbers(slurm, tmp_path):
    folder = tmp_path / "Zoë's batch"
    study = write_study(folder, candidates={"grid": {"fins": [12, 16]}})
    assert finwright("run", study, "--out", folder / "local").returncode == 0

    earlier = len(jobs(slurm))
    # The first solve to start says which job it is, and waits to be cancelled.
    held = tmp_path / "held"
    hold = f"if mkdir {tmp_path}/once; then echo $SLURM_JOB_ID > {held}; sleep 300; fi"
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
    assert sorted(state for _, state, _, _ in submitted) == ["CANCELLED", "COMPLETED", "COMPLETED"]
    memory = [int(re.match(r"\d+", job[2])[0]) for job in submitted]
    assert memory[-1] > 1.9 * memory[0]


def test_a_large_case_runs_on_two_ranks(slurm, tmp_path):
    sink = {"fins": 17, "fin_height": "117.8 mm", "fin_thickness": "1.95 mm"}
    verify = {"domain": "sink", "mesh": "standard", "keep_fields": False}
    study = write_study(tmp_path, sink=sink, flow={"velocity": "1.49 m/s"}, verify=verify)
    run = finwright(
        "run", study, "--out", tmp_path / "out", "--profile", "slurm", *QUICK_POLLING, env=slurm
    )
    assert run.returncode == 0, run.stderr
    cfd = by_name(tmp_path / "out")["study"]["cfd"]
    assert cfd["ranks"] == 2
    assert cfd["base_temperature"] - 298 == pytest.approx(6.52, rel=0.04)
