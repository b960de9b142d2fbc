"""`finwright run`: the Snakemake workflow, from any folder."""

import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipeline.errors import BrokenEnvironmentError, ExitStatus, InputError
from pipeline.storage import files, outputs
from pipeline.terminal.progress import Display, Verbatim, display_for_stderr
from pipeline.workflow.follow import Follower
from pipeline.workflow.run import STUDY_VARIABLE
from pipeline.workflow.workers import environment
from solvers.openfoam.processes import start_tied
from solvers.resources import DATA_ROOT

# With one of these Snakemake runs no job or only some, and its own status is the answer.
_PARTIAL_RUN_FLAGS = {
    *("-n", "--dry-run", "--dryrun", "--dag", "--rulegraph", "--filegraph", "--lint", "--report"),
    *("-l", "--list", "--list-rules", "-S", "--summary", "-D", "--detailed-summary"),
    *("-U", "--until", "-O", "--omit-from", "--unlock"),
}
_SECONDS_BETWEEN_INTERRUPTS = 2


def run(
    study_file: Path,
    out: Path,
    cores: int | None,
    profile: str | None,
    flags: list[str],
    verbose: bool,
) -> ExitStatus:
    display = Verbatim() if verbose or _is_partial(flags) else display_for_stderr()
    with _signals_interrupt():
        result = run_workflow(study_file, out, cores, profile, flags, display)
    if result is None:
        return ExitStatus.SUCCESS
    from pipeline.terminal.summary import show_result

    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS


def run_workflow(
    study_file: Path,
    out: Path,
    cores: int | None,
    profile: str | None,
    flags: list[str],
    display: Display,
) -> dict[str, Any] | None:
    """The result, or None if the flags ask for less than one. It may be called in any thread."""
    study_file, out, is_partial = study_file.absolute(), out.absolute(), _is_partial(flags)
    command = [sys.executable, "-P", "-m", "pipeline.workflow.launch", str(study_file), str(out)]
    command += ["elsewhere" if profile or is_partial else "here"]
    command += ["--snakefile", str(DATA_ROOT / "Snakefile"), "--directory", str(out)]
    command += ["--workflow-profile", str(DATA_ROOT / "profiles/default")]
    if profile:
        command += ["--profile", str(_profile_folder(profile))]
        if Path(profile).name == "slurm" and not is_partial and not shutil.which("sbatch"):
            raise BrokenEnvironmentError(
                "Slurm's sbatch was not found. Start on a login node, or leave out --profile."
            )
    if cores or not profile:
        command += ["--cores", str(cores or "all")]

    follower = Follower(out, display)
    with start_tied(
        [*command, *flags],
        signal.SIGKILL,
        env=environment() | {STUDY_VARIABLE: str(study_file)},
        stdin=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as process:
        follower.follow(process)

    if process.returncode == ExitStatus.BAD_INPUT:
        raise InputError(follower.cause)
    if process.returncode == 0 and is_partial:
        return None
    # After failed solves there is a result all the same, which says that it is not complete.
    is_usable = process.returncode == 0 or (follower.has_concluded and not is_partial)
    if is_usable and (out / outputs.RESULT).exists():
        result: dict[str, Any] = files.read_json(out / outputs.RESULT)
        if process.returncode == 0 or not result["complete"]:
            return result
    raise BrokenEnvironmentError(follower.cause)


@contextmanager
def _signals_interrupt() -> Iterator[None]:
    """One that is sent to this process and to its group as well counts once."""
    last = float("-inf")

    def interrupt(number: int, frame: object) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_INTERRUPTS:
            last = time.monotonic()
            raise KeyboardInterrupt

    earlier = {end: signal.signal(end, interrupt) for end in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for ending, handler in earlier.items():
            signal.signal(ending, handler)


def _is_partial(flags: list[str]) -> bool:
    return any(flag.split("=")[0] in _PARTIAL_RUN_FLAGS for flag in flags)


def _profile_folder(profile: str) -> Path:
    for folder in (Path(profile), DATA_ROOT / "profiles" / profile):
        if any(folder.glob("config*.yaml")):
            return folder.absolute()
    raise InputError(f"--profile {profile}: give `slurm`, or a folder that holds a config.yaml.")
