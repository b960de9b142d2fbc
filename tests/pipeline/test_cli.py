import subprocess
import sys

import pytest
from support import ROOT

from pipeline import api
from pipeline.cli import main
from pipeline.storage import outputs


def test_the_command_line_loads_no_numerical_library():
    probe = "import sys, pipeline.cli; print({'numpy', 'pydantic', 'snakemake'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", probe], cwd=ROOT, text=True) == "set()\n"


@pytest.mark.parametrize("case", sorted(file.stem for file in ROOT.glob("cases/*.yaml")))
def test_a_copied_case_brings_its_tables(case, tmp_path):
    assert main(["init", str(tmp_path / "mine"), "--case", case]) == 0
    copy, original = (
        api.load_study(p) for p in (tmp_path / "mine/study.yaml", ROOT / f"cases/{case}.yaml")
    )
    assert (copy.design, copy.limits) == (original.design, original.limits)


def test_init_overwrites_nothing(tmp_path, capsys):
    (tmp_path / "study.yaml").write_text("mine")
    assert main(["init", str(tmp_path)]) == 2
    assert "already there" in capsys.readouterr().err
    assert (tmp_path / "study.yaml").read_text() == "mine"


def test_slurm_s_absence_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["run", str(ROOT / "cases/vendors.yaml"), "--profile", "slurm"]) == 3
    assert "sbatch was not found" in capsys.readouterr().err


@pytest.mark.system
def test_an_output_folder_that_is_a_file_or_in_use_is_bad_input(tmp_path, capsys):
    study = str(ROOT / "cases/vendors.yaml")
    (tmp_path / "file").touch()
    assert main(["run", study, "--out", str(tmp_path / "file")]) == 2
    with outputs.claim(tmp_path):
        assert main(["run", study, "--out", str(tmp_path)]) == 2
    assert "another run" in capsys.readouterr().err
