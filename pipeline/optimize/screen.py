"""Rank the rows of a batch on the model, and choose those that go to CFD."""

import math
from collections.abc import Iterator

import numpy as np

from pipeline.optimize.planned import Plan, Planned
from pipeline.optimize.stacking import stacks
from pipeline.results import objectives, rated
from pipeline.results.prediction import Assessed, assess
from pipeline.study.candidates import load_batch
from pipeline.study.types import Candidate, Study

_MOST_RATED_IN_FULL = 1000  # beyond that, a rated sink has its margins but no sentence on each


def screen(study: Study, with_cfd: bool) -> Plan:
    """The best first, and last the rows that give no design."""
    candidates, notices = load_batch(study)
    assessed = dict(_assessed(study, candidates))
    objective = study.search.objective

    def standing(index: int) -> tuple[float, float, float, int]:
        (sink, figures, _, _), excess = assessed[index]
        cost = objectives.cost(sink, figures, objective)
        return excess, cost, figures.thermal_resistance if cost == math.inf else 0, index

    designed = sum(candidates[index].rating is None for index in assessed)
    sent = designed if study.verify.screen is None else study.verify.screen
    rows: list[Planned] = []
    place = 0  # among those that CFD could verify
    for index in sorted(assessed, key=standing):
        candidate, (prediction, excess) = candidates[index], assessed[index]
        assert candidate.design
        design = None if rows else candidate.design
        reasons: tuple[str, ...] = ()
        if candidate.rating is not None:
            reasons = rated.reasons(candidate.rating, study.limits)
            design = rated.bare(candidate.design) if len(rows) < _MOST_RATED_IN_FULL else None
        elif (place := place + 1) > sent:
            reasons = (
                f"Screened out: the model ranks it {place} of {designed}, and "
                f"verify.screen sends the best {sent} to CFD.",
            )
        row = Planned(
            candidate.name, prediction, excess == 0, reasons, candidate.row, candidate.swept, design
        )
        if with_cfd and not reasons:
            row = row._replace(design=candidate.design).with_jobs(study)
        rows.append(row)

    rows += (_unusable(c) for index, c in enumerate(candidates) if index not in assessed)
    return Plan(rows, notices=notices)


def _assessed(study: Study, candidates: list[Candidate]) -> Iterator[tuple[int, Assessed]]:
    usable = [(index, c.design, c.rating) for index, c in enumerate(candidates) if c.design]
    designed = {index: design for index, design, rating in usable if rating is None}
    for indices, design in stacks(designed):
        for index, one in zip(indices, assess(study, design), strict=True):
            figures = one.prediction.figures
            if math.isfinite(figures.junction_temperature + figures.entropy_generation):
                yield index, one
    bought = {index: rated.bare(design) for index, design, rating in usable if rating is not None}
    for indices, design in stacks(bought):
        ratings = np.array([candidates[index].rating for index in indices])
        yield from zip(indices, assess(study, design, ratings), strict=True)


def _unusable(candidate: Candidate) -> Planned:
    problem = candidate.problem or f"Row {candidate.row}: the model gives no finite result."
    return Planned(candidate.name, None, None, (problem,), candidate.row, candidate.swept)
