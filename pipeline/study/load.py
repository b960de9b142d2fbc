"""Read a study file."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

from pipeline.errors import InputError
from pipeline.study.assembly import assemble
from pipeline.study.batch import read_batch
from pipeline.study.devices import Devices, read_devices
from pipeline.study.fans import FanChoice, read_fans
from pipeline.study.inputs import BASE, FLOW_KINDS, SOURCE, Inputs, is_place, key_of
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document, read_document
from pipeline.study.keys.limits import read_limits
from pipeline.study.keys.mistakes import MAPPING
from pipeline.study.keys.search import read_search, read_verify
from pipeline.study.keys.validation import validate
from pipeline.study.keys.values import given_values
from pipeline.study.needs import unmet_needs
from pipeline.study.notices import erring_cool, gathering, notice
from pipeline.study.overlay import reach
from pipeline.study.rules.order import RULES
from pipeline.study.rules.rule import Refusal
from pipeline.study.shapes import READERS, reader_for
from pipeline.study.tables.fan_header import AXES
from pipeline.study.tables.meanings import IGNORE, Meanings
from pipeline.study.types import Limits, Study
from pipeline.study.wording import quote
from solvers.shapes.base import Solid

# What a batch does not save among the study's fixed values, since each row is given it anew.
_NOT_SAVED = ("ranges", "largest_width", "devices", "fan")


def load_study(path: str | Path) -> Study:
    """The study in SI units. Any mistake in it raises InputError."""
    with gathering() as notices:
        study = read_study(read_document(Path(path)))
    return with_notices(study, notices)


def with_notices(study: Study, notices: dict[str, bool]) -> Study:
    return replace(study, notices=tuple(notices), opening=erring_cool(notices))


def read_study(document: Document) -> Study:
    keys = validate(document, schema.StudyFile)
    fixed, ranges = given_values(document, keys)
    limits, files = read_limits(document, keys.limits)
    meanings = Meanings(keys.columns)
    devices = read_devices(document, keys, meanings)
    fixed, ranges = fixed | devices.values, ranges | devices.ranges
    fans, curves = read_fans(document, keys.flow.fan or [], meanings)
    files += [*devices.files, *curves]

    batch: dict[str, Any] = {}
    columns: Collection[str] = ()
    if keys.candidates or len(keys.sink.thermal_resistance or ()) > 1:
        if len(fans) > 1:
            fix = "Keep one here, and give the candidates a column or a grid axis fan."
            raise document.error("flow.fan", "only a search chooses among fans.", fix)
        batch, columns, tables = read_batch(document, keys, fixed, ranges, meanings)
        files += tables
    elif not _has_sink(keys) and _has_thermal_limit(limits, devices):
        fixed["thermal_resistance"] = ()  # the study asks what rating it needs
    _check_meanings(document, meanings, has_unread_tables="fan" in columns)
    lows: dict[str, Any] = {name: low for name, (low, _) in ranges.items() if not is_place(name)}
    with_each_fan = [
        Inputs(**(fixed | fan.values | lows), ranges=MappingProxyType(ranges)) for fan in fans
    ]
    _check_complete(document, with_each_fan[0], columns)

    study = Study(
        name=keys.name or ("study" if document.path.name == MAPPING else document.path.stem),
        path=str(document.path.absolute()),
        text=document.text,
        design=assemble(with_each_fan[0]),
        ranges=ranges,
        limits=limits,
        search=read_search(document, keys, ranges),
        verify=read_verify(document, keys),
        files=tuple(dict.fromkeys(map(str, files))),
        is_batch=bool(batch),
        batch=batch,
        device_keys=tuple(origin.key or "" for origin in devices.origins),
    )
    settled = []
    for fan, given in zip(fans, with_each_fan, strict=True):
        if isinstance(found := _apply_rules(given, study, columns), Refusal):
            raise _refused(document, found, fan, devices)
        settled.append(found)
    study = _with_values(study, with_each_fan[0], settled)
    if "latin_hypercube" in batch and not study.ranges:
        fix = "Give a range, such as fins: [10, 30]."
        raise document.error("candidates.latin_hypercube", "there is nothing to sample.", fix)
    return study


def _has_sink(keys: schema.StudyFile) -> bool:
    return any(value is not None for _, value in keys.sink)


def _has_thermal_limit(limits: Limits, devices: Devices) -> bool:
    bounds = [bound for name, bound in vars(limits).items() if "temperature" in name]
    return any(bounds) or any(one.junction_limit for one in devices.values.get("devices", ()))


def _check_meanings(document: Document, meanings: Meanings, has_unread_tables: bool) -> None:
    """A misspelt heading would leave its column with the meaning that the user meant to change."""
    for heading, meaning in meanings.unused.items():
        if not has_unread_tables or meaning.split()[0] not in (*AXES, IGNORE):
            raise document.error(
                ("columns", heading),
                f"no table of this study has both such a heading and a column {quote(meaning)}.",
                "Copy the heading from the table, and give it one of the columns' names in "
                "docs/tables.md, or ignore.",
            )


def _check_complete(document: Document, given: Inputs, columns: Collection[str]) -> None:
    if given.devices and (clash := [name for name in SOURCE if name in reach(columns)]):
        problem = f"a row cannot set {clash[0]}, since each of heat.devices has its own."
        raise document.error("candidates", problem, "Remove it from the candidates.")
    names = {*given.named(), *columns, *(FLOW_KINDS if "arrangement" in columns else ())}
    of_shape = {*BASE, *reader_for(names).names}
    mistakes = []
    for need in unmet_needs(names, given):
        also = ", here or in the candidates" if columns else ""
        if not columns and names.isdisjoint(of_shape) and need.name in of_shape:
            also = ". To get only the budget for a sink, give a temperature limit and no sink"
        fix = f"{need.fix}{also}."
        mistakes.append(document.mistake(key_of(need.name), "this key is missing.", fix))
    if mistakes:
        raise InputError.of(*mistakes)


def _apply_rules(given: Inputs, study: Study, columns: Collection[str]) -> Inputs | Refusal:
    """The values as the rules leave them. A rule that a row can change is left to the rows."""
    if columns and not isinstance(study.design.geometry, Solid):
        return given  # a row may give a shape, and need what a rating would have dropped
    left_to_rows = reach(columns)
    for rule in RULES:
        if rule.reads.isdisjoint(left_to_rows) and (found := rule.check(given, study)):
            if isinstance(found, Refusal):
                return found
            if found.notice:
                notice(found.notice, found.errs_cool)
            given = found.amended or given
    return given


def _refused(document: Document, refusal: Refusal, fan: FanChoice, devices: Devices) -> InputError:
    """The error, at the very device or fan that it is about."""
    key, problem, fix, device = refusal
    if device is not None:
        return InputError.of(replace(devices.origins[device], problem=problem, fix=fix))
    parts = tuple(key.split("."))
    return document.error((*fan.key, *parts[2:]) if parts[1] == "fan" else parts, problem, fix)


def _with_values(study: Study, given: Inputs, settled: list[Inputs]) -> Study:
    """The study with the values that the rules left, of which each fan has its own."""
    designs, values = list(map(assemble, settled)), settled[0].named()
    ranges = {
        name: ends
        for name, ends in study.ranges.items()
        if is_place(name) or values.get(name) == ends[0]
    }
    batch = study.batch
    if batch:
        # What the rules dropped stays dropped. What they derived, each row derives for itself.
        derived = {name for shape in READERS for name in shape.derived(values)}
        unsaved = {*_NOT_SAVED, *ranges, *derived.difference(given.named())}
        batch = batch | {"fixed": {name: values[name] for name in values if name not in unsaved}}
    has_choice = len(designs) > 1 and isinstance(designs[0].geometry, Solid)
    flows = tuple(design.flow for design in designs) if has_choice else ()
    study = replace(study, design=designs[0], ranges=ranges, batch=batch, fan_choices=flows)
    for shape in READERS:
        study = shape.completed(study, given, settled[0])
    return study
