"""Values that are sensible one by one but not together, for a study and for a row alike."""

from dataclasses import asdict

from pipeline.study.rules import flow, heat, limits, sink
from pipeline.study.types import Study
from solvers.heatsink.design import Design

# In order: a rule may remove a value that is of no use, or work out one that follows.
RULES = (*sink.RULES, *flow.RULES, *heat.RULES, *limits.RULES)


def first_problem(design: Design, study: Study) -> str | None:
    """Why this design cannot be built, if it cannot."""
    load = design.load
    values = asdict(design.plate_fins) | {
        "source_length": load.source_length,
        "source_width": load.source_width,
        "devices": load.devices or None,
        "arrangement": design.flow.arrangement,
    }
    values = {name: value for name, value in values.items() if value is not None}
    rules = (sink.fins_fit, sink.cuts_fit, flow.bare_plate, heat.source_fits, heat.devices_fit)
    findings = (rule.check(values, study) for rule in rules)
    return next((found.message for found in findings if found and found.key), None)
