"""Rank the rows of a batch on the model, and choose those that go to CFD."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from pipeline.cfd.jobs import send_to_cfd
from pipeline.results import limits, records
from pipeline.results.records import Record
from pipeline.study.candidates import load_candidates
from pipeline.study.types import Study
from solvers.arrangements import predict
from solvers.heatsink.design import Design

# Rows at a time: the series for a small source takes 144 numbers for each.
_CHUNK = 2000


def screen(study: Study, with_cfd: bool) -> list[Record]:
    candidates = load_candidates(study)
    designs = {index: c.design for index, c in enumerate(candidates) if c.design}
    rows: dict[int, Record] = {}
    excess: dict[int, float] = {}
    for index, record, its_excess in _predictions(study, designs):
        if math.isfinite(sum(record["model"].values())):
            rows[index], excess[index] = record, its_excess

    objective = study.search.objective
    ranked = sorted(rows, key=lambda i: (excess[i], records.objective_value(rows[i], objective)))
    sent = len(ranked) if study.verify.screen is None else study.verify.screen
    for place, index in enumerate(ranked, start=1):
        rows[index]["feasible"] = excess[index] == 0
        if place > sent:
            rows[index]["reasons"].append(
                f"Screened out: the model ranks it {place} of {len(ranked)}, and "
                f"verify.screen sends the best {sent} to CFD."
            )
        elif with_cfd or place == 1:
            send_to_cfd(rows[index], designs[index], study, with_cfd)

    for index, candidate in enumerate(candidates):
        problem = candidate.problem or f"Row {candidate.row}: the model gives no finite result."
        record = rows.get(index) or rows.setdefault(index, records.unusable_record(problem))
        record.update(name=candidate.name, row=candidate.row)
    return [rows[index] for index in (*ranked, *(i for i in sorted(rows) if i not in excess))]


def _predictions(study: Study, designs: dict[int, Design]) -> Iterator[tuple[int, Record, float]]:
    """Each row's index, its record and how far it is past the limits."""
    study_limits = limits.listed(study.limits)
    alike = defaultdict(list)
    for index, design in designs.items():
        flow = design.flow
        alike[flow.fan, flow.velocity is None, design.load.source_length is None].append(index)
    for indices in alike.values():
        for start in range(0, len(indices), _CHUNK):
            chunk = indices[start : start + _CHUNK]
            performance = predict(_stacked([designs[i] for i in chunk]), study.search.model)
            values = limits.model_values(performance)
            excess = np.zeros(len(chunk))
            for limit in study_limits:
                excess += np.maximum(limit.excess(values[limit.key], performance.design), 0)
            its_records = records.model_records(performance, study_limits)
            yield from zip(chunk, its_records, excess.tolist(), strict=True)


def _stacked(designs: Sequence[Design]) -> Design:
    """One design whose numbers are arrays. What is not a number must be the same in all."""

    def stack(parts: list[Any]) -> Any:
        columns = ([getattr(part, field.name) for part in parts] for field in fields(parts[0]))
        return type(parts[0])(
            *(np.array(c, float) if isinstance(c[0], int | float) else c[0] for c in columns)
        )

    return Design(*(stack([getattr(d, part.name) for d in designs]) for part in fields(Design)))
