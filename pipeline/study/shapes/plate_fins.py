"""Plate fins in a study or a row: what they need, their rules, and the gap between them.

The gap may be given in place of the number of fins or of the base's width, which then follows.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

import numpy as np

from pipeline.study.inputs import Inputs, Named
from pipeline.study.rules.limits import EVENNESS, beyond_classic
from pipeline.study.rules.rule import (
    ROUNDING,
    Accepted,
    Finding,
    Refusal,
    arrangement_in,
    arrangement_name,
    arrangements_that,
    drop,
    rule,
)
from pipeline.study.shapes.base import Need, ShapeReader
from pipeline.study.types import Study
from pipeline.study.wording import BadValue, bad_argument, millimetres
from solvers.heatsink.design import Design
from solvers.real import Real
from solvers.shapes.plate_fins.geometry import CUTS, PlateFins

_SIZES = ("fin_height", "fin_thickness")
_OF_FINS = (*_SIZES, "fin_gap", *CUTS)  # what a bare plate does not have
_ACROSS = ("fins", "fin_thickness", "width", "fin_gap")  # any three of these give the fourth
_SET_BY_GAP = ("fins", "width")
_REACH = {"fins": (*_SIZES, "fin_gap", "cross_cuts"), "fin_gap": _SET_BY_GAP}
_GAP_TOLERANCE = 0.05  # a share of the gap, which drawings round
_LEAVE_ONE_OUT = "Leave out one of the three."
_EXAMPLES = {
    "length": "50 mm",
    "width": "50 mm",
    "base_thickness": "3 mm",
    "fins": "[10, 30]",
    "fin_height": "[20 mm, 50 mm]",
    "fin_thickness": "1 mm",
}


def _width_for(gap: Real, thickness: Real, fins: Real) -> Real:
    return np.round(fins * thickness + (fins - 1) * gap, 12)


def fins_for(gap: Real, thickness: Real, width: Real) -> Real:
    """The whole number that comes nearest to this gap."""
    return np.maximum(np.rint((width + gap) / (thickness + gap)), 2)


@rule("fins", *_OF_FINS)
def fin_count(given: Inputs, study: Study) -> Finding:
    if given.fins is None or given.fins >= 2:
        return None
    if most := given.highest("fins"):
        fix = "Give one of those." if most == 1 else "A range cannot hold both, so begin it at 2."
        return Refusal("sink.fins", "a sink has 2 to 2000 fins, or 0 as a bare plate.", fix)
    bare = given.without(_OF_FINS)._replace(fin_height=0.0, fin_thickness=0.0)
    unused = drop(given, _OF_FINS, "a bare plate has no fins")
    return Accepted(unused and unused.notice, bare)


@rule(*_ACROSS, only_with=["fin_gap"])
def fin_gap(given: Inputs, study: Study) -> Finding:
    """Works out the number of fins or the width, whichever is not given."""
    gap, thickness, fins, width = given.fin_gap, given.fin_thickness, given.fins, given.width
    if gap is None:
        return None
    if fins and width:
        return _needless_gap(given, gap, fins, width)
    if thickness and fins:
        highest = map(given.highest, ("fin_gap", "fin_thickness", "fins"))
        largest = float(_width_for(*highest)) if given.ranges else None
        width = float(_width_for(gap, thickness, fins))
        return Accepted(None, given._replace(width=width, largest_width=largest))
    if not (thickness and width):
        return None
    fins = int(fins_for(gap, thickness, width))
    actual = (width - fins * thickness) / (fins - 1)
    notice: str | None = "The number of fins is the whole number that comes nearest to the fin gap."
    if not given.ranges and abs(actual / gap - 1) < 0.005:
        notice = None
    elif given.ranges == {}:  # one fixed design, so the figures can be given
        notice = (
            f"sink.fin_gap: the nearest that this width allows is {actual * 1e3:.3g} mm, "
            f"with {fins} fins."
        )
    return Accepted(notice, given._replace(fins=fins))


def _needless_gap(given: Inputs, gap: float, fins: int, width: float) -> Finding:
    """A drawing gives the fins, the width and the gap. A study may too, if they agree."""
    thickness = given.fin_thickness or 0.0
    left = (width - fins * thickness) / (fins - 1)
    agrees = abs(left / gap - 1) <= _GAP_TOLERANCE
    if given.ranges is None:
        unused = "The fin gap is not used: it differs from what the fins and the width leave."
        return Accepted(unused) if thickness and not agrees else None
    if not thickness or not given.ranges.keys().isdisjoint(_ACROSS):
        return Refusal("sink.fin_gap", "the gap follows from fins and width.", _LEAVE_ONE_OUT)
    if agrees:
        return Accepted(None, given._replace(fin_gap=None))
    return Refusal(
        "sink.fin_gap",
        f"{fins} fins of {millimetres(thickness)} on a width of {millimetres(width)} leave gaps "
        f"of {left * 1e3:.3g} mm, with the outer fins flush with the sides.",
        _LEAVE_ONE_OUT,
    )


@rule(*_ACROSS)
def fins_fit(given: Inputs, study: Study) -> Finding:
    fins, thickness, width = given.fins, given.fin_thickness, given.highest("width")
    if not (fins and thickness and width) or fins * thickness * ROUNDING < width:
        return None
    return Refusal(
        "sink.fins",
        f"the fins overlap: {fins} fins of {millimetres(thickness)} leave no gap on a width "
        f"of {millimetres(width)}.",
        "Use fewer or thinner fins, or a wider base.",
    )


@rule(*CUTS, "length", only_with=CUTS)
def cuts_fit(given: Inputs, study: Study) -> Finding:
    if not given.highest("cross_cuts"):
        return drop(given, ["cut_width"], "there are no cuts")
    cuts, width, length = given.cross_cuts or 0, given.cut_width, given.highest("length")
    if not width:
        return Refusal(
            "sink.cross_cuts",
            "the cuts have no width.",
            "Give one, as in cross_cuts: {count: 4, width: 5 mm} or in a column cut_width.",
        )
    if length and cuts * width * ROUNDING >= length:
        return Refusal(
            "sink.cross_cuts",
            f"{cuts} cuts of {millimetres(width)} leave nothing of fins that are "
            f"{millimetres(length)} long.",
            "Use fewer or narrower cuts.",
        )
    return None


@rule("arrangement", "fins", by_names=True)
def bare_plate(given: Inputs, study: Study) -> Finding:
    if given.fins != 0 or not arrangement_in(given).drives:
        return None
    natural = arrangements_that(lambda kind: not kind.drives)
    return Refusal(
        "sink.fins",
        f"{arrangement_name(given)} needs at least 2 fins.",
        f"Add fins, or for a bare plate use the arrangement {natural}.",
    )


@rule(*EVENNESS, "cross_cuts", only_with=["cross_cuts"])
def cuts_in_the_model(given: Inputs, study: Study) -> Finding:
    return beyond_classic(given, study, "cross-cuts") if given.highest("cross_cuts") else None


class PlateFinReader(ShapeReader):
    shape = PlateFins
    names = ("fins", *_OF_FINS)
    marks = ("fins", "fin_gap")
    rules = (fin_count, fin_gap, fins_fit, cuts_fit)
    flow_rules = (bare_plate,)
    limit_rules = (cuts_in_the_model,)
    reach = _REACH
    sizes_the_base = _ACROSS

    def build(self, given: Inputs) -> PlateFins:
        return PlateFins(
            given.length,
            given.width,
            given.base_thickness,
            given.fins,
            given.fin_height,
            given.fin_thickness,
            given.cross_cuts or 0,
            given.cut_width or 0.0,
        )

    def needs(self, given: Collection[str], known: Inputs) -> Iterator[Need]:
        have = set(given)
        if known.fins == 0:
            have.update(_SIZES)
        elif "fin_gap" in have and not have.isdisjoint(_SET_BY_GAP):
            have.update(_SET_BY_GAP)
        for name, example in _EXAMPLES.items():
            if name not in have:
                yield Need(name, f"Add {name}: {example}", ("fin_gap",) * (name in _SET_BY_GAP))

    def is_described(self, row: Collection[str], study: Collection[str] = ()) -> bool:
        return (
            ("fins" in row or "fin_gap" in row)
            and any(name in row for name in _SIZES)
            and all(name in row or name in study for name in _SIZES)
        )

    def displaced(self, row: Named, study: Named) -> Iterator[str]:
        if row.get("fins") == 0:
            yield from self.reach["fins"]
        if "fin_gap" in row and "fins" not in row and ("width" in row or "width" in study):
            yield "fins"

    def derived(self, given: Collection[str]) -> tuple[str, ...]:
        return ("fin_gap", *_SET_BY_GAP) if "fin_gap" in given else ()

    def optional(self, known: Inputs) -> tuple[str, ...]:
        return () if known.fins == 0 else CUTS

    def set_by_grid(self, axes: Collection[str], study: Collection[str]) -> tuple[str, ...]:
        if "fin_gap" in axes and "fins" in axes and "width" in study:
            raise BadValue("the gap follows from fins and width.", _LEAVE_ONE_OUT)
        return ("fins",) if "fin_gap" in axes else ()

    def completed(self, study: Study, given: Inputs, settled: Inputs) -> Study:
        if settled.fin_gap is None:
            return study
        absent = [name for name in _SET_BY_GAP if getattr(given, name) is None]
        follows = absent[0] if len(absent) == 1 else None
        return replace(study, fin_gap=settled.fin_gap, set_by_gap=follows)

    def stated(self, study: Study) -> dict[str, float]:
        return {"fin_gap": study.fin_gap} if study.fin_gap else {}

    def design_at(self, study: Study, values: Mapping[str, Real]) -> Design:
        others = dict(values)
        gap = others.pop("fin_gap", study.fin_gap)
        design = study.design.with_values(others)
        if study.set_by_gap is None or study.set_by_gap in others:
            return design
        sink = design.plate_fins
        if study.set_by_gap == "width":
            return design.with_values({"width": _width_for(gap, sink.fin_thickness, sink.fins)})
        return design.with_values({"fins": fins_for(gap, sink.fin_thickness, sink.width)})

    def by_hand(self, study: Study, values: Mapping[str, float]) -> dict[str, float]:
        chosen, sink = dict(values), study.design.plate_fins
        if "fin_gap" in chosen and (not study.set_by_gap or study.set_by_gap in chosen):
            raise bad_argument(
                "sink.fin_gap",
                "fin_gap follows from the fins and the width.",
                "Pass one of those, or give the study sink.fin_gap in place of one.",
            )
        if study.set_by_gap in chosen:  # the gap is not used then, so its range needs no value
            chosen |= self.stated(study)
        if chosen.get("fins") == 0:
            return chosen | dict.fromkeys((*_SIZES, *CUTS), 0)
        lacking = [name for name in _SIZES if chosen.get(name, getattr(sink, name)) == 0]
        if lacking and chosen.get("fins"):
            fix = f"Pass {' and '.join(lacking)} too."
            raise bad_argument(f"sink.{lacking[0]}", "The study's sink is a bare plate.", fix)
        if chosen.get("cross_cuts") and not chosen.get("cut_width", sink.cut_width):
            problem = "The cross-cuts have no width."
            raise bad_argument("sink.cross_cuts.width", problem, "Pass cut_width too.")
        return chosen
