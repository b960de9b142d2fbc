import shlex

import pytest

from solvers.openfoam import installation as finding
from solvers.openfoam.installation import (
    BASHRC_VARIABLE,
    SOLVER,
    OpenFoamMissingError,
    find_openfoam,
)


def use_bashrc(tmp_path, monkeypatch, text):
    bashrc = tmp_path / "it's a bashrc"
    bashrc.write_text(text)
    monkeypatch.setenv(BASHRC_VARIABLE, str(bashrc))


@pytest.mark.system
def test_a_configured_bashrc_is_sourced_even_if_its_commands_fail(tmp_path, monkeypatch):
    path = shlex.quote(find_openfoam().environment["PATH"])
    use_bashrc(tmp_path, monkeypatch, f'false; echo "$UNSET"; export MARK="$#" PATH={path}')
    monkeypatch.setenv("PATH", "/nowhere")
    installation = find_openfoam()
    assert installation.environment["MARK"] == "0"
    assert installation.which(SOLVER)


def test_the_other_fork_is_named(tmp_path, monkeypatch):
    for program in ("foamRun", "blockMesh"):
        (tmp_path / program).touch(mode=0o755)
    use_bashrc(tmp_path, monkeypatch, f"export PATH={tmp_path}")
    with pytest.raises(OpenFoamMissingError, match=r"openfoam\.org's fork"):
        find_openfoam()


def test_a_bashrc_that_hangs_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(finding, "SECONDS_FOR_A_BASHRC", 0.2)
    use_bashrc(tmp_path, monkeypatch, "exec sleep 300")
    with pytest.raises(OpenFoamMissingError, match="did not finish"):
        find_openfoam()


def test_a_missing_bashrc_is_named(monkeypatch):
    monkeypatch.setenv(BASHRC_VARIABLE, "/no/such/bashrc")
    with pytest.raises(OpenFoamMissingError, match="/no/such/bashrc"):
        find_openfoam()
