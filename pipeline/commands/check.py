"""`finwright check`"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from pipeline.cfd.jobs import jobs_for, size_refusals
from pipeline.cfd.resources import likely_seconds
from pipeline.errors import ExitStatus, InputError
from pipeline.study.candidates import load_batch
from pipeline.study.inputs import is_place
from pipeline.study.load import load_study
from pipeline.study.rules.order import first_refusal
from pipeline.study.shapes import design_at
from pipeline.study.types import WHOLE, Candidate, Study
from pipeline.terminal.understood import understood
from solvers.heatsink.design import Design
from solvers.shapes.base import Solid

_MOST_SAMPLED = 5  # of a batch's designs, for the size of its solves
_MOST_BAD_ROWS = 10


def check(study_file: Path) -> ExitStatus:
    """Print the study as it was understood. Nothing is searched, solved or written."""
    study = load_study(study_file)
    candidates, notices = load_batch(study)
    problems = [row.problem for row in candidates if row.problem]
    if len(problems) > _MOST_BAD_ROWS:
        problems[_MOST_BAD_ROWS:] = [f"And {len(problems) - _MOST_BAD_ROWS:,} more."]
    sections = understood(study, candidates) | {
        "Bad rows": problems,
        "Notices": list(notices),
        "CFD": list(_cost(study, candidates)),
    }
    for title, lines in sections.items():
        for line in [title, *(f"  {line}" for line in lines)] if lines else ():
            print("".join(char if char.isprintable() else "\ufffd" for char in line).rstrip())
    if candidates and all(row.problem for row in candidates):
        text = f"{study_file}: no row gives a design. The causes are listed above."
        raise InputError(text, [row.mistake for row in candidates if row.mistake])
    return ExitStatus.SUCCESS


def _cost(study: Study, candidates: Sequence[Candidate]) -> Iterator[str]:
    designs, count, which = _typical(study, candidates)
    if not count:
        yield f"None: {which}."
        return
    cells, seconds = [], []
    for design in designs:
        jobs = jobs_for(design, study)  # without their keys, for which OpenFOAM would be started
        refusals = size_refusals(jobs[-1], study)
        yield from refusals
        if not refusals:
            cells.append(max(job.cells for job in jobs))
            seconds.append(sum(likely_seconds(asdict(job)) for job in jobs))
    if not designs:
        yield "Its size depends on the design that the search finds."
    elif seconds:
        each = sum(seconds) / len(seconds)
        size = f"{float(f'{sum(cells) / len(cells):.2g}'):,.0f}"
        yield f"About {size} cells and {_duration(each)} on one core, for {which}."
        if count > 1:
            yield f"Up to {count:,} designs, and so about {_duration(count * each)} on one core."


def _typical(study: Study, candidates: Sequence[Candidate]) -> tuple[list[Design], int, str]:
    """Designs like those that will be solved, the number that will be, and words for them."""
    if study.is_batch:
        designs = [row.design for row in candidates if row.design]
        designs = [design for design in designs if isinstance(design.geometry, Solid)]
        screen = study.verify.screen
        count = len(designs) if screen is None else min(screen, len(designs))
        sample = designs[:: math.ceil(len(designs) / _MOST_SAMPLED) or 1]
        return sample, count, "a typical row" if count else "no row is sent to CFD"
    if not isinstance(study.design.geometry, Solid):
        why = "there is no sink" if study.asks_for_budget else "a rated sink has no shape to solve"
        return [], 0, why
    search = study.search
    count = search.refine.max_solves if search.refine else 1
    if search.front and not (count := search.front.verify):
        return [], 0, "no point of the front is verified"
    if not study.ranges:
        return [study.design], count, "this design"
    inside = (design_at(study, _within_ranges(study, share)) for share in (0.5, 0.25, 0.1))
    possible = [design for design in inside if first_refusal(design, study) is None]
    return possible[:1], count, "a design inside the ranges"


def _within_ranges(study: Study, share: float) -> dict[str, float]:
    values = {}
    for name, (low, high) in study.ranges.items():
        part = share
        if is_place(name):  # in a row, and not on top of each other
            part = (int(name.split(".")[1]) + 0.5) / len(study.design.load.devices)
        elif name in ("length", "width"):
            part = 1 - share
        value = low + part * (high - low)
        values[name] = round(value) if name in WHOLE else value
    return values


def _duration(seconds: float) -> str:
    for size, unit in (3600, "h"), (60, "min"):
        if seconds >= 1.5 * size:
            return f"{seconds / size:,.0f} {unit}"
    return f"{max(seconds, 1):.0f} s"
