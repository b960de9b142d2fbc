"""The sink's cross-section in millimetres, from the lower left corner of the base."""

from pipeline.results.display import MILLIMETRE
from solvers.heatsink.shape import Geometry

Point = tuple[float, float]
mm = MILLIMETRE.convert


def fin_faces(geometry: Geometry) -> list[tuple[float, float]]:
    """Where each fin begins and ends across the base."""
    half = geometry.width / 2
    return [(mm(start + half), mm(end + half)) for start, end in geometry.fin_spans()]


def outline(geometry: Geometry) -> list[Point]:
    """The corners, anticlockwise: along the underside, then back over the fins."""
    root, tip = mm(geometry.base_thickness), mm(geometry.height)
    comb = [
        corner
        for left, right in reversed(fin_faces(geometry))
        for corner in ((right, root), (right, tip), (left, tip), (left, root))
    ]
    return [(0.0, 0.0), (mm(geometry.width), 0.0), *comb[1:-1]]
