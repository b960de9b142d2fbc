"""Rules for what an arrangement of the air takes, and for its fan."""

from pipeline.study.inputs import CLEARANCES, DRIVE, FAN_RATINGS, FAN_SETTINGS, Inputs, key_of
from pipeline.study.rules.rule import (
    Accepted,
    Finding,
    Refusal,
    arrangement_in,
    arrangement_name,
    arrangements_that,
    drop,
    rule,
)
from pipeline.study.types import Study
from pipeline.study.values.names import choice_name
from pipeline.study.wording import BadValue, millimetres
from solvers.arrangements.natural.conditions import GRAVITY_OF

LARGEST_HUB = 0.8  # as a share of the frame's side

_FRAME = ("fan_size", "fan_hub")


@rule("fan", *FAN_RATINGS, only_with=FAN_RATINGS)
def fan_ratings(given: Inputs, study: Study) -> Finding:
    if given.fan is not None:
        return drop(given, FAN_RATINGS, "the fan's curve is given")
    if (given.fan_max_flow is None) == (given.fan_max_pressure is None):
        return None
    return Refusal(
        "flow.fan",
        "a fan delivers its free-air flow only with nothing in its way, so one rating is not "
        "enough.",
        "Give both, as in fan: {max_flow: 30 CFM, max_pressure: 3 mmH2O}.",
    )


@rule("arrangement", *DRIVE, by_names=True)
def one_drive(given: Inputs, study: Study) -> Finding:
    kinds = given.among(("velocity", "volume_flow")) + ["fan"] * given.has_fan
    drives = arrangement_in(given).drives
    if len(kinds) > 1:
        problem = f"{' and '.join(kinds)} each set the flow."
        return Refusal(key_of(kinds[1]), problem, "Keep only one.")
    if not kinds or kinds[0] in drives:
        return None
    takes = f"is driven by {' or '.join(drives) or 'natural convection'}"
    others = arrangements_that(lambda kind: kinds[0] in kind.drives)
    return Refusal(
        key_of(kinds[0]),
        f"{arrangement_name(given)} {takes}, not by {kinds[0]}.",
        f"{'Replace' if drives else 'Remove'} {kinds[0]}, or use the arrangement {others}.",
    )


@rule("arrangement", *CLEARANCES, only_with=CLEARANCES)
def clearance(given: Inputs, study: Study) -> Finding:
    if "clearance" in arrangement_in(given).takes:
        return None
    if not (given.top_clearance or given.side_clearance):
        return drop(given, CLEARANCES, f"{arrangement_name(given)} has no duct")
    others = arrangements_that(lambda kind: "clearance" in kind.takes)
    return Refusal(
        "flow.clearance",
        f"{arrangement_name(given)} has no walls to keep clear of.",
        f"Remove the clearance, or use the arrangement {others}.",
    )


@rule("arrangement", "orientation", "back")
def mounting(given: Inputs, study: Study) -> Finding:
    if arrangement_in(given).drives:
        reason = "in forced convection gravity is left out, and the sink's back is insulated"
        if given.back != "insulated":
            return drop(given, ("orientation", "back"), reason)
        given = given._replace(back=None)  # it says what holds in any case, and needs no notice
        return drop(given, ["orientation"], reason) or Accepted(None, given)
    if given.orientation in GRAVITY_OF:
        return None
    if given.orientation is None:
        default = next(iter(GRAVITY_OF))
        notice = f"No flow.orientation is given, so the sink is taken as {default}."
        return Accepted(notice, given._replace(orientation=default))
    try:
        orientation = choice_name(given.orientation, GRAVITY_OF)
    except BadValue as error:
        return Refusal("flow.orientation", f"the orientation {error.problem}", error.fix)
    return Accepted(None, given._replace(orientation=orientation))


@rule("arrangement", "finish", "emissivity", "material")
def radiation(given: Inputs, study: Study) -> Finding:
    has_finish = given.finish or given.emissivity is not None or given.names_a_finish
    if has_finish or arrangement_in(given).drives:
        return None
    return Accepted(
        "No sink.finish or sink.emissivity is given, so the sink is taken as bare metal, which "
        "radiates little."
    )


@rule(*DRIVE, *FAN_SETTINGS, "fan_size", only_with=FAN_SETTINGS)
def fan_settings(given: Inputs, study: Study) -> Finding:
    if given.has_fan:
        return None
    # With a volume flow, the count still says how many frames stand side by side.
    has_frames = given.fan_size is not None and given.volume_flow is not None
    unused = [name for name in FAN_SETTINGS if not (has_frames and name == "fan_count")]
    return drop(given, unused, "no fan's curve sets the flow")


@rule("arrangement", *DRIVE, *_FRAME, only_with=_FRAME)
def fan_frame(given: Inputs, study: Study) -> Finding:
    size, hub = given.fan_size, given.fan_hub
    if not given.has_fan and given.volume_flow is None:
        return drop(given, _FRAME, "no fan or volume flow drives the air")
    if hub is None:
        return None
    if "fan_hub" not in arrangement_in(given).takes:
        return drop(given, ["fan_hub"], f"in {arrangement_name(given)} the air arrives evenly")
    if size is None:
        fix = "Add one, such as size: 80 mm."
        return Refusal("flow.fan.hub", "a hub needs the fan's size.", fix)
    if hub >= LARGEST_HUB * size:
        return Refusal(
            "flow.fan.hub",
            f"a hub of {millimetres(hub)} leaves no room for blades in a fan of "
            f"{millimetres(size)}.",
            f"Give a hub under {LARGEST_HUB:.0%} of the size.",
        )
    return None


@rule(*DRIVE, "altitude", only_with=["altitude"])
def fan_at_altitude(given: Inputs, study: Study) -> Finding:
    if not given.has_fan or (given.altitude or 0) <= 0:
        return None
    return Accepted(
        "The fan's curve is taken as one for sea level, and its pressures are lowered for the "
        "thinner air at this altitude."
    )


DRIVE_RULES = (fan_ratings, one_drive, clearance)
DETAIL_RULES = (mounting, radiation, fan_settings, fan_frame, fan_at_altitude)
