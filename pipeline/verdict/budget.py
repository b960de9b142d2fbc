"""The budget in result.json: what the limits leave for the sink, beside what the sink has."""

from pipeline.results import limits
from pipeline.results.budget import Budget, budget_of
from pipeline.results.records import Record
from pipeline.study.types import Study
from pipeline.verdict.checks import Check
from pipeline.verdict.judge import Judged
from solvers.display import RESISTANCE
from solvers.heatsink.rating import USUAL_RISE, rating_needed
from solvers.shapes.rated import RatedSink

_BY = {"cfd": "By CFD", "model": "By the model", "rating": "By its rating"}


def budget_record(study: Study, first: Judged) -> Record:
    design = first.planned.design or (None if study.is_batch else study.design)
    in_kelvin = [check for check in first.verdict.checks if check.limit.key in limits.IN_KELVIN]
    deciding = min(in_kelvin, key=lambda check: check.margin, default=None)
    budget = design and budget_of(design, study.limits, deciding and deciding.limit)
    if not design or not budget:
        return dict.fromkeys(("thermal_resistance", "used", "limit", "device", "text"))
    text, used = budget.text, None
    if deciding and not budget.is_hopeless:
        used = budget.thermal_resistance - deciding.margin / design.load.power
        text += f" {_comparison(budget, used, deciding, first)}"
    elif study.asks_for_budget and not budget.is_hopeless:
        text += f" {_to_buy(study, budget)}"
    return {
        "thermal_resistance": budget.thermal_resistance,
        "used": used,
        "limit": budget.limit.key,
        "device": budget.limit.device_name,
        "text": text,
    }


def _comparison(budget: Budget, used: float, check: Check, first: Judged) -> str:
    verdict = "within" if used <= budget.thermal_resistance else "over"
    said = f"{_BY[check.source]} this sink has {RESISTANCE.show(used)}"
    assert first.figures
    if RESISTANCE.show(used) == (mean := RESISTANCE.show(first.figures.thermal_resistance)):
        return f"{said}, which is {verdict} the budget."
    under = f" under {budget.limit.device_name}" if budget.limit.device_name else ""
    return (
        f"{said} at its hottest point{under}, which is {verdict} the budget. Its thermal "
        f"resistance of {mean} is a mean, and so is not the figure to compare."
    )


def _to_buy(study: Study, budget: Budget) -> str:
    """A catalogue's figures are for other air than the study's."""
    design = study.design
    assert isinstance(design.geometry, RatedSink)
    speed = design.geometry.air_speed
    natural, forced = rating_needed(budget.thermal_resistance, design.load.power, design.air)
    ways = []
    if not speed:
        ways.append(
            f"{RESISTANCE.show(natural)} in natural convection at a rise of {USUAL_RISE:g} K"
        )
    if speed != 0:
        ways.append(f"{RESISTANCE.show(forced)} at your air speed")
    return (
        f"In a catalogue, which is for sea level, look for at most {', or '.join(ways)}. Leave a "
        "margin if your device is smaller than the maker's heater."
    )
