"""./run, in a copy, with stand-ins for the programs that would install anything."""

import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from support import ROOT

# It answers questions on its version with the real Python, and only notes all else.
PYTHON = """\
if [ "$1" = -c ]; then exec {real} -c "import sys, types
sys.modules['ensurepip'] = types.ModuleType('ensurepip')
sys.version_info = (3, {minor}, 0)
$2"; fi
if [ "$2" = venv ]; then mkdir -p .venv/bin; cp "$0" .venv/bin/python; fi
"""


def calls_of_run(folder, pythons, *arguments):
    tools = folder / "bin"
    tools.mkdir()
    for name in ("bash", "cat", "cksum", "cp", "dirname", "env", "grep", "mkdir"):
        (tools / name).symlink_to(shutil.which(name))
    others = ("apt-get", "dpkg-query", "ruff", "snakefmt", "mypy", "pytest")
    bodies = dict.fromkeys(others, "") | {"id": "echo 0"}
    bodies |= {name: PYTHON.format(real=sys.executable, minor=n) for name, n in pythons.items()}
    for name, body in bodies.items():
        (tools / name).write_text(f'#!/bin/sh\necho "{name} $*" >> "$CALLS"\n{body}')
        (tools / name).chmod(0o755)
    for name in ("run", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    environment = {"PATH": str(tools), "CALLS": str(folder / "calls")}
    subprocess.run([folder / "run", *arguments], env=environment, capture_output=True, check=True)
    return (folder / "calls").read_text()


@pytest.mark.parametrize(
    ("pythons", "chosen", "needs_compiler"),
    [
        ({"python3": 12, "python3.11": 11}, "python3", False),
        ({"python3": 14, "python3.12": 12}, "python3.12", False),
        ({"python3": 14}, "python3", True),
        ({"python3": 9, "python3.14": 14}, "python3.14", True),
    ],
)
def test_a_python_with_wheels_is_preferred_to_a_compiler(tmp_path, pythons, chosen, needs_compiler):
    calls = calls_of_run(tmp_path, pythons, "setup")
    assert f"\n{chosen} -m venv" in calls
    assert ("--no-install-recommends gcc" in calls) == needs_compiler


def test_the_quick_tier_installs_no_system_package(tmp_path):
    calls = calls_of_run(tmp_path, {"python3": 14}, "test", "quick", "-x")
    assert "apt-get" not in calls
    assert all(f"\n{tool} " in calls for tool in ("ruff", "snakefmt", "mypy"))
    assert calls.endswith("-m not system -x\n")


def test_no_pint_that_fails_with_the_pinned_flexparser_is_allowed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    (pint,) = (needed for needed in map(Requirement, listed) if needed.name == "pint")
    assert not any(f"0.24.{patch}" in pint.specifier for patch in range(4))
