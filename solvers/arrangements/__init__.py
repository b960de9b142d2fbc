"""The arrangements of the air. Other code asks a design's arrangement, and never tests its kind."""

import numpy as np

from solvers.arrangements.base import Arrangement
from solvers.arrangements.duct.arrangement import Duct
from solvers.arrangements.fan_on_end.arrangement import FanOnEnd
from solvers.arrangements.fan_on_top.arrangement import FanOnTop
from solvers.arrangements.natural.arrangement import NaturalConvection
from solvers.arrangements.open.arrangement import Open
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance
from solvers.openfoam.case import Case

# By the value of the study's flow.arrangement.
ARRANGEMENTS: dict[str, Arrangement] = {
    "duct": Duct(),
    "open": Open(),
    "still": NaturalConvection(),
    "fan_on_end": FanOnEnd(),
    "fan_on_top": FanOnTop(),
}


def arrangement_of(design: Design) -> Arrangement:
    return ARRANGEMENTS[design.flow.arrangement]


def predict(
    design: Design, model: str | None = None, correction: Correction | None = None
) -> Performance:
    """Fields of the design may be arrays. Impossible geometry gives NaN or nonsense, silently."""
    with np.errstate(all="ignore"):
        return arrangement_of(design).predict(design, model, correction)


def case_of(design: Design, domain: str = "sink", fineness: float = 1.0) -> Case:
    arrangement, shape = arrangement_of(design), design.geometry
    if not arrangement.takes_shape(shape):
        raise ValueError(
            f"{design.flow.arrangement} has no CFD case for this sink: {shape.describe()}."
        )
    return arrangement.case(design, domain, fineness)
