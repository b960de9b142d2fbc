"""Run the workflow as a child process, for `finwright run` and for `finwright.run`."""

import json
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from pipeline.errors import BrokenEnvironmentError, ExitStatus, InputError
from pipeline.storage import files, outputs
from pipeline.workflow.events import LISTENER_VARIABLE
from pipeline.workflow.follow import Follower
from pipeline.workflow.opening import open_run, search_path
from solvers.openfoam.installation import OpenFoamMissingError
from solvers.openfoam.processes import start_tied
from solvers.resources import DATA_ROOT

# With one of these Snakemake runs no job or only some, and its own status is the answer.
_PARTIAL_RUN_FLAGS = {
    *("-n", "--dry-run", "--dryrun", "--dag", "--rulegraph", "--filegraph", "--lint", "--report"),
    *("-l", "--list", "--list-rules", "-S", "--summary", "-D", "--detailed-summary"),
    *("-U", "--until", "-O", "--omit-from", "--unlock"),
}


def run_workflow(
    study_file: Path,
    out: Path,
    follower: Follower,
    cores: int | None = None,
    profile: str | None = None,
    flags: Sequence[str] = (),
) -> dict[str, Any] | None:
    """The result, or None if the flags ask for less than one. It may be called in any thread."""
    out, is_whole = out.absolute(), not is_partial(flags)
    command = _command(out, cores, profile, flags)
    with ExitStack() as stack:
        process = start_tied(
            command,
            signal.SIGKILL,
            env=os.environ | search_path() | {LISTENER_VARIABLE: "1"},
            stdin=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,  # which all its processes share, so that they can be found
        )
        stack.enter_context(process)
        stack.callback(process.kill)
        follower.report()
        try:
            run = open_run(study_file.absolute(), out, stack, solves_here=is_whole and not profile)
        except OpenFoamMissingError as error:
            raise BrokenEnvironmentError(str(error)) from None
        assert process.stdin is not None
        with suppress(BrokenPipeError), process.stdin:  # if it has crashed, its output says why
            process.stdin.write(json.dumps(run.variables()).encode())
        follower.follow(process, out)

        if process.returncode == ExitStatus.BAD_INPUT:
            raise InputError(follower.refusal)
        if process.returncode == 0 and not is_whole:
            return None
        # After failed solves there is a result all the same, which says that it is not complete.
        is_usable = process.returncode == 0 or (follower.has_concluded and is_whole)
        if is_usable and (out / outputs.RESULT).exists():
            result: dict[str, Any] = files.read_json(out / outputs.RESULT)
            if process.returncode == 0 or not result["complete"]:
                return result
    raise BrokenEnvironmentError(follower.failure)


def is_partial(flags: Sequence[str]) -> bool:
    return any(flag.split("=")[0] in _PARTIAL_RUN_FLAGS for flag in flags)


def _command(out: Path, cores: int | None, profile: str | None, flags: Sequence[str]) -> list[str]:
    command = [sys.executable, "-P", "-m", "pipeline.workflow.engine"]
    command += ["--snakefile", str(DATA_ROOT / "Snakefile"), "--directory", str(out)]
    command += ["--workflow-profile", str(DATA_ROOT / "profiles/default")]
    if profile:
        command += ["--profile", str(_profile_folder(profile))]
        if Path(profile).name == "slurm" and not is_partial(flags) and not shutil.which("sbatch"):
            raise BrokenEnvironmentError(
                "Slurm's sbatch was not found. Start on a login node, or leave out --profile."
            )
    if cores or not profile:
        command += ["--cores", str(cores or "all")]
    return [*command, *flags]


def _profile_folder(profile: str) -> Path:
    for folder in (Path(profile), DATA_ROOT / "profiles" / profile):
        if any(folder.glob("config*.yaml")):
            return folder.absolute()
    raise InputError(f"--profile {profile}: give `slurm`, or a folder that holds a config.yaml.")
