"""Where a design's figures come from before any CFD. Its shape says which source that is."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from pipeline.results.predictors.base import Assessed, Predictor
from pipeline.results.predictors.model import ByModel
from pipeline.results.predictors.rating import ByRating
from pipeline.results.predictors.unknown import NoPrediction
from pipeline.study.types import Study
from solvers.heatsink.design import Design

# By a shape's `predicted_by`.
PREDICTORS: dict[str | None, Predictor] = {
    "model": ByModel(),
    "rating": ByRating(),
    None: NoPrediction(),
}


def predictor_of(design: Design) -> Predictor:
    return PREDICTORS[design.geometry.predicted_by]


def assess_all(study: Study, designs: Mapping[int, Design]) -> Iterator[tuple[int, Assessed]]:
    """The rows of a batch, with their keys. A row whose model gives no number is left out."""
    groups: dict[Predictor, dict[int, Design]] = defaultdict(dict)
    for key, design in designs.items():
        groups[predictor_of(design)][key] = design
    for predictor, group in groups.items():
        yield from predictor.assess_all(study, group)
