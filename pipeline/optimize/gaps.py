"""Fins that follow from `sink.fin_gap` jump as the gap, the width or their thickness moves.

A gradient cannot see that. So their count is searched in place of the gap, and held to the counts
that the gap gives.
"""

from pipeline.study.types import Study, following
from solvers.heatsink.real import Real
from solvers.shapes.plate_fins.geometry import PlateFins

Ranges = dict[str, tuple[float, float]]

_NEAREST = 0.5 - 1e-6  # of a fin


def searched_ranges(study: Study) -> Ranges:
    if not _jumps(study):
        return study.ranges
    geometry = study.design.plate_fins
    narrow, wide = study.ranges.get("width", (geometry.width,) * 2)
    thin, thick = study.ranges.get("fin_thickness", (geometry.fin_thickness,) * 2)
    least, most = _gaps(study)
    counts = following("fins", most, thick, 0, narrow), following("fins", least, thin, 0, wide)
    return {name: ends for name, ends in study.ranges.items() if name != "fin_gap"} | {
        "fins": counts
    }


def miscounts(study: Study, geometry: PlateFins) -> list[Real]:
    """Constraints: too many fins for the narrowest gap, and too few for the widest."""
    if not _jumps(study):
        return []
    most, fewest = ((geometry.width + gap) / (geometry.fin_thickness + gap) for gap in _gaps(study))
    return [(geometry.fins - _NEAREST) / most - 1, 1 - (geometry.fins + _NEAREST) / fewest]


def _jumps(study: Study) -> bool:
    moves = study.ranges.keys() & {"fin_gap", "width", "fin_thickness"}
    return study.set_by_gap == "fins" and bool(moves)


def _gaps(study: Study) -> tuple[Real, Real]:
    return study.ranges.get("fin_gap", (study.fin_gap,) * 2)
