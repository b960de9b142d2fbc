"""CFD in the loop: correct the model by the last solve, and search again."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pipeline.cfd.outcome import Outcome
from pipeline.optimize.buildable import as_it_is, find_buildable, is_extraordinary
from pipeline.optimize.disagreement import correction_from, disagreement
from pipeline.optimize.optimum import find
from pipeline.optimize.planned import Plan, Planned
from pipeline.optimize.problem import Problem
from pipeline.optimize.search_plan import headroom, planned_optimum
from pipeline.results.predictors.model import predicted
from pipeline.study.types import Study

# The drop is less certain than the rise, and matters less to the optimum.
_PRESSURE_TOLERANCE_FACTOR = 3
# If nothing has passed by the last solve, it aims this many times as far inside the limits.
_LAST_ROUND_FACTOR = 3


class Round(NamedTuple):
    """The design of one round, and what came of its solve."""

    planned: Planned
    cfd: Outcome | None
    passes: bool


def next_plan(study: Study, rounds: list[Round]) -> Plan:
    """The round that follows these, or an empty plan that says why there is none."""
    assert study.search.refine
    budget, tolerance = study.search.refine.max_solves, study.search.refine.tolerance
    last, cfd, passes = rounds[-1]
    if not (last.design and cfd and cfd.uncertainty):
        return _stop("the last solve gave no result that could correct the model")
    gap = disagreement(study, last, cfd.results)
    off = max(abs(gap.peak_rise), abs(gap.device_rise))
    agrees = off <= tolerance
    agrees &= abs(gap.pressure_drop or 0) <= _PRESSURE_TOLERANCE_FACTOR * tolerance
    if agrees and passes:
        return _stop("the corrected model and CFD agree")
    if len(rounds) >= budget:
        return _stop(f"the budget of {budget} solves is spent")

    room = headroom(study)
    rise, drop = replace(room, extra=0).shares(predicted(study, last.design))
    total = cfd.uncertainty.total
    room = replace(room, beyond_typical=(float(total.rise - rise), float(total.drop - drop)))
    extras = [room.extra, 0.0]
    if len(rounds) == budget - 1 and not any(r.passes for r in rounds):
        extras.insert(0, _LAST_ROUND_FACTOR * room.extra + off / 2)

    correction = correction_from(study, cfd.results)
    name = f"{study.name}, round {len(rounds) + 1}"
    # The rounds are ranked by the objective, so all keep to ordinary designs if the first did.
    first = rounds[0].planned.design
    is_unlimited = first is not None and is_extraordinary(study, predicted(study, first))
    for extra in extras:
        problem = replace(
            Problem.of(study), correction=correction, headroom=replace(room, extra=extra)
        )
        found = as_it_is(find(problem)) if is_unlimited else find_buildable(problem)
        best = planned_optimum(found, name, with_cfd=True)
        if best.jobs is not None:
            break
    else:
        if found.unlimited:
            return _stop("the corrected model leaves no ordinary design", found.opening)
        return _stop("the corrected model leaves no feasible design", best.reasons)
    if any(list(best.jobs or ()) == list(earlier.planned.jobs or ()) for earlier in rounds):
        return _stop("the corrected model leads to a design that is already solved")
    return Plan([best._replace(correction=correction)], more=True)


def _stop(because: str, details: Sequence[str] = ()) -> Plan:
    return Plan([], outcome=" ".join([f"Refinement stopped because {because}.", *details]))
