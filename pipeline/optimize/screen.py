"""Rank the rows of a batch by what is predicted, and choose those that go to CFD."""

import math

from pipeline.optimize.planned import Plan, Planned
from pipeline.results import objectives
from pipeline.results.predictors import assess_all, predictor_of
from pipeline.results.predictors.base import Assessed
from pipeline.results.worst_case import by_worst_case
from pipeline.study.candidates import load_batch
from pipeline.study.types import Candidate, Study

_MOST_JUDGED_ALONE = 1000  # beyond that, a row has its margins but no sentence on each


def screen(study: Study, with_cfd: bool) -> Plan:
    """The best first, and last the rows that give no design."""
    candidates, notices = load_batch(study)
    designs = {index: one.design for index, one in enumerate(candidates) if one.design}
    assessed = dict(assess_all(study, designs))
    modelled = sum(designs[index].geometry.predicted_by == "model" for index in assessed)
    sent = modelled if study.verify.screen is None else study.verify.screen

    rows: list[Planned] = []
    place = 0  # among those that the model ranks
    for index in _ranked(study, candidates, assessed):
        candidate, design, one = candidates[index], designs[index], assessed[index]
        predictor = predictor_of(design)
        reasons = predictor.why_no_cfd(study, design)
        if design.geometry.predicted_by == "model" and (place := place + 1) > sent:
            reasons = (
                f"Screened out: the model ranks it {place} of {modelled}, and "
                f"verify.screen sends the best {sent} to CFD.",
            )
        is_solved = with_cfd and not reasons
        row = Planned(
            *(candidate.name, one.sink, one.prediction, one.feasible, reasons),
            row=candidate.row,
            swept=candidate.swept,
            design=design if is_solved or len(rows) < _MOST_JUDGED_ALONE else None,
            opening=candidate.opening + predictor.opening(design),
            trial=candidate.trial,
            warnings=one.warnings,
        )
        rows.append(row.with_jobs(study) if is_solved else row)

    rows += (_unusable(c) for index, c in enumerate(candidates) if index not in assessed)
    return Plan(rows, notices=notices)


def _ranked(study: Study, candidates: list[Candidate], assessed: dict[int, Assessed]) -> list[int]:
    """Where sinks are tried under several conditions, all their worst cases come first."""

    def standing(index: int) -> tuple[float, float, float, int]:
        sink, prediction, excess, _ = assessed[index]
        if prediction is None:
            return excess, math.inf, math.inf, index
        cost = objectives.cost(sink, prediction.figures, study.search.objective)
        return excess, cost, prediction.figures.thermal_resistance if cost == math.inf else 0, index

    def severity(index: int) -> tuple[bool, float]:
        _, prediction, excess, _ = assessed[index]
        return excess > 0, prediction.figures.junction_temperature if prediction else math.inf

    ranked = sorted(assessed, key=standing)
    if not candidates[0].trial:
        return ranked
    sinks = by_worst_case(ranked, lambda index: candidates[index].trial, severity)
    return [rows[0] for rows in sinks] + [index for rows in sinks for index in rows[1:]]


def _unusable(candidate: Candidate) -> Planned:
    problem = candidate.problem or f"Row {candidate.row}: the model gives no finite result."
    name, row, swept = candidate.name, candidate.row, candidate.swept
    return Planned(name, reasons=(problem,), row=row, swept=swept, trial=candidate.trial)
