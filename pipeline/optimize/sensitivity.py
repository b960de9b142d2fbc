"""How a design's figures change, by the model, when one value moves and the others are held."""

from dataclasses import dataclass

from pipeline.optimize.shapes import search_rules_of
from pipeline.results import objectives
from pipeline.results.predictors.model import predicted
from pipeline.study.types import Study
from solvers.heatsink.design import Design
from solvers.heatsink.devices import clearance, overhang
from solvers.real import Real

SENSITIVITY_STEP = 0.05  # as a share of the value; a count moves by one


@dataclass(frozen=True)
class Changes:
    """Each is relative, and is None where the design's own figure is zero or absent."""

    objective: float | None
    peak_rise: float | None
    pressure_drop: float | None


@dataclass(frozen=True)
class Sensitivity:
    variable: str
    step: float
    lower: Changes | None  # None where that design cannot be built
    higher: Changes | None


def sensitivity(study: Study, design: Design) -> list[Sensitivity]:
    shape, own = design.solid, _figures(study, design)

    def changes(name: str, value: Real) -> Changes | None:
        if not _can_be_built(variant := design.with_values({name: value})):
            return None
        pairs = zip(_figures(study, variant), own, strict=True)
        return Changes(*(float((new - old) / abs(old)) if old else None for new, old in pairs))

    present = [one for one in shape.parameters if one.name not in shape.absent()]
    counts = {one.name for one in present if one.is_count}
    values = {one.name: getattr(shape, one.name) for one in present}
    values |= {"velocity": design.flow.velocity, "volume_flow": design.flow.volume_flow}
    rows = []
    for name, value in values.items():
        if value:  # a bare plate has no fins to change, and natural convection has no air speed
            step = 1 if name in counts else SENSITIVITY_STEP * value
            rows.append(Sensitivity(name, step, *(changes(name, value + s) for s in (-step, step))))
    return rows


def _figures(study: Study, design: Design) -> tuple[Real, Real, Real]:
    model = predicted(study, design)
    objective = objectives.value(model, study.search.objective, study.limits)
    return objective, model.peak_resistance, model.pressure_drop


def _can_be_built(design: Design) -> bool:
    shape, devices = design.solid, design.devices
    return (
        search_rules_of(shape).can_be_built(shape)
        and all(overhang(device, shape) < 1e-9 for device in devices)
        and all(clearance(a, b) > -1e-9 for i, a in enumerate(devices) for b in devices[:i])
    )
