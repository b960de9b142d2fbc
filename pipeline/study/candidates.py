"""The designs of a batch: each row of a table or a sweep, laid over the study."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError, Mistake
from pipeline.study import notices, sweep
from pipeline.study.conditions import Conditions
from pipeline.study.cooler_rows import CoolerRows
from pipeline.study.files import find_file
from pipeline.study.inputs import SOURCE_SIDES, Named, is_place, key_of
from pipeline.study.keys.mistakes import file_of
from pipeline.study.rules.rule import Refusal
from pipeline.study.shapes import RATED, rated
from pipeline.study.similar_rows import SimilarRows, kind_of
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import Entry, EntryTable, in_row
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.tables.meanings import Meanings
from pipeline.study.tables.vocabulary import Heading
from pipeline.study.types import Batch, Candidate, Study
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue, named_by
from solvers.heatsink.design import Fan


def load_candidates(study: Study) -> list[Candidate]:
    return load_batch(study).candidates


def load_batch(study: Study) -> Batch:
    """One candidate for each row, in order, and none if the study is no batch.

    Trouble with the table as a whole raises InputError. A bad row gets a `problem` instead.
    """
    if not study.is_batch:
        return Batch([], study.notices)
    with collector_paused(), notices.gathering() as found, named_by(study.batch["key"]):
        candidates = _candidates(study)
    if opening := tuple(text for text in notices.erring_cool(found) if text not in study.opening):
        candidates = [replace(one, opening=(*opening, *one.opening)) for one in candidates]
    return Batch(candidates, tuple(dict.fromkeys([*study.notices, *found])))


def candidates_table(study: Study) -> EntryTable:
    return EntryTable(Path(study.batch["file"]), CANDIDATES, Meanings(study.batch.get("columns")))


def _candidates(study: Study) -> list[Candidate]:
    source = Path(study.batch.get("file", study.path))
    table = candidates_table(study) if "file" in study.batch else None
    entries, columns = (table.entries(), table.columns) if table else _sweep(study)
    headings = table.columns if table else {}
    place = f"{source.name}, {'' if table else 'sweep '}"
    fixed = _fixed_values(study)
    read_fan = _fan_reader(study, source)
    locate = _locator(file_of(source), study.batch["key"], headings)
    is_placing, has_ratings = any(map(is_place, columns)), "thermal_resistance" in headings
    is_own_speed = "velocity" in headings and headings["velocity"].is_stated
    cooler, conditions = CoolerRows(fixed, columns, headings), Conditions(fixed, columns)
    kinds: dict[Hashable, SimilarRows] = {}
    remarks = defaultdict(list)

    candidates = []
    for name, row, given, fault in entries:
        swept = None if table else rated.as_swept(given)
        if has_ratings:
            given = RATED.with_test_conditions(given, fixed, is_own_speed)
        conditions.add(given)
        refusal = None
        if "fan" in given and fault is None:
            given["fan"], refusal = read_fan(given["fan"])
        if not (fault or refusal):
            if "source_size" in given:
                given = dict.fromkeys(SOURCE_SIDES, given.pop("source_size")) | given
            if is_placing:
                given = _with_devices(study, given)
            if (similar := kinds.get(kind := kind_of(given))) is None:
                similar = kinds[kind] = SimilarRows(study, fixed, columns, given)
            if not isinstance(made := similar.design(given), Refusal):
                opening = cooler.sentences(given, similar.kept)
                for text, _, errs_cool in made[1]:
                    remarks[text].append(row)
                    opening += (text,) if text and errs_cool else ()
                candidates.append(Candidate(name, row, made[0], None, swept, opening))
                continue
            refusal = made
        reason = fault or refusal
        assert reason
        problem = f"{place}row {row}: {in_row(fault) if fault else refusal}"
        candidates.append(Candidate(name, row, None, problem, swept, mistake=locate(row, reason)))
    for text, rows in remarks.items():
        if text not in study.notices:
            notices.notice(f"{place}{notices.rows(rows)}: {text}")
    return conditions.grouped(candidates)


def _fixed_values(study: Study) -> dict[str, Any]:
    """The study's own values. Its fan and its devices are not saved with the others."""
    saved = study.batch["fixed"].items()
    fixed = rated.from_json({k: tuple(v) if isinstance(v, list) else v for k, v in saved})
    if study.design.flow.fan and "fan_max_flow" not in fixed:
        fixed["fan"] = study.design.flow.fan
    if study.design.load.devices:
        fixed["devices"] = study.design.load.devices
    return fixed


def _sweep(study: Study) -> tuple[Iterator[Entry], Collection[str]]:
    rows: Iterator[dict[str, Any]]
    if "grid" in study.batch:
        prefix, rows = "grid", map(rated.from_json, sweep.grid(study.batch["grid"]))
        columns = [name for name, _ in study.batch["grid"]]
    else:
        size, columns = study.batch["latin_hypercube"], list(study.ranges)
        prefix, rows = "sample", sweep.latin_hypercube(study.ranges, size, study.search.seed)
    numbered = enumerate(rows, start=1)
    return (Entry(f"{prefix} {number}", number, values) for number, values in numbered), columns


def _with_devices(study: Study, row: Named) -> dict[str, Any]:
    """The row with the devices in place of their places."""
    places = {name: value for name, value in row.items() if is_place(name)}
    others = {name: value for name, value in row.items() if name not in places}
    return others | {"devices": study.design.with_values(places).load.devices}


def _locator(
    file: str | None, key: str, headings: Mapping[str, Heading]
) -> Callable[[int, BadValue | Refusal], Mistake]:
    """Places a row's mistake. What a rule finds is in the column for its key, if any."""
    by_key = {key_of(name): heading.text for name, heading in headings.items()}

    def locate(row: int, reason: BadValue | Refusal) -> Mistake:
        column = by_key.get(reason.key) if isinstance(reason, Refusal) else reason.column
        return Mistake(reason.problem, reason.fix, file, key, None, row, column)

    return locate


def _fan_reader(study: Study, source: Path) -> Callable[[str], tuple[Fan | None, Refusal | None]]:
    """Reads each fan file once, and gives its curve or else the reason why it has none."""
    units = [unit and Unit(*unit) for unit in study.batch.get("fan_units", ())]
    meanings = Meanings(study.batch.get("columns"))

    @cache
    def read(name: str) -> tuple[Fan | None, Refusal | None]:
        try:
            path = find_file(name, source)
            return read_fan_curve(path, *units, meanings=meanings, header_wins=True), None
        except BadValue as error:
            problem, fix = error.problem, error.fix
        except InputError as error:
            problem, fix = str(replace(error.mistakes[0], fix="")), error.mistakes[0].fix
        return None, Refusal("flow.fan", f"the fan curve cannot be used: {problem}", fix)

    return read
