"""The designs of a batch: each row of a table or a sweep, laid over the study."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError
from pipeline.study import notices, sweep
from pipeline.study.alike import Alike, kind_of
from pipeline.study.assembly import Values
from pipeline.study.conditions import Conditions
from pipeline.study.files import find_file
from pipeline.study.overlay import is_rated
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import Entry, EntryTable
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.tables.meanings import Meanings
from pipeline.study.types import Batch, Candidate, Study
from pipeline.study.values.units import Unit
from pipeline.study.weakening import Weakening
from pipeline.study.wording import BadValue
from solvers.heatsink.design import Fan
from solvers.shapes.rated import RatedPoint


def load_candidates(study: Study) -> list[Candidate]:
    return load_batch(study).candidates


def load_batch(study: Study) -> Batch:
    """One candidate for each row, in order, and none if the study is no batch.

    Trouble with the table as a whole raises InputError. A bad row gets a `problem` instead.
    """
    if not study.is_batch:
        return Batch([], study.notices)
    with collector_paused(), notices.gathering() as found:
        candidates = _candidates(study)
    if opening := tuple(text for text in notices.weakening(found) if text not in study.opening):
        candidates = [replace(one, opening=(*opening, *one.opening)) for one in candidates]
    return Batch(candidates, tuple(dict.fromkeys([*study.notices, *found])))


def candidates_table(study: Study) -> EntryTable:
    return EntryTable(Path(study.batch["file"]), CANDIDATES, Meanings(study.batch.get("columns")))


def _candidates(study: Study) -> list[Candidate]:
    source = Path(study.batch.get("file", study.path))
    table = candidates_table(study) if "file" in study.batch else None
    entries, columns = (table.entries(), table.columns) if table else _sweep(study)
    place = f"{source.name}, {'' if table else 'sweep '}"
    fixed = dict(study.batch["fixed"])
    if study.design.flow.fan and "fan_max_flow" not in fixed:
        fixed["fan"] = study.design.flow.fan
    if study.design.load.devices:
        fixed["devices"] = study.design.load.devices
    read_fan = _fan_reader(study, source)
    is_placing = any(name.startswith("devices.") for name in columns)
    has_ratings = table and "thermal_resistance" in columns
    speed_is_stated = bool(table and "velocity" in columns and table.columns["velocity"].is_stated)
    weakening = Weakening(fixed, columns, table.columns if table else {})
    conditions = Conditions(fixed, columns)
    kinds: dict[tuple[Any, ...], Alike] = {}
    remarks = defaultdict(list)

    candidates = []
    for name, row, given, problem in entries:
        swept = None if table else _as_swept(given)
        if has_ratings:
            _take_conditions(given, fixed, speed_is_stated)
        conditions.add(given)
        if "fan" in given and problem is None:
            given["fan"], problem = read_fan(given["fan"])
        if "source_size" in given:
            given = dict.fromkeys(("source_length", "source_width"), given["source_size"]) | given
        if is_placing:
            given["devices"] = _placed(study, given)
        if (alike := kinds.get(kind := kind_of(given))) is None:
            alike = kinds[kind] = Alike(study, fixed, columns, given)
        if not (problem := problem or alike.problem):
            design, findings = alike.design(given)
            if design:
                opening = weakening.of(given, alike.left)
                for _, message, weakens in findings:
                    remarks[message].append(row)
                    opening += (message,) * weakens
                candidates.append(Candidate(name, row, design, None, swept, opening))
                continue
        problem = f"{place}row {row}: {problem or findings[0].message}"
        candidates.append(Candidate(name, row, None, problem, swept=swept))
    for message, rows in remarks.items():
        if message not in study.notices:
            notices.notice(f"{place}{notices.rows(rows)}: {message}")
    return conditions.grouped(candidates)


def _as_swept(given: dict[str, Any]) -> dict[str, Any]:
    if points := given.get("thermal_resistance"):
        given["thermal_resistance"] = tuple(RatedPoint(*point) for point in points)
        return given | {"thermal_resistance": points[0][0]}
    return dict(given)


def _take_conditions(given: dict[str, Any], fixed: Values, speed_is_stated: bool) -> None:
    """The flow that a table gives beside a rating is the one that the rating was taken in."""
    if not is_rated(given, fixed):
        return
    if "velocity" in given and "rated_velocity" not in given and not speed_is_stated:
        given["rated_velocity"] = given.pop("velocity")
    if given.pop("volume_flow", None):
        points = given["thermal_resistance"]
        forced = (point._replace(convection=point.convection or "forced") for point in points)
        given["thermal_resistance"] = tuple(forced)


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
    meanings = Meanings(study.batch.get("columns"))

    @cache
    def read(name: str) -> tuple[Fan | None, str | None]:
        try:
            path = find_file(name, source)
            return read_fan_curve(path, *units, meanings=meanings, header_wins=True), None
        except (BadValue, InputError) as error:
            return None, f"the fan curve cannot be used: {error}"

    return read
