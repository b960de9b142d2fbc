"""The whole workflow as one call."""

import threading
from collections.abc import Callable
from numbers import Integral
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.progress import Progress
from pipeline.storage import outputs
from pipeline.study.keys.mistakes import MAPPING
from pipeline.study.mapping import file_for
from pipeline.study.types import Study
from pipeline.terminal.progress import PlainLines
from pipeline.workflow.follow import Follower
from pipeline.workflow.launch import run_workflow


def run(
    study: Study | str | Path,
    out: str | Path | None = None,
    cores: int | None = None,
    profile: str | Path | None = None,
    *,
    on_progress: Callable[[Progress], object] | None = None,
    cancel: threading.Event | None = None,
) -> dict[str, Any]:
    """Do what `finwright run` does, and return what result.json holds, whatever the verdict.

    `study` is a study file, or what `load_study` or `make_study` returned. `on_progress` is called
    in this thread, at each new stage and about four times a second. Without it, progress goes to
    standard error. Once `cancel` is set, the run stops its processes and its Slurm jobs.

    Raises InputError for bad input, RuntimeError for a broken environment, and RunCancelledError.
    """
    if cores is not None and not (isinstance(cores, Integral) and cores >= 1):
        raise InputError(f"cores is {cores!r}. Give 1 or more, or None for all.")
    file = Path(study.path if isinstance(study, Study) else study).expanduser()
    file = file.with_name("mapping") if file.name == MAPPING else file  # to name the folder
    folder = outputs.default_folder(file) if out is None else Path(out).expanduser()
    if isinstance(study, Study):
        file = file_for(study, folder / outputs.WORK)
    follower = Follower(on_progress or PlainLines().show, cancel)
    result = run_workflow(file, folder, follower, cores, str(profile) if profile else None)
    assert result is not None  # only a flag for Snakemake can ask for less
    return result
