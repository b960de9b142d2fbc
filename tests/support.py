"""Small studies, and the installed command, for the tests that run the workflow."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import psutil
import yaml

ROOT = Path(__file__).resolve().parent.parent
FINWRIGHT = [sys.executable, "-m", "finwright"]
SOLVER = "chtMultiRegionSimpleFoam"


def write_study(folder, name="study.yaml", **sections):
    """The open 12-fin design on a coarse channel. A dict is merged into its section."""
    study = {
        "heat": {"power": "30 W"},
        "air": {
            "temperature": "298 K",
            "conductivity": "0.0267 W/(m*K)",
            "density": "1.177 kg/m^3",
            "kinematic_viscosity": "1.6e-5 m^2/s",
            "prandtl": 0.707,
        },
        "sink": {
            "length": "50 mm",
            "width": "50 mm",
            "base_thickness": "2 mm",
            "conductivity": "200 W/(m*K)",
            "fins": 12,
            "fin_height": "30 mm",
            "fin_thickness": "1 mm",
        },
        "flow": {"velocity": "2 m/s"},
        "verify": {"domain": "channel", "mesh": "coarse"},
    }
    for key, given in sections.items():
        study[key] = study.get(key, {}) | given if isinstance(given, dict) else given
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder / name


def finwright(*arguments, env=None, cwd=None):
    return subprocess.run(
        [*FINWRIGHT, *map(str, arguments)],
        env={**os.environ, **(env or {})},
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=600,
    )


def result_in(out):
    def refuse(constant):
        raise AssertionError(f"result.json holds {constant}")

    return json.loads((out / "result.json").read_text(), parse_constant=refuse)


def by_name(out):
    return {design["name"]: design for design in result_in(out)["designs"]}


def solve_times(out):
    return {file.parent.name: file.stat().st_mtime_ns for file in out.glob("cfd/*/solution.json")}


def wrap_program(folder, before, program=SOLVER):
    """An environment in which some shell lines run ahead of the real program; $2 is the case."""
    from solvers.openfoam.installation import find_openfoam

    real = find_openfoam()
    folder.mkdir(parents=True, exist_ok=True)
    wrapper = folder / program
    wrapper.write_text(f'#!{shutil.which("bash")}\n{before}\nexec "{real.which(program)}" "$@"\n')
    wrapper.chmod(0o755)
    return {**real.environment, "PATH": f"{folder}:{real.environment['PATH']}"}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)
    return value


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def processes_in(out):
    """The commands of the processes that work in this folder, as all of a run's do."""
    return [
        process.info["cmdline"]
        for process in psutil.process_iter(["cwd", "cmdline"])
        if process.info["cwd"] and Path(process.info["cwd"]).is_relative_to(out)
    ]
