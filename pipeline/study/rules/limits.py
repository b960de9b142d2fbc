"""Rules for what the limits, the objective, the model and the CFD domain need of a design."""

from pipeline.study.inputs import CLEARANCES, INTERFACES, SOURCE_SIDES, Inputs
from pipeline.study.notices import listing
from pipeline.study.rules.rule import (
    ROUNDING,
    Accepted,
    Finding,
    Refusal,
    arrangement_in,
    arrangement_name,
    rule,
)
from pipeline.study.types import Study
from pipeline.study.wording import celsius, quote
from solvers.arrangements.base import Arrangement

# The values that decide whether every channel between the fins gets the same heat and air.
EVENNESS = (*CLEARANCES, "length", "width", *SOURCE_SIDES, "arrangement")


def _with_own_limit(given: Inputs) -> list[int]:
    """The indices of the devices that have a junction limit of their own."""
    return [at for at, one in enumerate(given.devices or ()) if one.junction_limit is not None]


def _judges_junction(given: Inputs, study: Study) -> bool:
    return study.limits.max_junction_temperature is not None or bool(_with_own_limit(given))


@rule("air_temperature")
def above_the_air(given: Inputs, study: Study) -> Finding:
    air, limits = given.air_temperature, study.limits
    bounds: list[tuple[str, str, float | None, int | None]] = [
        ("limits.base_temperature", "the base", limits.max_base_temperature, None),
        ("limits.case_temperature", "the case", limits.max_case_temperature, None),
        ("limits.junction_temperature", "the junction", limits.max_junction_temperature, None),
    ]
    for index, device in enumerate(given.devices or ()):
        bounds.append(("heat.devices", f"{quote(device.name)}: its", device.junction_limit, index))
    for key, part, limit, at in bounds:
        if limit is not None and air is not None and limit <= air:
            problem = (
                f"{part} temperature limit of {celsius(limit)} is not above the air's "
                f"{celsius(air)}, so no sink can meet it."
            )
            return Refusal(key, problem, "Raise the limit or cool the air.", at)
    return None


def _nobody_gives(given: Inputs, names: tuple[str, ...], lacking: tuple[str, ...]) -> bool:
    """Whether a resistance is absent from the source, or from every device."""
    return len(lacking) == len(given.devices) if given.devices else not given.among(names)


@rule(*INTERFACES)
def interface(given: Inputs, study: Study) -> Finding:
    judges_case, lacking = study.limits.max_case_temperature is not None, given.without_interface
    if not judges_case and not _judges_junction(given, study):
        return None
    if _nobody_gives(given, INTERFACES, lacking):
        if judges_case:
            problem = "a case temperature limit needs heat.interface_resistance."
            return Refusal("limits.case_temperature", problem, "Add one, such as 0.1 K/W.")
        whose = ""
    elif lacking:
        whose = f" for {listing(list(map(quote, lacking)))}"
    else:
        return None
    perfect = f"No interface_resistance is given{whose}, so the joint is taken as perfect."
    return Accepted(perfect, errs_cool=True)


@rule("junction_to_case")
def junction(given: Inputs, study: Study) -> Finding:
    if not _judges_junction(given, study):
        if "junction_margin" not in study.search.objectives:
            return None
        fix = "Add limits.junction_temperature, such as 125 degC."
        return Refusal("optimize.objective", "junction_margin needs a limit.", fix)
    lacking = given.without_junction_to_case
    if _nobody_gives(given, ("junction_to_case",), lacking):
        device = next(iter(_with_own_limit(given)), None)
        return Refusal(
            "limits.junction_temperature" if device is None else "heat.devices",
            "a junction limit needs junction_to_case, from the device's datasheet.",
            "Add it under heat or to each device, such as 0.5 K/W.",
            device,
        )
    if not lacking:
        return None
    names = listing(list(map(quote, lacking)))
    as_case = f"No junction_to_case is given for {names}, so its junction is taken as its case."
    return Accepted(as_case, errs_cool=True)


@rule("arrangement", "thermal_resistance")
def pumping(given: Inputs, study: Study) -> Finding:
    """Natural convection has no pumping power to minimize, and no pressure drop to limit."""
    if arrangement_in(given).drives:
        return None
    if "pumping_power" in study.search.objectives:
        key = "optimize.front" if study.search.front else "optimize.objective"
        problem = f"in {arrangement_name(given)} nothing is pumped."
        return Refusal(key, problem, "Use another objective.")
    if study.limits.max_pressure_drop is None:
        return None
    return Accepted(
        f"limits.pressure_drop is not used: {arrangement_name(given)} has no pressure drop."
    )


def _unevenness(given: Inputs) -> str | None:
    if given.top_clearance or given.side_clearance:
        return "clearance around the fins"
    if given.devices:
        return "heat.devices"
    for side, source in ("length", given.source_length), ("width", given.source_width):
        if source and source * ROUNDING < (given.highest(side) or 0):
            return "a source smaller than the base"
    return None


def beyond_classic(given: Inputs, study: Study, feature: str) -> Refusal | None:
    """The refusal of a feature that the classic model lacks, if that model is to be used."""
    models = arrangement_in(given).models
    if study.search.model != "classic" or "classic" not in models:
        return None
    problem = f"the classic model cannot handle {feature}."
    return Refusal("optimize.model", problem, f"Use model: {models[0]}.")


@rule(*EVENNESS, "cross_cuts")
def model(given: Inputs, study: Study) -> Finding:
    if study.search.model != "classic" or not (feature := _unevenness(given)):
        return None
    return beyond_classic(given, study, feature)


@rule(*EVENNESS)
def domain(given: Inputs, study: Study) -> Finding:
    if study.verify.domain != "channel":
        return None
    can_repeat = type(arrangement_in(given)).repeats is not Arrangement.repeats
    feature = _unevenness(given) if can_repeat else arrangement_name(given)
    if feature is None:
        return None
    problem = f"the channel domain cannot handle {feature}."
    return Refusal("verify.domain", problem, "Use domain: sink.")


TEMPERATURE_RULES = (above_the_air, interface, junction)
METHOD_RULES = (pumping, model, domain)
