"""The designs of a batch: each row of a table or a sweep, laid over the study."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.study import sweep
from pipeline.study.assembly import FLOW_KINDS, Values, assemble, overlay
from pipeline.study.conflicts import conflicts
from pipeline.study.files import find_file
from pipeline.study.tables.candidate_table import CandidateTable, Entry
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.types import Batch, Candidate, Study
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue
from solvers.heatsink.design import Fan
from solvers.heatsink.shape import DIMENSIONS

_NEEDED = frozenset(("power", *DIMENSIONS))


def load_candidates(study: Study) -> list[Candidate]:
    return load_batch(study).candidates


def load_batch(study: Study) -> Batch:
    """One candidate for each row, in order, and none if the study is no batch.

    Trouble with the table as a whole raises InputError. A bad row gets a `problem` instead.
    """
    if not study.is_batch:
        return Batch([], study.notices)
    with _collector_paused():
        return Batch(list(_candidates(study)), study.notices)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The rows make no cycles, and searching them for some would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _candidates(study: Study) -> Iterator[Candidate]:
    source = Path(study.batch.get("file", study.path))
    entries = CandidateTable(source).entries() if "file" in study.batch else _sweep(study)
    place = f"{source.name}, {'row' if 'file' in study.batch else 'sweep row'}"
    fixed = dict(study.batch["fixed"])
    if study.design.flow.fan:
        fixed["fan"] = study.design.flow.fan
    read_fan = _fan_reader(study, source)

    for name, row, given, problem in entries:
        if problem is None and "fan" in given:
            given["fan"], problem = read_fan(given["fan"])
        values = overlay(fixed, given)
        problem = problem or _incomplete(values, study) or _conflict(values, study)
        if problem:
            yield Candidate(name, row, None, f"{place} {row}: {problem}")
        else:
            yield Candidate(name, row, assemble(values))


def _sweep(study: Study) -> Iterator[Entry]:
    rows: Iterator[dict[str, Any]]
    if "grid" in study.batch:
        prefix, rows = "grid", sweep.grid(study.batch["grid"])
    else:
        size = study.batch["latin_hypercube"]
        prefix, rows = "sample", sweep.latin_hypercube(study.ranges, size, study.search.seed)
    for number, values in enumerate(rows, start=1):
        yield Entry(f"{prefix} {number}", number, values)


def _fan_reader(study: Study, source: Path) -> Callable[[str], tuple[Fan | None, str | None]]:
    """Reads each fan file once, and gives its curve or else its problem."""
    units = [unit and Unit(*unit) for unit in study.batch.get("fan_units", ())]

    @cache
    def read(name: str) -> tuple[Fan | None, str | None]:
        try:
            return read_fan_curve(find_file(name, source), *units, header_wins=True), None
        except (BadValue, InputError) as error:
            return None, f"the fan curve cannot be used: {error}"

    return read


def _incomplete(values: Values, study: Study) -> str | None:
    kinds = [kind for kind in FLOW_KINDS if kind in values]
    if len(kinds) > 1:
        return f"{' and '.join(kinds)} each set the flow. Fill in only one."
    if not values.keys() >= _NEEDED:
        name = min(_NEEDED - values.keys())
    elif not kinds:
        name = next((kind for kind in FLOW_KINDS if kind in study.ranges), "the flow")
    elif "material" not in values and "conductivity" not in values:
        name = "the material"
    else:
        return None
    if name in study.ranges:
        return f"{name} is still a range. Give it one value, in this row or in the study."
    return f"{name} is missing. Give it in this row or in the study."


def _conflict(values: Values, study: Study) -> str | None:
    for conflict in conflicts(values, study):
        return conflict.message
    return None
