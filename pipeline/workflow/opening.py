"""What happens before any rule: all input is read, so that a bad study changes nothing."""

import atexit
import json
import os
import shutil
import signal
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.cfd.resources import job_seconds, most_ranks
from pipeline.errors import ExitStatus, InputError, warn
from pipeline.storage import files, outputs
from pipeline.storage.fingerprint import digest_of_files, digest_of_sources
from pipeline.workflow import events
from pipeline.workflow.settings import Settings
from pipeline.workflow.step import ONE_THREAD
from solvers.openfoam.installation import find_openfoam, openfoam_build
from solvers.openfoam.processes import end_with_parent
from solvers.resources import DATA_ROOT, PACKAGES_ROOT

_DEFAULT_STUDY = DATA_ROOT / "cases/reference.yaml"
_RUN_VARIABLE = "FINWRIGHT_OPENED_RUN"


class Run(NamedTuple):
    """A run whose input is checked and whose folder is locked."""

    study_file: str
    out: str
    has_fields: bool  # to draw and export
    lacks_openfoam: bool  # on this machine, although it is needed

    def variables(self) -> dict[str, str]:
        """What tells the run's other processes of it. Jobs on a cluster inherit them too."""
        return {_RUN_VARIABLE: json.dumps(self)}


def search_path() -> dict[str, str]:
    """The variable that lets a child Python find this code, also when it is not installed."""
    folders = filter(None, [str(PACKAGES_ROOT), os.environ.get("PYTHONPATH")])
    return {"PYTHONPATH": os.pathsep.join(folders)}


def open_run(study_file: Path, out: Path, lock: ExitStack, solves_here: bool = False) -> Run:
    """Check the input, lock the folder until `lock` is closed, and note whether anything changed.

    With `solves_here`, a study that needs OpenFOAM raises OpenFoamMissingError if there is none.
    """
    # Imported here, because a Snakemake that is handed an opened run needs none of them.
    from pipeline.study.candidates import load_batch
    from pipeline.study.load import load_study
    from solvers.shapes.base import Solid

    most_ranks()
    job_seconds()
    study = load_study(study_file)
    designs = [row.design for row in load_batch(study).candidates if row.design] or [study.design]
    has_metal = any(isinstance(design.geometry, Solid) for design in designs)
    needs_openfoam = has_metal and study.verify.screen != 0
    if needs_openfoam and solves_here:
        find_openfoam()
    openfoam_build.cache_clear()  # a program that calls `finwright.run` can outlive an upgrade
    openfoam = openfoam_build() if needs_openfoam else ""
    inputs = digest_of_files(map(Path, (study.path, *study.files)))
    program = digest_of_sources("pipeline", "solvers", "templates")

    lock.enter_context(outputs.claim(out))
    # With no OpenFOAM here any build matches, so that a finished folder stays finished.
    _note_changes(out, f"{study.path!a} {inputs} {program}" + (openfoam and f" {openfoam!a}"))
    shutil.rmtree((out / outputs.RUNNING).parent, ignore_errors=True)
    has_fields = needs_openfoam and study.verify.keep_fields
    return Run(str(study_file), str(out), has_fields, needs_openfoam and not openfoam)


def _note_changes(out: Path, fingerprint: str) -> None:
    """Rewrite the first rule's input if planning must be done again."""
    file = out / outputs.FINGERPRINT
    queues = map(files.read_json, out.glob(outputs.QUEUE.format(round="*")))
    # People delete bulky case folders. Planning again brings back their jobs.
    jobs = (out / outputs.JOB.format(key=key) for queue in queues for key in queue["keys"])
    is_current = file.exists() and file.read_text().startswith(fingerprint)
    if not (is_current and all(job.exists() for job in jobs)):
        # Snakemake ignores a newer file whose content it has seen before, hence the time.
        files.write_text(file, f"{fingerprint} {time.time_ns()}")


def opened_for(config: dict[str, Any], settings: Settings) -> Run:
    """The run that this reading of the Snakefile belongs to.

    `finwright run` opens it before it starts Snakemake, and plain `snakemake` opens it here.
    """
    os.environ.update(ONE_THREAD)
    inherited = os.environ.get(_RUN_VARIABLE)
    if settings.is_cluster_job and inherited:
        # Snakemake deadlocks if Slurm's SIGTERM comes while it waits for files. That signal ends
        # its parent, and without cgroups Slurm then cannot find it to kill it.
        end_with_parent(signal.SIGKILL)
        return Run(*json.loads(inherited))
    try:
        _check_config(config, allowed=set() if inherited else {"study", "out"})
        run = Run(*json.loads(inherited)) if inherited else _open_from(config, settings)
    except InputError as error:
        events.tell("failed", str(error))
        print(f"Error: {error}", file=sys.stderr, flush=True)
        os._exit(ExitStatus.BAD_INPUT)  # Snakemake would wrap any exception in a traceback
    if run.lacks_openfoam:
        warn(
            "No OpenFOAM gives its version on this machine, so a change of OpenFOAM goes "
            "unnoticed. After one, add --forcerun solve."
        )
    return run


def _check_config(config: dict[str, Any], allowed: set[str]) -> None:
    if unknown := config.keys() - allowed:
        takes = "study=FILE and out=FOLDER" if allowed else "nothing in `finwright run`"
        raise InputError(
            f"--config takes {takes}, not {min(unknown)}. "
            "Every other setting belongs in the study file."
        )


def _open_from(config: dict[str, Any], settings: Settings) -> Run:
    study_file = Path(str(config.get("study", _DEFAULT_STUDY))).expanduser().absolute()
    out = settings.directory or config.get("out", outputs.default_folder(study_file))
    lock = ExitStack()
    atexit.register(lock.close)
    run = open_run(study_file, Path(str(out)).expanduser().absolute(), lock)
    os.environ.update(run.variables() | search_path())
    return run
