"""A round's plan: its designs, what the model says of them, and their CFD jobs."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from pipeline.cfd.jobs import Job, admitted_jobs
from pipeline.results import derating, rated
from pipeline.results.figures import Prediction
from pipeline.results.prediction import assess
from pipeline.study.types import Study, Trial
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction
from solvers.heatsink.rating import derated
from solvers.shapes.rated import RatedSink


class Planned(NamedTuple):
    name: str
    prediction: Prediction | None  # None where there is no design to speak of
    feasible: bool | None = None
    reasons: tuple[str, ...] = ()  # why it cannot be verified
    row: int | None = None
    swept: dict[str, Any] | None = None
    design: Design | None = None  # only of those that are judged one by one
    jobs: dict[str, Job] | None = None  # by key, coarsest first; None if no CFD was asked for
    correction: Correction | None = None  # of the model that chose it
    search: dict[str, Any] | None = None
    is_nearest: bool = False  # the design only shows how far a search fell short
    # What the reader must know before any figure, such as a load that a table has lowered.
    opening: tuple[str, ...] = ()
    trial: Trial | None = None
    warnings: tuple[str, ...] = ()  # on the model's range, of a row that is not judged by itself

    @property
    def rating(self) -> float | None:
        return self.prediction.sink.rating if self.prediction else None

    @property
    def buildable(self) -> Design | None:
        """The design, if it has a shape and is put forward."""
        return None if self.is_nearest or self.rating is not None else self.design

    def with_jobs(self, study: Study) -> "Planned":
        assert self.design
        jobs, refusals = admitted_jobs(self.design, study)
        return self._replace(jobs=jobs, reasons=(*self.reasons, *refusals))


@dataclass(frozen=True)
class Plan:
    designs: list[Planned]
    more: bool = False  # whether another round follows their CFD
    front: dict[str, Any] | None = None
    outcome: str | None = None  # why refinement stopped
    notices: tuple[str, ...] = ()  # on a batch's rows and on its study

    @property
    def jobs(self) -> dict[str, Job]:
        return {key: job for d in self.designs if d.jobs for key, job in d.jobs.items()}


def planned(study: Study, design: Design, name: str, with_cfd: bool) -> Planned:
    ((prediction, excess, _),) = assess(study, design)
    alone = Planned(name, prediction, feasible=excess == 0, design=design)
    return alone.with_jobs(study) if with_cfd else alone


def planned_by_rating(study: Study, design: Design, rating: RatedSink) -> Planned:
    design = rated.bare(design)
    estimate = derated(rating, design.load.power, design.air)
    ((prediction, excess, _),) = assess(
        study, design, estimate.point.resistance, estimate.resistance
    )
    opening = tuple(derating.sentences(estimate, rating.air_speed, design.load.power))
    reasons = rated.reasons(estimate.point, study.limits)
    return Planned(study.name, prediction, excess == 0, reasons, design=design, opening=opening)
