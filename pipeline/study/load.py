"""Read a study file."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

from pipeline.study.assembly import FLOW_KINDS, SOURCE, assemble, key_of
from pipeline.study.batch import read_batch
from pipeline.study.devices import read_devices
from pipeline.study.fans import read_fans
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document, read_document
from pipeline.study.keys.limits import read_limits
from pipeline.study.keys.mistakes import MAPPING
from pipeline.study.keys.search import read_search, read_verify
from pipeline.study.keys.validation import validate
from pipeline.study.keys.values import given_values
from pipeline.study.needs import first_need
from pipeline.study.notices import gathering, notice, weakening
from pipeline.study.overlay import reach
from pipeline.study.rules import RULES
from pipeline.study.tables.fan_header import AXES
from pipeline.study.tables.meanings import IGNORE, Meanings
from pipeline.study.types import Limits, Study
from pipeline.study.wording import quote
from solvers.heatsink.devices import Device
from solvers.shapes.plate_fins.geometry import DIMENSIONS

_ONE_FAN = (
    "only a search chooses among fans. Keep one here, and give the candidates a column or a grid "
    "axis fan."
)


def load_study(path: str | Path) -> Study:
    """The study in SI units. Any mistake in it raises InputError."""
    with gathering() as notices:
        study = read_study(read_document(Path(path)))
    return with_notices(study, notices)


def with_notices(study: Study, notices: dict[str, bool]) -> Study:
    return replace(study, notices=tuple(notices), opening=weakening(notices))


def read_study(document: Document) -> Study:
    given = validate(document, schema.StudyFile)
    fixed, ranges = given_values(document, given)
    limits, files = read_limits(document, given.limits)
    meanings = Meanings(given.columns)
    # Kept apart from the fixed values, since a batch saves those as JSON.
    objects: dict[str, Any] = {}
    if given.heat.devices is not None:
        found = read_devices(document, given, meanings)
        objects["devices"] = found.devices
        fixed |= {"unstated": found.unstated, "resized": found.resized}
        ranges |= found.ranges
        files += found.files
    fans, curves = read_fans(document, given.flow.fan, meanings) if given.flow.fan else ([{}], [])
    files += curves

    batch: dict[str, Any] = {}
    columns: Collection[str] = ()
    if given.candidates or len(given.sink.thermal_resistance or ()) > 1:
        if len(fans) > 1:
            raise document.error("flow.fan", _ONE_FAN)
        batch, columns, tables = read_batch(document, given, ranges, meanings)
        files += tables
    elif not _has_sink(given) and _has_thermal_limit(limits, objects.get("devices", ())):
        fixed["thermal_resistance"] = ()  # the rating is what the study asks for
    _check_meanings(document, meanings, has_unread_tables="fan" in columns)
    lows = {name: low for name, (low, _) in ranges.items()}
    choices: list[dict[str, Any]] = [
        fixed | objects | fan | lows | {"ranges": ranges} for fan in fans
    ]
    values = choices[0]
    _check_complete(document, values, columns)

    study = Study(
        name=given.name or ("study" if document.path.name == MAPPING else document.path.stem),
        path=str(document.path.absolute()),
        text=document.text,
        design=assemble(values),
        ranges=ranges,
        limits=limits,
        search=read_search(document, given, ranges),
        verify=read_verify(document, given),
        files=tuple(dict.fromkeys(map(str, files))),
        is_batch=bool(batch),
        set_by_gap=_set_by_gap(values),
    )
    for choice in choices:
        _apply_rules(document, choice, study, columns)
    ranges = {name: ends for name, ends in ranges.items() if values.get(name) == ends[0]}
    if "latin_hypercube" in batch and not ranges:
        raise document.error(
            "candidates.latin_hypercube",
            "there is nothing to sample. Give a range, such as fins: [10, 30].",
        )
    if batch:
        # What the rules removed stays removed. What follows from the gap, each row works out.
        kept = values.keys() - {"ranges", "devices", "fan", study.set_by_gap, *ranges}
        batch["fixed"] = {name: value for name, value in values.items() if name in kept}
    is_rated = "thermal_resistance" in values
    return replace(
        study,
        design=assemble(values),
        ranges=ranges,
        batch=batch,
        fan_choices=tuple(assemble(one).flow for one in choices if fans[1:] and not is_rated),
        fin_gap=values.get("fin_gap"),
        set_by_gap=study.set_by_gap if "fin_gap" in values else None,
    )


def _has_sink(given: schema.StudyFile) -> bool:
    return any(value is not None for _, value in given.sink)


def _has_thermal_limit(limits: Limits, devices: Collection[Device]) -> bool:
    bounds = [bound for name, bound in vars(limits).items() if "temperature" in name]
    return any(bounds) or any(device.junction_limit for device in devices)


def _check_meanings(document: Document, meanings: Meanings, has_unread_tables: bool) -> None:
    """A misspelt heading would leave its column with the meaning that the user meant to change."""
    for heading, meaning in meanings.unused.items():
        if not has_unread_tables or meaning.split()[0] not in (*AXES, IGNORE):
            raise document.error(
                ("columns", heading),
                f"no table of this study has both such a heading and a column {quote(meaning)}. "
                "Copy the heading from the table, and give it one of the columns' names in "
                "docs/tables.md, or ignore.",
            )


def _set_by_gap(values: Collection[str]) -> str | None:
    absent = [name for name in ("fins", "width") if name not in values]
    return absent[0] if "fin_gap" in values and len(absent) == 1 else None


def _check_complete(document: Document, values: dict[str, Any], columns: Collection[str]) -> None:
    if "devices" in values and (clash := [name for name in SOURCE if name in reach(columns)]):
        raise document.error(
            "candidates", f"a row cannot set {clash[0]}, since each of heat.devices has its own."
        )
    given = {*values, *columns, *(FLOW_KINDS if "arrangement" in columns else ())}
    if need := first_need(given, values.get("arrangement"), is_bare=values.get("fins") == 0):
        also = ", here or in the candidates" if columns else ""
        if not columns and values.keys().isdisjoint(DIMENSIONS) and need.name in DIMENSIONS:
            also = ". To get only the budget for a sink, give a temperature limit and no sink"
        raise document.error(key_of(need.name), f"this key is missing. {need.advice}{also}.")


def _apply_rules(
    document: Document, values: dict[str, Any], study: Study, columns: Collection[str]
) -> None:
    """Those that a batch's rows can change are left to the rows."""
    left_to_rows = reach(columns)
    for rule in RULES:
        if "thermal_resistance" in values and columns:
            return
        if rule.reads.isdisjoint(left_to_rows) and (finding := rule.check(values, study)):
            if finding.key:
                raise document.error(finding.key, finding.message)
            notice(finding.message, finding.weakens)
