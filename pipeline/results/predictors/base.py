"""What is known of a design before any CFD, set against a study's limits."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from pipeline.results import limits, validity
from pipeline.results.figures import Prediction, Sink, column, figures_of, rows
from pipeline.results.limits import Limit
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of
from solvers.arrangements.base import Caveat, RangeCheck
from solvers.display import MILLIMETRE
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.real import Real


class Assessed(NamedTuple):
    sink: Sink
    prediction: Prediction | None
    excess: float  # how far it is past the limits, as the sum of shares of them
    warnings: tuple[str, ...] = ()  # where it leaves the model's range of validity

    @property
    def feasible(self) -> bool | None:
        """None where that depends on temperatures which nothing predicts."""
        return None if self.prediction is None and self.excess == 0 else self.excess == 0


class Predictor(ABC):
    """The defaults are for a shape whose metal is known, and which CFD can therefore verify."""

    # Said of a design when the study is only optimized, and so is not sent to CFD.
    without_cfd: ClassVar[str | None] = None

    @abstractmethod
    def assess(self, study: Study, design: Design) -> Assessed: ...

    def assess_all(
        self, study: Study, designs: Mapping[int, Design]
    ) -> Iterator[tuple[int, Assessed]]:
        return ((key, self.assess(study, design)) for key, design in designs.items())

    @abstractmethod
    def results(self, study: Study, design: Design) -> Results | None:
        """The predicted temperatures and flow of one design."""

    def opening(self, design: Design) -> tuple[str, ...]:
        """What a reader must know before any figure of this design."""
        return ()

    def why_no_cfd(self, study: Study, design: Design) -> tuple[str, ...]:
        """Empty for a design that CFD can verify."""
        return ()

    def caveats(self, study: Study, design: Design, results: Results) -> Iterator[Caveat]:
        """`results` are CFD's if there are any, and else the predicted ones."""
        yield from validity.caveats(results)
        yield from arrangement_of(design).caveats(design, results, model_for(study, design))

    def statements(self, design: Design, results: Results) -> list[str]:
        return arrangement_of(design).statements(design, results)

    def assumptions(self, design: Design) -> list[str]:
        return arrangement_of(design).assumptions(design)

    def assumed(self, design: Design) -> tuple[str, str]:
        """A few words on how the sink is cooled, and a few on how it is heated."""
        first, count = design.devices[0], len(design.devices)
        size = MILLIMETRE.show(first.width)
        if count > 1:
            heat = f"heat from {count} devices"
        elif first.is_disc:
            heat = f"heat on a disc of {size}"
        elif design.has_small_source:
            heat = f"heat on {MILLIMETRE.show(first.length).removesuffix(' mm')} × {size}"
        else:
            heat = "heat spread over the whole base"
        return arrangement_of(design).summary(design), heat


def model_for(study: Study, design: Design) -> str:
    """The study's model, unless a row of its table has an arrangement without that model."""
    models = arrangement_of(design).models
    return study.search.model if study.search.model in models else models[0]


def against_limits(
    study: Study,
    results: Results,
    sinks: list[Sink],
    reynolds: Real = None,
    range_checks: tuple[RangeCheck, ...] = (),
) -> list[Assessed]:
    """One for each design in `results`, whose numbers may be arrays."""
    applying, count = limits.applying(study.limits, results.design), len(sinks)
    with np.errstate(all="ignore"):
        excess, margins = _excess_and_margins(applying, results, count)
        excess += validity.excess(results)
        figures = figures_of(results, applying)
        warnings = _warnings((validity.range_check(results), *range_checks), count)
    predictions = map(Prediction, figures, column(count, reynolds), margins)
    return list(map(Assessed, sinks, predictions, excess.tolist(), warnings))


def _warnings(checks: tuple[RangeCheck, ...], count: int) -> list[tuple[str, ...]]:
    warnings: list[tuple[str, ...]] = [()] * count
    for judge, values in checks:
        for index, its in enumerate(rows(count, *values)):
            for caveat in judge(*its):
                warnings[index] += (sys.intern(caveat.text),)  # many rows have the same
    return warnings


def _excess_and_margins(
    applying: list[Limit], results: Results, count: int
) -> tuple[Real, list[dict[str, float]]]:
    excess, margins = np.zeros(count), []
    for limit, value in zip(applying, limits.values(applying, results), strict=True):
        excess += limit.breach(value, results.design)
        margins.append(limit.reported_margin(value, results.design))
    least = limits.least_margins(applying, margins)
    table = rows(count, *least.values()) if least else [()] * count
    return excess, [dict(zip(least, row, strict=True)) for row in table]
