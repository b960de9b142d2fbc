"""A round's plan: its designs, what is predicted for them, and their CFD jobs."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from pipeline.cfd.jobs import Job, admitted_jobs
from pipeline.optimize.summaries import SearchSummary, TradeOff
from pipeline.results.figures import Prediction, Sink
from pipeline.results.predictors import predictor_of
from pipeline.study.types import Study, Trial
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction
from solvers.shapes.base import Solid


class Planned(NamedTuple):
    name: str
    sink: Sink = Sink()  # empty where there is no design
    prediction: Prediction | None = None  # None there too, and for a shape with no model
    feasible: bool | None = None
    reasons: tuple[str, ...] = ()  # why it cannot be verified
    row: int | None = None
    swept: dict[str, Any] | None = None
    design: Design | None = None  # only of those that are judged one by one
    jobs: dict[str, Job] | None = None  # by key, coarsest first; None if no CFD was asked for
    correction: Correction | None = None  # of the model that chose it
    search: SearchSummary | None = None
    is_nearest: bool = False  # the design only shows how far a search fell short
    # What the reader must know before any figure, such as a load that a table has lowered.
    opening: tuple[str, ...] = ()
    trial: Trial | None = None
    warnings: tuple[str, ...] = ()  # on the model's range, of a row that is not judged by itself

    @property
    def buildable(self) -> Design | None:
        """The design, if its metal is known and it is put forward."""
        is_solid = self.design and isinstance(self.design.geometry, Solid)
        return self.design if is_solid and not self.is_nearest else None

    def with_jobs(self, study: Study) -> "Planned":
        assert self.design
        jobs, refusals = admitted_jobs(self.design, study)
        return self._replace(jobs=jobs, reasons=(*self.reasons, *refusals))


@dataclass(frozen=True)
class Plan:
    designs: list[Planned]
    more: bool = False  # whether another round follows their CFD
    front: TradeOff | None = None
    outcome: str | None = None  # why refinement stopped
    notices: tuple[str, ...] = ()  # on a batch's rows and on its study

    @property
    def jobs(self) -> dict[str, Job]:
        return {key: job for d in self.designs if d.jobs for key, job in d.jobs.items()}


def planned(study: Study, design: Design, name: str, with_cfd: bool) -> Planned:
    """One design of any shape."""
    predictor = predictor_of(design)
    assessed, reasons = predictor.assess(study, design), predictor.why_no_cfd(study, design)
    one = Planned(
        *(name, assessed.sink, assessed.prediction, assessed.feasible, reasons),
        design=design,
        opening=predictor.opening(design),
    )
    return one.with_jobs(study) if with_cfd and not reasons else one
