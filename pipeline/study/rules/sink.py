"""Rules for the shape and the metal."""

from typing import Any

from pipeline.study.assembly import ALUMINIUM_DENSITY, FINS, FLOW, METAL, RATING, SINK, material_of
from pipeline.study.fin_gap import following
from pipeline.study.overlay import is_rated
from pipeline.study.rules.rule import ROUNDING, Finding, arrangement_in, drop, most, remark, rule
from pipeline.study.types import Study
from pipeline.study.wording import millimetres
from solvers.shapes.plate_fins.geometry import CUTS

# With a conductivity in this range and nothing else to go by, the metal is taken for aluminium.
ALUMINIUM_CONDUCTIVITY = (120.0, 240.0)

_SHAPE = ("fins", "fin_thickness", "width", "fin_gap")
_GAP_TOLERANCE = 0.05  # a share of the gap, which drawings round


@rule(*RATING, only_with=RATING)
def rating(values: dict[str, Any], study: Study) -> Finding | None:
    if "thermal_resistance" not in values:
        return drop(values, RATING, "the sink has no rating")
    if is_rated(values):
        is_still = not arrangement_in(values).drives
        speed = values.pop("velocity", None)
        values["air_speed"] = 0.0 if is_still else speed
        values.pop("arrangement", None)
        reason = "a rated sink has no shape, so of the flow only an air speed or still air counts"
        if not values["thermal_resistance"]:
            reason = "there is no sink"
        return drop(values, (*SINK, *FLOW), reason)
    if "ranges" in values:
        return Finding(
            "sink.thermal_resistance",
            "a rating stands in place of the sink's dimensions, which are given too. Keep one of "
            "the two. For the most that a design may have, use limits.thermal_resistance.",
        )
    return drop(values, RATING, "the fins are given, and so are computed")


@rule("fins", *FINS)
def fin_count(values: dict[str, Any], study: Study) -> Finding | None:
    fins = values.get("fins", 2)
    if fins >= 2:
        return None
    if most(values, "fins"):
        return Finding(
            "sink.fins",
            "a sink has 2 to 2000 fins, or 0 as a bare plate. A range cannot hold both kinds.",
        )
    unused = drop(values, FINS, "a bare plate has no fins")
    values.update(fin_height=0.0, fin_thickness=0.0)
    return unused


@rule(*_SHAPE, only_with=["fin_gap"])
def fin_gap(values: dict[str, Any], study: Study) -> Finding | None:
    """Works out the number of fins or the width, whichever is not given."""
    if "fin_gap" not in values:
        return None
    gap, thickness = values["fin_gap"], values.get("fin_thickness")
    fins, width = values.get("fins"), values.get("width")
    if fins and width and "ranges" in values:
        return _third_of_three(values)
    if not thickness or not (fins or width):
        return None
    if not width:
        values["width"] = float(following("width", gap, thickness, fins, None))
        return None
    values["fins"] = count = fins or int(following("fins", gap, thickness, None, width))
    actual = (width - count * thickness) / (count - 1)
    if fins and abs(actual / gap - 1) > _GAP_TOLERANCE:
        return remark("The fin gap is not used: it differs from what the fins and the width leave.")
    if fins or (abs(actual / gap - 1) < 0.005 and not values.get("ranges")):
        return None
    if values.get("ranges") == {}:
        return remark(
            f"sink.fin_gap: the nearest that this width allows is {actual * 1e3:.3g} mm, "
            f"with {count} fins."
        )
    return remark("The number of fins is the whole number that comes nearest to the fin gap.")


def _third_of_three(values: dict[str, Any]) -> Finding | None:
    """A drawing gives the fins, the width and the gap. They may stand together if they agree."""
    advice = "Leave out one of the three."
    fins, thickness = values["fins"], values.get("fin_thickness")
    if not thickness or not values["ranges"].keys().isdisjoint(_SHAPE):
        return Finding("sink.fin_gap", f"the gap follows from fins and width. {advice}")
    gap, left = values.pop("fin_gap"), (values["width"] - fins * thickness) / (fins - 1)
    if abs(left / gap - 1) <= _GAP_TOLERANCE:
        return None
    return Finding(
        "sink.fin_gap",
        f"{fins} fins of {millimetres(thickness)} on a width of {millimetres(values['width'])} "
        f"leave gaps of {left * 1e3:.3g} mm, with the outer fins flush with the sides. {advice}",
    )


@rule(*_SHAPE)
def fins_fit(values: dict[str, Any], study: Study) -> Finding | None:
    fins, thickness, width = values.get("fins"), values.get("fin_thickness"), values.get("width")
    if not (fins and thickness and width) or fins * thickness * ROUNDING < width:
        return None
    if fins * thickness * ROUNDING < (width := most(values, "width")):
        return None
    return Finding(
        "sink.fins",
        f"the fins overlap: {fins} fins of {millimetres(thickness)} leave no gap on a width "
        f"of {millimetres(width)}. Use fewer or thinner fins, or a wider base.",
    )


@rule("cross_cuts", "cut_width", "length", only_with=CUTS)
def cuts_fit(values: dict[str, Any], study: Study) -> Finding | None:
    if not most(values, "cross_cuts"):
        return drop(values, ["cut_width"], "there are no cuts") if "cut_width" in values else None
    cuts, width, length = values["cross_cuts"], values.get("cut_width"), most(values, "length")
    if not width:
        return Finding(
            "sink.cross_cuts",
            "the cuts have no width. Give one, as in cross_cuts: {count: 4, width: 5 mm} or in "
            "a column cut_width.",
        )
    if length and cuts * width * ROUNDING >= length:
        return Finding(
            "sink.cross_cuts",
            f"{cuts} cuts of {millimetres(width)} leave nothing of fins that are "
            f"{millimetres(length)} long. Use fewer or narrower cuts.",
        )
    return None


@rule(*METAL)
def density(values: dict[str, Any], study: Study) -> Finding | None:
    if "conductivity" not in values or "density" in values:
        return None
    conductivity = values["conductivity"]
    if "material" in values:
        if 0.6 < conductivity / material_of(values["material"]).conductivity < 1.5:
            return None
        return remark(
            f"The mass is that of {values['material']}, whose conductivity is far from the one "
            "given. Give a density if this is another metal."
        )
    low, high = ALUMINIUM_CONDUCTIVITY
    if low <= conductivity <= high:
        return remark(f"The density is taken as aluminium's, {ALUMINIUM_DENSITY:g} kg/m³.")
    if study.limits.max_mass or "mass" in study.search.objectives:
        return Finding(
            "sink.conductivity",
            f"mass matters in this study, but {conductivity:g} W/(m*K) is not aluminium's "
            "conductivity, so the density is unknown. Give a density or a material.",
        )
    return remark(
        f"The mass is a guess: it takes aluminium's density, {ALUMINIUM_DENSITY:g} kg/m³, though "
        "the conductivity is not aluminium's. Give a density or a material."
    )


@rule("finish", "emissivity")
def finish(values: dict[str, Any], study: Study) -> Finding | None:
    return drop(values, ["finish"], "the emissivity is given") if "emissivity" in values else None


RULES = (rating, fin_count, fin_gap, fins_fit, cuts_fit, density, finish)
