import subprocess
import sys

import pytest
from support import ROOT, write_study

import finwright
from pipeline import api

OF_A_RUN = ("run", "Progress", "SolveProgress", "RunCancelledError")


def test_it_gives_the_released_names_and_run():
    assert {*finwright.__all__} == {*api.__all__, *OF_A_RUN}
    assert all(getattr(finwright, name) is getattr(api, name) for name in api.__all__)
    assert not hasattr(finwright, "first_plan")


def test_the_module_is_the_command_and_starts_without_a_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "finwright", "--help"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "usage: finwright" in run.stdout
    assert "pipeline.cli" in run.stderr and "numpy" not in run.stderr


def test_run_raises_for_bad_input_and_changes_nothing(tmp_path):
    file, out = write_study(tmp_path), tmp_path / "out"
    study = finwright.load_study(file)
    with pytest.raises(finwright.InputError, match="cores is 0"):
        finwright.run(study, out, cores=0)
    write_study(tmp_path, heat={"power": "300 W"})
    with pytest.raises(finwright.InputError, match="no longer says"):
        finwright.run(study, out)
    write_study(tmp_path, sink={"fin_hight": "3 mm"})
    with pytest.raises(finwright.InputError, match="fin_hight") as refusal:
        finwright.run(file, out)
    assert refusal.value.mistakes[0].key == "sink.fin_hight"
    assert not out.exists()
