"""What the model says of designs, set against a study's limits."""

import sys
from typing import NamedTuple

import numpy as np

from pipeline.results import limits, rated, reach
from pipeline.results.figures import Prediction, Sink, column, figures_of, rows
from pipeline.results.limits import Limit
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of, predict
from solvers.arrangements.base import RangeCheck
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance, Results
from solvers.heatsink.real import Real


class Assessed(NamedTuple):
    prediction: Prediction
    excess: float  # how far past the limits, as the sum of shares of them; 0 is feasible
    warnings: tuple[str, ...]  # where it leaves the model's range


def model_for(study: Study, design: Design) -> str:
    """The study's, unless a row of its table has an arrangement without that model."""
    models = arrangement_of(design).models
    return study.search.model if study.search.model in models else models[0]


def predicted(study: Study, design: Design, correction: Correction | None = None) -> Performance:
    return predict(design, model_for(study, design), correction)


def assess(
    study: Study, design: Design, rating: Real | None = None, derated: Real = None
) -> list[Assessed]:
    """One for each design in `design`, whose numbers may be arrays.

    A rated sink has its maker's `rating`, and the resistance that it is `derated` to.
    """
    results: Results
    if rating is None:
        results = performance = predicted(study, design)
        count = np.size(results.thermal_resistance)
        applying, sinks = limits.applying(study.limits, design), _sinks(count, design, performance)
        reynolds = None if performance.velocity is None else performance.reynolds
    else:
        results, count, reynolds = rated.results_at(design, derated), np.size(rating), None
        applying = rated.applying(study.limits, design)
        sinks = [
            Sink(power=power, air_temperature=air, rating=its)
            for power, air, its in rows(count, design.load.power, design.air.temperature, rating)
        ]
    with np.errstate(all="ignore"):
        excess, margins = _against(applying, results, count)
        excess += reach.excess(results, is_rated=rating is not None)
        figures = figures_of(results, applying)
        checks = [reach.range_check(results, is_rated=rating is not None)]
        if rating is None:
            checks += arrangement_of(design).range_checks(results, model_for(study, design))
    predictions = map(Prediction, sinks, figures, column(count, reynolds), margins)
    return list(map(Assessed, predictions, excess.tolist(), _warnings(checks, count)))


def _warnings(checks: list[RangeCheck], count: int) -> list[tuple[str, ...]]:
    warnings: list[tuple[str, ...]] = [()] * count
    for judge, values in checks:
        for index, its in enumerate(rows(count, *values)):
            for caveat in judge(*its):
                warnings[index] += (sys.intern(caveat.text),)  # many rows have the same
    return warnings


def _against(
    applying: list[Limit], results: Results, count: int
) -> tuple[Real, list[dict[str, float]]]:
    excess, margins = np.zeros(count), []
    for limit, value in zip(applying, limits.values(applying, results), strict=True):
        its_excess = limit.excess(value, results.design)
        excess += np.where(its_excess <= limits.ROUND_OFF, 0, its_excess)
        margins.append(limit.reported_margin(value, results.design))
    least = limits.least_margins(applying, margins)
    table = rows(count, *least.values()) if least else [()] * count
    return excess, [dict(zip(least, row, strict=True)) for row in table]


def _sinks(count: int, design: Design, performance: Performance) -> list[Sink]:
    geometry, fan = design.plate_fins, design.flow.fan
    columns = {
        "fins": np.rint(geometry.fins).astype(int),
        "fin_gap": geometry.fin_gap if np.any(geometry.fins) else None,
        "cross_cuts": np.rint(geometry.cross_cuts).astype(int),
        "velocity": performance.velocity,
        "mass": design.mass,
        "volume": geometry.envelope,
        "power": design.load.power,
        "air_temperature": design.air.temperature,
        "arrangement": design.flow.arrangement,
        "fan": fan and fan.name,
        "rating": None,
    }
    values = (columns[key] if key in columns else getattr(geometry, key) for key in Sink._fields)
    return list(map(Sink._make, rows(count, *values)))
