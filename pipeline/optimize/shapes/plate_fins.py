"""How plate fins are searched.

A number of fins that follows from `sink.fin_gap` jumps as the gap, the width or the thickness
moves, and a gradient cannot see that. So the number is searched in place of the gap, and is held
to the numbers that the gap gives.
"""

from collections.abc import Sequence

import numpy as np

from pipeline.optimize.shapes.base import Misfit, Ranges, SearchRules, Trim
from pipeline.optimize.shapes.fin_processes import open_processes
from pipeline.results.figures import records_where
from pipeline.results.limits import Limit
from pipeline.results.predictors.model import predicted
from pipeline.results.records import Record
from pipeline.study.shapes.plate_fins import fins_for
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of
from solvers.display import MILLIMETRE
from solvers.heatsink.design import Design
from solvers.real import Real
from solvers.shapes.base import Solid
from solvers.shapes.plate_fins.geometry import DIMENSIONS

NARROWEST_GAP = 5e-5
SHORTEST_STRIP = 5e-4  # of a fin between two cuts
_HALF_A_FIN = 0.5 - 1e-6  # by which a whole number of fins may differ from what the gap gives
_NARROWEST_NATURAL_GAP = 1.5e-3  # natural convection moves no air through less
_MOST_GAPS_LISTED = 40
_ON_MASS = ("mass", True)
_CUT_KEYS = {"cross_cuts": "sink.cross_cuts.count", "cut_width": "sink.cross_cuts.width"}


class PlateFinRules(SearchRules):
    count = "fins"
    # Thinner fins for the gap, thinner metal for the mass, and then lower fins.
    trims = (
        Trim(("fin_thickness",), (("fin_gap", False), ("fin_thickness", True)), rescales=True),
        Trim(("base_thickness", "fin_thickness"), (_ON_MASS,)),
        Trim(("fin_height",), (_ON_MASS, ("height", True), ("aspect_ratio", True))),
    )

    def ranges(self, study: Study) -> Ranges:
        if not _count_jumps(study):
            return study.ranges
        sink = study.design.plate_fins
        narrow, wide = study.ranges.get("width", (sink.width,) * 2)
        thin, thick = study.ranges.get("fin_thickness", (sink.fin_thickness,) * 2)
        least, most = _gaps(study)
        counts = fins_for(most, thick, narrow), fins_for(least, thin, wide)
        others = {name: ends for name, ends in study.ranges.items() if name != "fin_gap"}
        return others | {"fins": counts}

    def dependents(self, study: Study) -> Sequence[str]:
        return [study.set_by_gap] if study.set_by_gap else []

    def implied_limits(self, study: Study) -> list[Limit]:
        is_open = study.design.plate_fins.fins and not study.limits.min_fin_gap
        return [Limit("fin_gap", False, NARROWEST_GAP)] if is_open else []

    def constraints(self, study: Study, design: Design) -> list[Real]:
        sink, found = design.plate_fins, []
        if "cross_cuts" in study.ranges or study.design.plate_fins.cross_cuts:
            found.append((SHORTEST_STRIP - sink.strip_length) / sink.length)
        if _count_jumps(study):  # too many fins for the narrowest gap, or too few for the widest
            most, fewest = ((sink.width + gap) / (sink.fin_thickness + gap) for gap in _gaps(study))
            found += [(sink.fins - _HALF_A_FIN) / most - 1, 1 - (sink.fins + _HALF_A_FIN) / fewest]
        return found

    def misfit(self, design: Design) -> Misfit | None:
        if not design.plate_fins.cross_cuts or design.plate_fins.strip_length >= SHORTEST_STRIP:
            return None
        return Misfit(
            "The cross-cuts",
            f"they leave less than {MILLIMETRE.show(SHORTEST_STRIP)} of fin between them. "
            "Use fewer or narrower cuts, or a longer sink.",
        )

    def can_be_built(self, shape: Solid) -> bool:
        return bool(shape.as_plate_fins().fins != 1 and shape.is_possible)

    def explaining_keys(self, shape: Solid) -> Sequence[str] | None:
        return None if shape.as_plate_fins().fin_gap > 0 else ["fin_gap"]

    def study_key(self, study: Study, name: str) -> str:
        if name == study.set_by_gap:
            return "the fin count that sink.fin_gap gives"
        return _CUT_KEYS.get(name, f"sink.{name}")

    def reported(self, shape: Solid) -> Sequence[str]:
        return DIMENSIONS

    def open_processes(self, study: Study) -> dict[str, list[Limit]]:
        return open_processes(study) if study.design.plate_fins.fins else {}

    def causes(self, broken: list[str]) -> list[str]:
        return [key for key in broken if key != "aspect_ratio" or "fin_gap" not in broken]

    def best_gap(self, study: Study, design: Design) -> Record | None:
        """In natural convection, the coolest of every number of these fins that fits this base."""
        sink, gap = design.plate_fins, _NARROWEST_NATURAL_GAP
        if arrangement_of(design).drives or not sink.fins:
            return None
        most = max(int((sink.width + gap) / (sink.fin_thickness + gap)), int(sink.fins))
        counts = np.arange(2, most + 1)
        model = predicted(study, design.with_values({"fins": counts}))
        gaps, peaks = model.design.plate_fins.fin_gap, model.base_temperature_max
        points = records_where(peaks > 0, fins=counts, fin_gap=gaps, base_temperature_max=peaks)
        if not points:
            return None
        best = min(points, key=lambda point: point["base_temperature_max"])
        listed = {*np.geomspace(2, most, _MOST_GAPS_LISTED).round(), sink.fins, best["fins"]}
        return best | {"points": [point for point in points if point["fins"] in listed]}


def _count_jumps(study: Study) -> bool:
    moves = study.ranges.keys() & {"fin_gap", "width", "fin_thickness"}
    return study.set_by_gap == "fins" and bool(moves)


def _gaps(study: Study) -> tuple[Real, Real]:
    return study.ranges.get("fin_gap", (study.fin_gap,) * 2)
