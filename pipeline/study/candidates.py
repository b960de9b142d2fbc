"""The designs of a batch: each row of a table or a sweep, laid over the study."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError
from pipeline.study import notices, sweep
from pipeline.study.assembly import FLOW_KINDS, assemble
from pipeline.study.files import find_file
from pipeline.study.needs import first_need
from pipeline.study.overlay import overlay, reach
from pipeline.study.rules import RULES, touched_by
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import Entry, EntryTable
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.types import Batch, Candidate, Study
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue
from solvers.heatsink.design import Fan
from solvers.heatsink.shape import CUTS

_GIVEN_BY = {
    **dict.fromkeys(FLOW_KINDS, FLOW_KINDS),
    **{name: (name, "fin_gap") for name in ("fins", "width")},
}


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
    read_fan, lack_in = _fan_reader(study, source), _lack_finder(study)
    is_placing = any(name.startswith("devices.") for name in columns)
    changed = reach([*columns, "fin_gap"] if study.fin_gap else columns)
    changed |= {"devices"} if is_placing else set()
    checks = [rule.check for rule in (RULES if study.rating else touched_by(changed))]
    settable = set(columns) - {"name"}
    remarks = defaultdict(list)

    for name, row, given, problem in entries:
        swept = dict(given) if is_sweep else None
        if problem is None and "fan" in given:
            given["fan"], problem = read_fan(given["fan"])
        values = overlay(fixed, given)
        if is_placing:
            values["devices"] = _placed(study, given)
        problem = problem or lack_in(
            tuple(values), values.get("arrangement"), values.get("fins") == 0
        )
        for check in () if problem else checks:
            if finding := check(values, study):
                if finding.key:
                    problem = finding.message
                    break
                remarks[finding.message].append(row)
        if problem:
            yield Candidate(name, row, None, f"{place}row {row}: {problem}", swept=swept)
        else:
            for column in sorted(settable.difference(given)) if len(given) < len(settable) else ():
                if column in fixed and values.get(column) is fixed[column]:
                    remarks[f"{column} is empty, and keeps the study's value."].append(row)
            rating = values.get("thermal_resistance")
            yield Candidate(name, row, assemble(values), None, rating, swept)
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


def _lack_finder(study: Study) -> Callable[[tuple[str, ...], str | None, bool], str | None]:
    """Says what a row still lacks, once for all the rows that give the same values."""

    @cache
    def lack(given: tuple[str, ...], arrangement: str | None, is_bare: bool) -> str | None:
        need = first_need(given, arrangement, is_bare)
        # A range of cuts has a default to fall back on, which nobody meant.
        may_be_cut = not is_bare and "thermal_resistance" not in given
        cuts = [name for name in CUTS if may_be_cut and name not in given]
        suspects = cuts if need is None else _GIVEN_BY.get(need.name, [need.name])
        if name := next((name for name in suspects if name in study.ranges), None):
            return f"{name} is still a range. Give it one value, in this row or in the study."
        if need is None:
            return None
        name = "the flow" if need.name in FLOW_KINDS else need.name
        return f"{name} is missing. Give it in this row or in the study."

    return lack
