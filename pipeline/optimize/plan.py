"""Make the first round's plan."""

from pipeline.optimize.planned import Plan, Planned, planned
from pipeline.results.budget import budget_of
from pipeline.study.types import Study

_ONLY_THE_BUDGET = (
    "The study gives no sink, so the answer is the budget. To check a catalogue part against it, "
    "add sink.thermal_resistance. To have a sink designed, give its dimensions as ranges."
)
_NO_MODEL = (
    "A search needs an analytic model, and this shape has none. Give one value in place of each "
    "range, or list the designs to compare as candidates."
)


def first_plan(study: Study, with_cfd: bool = True) -> Plan:
    """A batch does not load the optimizers, nor a search the readers of tables."""
    if study.is_batch:
        from pipeline.optimize.screen import screen

        return screen(study, with_cfd)
    if study.asks_for_budget:
        return Plan([Planned(study.name, reasons=(_ONLY_THE_BUDGET,), opening=study.opening)])
    if not (study.ranges or study.fan_choices):
        return Plan([planned(study, study.design, study.name, with_cfd)])
    if study.design.geometry.predicted_by != "model":
        return Plan([Planned(study.name, feasible=False, reasons=(_NO_MODEL,))])
    budget = budget_of(study.design, study.limits)
    if budget and budget.is_hopeless:
        return Plan([Planned(study.name, feasible=False, reasons=(budget.text,))])

    from pipeline.optimize.search_plan import search_plan

    return search_plan(study, with_cfd)
