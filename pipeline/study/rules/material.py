"""Rules for the sink's metal and its finish."""

from pipeline.study.assembly import ALUMINIUM_DENSITY, material_of
from pipeline.study.inputs import METAL, Inputs
from pipeline.study.rules.rule import Accepted, Finding, Refusal, drop, rule
from pipeline.study.types import Study

# With a conductivity in this range and nothing else to go by, the metal is taken for aluminium.
ALUMINIUM_CONDUCTIVITY = (120.0, 240.0)


@rule(*METAL)
def density(given: Inputs, study: Study) -> Finding:
    conductivity = given.conductivity
    if conductivity is None or given.density is not None:
        return None
    if given.material is not None:
        if 0.6 < conductivity / material_of(given.material).conductivity < 1.5:
            return None
        return Accepted(
            f"The mass is that of {given.material}, whose conductivity is far from the one "
            "given. Give a density if this is another metal."
        )
    low, high = ALUMINIUM_CONDUCTIVITY
    if low <= conductivity <= high:
        return Accepted(f"The density is taken as aluminium's, {ALUMINIUM_DENSITY:g} kg/m³.")
    if study.limits.max_mass or "mass" in study.search.objectives:
        return Refusal(
            "sink.conductivity",
            f"mass matters in this study, but {conductivity:g} W/(m*K) is not aluminium's "
            "conductivity, so the density is unknown.",
            "Give a density or a material.",
        )
    return Accepted(
        f"The mass is a guess: it takes aluminium's density, {ALUMINIUM_DENSITY:g} kg/m³, though "
        "the conductivity is not aluminium's. Give a density or a material."
    )


@rule("finish", "emissivity")
def finish(given: Inputs, study: Study) -> Finding:
    if given.emissivity is None:
        return None
    return drop(given, ["finish"], "the emissivity is given")


RULES = (density, finish)
