"""The whole workflow as one call."""

from numbers import Integral
from pathlib import Path
from typing import Any

from pipeline.commands.run import run_workflow
from pipeline.errors import InputError
from pipeline.storage import outputs
from pipeline.study.load import load_study
from pipeline.study.types import Study
from pipeline.terminal.progress import PlainLines


def run(
    study: Study | str | Path,
    out: str | Path | None = None,
    cores: int | None = None,
    profile: str | Path | None = None,
) -> dict[str, Any]:
    """Do what `finwright run` does, and return what result.json holds, whatever the verdict.

    `study` is a study file, or what `load_study` made of one. Progress goes to standard error.
    Raises InputError for bad input, and RuntimeError for a broken environment.
    """
    if cores is not None and not (isinstance(cores, Integral) and cores >= 1):
        raise InputError(f"cores is {cores!r}. Give 1 or more, or None for all.")
    if isinstance(study, Study) and load_study(study.path) != study:
        raise InputError(
            f"{study.path} no longer says what this study holds, and a run reads the file. "
            "Load it again, or pass its path."
        )
    file = Path(study.path if isinstance(study, Study) else study).expanduser()
    folder = outputs.default_folder(file) if out is None else Path(out).expanduser()
    result = run_workflow(file, folder, cores, str(profile) if profile else None, [], PlainLines())
    assert result is not None  # only a flag for Snakemake can ask for less
    return result
