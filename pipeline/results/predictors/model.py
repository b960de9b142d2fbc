"""Figures from the analytic model of a design's arrangement."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from pipeline.results.figures import sinks_of
from pipeline.results.predictors.base import Assessed, Predictor, against_limits, model_for
from pipeline.results.stacking import stacks
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance


class ByModel(Predictor):
    without_cfd = "No CFD was run, so these are the model's figures. `finwright run` verifies them."

    def assess(self, study: Study, design: Design) -> Assessed:
        return _assessed(study, design)[0]

    def assess_all(
        self, study: Study, designs: Mapping[int, Design]
    ) -> Iterator[tuple[int, Assessed]]:
        for keys, stack in stacks(designs):
            for key, one in zip(keys, _assessed(study, stack), strict=True):
                assert one.prediction
                figures = one.prediction.figures
                if math.isfinite(figures.junction_temperature + figures.entropy_generation):
                    yield key, one

    def results(self, study: Study, design: Design) -> Performance:
        return predicted(study, design)


def predicted(study: Study, design: Design, correction: Correction | None = None) -> Performance:
    return predict(design, model_for(study, design), correction)


def _assessed(study: Study, design: Design) -> list[Assessed]:
    """One for each design in `design`, whose numbers may be arrays."""
    model = predicted(study, design)
    sinks = sinks_of(design, np.size(model.thermal_resistance), model.velocity)
    reynolds = None if model.velocity is None else model.reynolds
    with np.errstate(all="ignore"):
        checks = arrangement_of(design).range_checks(model, model_for(study, design))
    return against_limits(study, model, sinks, reynolds, tuple(checks))
