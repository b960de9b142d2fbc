"""A shape with no analytic model. Until CFD has run, only its size and mass are known."""

from pipeline.results import limits
from pipeline.results.figures import sinks_of
from pipeline.results.predictors.base import Assessed, Predictor
from pipeline.study.types import Study
from solvers.heatsink.design import Design


class NoPrediction(Predictor):
    without_cfd = (
        "This shape has no analytic model, so its temperatures are not known. "
        "`finwright run` finds them by CFD."
    )

    def assess(self, study: Study, design: Design) -> Assessed:
        excess = sum(
            float(limit.breach(limit.geometric_value(design), design))
            for limit in limits.applying(study.limits, design)
            if limit.is_geometric
        )
        return Assessed(sinks_of(design, 1, design.flow.velocity)[0], None, excess)

    def results(self, study: Study, design: Design) -> None:
        return None
