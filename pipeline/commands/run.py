"""`finwright run`: the Snakemake workflow, from any folder."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import FrameType

import psutil

from pipeline.errors import ExitStatus, InputError
from pipeline.storage import files, outputs
from pipeline.study.load import load_study
from pipeline.terminal.summary import show_result
from pipeline.workflow.run import STUDY_VARIABLE
from solvers.openfoam.installation import OpenFoamMissingError, find_openfoam
from solvers.openfoam.programs import end_with_parent
from solvers.resources import DATA_ROOT

# With one of these Snakemake runs no job or only some, and its own status is the answer.
_PARTIAL_RUN_FLAGS = {
    *("-n", "--dry-run", "--dryrun", "--dag", "--rulegraph", "--filegraph", "--lint", "--report"),
    *("-l", "--list", "--list-rules", "-S", "--summary", "-D", "--detailed-summary"),
    *("-U", "--until", "-O", "--omit-from", "--unlock"),
}


def run(
    study_file: Path, out: Path, cores: int | None, profile: str | None, flags: list[str]
) -> int:
    study = load_study(study_file)
    is_partial = any(flag.split("=")[0] in _PARTIAL_RUN_FLAGS for flag in flags)
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(DATA_ROOT / "Snakefile")]
    command += ["--directory", str(out.absolute())]
    command += ["--workflow-profile", str(DATA_ROOT / "profiles/default")]
    if profile:
        command += ["--profile", str(_profile_folder(profile))]
    if cores or not profile:
        command += ["--cores", str(cores or "all")]
    if not (profile or is_partial or study.verify.screen == 0):
        try:
            find_openfoam()
        except OpenFoamMissingError as error:
            print(f"Error: {error}", file=sys.stderr)
            return ExitStatus.BROKEN_ENVIRONMENT
    outputs.claim(out).close()

    status = _wait_for([*command, *flags], {**os.environ, STUDY_VARIABLE: study.path})
    if status == ExitStatus.BAD_INPUT or (is_partial and status == 0):
        return status
    if not (out / outputs.RESULT).exists() or is_partial:
        print(f"The run stopped without a result; see the logs in {out / 'logs'}.", file=sys.stderr)
        return ExitStatus.BROKEN_ENVIRONMENT
    result = files.read_json(out / outputs.RESULT)
    if status != 0 and result["complete"]:
        print("Snakemake stopped with an error; see its message above.", file=sys.stderr)
        return ExitStatus.BROKEN_ENVIRONMENT
    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS


def _profile_folder(profile: str) -> Path:
    for folder in (Path(profile), DATA_ROOT / "profiles" / profile):
        if any(folder.glob("config*.yaml")):
            return folder.absolute()
    raise InputError(f"--profile {profile}: give `slurm`, or a folder that holds a config.yaml.")


def _wait_for(command: list[str], environment: dict[str, str]) -> int:
    """Snakemake gets Ctrl-C or SIGTERM as one interrupt, and the time to cancel its jobs."""
    end_with_us = partial(end_with_parent, signal.SIGKILL)
    with subprocess.Popen(command, env=environment, preexec_fn=end_with_us) as process:
        received: list[int] = []
        # The signal may have gone to the whole group, and a second one would upset Snakemake.
        if_still_running = threading.Timer(3, _interrupt_family, [process.pid])

        def pass_on(number: int, frame: FrameType | None) -> None:
            if not received and (number == signal.SIGTERM or not _is_in_foreground()):
                if_still_running.start()
            received.append(number)

        for ending in (signal.SIGINT, signal.SIGTERM):
            signal.signal(ending, pass_on)
        status = process.wait()
        if_still_running.cancel()
    if received:
        raise KeyboardInterrupt
    return status


def _is_in_foreground() -> bool:
    """A terminal sends Ctrl-C to all its foreground processes by itself."""
    try:
        with Path("/dev/tty").open() as terminal:
            return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    except OSError:
        return False


def _interrupt_family(pid: int) -> None:
    with suppress(psutil.NoSuchProcess):
        snakemake = psutil.Process(pid)
        for member in (snakemake, *snakemake.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                member.send_signal(signal.SIGINT)
