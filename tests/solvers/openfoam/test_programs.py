"""The runner, on shell scripts that behave as other people's installations do."""

import os

import pytest

from solvers.openfoam import watchdog
from solvers.openfoam.installation import Installation
from solvers.openfoam.programs import ProgramError, Runner

FULL_DISK = 'error in IOstream "5/air/U" for operation Foam::Ostream& Foam::operator<<'


def runner_with(folder, **scripts):
    for name, script in scripts.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    return Runner(Installation("test", {"PATH": f"{folder}:{os.defpath}"}), folder)


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("--> FOAM FATAL ERROR: \nNo such patch", 'stopped with "No such patch"'),
        ("--> FOAM FATAL ERROR: (openfoam-2412)\nNo such patch", 'stopped with "No such patch"'),
        (f"--> FOAM FATAL IO ERROR: (openfoam-2012 patch=210618)\n{FULL_DISK}", "a full disk"),
        (f"[1] --> FOAM FATAL IO ERROR: (openfoam-2506)\n[1] {FULL_DISK}", "a full disk"),
    ],
)
def test_the_cause_is_read_from_every_release_s_log(tmp_path, output, cause):
    with pytest.raises(ProgramError, match=cause):
        runner_with(tmp_path, solver=f"cat <<'END'\n{output}\nEND\nexit 1").run("solver")


def test_a_launch_that_prints_nothing_is_given_up_as_a_fault_of_mpi(tmp_path, monkeypatch):
    monkeypatch.setattr(watchdog, "SECONDS_TO_LAUNCH", 0.5)
    with pytest.raises(ProgramError, match="printed nothing") as caught:
        list(runner_with(tmp_path, mpirun="sleep 300").lines("solver", ranks=2))
    assert caught.value.is_from_mpi


def test_a_program_that_falls_silent_is_stopped_with_what_it_left_running(tmp_path, monkeypatch):
    monkeypatch.setattr(watchdog, "SECONDS_OF_SILENCE", 0.5)
    with pytest.raises(ProgramError, match="printed nothing") as caught:
        runner_with(tmp_path, solver="echo 'Time = 1'; sleep 300 &").run("solver")
    assert not caught.value.is_from_mpi
