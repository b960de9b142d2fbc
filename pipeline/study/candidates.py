"""The designs of a batch: each row of a table or a sweep, laid over the study."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError
from pipeline.study import notices, sweep
from pipeline.study.alike import Alike, kind_of
from pipeline.study.files import find_file
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import Entry, EntryTable
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.types import Batch, Candidate, Study
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue
from solvers.heatsink.design import Fan


def load_candidates(study: Study) -> list[Candidate]:
    return load_batch(study).candidates


def load_batch(study: Study) -> Batch:
    """One candidate for each row, in order, and none if the study is no batch.

    Trouble with the table as a whole raises InputError. A bad row gets a `problem` instead.
    """
    if not study.is_batch:
        return Batch([], study.notices)
    with collector_paused(), notices.gathering() as found:
        candidates = list(_candidates(study))
    return Batch(candidates, tuple(dict.fromkeys([*study.notices, *found])))


def _candidates(study: Study) -> Iterator[Candidate]:
    source = Path(study.batch.get("file", study.path))
    is_sweep = "file" not in study.batch
    entries, columns = _sweep(study) if is_sweep else _table(source)
    place = f"{source.name}, {'sweep ' if is_sweep else ''}"
    fixed = dict(study.batch["fixed"])
    if study.design.flow.fan and "fan_max_flow" not in fixed:
        fixed["fan"] = study.design.flow.fan
    if study.design.load.devices:
        fixed["devices"] = study.design.load.devices
    read_fan = _fan_reader(study, source)
    is_placing = any(name.startswith("devices.") for name in columns)
    kinds: dict[tuple[Any, ...], Alike] = {}
    remarks = defaultdict(list)

    for name, row, given, problem in entries:
        swept = dict(given) if is_sweep else None
        if "fan" in given and problem is None:
            given["fan"], problem = read_fan(given["fan"])
        if "source_size" in given:
            given = dict.fromkeys(("source_length", "source_width"), given["source_size"]) | given
        if is_placing:
            given["devices"] = _placed(study, given)
        if (alike := kinds.get(kind := kind_of(given))) is None:
            alike = kinds[kind] = Alike(study, fixed, columns, given)
        if not (problem := problem or alike.problem):
            design, rating, said = alike.design(given)
            if design:
                for remark in said:
                    remarks[remark].append(row)
                yield Candidate(name, row, design, None, rating, swept)
                continue
        yield Candidate(name, row, None, f"{place}row {row}: {problem or said[0]}", swept=swept)
    for message, rows in remarks.items():
        if message not in study.notices:
            notices.notice(f"{place}{notices.rows(rows)}: {message}")


def _table(source: Path) -> tuple[Iterator[Entry], Collection[str]]:
    table = EntryTable(source, CANDIDATES)
    return table.entries(), table.columns


def _sweep(study: Study) -> tuple[Iterator[Entry], Collection[str]]:
    rows: Iterator[dict[str, Any]]
    if "grid" in study.batch:
        prefix, rows = "grid", sweep.grid(study.batch["grid"])
        columns = [name for name, _ in study.batch["grid"]]
    else:
        size, columns = study.batch["latin_hypercube"], list(study.ranges)
        prefix, rows = "sample", sweep.latin_hypercube(study.ranges, size, study.search.seed)
    numbered = enumerate(rows, start=1)
    return (Entry(f"{prefix} {number}", number, values) for number, values in numbered), columns


def _placed(study: Study, given: dict[str, Any]) -> tuple[Any, ...]:
    places = {name: value for name, value in given.items() if name.startswith("devices.")}
    return study.design.with_values(places).load.devices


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
