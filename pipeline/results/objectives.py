"""What a study may optimize."""

import math

from pipeline.results import limits
from pipeline.results.figures import Figures, Sink
from pipeline.results.records import OBJECTIVE_KEYS
from pipeline.study.types import Limits
from solvers.heatsink.performance import Results
from solvers.real import Real


def sign(objective: str) -> int:
    """Its value times this is a cost, of which less is better."""
    return -1 if objective == "junction_margin" else 1


def value(results: Results, objective: str, study_limits: Limits) -> Real:
    """As it is reported. The results may be arrays."""
    design = results.design
    if objective == "mass":
        return design.mass
    if objective == "volume":
        return design.solid.envelope
    if objective == "junction_margin":
        own = [limit for limit in limits.applying(study_limits, design) if limit.device is not None]
        margins = map(limits.Limit.margin, own, limits.values(own, results))
        return limits.least_margins(own, list(margins)).get("junction_temperature", math.nan)
    return getattr(results, OBJECTIVE_KEYS[objective])


def cost(sink: Sink, figures: Figures, objective: str) -> float:
    """Of one design, for ranking. What is not known ranks last."""
    key = OBJECTIVE_KEYS[objective]
    if key == "pumping_power" and sink.arrangement:
        return figures.pumping_power or 0.0
    known: float | None = getattr(sink if key in ("mass", "volume") else figures, key)
    return math.inf if known is None else sign(objective) * known
