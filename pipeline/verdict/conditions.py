"""The order and the wording of a batch whose rows differ in their load or their air."""

from pipeline.results.records import Record
from pipeline.results.worst_case import by_worst_case
from pipeline.verdict.judge import Judged
from solvers.display import CELSIUS, WATT

_NOT_FULLY_TRIED = (
    "This sink is not tried under the hardest conditions of the batch, so it is not compared with "
    "those that are."
)


def worst_cases_first(ranked: list[Judged]) -> tuple[list[Judged], Record]:
    """The rows sink by sink, and `worst_case` of result.json, which speaks of the first row."""
    sinks = by_worst_case(ranked, lambda one: one.planned.trial, _severity)
    rows = [_with_reason(one, its) for its in sinks for one in its]
    first = [one.planned.name for one in sinks[0]]
    return rows, {"design": first[0], "rows": first, "sinks": len(sinks)}


def _severity(one: Judged) -> tuple[int, bool, float]:
    """Higher is worse. A row that did not go to CFD is judged by its prediction."""
    planned, word, figures = one.planned, one.verdict.word, one.figures
    if figures is None:
        return 2, False, 0.0
    is_solved = planned.jobs is not None
    if word == "fail" or (not is_solved and not planned.feasible):
        grade = 3
    else:
        grade = 1 if is_solved and word == "unverified" else 0
    return grade, is_solved, figures.junction_temperature


def _with_reason(one: Judged, rows: list[Judged]) -> Judged:
    planned, worst = one.planned, rows[0].planned
    if planned.trial and not planned.trial.is_complete:
        reason = _NOT_FULLY_TRIED
    elif one is not rows[0]:
        reason = f"This is a milder condition. The worst case is {worst.name}."
    else:
        reason = f"This is the worst case of {len(rows) if rows[1:] else 'the'} rows"
        if (sink := worst.sink).shape:
            air = CELSIUS.show_given(sink.air_temperature)
            reason += f", at {WATT.show_given(sink.power)} in air at {air}"
        reason += ". Rows that differ in load or air are conditions, and a sink must meet them all."
        if worst.jobs and (unsolved := sum(row.planned.jobs is None for row in rows)):
            reason += f" Of its other rows, {unsolved} did not go to CFD."
    return one._replace(verdict=one.verdict._replace(reasons=(reason, *one.verdict.reasons)))
