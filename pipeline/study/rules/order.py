"""Every rule, in the order in which they are asked. Each sees what those before it amended."""

from pipeline.study.inputs import Inputs
from pipeline.study.rules import flow, heat, limits, material
from pipeline.study.rules.rule import Refusal
from pipeline.study.shapes import READERS, reader_of
from pipeline.study.types import Study
from solvers.heatsink.design import Design

RULES = (
    *(rule for shape in READERS for rule in shape.rules),
    *material.RULES,
    *flow.DRIVE_RULES,
    *(rule for shape in READERS for rule in shape.flow_rules),
    *flow.DETAIL_RULES,
    *heat.RULES,
    *limits.TEMPERATURE_RULES,
    *(rule for shape in READERS for rule in shape.limit_rules),
    *limits.METHOD_RULES,
)


def first_refusal(design: Design, study: Study) -> Refusal | None:
    """Why this design cannot be built, if it cannot."""
    geometry, load, shape = design.geometry, design.load, reader_of(design.geometry)
    names = [one.name for one in geometry.parameters if one.name in Inputs._fields]
    given = Inputs(
        **{name: getattr(geometry, name) for name in names},
        source_length=load.source_length,
        source_width=load.source_width,
        devices=load.devices or None,
        arrangement=design.flow.arrangement,
    )
    rules = (*shape.rules, *shape.flow_rules, heat.source_fits, heat.devices_fit)
    findings = (rule.check(given, study) for rule in rules)
    return next((found for found in findings if isinstance(found, Refusal)), None)
