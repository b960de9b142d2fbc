"""A study's search and verification settings, checked against each other."""

import math
from dataclasses import replace
from typing import Any

from pipeline.study.inputs import DEFAULT_ARRANGEMENT, FLOW_KINDS, Ranges, is_place, key_of
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document
from pipeline.study.keys.validation import Section
from pipeline.study.notices import notice
from pipeline.study.types import WHOLE, Front, Refine, Search, Verify
from pipeline.study.wording import millimetres
from solvers.arrangements import ARRANGEMENTS


def read_search(document: Document, given: schema.StudyFile, ranges: Ranges) -> Search:
    arrangement = ARRANGEMENTS[given.flow.arrangement or DEFAULT_ARRANGEMENT]
    settings: dict[str, Any] = {"model": arrangement.models[0]}
    if not arrangement.drives or given.sink.thermal_resistance:
        settings["objective"] = "thermal_resistance"  # there is no pumping power to weigh
    settings |= _written(given.optimize)
    if settings["model"] not in arrangement.models:
        raise document.error(
            "optimize.model",
            f"this arrangement of the air has no model {settings['model']}.",
            f"Remove this key, or use {' or '.join(arrangement.models)}.",
        )
    if given.optimize.method:
        settings["methods"] = settings.pop("method")
    if given.optimize.refine:
        settings["refine"] = Refine(**_written(given.optimize.refine))
    if given.optimize.front:
        settings["front"] = _front(document, given.optimize.front)
    search = Search(**settings)
    for name in ("refine", "front"):
        if given.candidates and name in settings:
            raise document.error(
                f"optimize.{name}",
                f"{name} is part of a search, and candidates take the place of one.",
                f"Remove {name} or candidates.",
            )
    if search.refine and search.front:
        raise document.error(
            "optimize.refine",
            "refine follows one design, and a front has many.",
            "Remove refine or front.",
        )
    if search.front and not ranges:
        raise document.error(
            "optimize.front",
            "a front needs something to search.",
            "Give a range, such as fins: [10, 30].",
        )
    if search.step and not given.candidates:
        _check_step(document, search.step, ranges)
    _note_spacing(given.optimize.device_spacing, ranges)
    return search


def _note_spacing(spacing: float | None, ranges: Ranges) -> None:
    is_placing = any(map(is_place, ranges))
    if is_placing and spacing is None:
        notice("Devices may be placed edge to edge, since optimize.device_spacing is not given.")
    elif spacing is not None and not is_placing:
        notice("optimize.device_spacing is not used, since no device's place is a range.")


def read_verify(document: Document, given: schema.StudyFile) -> Verify:
    if given.verify.screen is not None and not given.candidates:
        raise document.error(
            "verify.screen",
            "screening picks among candidates.",
            "Add candidates, or remove screen.",
        )
    return Verify(**_written(given.verify))


def _written(section: Section) -> dict[str, Any]:
    return {name: value for name, value in section if value is not None}


def _front(document: Document, given: schema.Front) -> Front:
    front = Front(**_written(given))
    if given.verify is not None and given.verify > front.points:
        raise document.error(
            "optimize.front.verify",
            f"the front has only {front.points} points.",
            "Verify fewer, or raise points.",
        )
    return replace(front, verify=min(front.verify, front.points))


def _check_step(document: Document, step: float, ranges: Ranges) -> None:
    for name, (low, high) in ranges.items():
        is_length = name not in (*WHOLE, *FLOW_KINDS)
        if is_length and math.ceil(low / step - 1e-9) > math.floor(high / step + 1e-9):
            raise document.error(
                "optimize.step",
                f"no multiple of {millimetres(step)} lies in the range of {key_of(name)}, "
                f"{millimetres(low)} to {millimetres(high)}.",
                "Use a finer step or a wider range.",
            )
