"""Rules for what an arrangement of the air takes, and for its fan."""

from typing import Any

from pipeline.study.assembly import CLEARANCES, DRIVE, FAN_RATINGS, FAN_SETTINGS, key_of
from pipeline.study.rules.rule import (
    Finding,
    arrangement_in,
    arrangement_name,
    arrangements_that,
    drop,
    remark,
    rule,
)
from pipeline.study.types import Study
from pipeline.study.values.names import choice_name
from pipeline.study.wording import BadValue, millimetres
from solvers.arrangements.natural.conditions import GRAVITY_OF

LARGEST_HUB = 0.8  # of the frame's side

_FRAME = ("fan_size", "fan_hub")
_UNDRIVEN = arrangements_that(lambda kind: not kind.drives)


def _has_fan(values: dict[str, Any]) -> bool:
    return "fan" in values or "fan_max_flow" in values or "fan_max_pressure" in values


@rule("fan", *FAN_RATINGS, only_with=FAN_RATINGS)
def ratings(values: dict[str, Any], study: Study) -> Finding | None:
    if "fan" in values:
        return drop(values, FAN_RATINGS, "the fan's curve is given")
    if ("fan_max_flow" in values) == ("fan_max_pressure" in values):
        return None
    return Finding(
        "flow.fan",
        "a fan delivers its free-air flow only with nothing in its way, so one rating is not "
        "enough. Give both, as in fan: {max_flow: 30 CFM, max_pressure: 3 mmH2O}.",
    )


@rule("arrangement", *DRIVE, by_keys=True)
def drive(values: dict[str, Any], study: Study) -> Finding | None:
    kinds: list[str] = [kind for kind in ("velocity", "volume_flow") if kind in values]
    if _has_fan(values):
        kinds.append("fan")
    drives = arrangement_in(values).drives
    if len(kinds) > 1:
        return Finding(key_of(kinds[1]), f"{' and '.join(kinds)} each set the flow. Keep only one.")
    if not kinds or kinds[0] in drives:
        return None
    takes = f"is driven by {' or '.join(drives)}" if drives else "is driven by nothing"
    others = arrangements_that(lambda kind: kinds[0] in kind.drives)
    return Finding(
        key_of(kinds[0]),
        f"{arrangement_name(values)} {takes}, not by {kinds[0]}. "
        f"{'Replace' if drives else 'Remove'} {kinds[0]}, or use the arrangement {others}.",
    )


@rule("arrangement", *CLEARANCES)
def clearance(values: dict[str, Any], study: Study) -> Finding | None:
    if "clearance" in arrangement_in(values).takes:
        return None
    if not any(map(values.get, CLEARANCES)):
        return drop(values, CLEARANCES, f"{arrangement_name(values)} has no duct")
    others = arrangements_that(lambda kind: "clearance" in kind.takes)
    return Finding(
        "flow.clearance",
        f"{arrangement_name(values)} has no walls to keep clear of. Remove the clearance, or use "
        f"the arrangement {others}.",
    )


@rule("arrangement", "fins", by_keys=True)
def bare_plate(values: dict[str, Any], study: Study) -> Finding | None:
    if values.get("fins") != 0 or not arrangement_in(values).drives:
        return None
    return Finding(
        "sink.fins",
        f"{arrangement_name(values)} needs at least 2 fins. A bare plate can be had in the "
        f"arrangement {_UNDRIVEN}.",
    )


@rule("arrangement", "orientation", "back")
def mounting(values: dict[str, Any], study: Study) -> Finding | None:
    if arrangement_in(values).drives:
        if values.get("back") == "insulated":
            del values["back"]
        reason = "driven air leaves out gravity, and has the sink's back on a board"
        return drop(values, ("orientation", "back"), reason)
    if "orientation" in values:
        try:
            values["orientation"] = choice_name(values["orientation"], GRAVITY_OF)
        except BadValue as error:
            return Finding("flow.orientation", f"the orientation {error}")
        return None
    values["orientation"] = default = next(iter(GRAVITY_OF))
    return remark(f"No flow.orientation is given, so the sink is taken as {default}.")


@rule("arrangement", "finish", "emissivity", "material")
def radiation(values: dict[str, Any], study: Study) -> Finding | None:
    has_finish = "finish" in values or "emissivity" in values or " " in values.get("material", "")
    if has_finish or arrangement_in(values).drives:
        return None
    return remark(
        "No sink.finish or sink.emissivity is given, so the sink is taken as bare metal, which "
        "radiates little."
    )


@rule(*DRIVE, *FAN_SETTINGS, "fan_size", only_with=FAN_SETTINGS)
def fan_settings(values: dict[str, Any], study: Study) -> Finding | None:
    if _has_fan(values):
        return None
    has_frames = "fan_size" in values and "volume_flow" in values  # which stand side by side
    unused = [name for name in FAN_SETTINGS if not (has_frames and name == "fan_count")]
    return drop(values, unused, "no fan's curve sets the flow")


@rule("arrangement", *DRIVE, *_FRAME, only_with=_FRAME)
def frame(values: dict[str, Any], study: Study) -> Finding | None:
    size, hub = values.get("fan_size"), values.get("fan_hub")
    if size is None and hub is None:
        return None
    if not _has_fan(values) and "volume_flow" not in values:
        return drop(values, _FRAME, "no fan or volume flow drives the air")
    if hub is None:
        return None
    if "fan_hub" not in arrangement_in(values).takes:
        return drop(values, ["fan_hub"], f"in {arrangement_name(values)} the air arrives evenly")
    if size is None:
        return Finding("flow.fan.hub", "a hub needs the fan's size. Add one, such as size: 80 mm.")
    if hub >= LARGEST_HUB * size:
        return Finding(
            "flow.fan.hub",
            f"a hub of {millimetres(hub)} leaves no room for blades in a fan of "
            f"{millimetres(size)}. It must be under {LARGEST_HUB:.0%} of the size.",
        )
    return None


@rule(*DRIVE, "altitude", only_with=["altitude"])
def thinning(values: dict[str, Any], study: Study) -> Finding | None:
    if not _has_fan(values) or values.get("altitude", 0) <= 0:
        return None
    return remark(
        "The fan's curve is taken as one for sea level, and its pressures are lowered for the "
        "thinner air at this altitude."
    )


RULES = (ratings, drive, clearance, bare_plate, mounting, radiation, fan_settings, frame, thinning)
