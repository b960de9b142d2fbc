"""The installed package, in a clean environment outside the checkout."""

import os
import shutil
import subprocess
import sys

from support import ROOT, result_in

UV = [sys.executable, "-m", "uv"]


def test_a_wheel_and_a_git_url_each_install_a_working_command(tmp_path):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}

    def call(*command, cwd=tmp_path):
        run = subprocess.run(command, cwd=cwd, env=inherited, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        return run.stdout

    source = tmp_path / "source"
    hidden = shutil.ignore_patterns(".*", "__pycache__")

    def left_out(folder, names):
        return hidden(folder, names) | ({"results"} if folder == str(ROOT) else set())

    shutil.copytree(ROOT, source, ignore=left_out)
    call("git", "init", "--quiet", cwd=source)
    call("git", "add", ".", cwd=source)
    call(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
        "commit",
        "-qm",
        "Test",
        cwd=source,
    )
    call(*UV, "build", "--wheel", "--out-dir", tmp_path / "dist", source)
    (wheel,) = tmp_path.glob("dist/*.whl")
    call(*UV, "venv", "--python", sys.executable, "clean")
    install = [*UV, "pip", "install", "--python", "clean", "--constraint", ROOT / "constraints.txt"]
    finwright = tmp_path / "clean/bin/finwright"

    call(*install, f"finwright @ git+{source.as_uri()}")
    call(finwright, "init", "example", "--case", "vendors")
    assert "Recommended" in call(finwright, "optimize", cwd=tmp_path / "example")

    call(*install, "--reinstall-package", "finwright", wheel)
    shutil.rmtree(source)
    assert list(tmp_path.glob("clean/**/finwright_data/profiles/slurm/config.yaml"))
    python = tmp_path / "clean/bin/python"
    call(python, "-m", "finwright", "init")
    call(python, "-c", "import finwright; finwright.load_study('study.yaml'); finwright.run")
    assert "Verdict: pass" in call(finwright, "run", "study.yaml", "--out", "out")
    assert result_in(tmp_path / "out")["designs"][0]["cfd"]["converged"]
    assert (tmp_path / "out/exports/heat-sink.stl").exists()
