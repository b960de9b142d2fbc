"""A study's limits, laid over those of its manufacturing process."""

from dataclasses import fields
from functools import cache
from pathlib import Path

from pipeline.errors import InputError
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document, read_document
from pipeline.study.keys.validation import validate
from pipeline.study.types import Limits
from pipeline.study.wording import millimetres, named_by, quote, suggest

PRESETS = Path(__file__).with_name("processes")

_WITH_MINIMUM = [one.name[4:] for one in fields(Limits) if one.name.startswith("min_")]


def read_limits(document: Document, given: schema.Limits) -> tuple[Limits, list[Path]]:
    """The limits, and the process file that they draw on if there is one."""
    files = [] if given.process is None else [_process_file(document, given.process)]
    bounds: dict[str, float] = {}
    for path in files:
        with named_by("limits.process"):
            bounds |= _process_bounds(path)
    bounds |= _bounds(given)
    for name in _WITH_MINIMUM:
        low, high = bounds.get(f"min_{name}", 0.0), bounds.get(f"max_{name}")
        if high is not None and low > high:
            raise document.error(
                f"limits.{name}",
                f"this minimum is above the process's maximum of {millimetres(high)}.",
                "Give both, as a pair [minimum, maximum].",
            )
        if high == 0:
            raise document.error(f"limits.{name}", "no sink meets a maximum of 0.", "Raise it.")
    return Limits(**bounds), files


@cache
def preset_limits() -> dict[str, Limits]:
    return {name: Limits(**_process_bounds(path)) for name, path in _presets().items()}


def _presets() -> dict[str, Path]:
    return {path.stem: path for path in sorted(PRESETS.glob("*.yaml"))}


def _process_bounds(path: Path) -> dict[str, float]:
    return _bounds(validate(read_document(path), schema.Process))


def _process_file(document: Document, process: str) -> Path:
    presets = _presets()
    if process.lower() in presets:
        return presets[process.lower()].absolute()
    try:
        return document.find_file("limits.process", process)
    except InputError:
        if "." in process:
            raise
        problem = f"{quote(process)} is neither a preset nor a file."
        raise document.error("limits.process", problem, suggest(process, presets)) from None


def _bounds(section: schema.Process) -> dict[str, float]:
    bounds: dict[str, float] = {}
    for name, value in section:
        if isinstance(value, tuple):
            bounds.update(zip((f"min_{name}", f"max_{name}"), value, strict=False))
        elif isinstance(value, float):
            bounds[f"max_{name}"] = value
    return bounds
