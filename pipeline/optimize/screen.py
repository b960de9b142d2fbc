"""Rank the rows of a batch on the model, and choose those that go to CFD."""

import math
from collections.abc import Iterator

from pipeline.optimize.planned import Planned
from pipeline.optimize.stacking import stacks
from pipeline.results import objectives
from pipeline.results.prediction import Assessed, assess
from pipeline.study.candidates import load_candidates
from pipeline.study.types import Candidate, Study
from solvers.arrangements import predict


def screen(study: Study, with_cfd: bool) -> list[Planned]:
    """The best first, and last the rows that give no design."""
    candidates = load_candidates(study)
    assessed = dict(sorted(_assessed(study, candidates), key=lambda item: item[0]))

    def standing(index: int) -> tuple[float, float]:
        prediction, excess = assessed[index]
        return excess, objectives.cost(prediction.sink, prediction.figures, study.search.objective)

    sent = len(assessed) if study.verify.screen is None else study.verify.screen
    rows = []
    for place, index in enumerate(sorted(assessed, key=standing), start=1):
        candidate, (prediction, excess) = candidates[index], assessed[index]
        reasons: tuple[str, ...] = ()
        if place > sent:
            reasons = (
                f"Screened out: the model ranks it {place} of {len(assessed)}, and "
                f"verify.screen sends the best {sent} to CFD.",
            )
        row = Planned(candidate.name, prediction, excess == 0, reasons, candidate.row)
        if place <= sent and (with_cfd or place == 1):
            row = row._replace(design=candidate.design)
            row = row.with_jobs(study) if with_cfd else row
        rows.append(row)

    for index, candidate in enumerate(candidates):
        if index not in assessed:
            problem = candidate.problem or f"Row {candidate.row}: the model gives no finite result."
            rows.append(Planned(candidate.name, None, reasons=(problem,), row=candidate.row))
    return rows


def _assessed(study: Study, candidates: list[Candidate]) -> Iterator[tuple[int, Assessed]]:
    designs = {index: c.design for index, c in enumerate(candidates) if c.design}
    for indices, design in stacks(designs):
        found = assess(design, predict(design, study.search.model), study.limits)
        for index, one in zip(indices, found, strict=True):
            figures = one.prediction.figures
            if math.isfinite(figures.junction_temperature + figures.entropy_generation):
                yield index, one
