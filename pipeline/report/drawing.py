"""Lay out the dimensioned drawing: the profile and the side view, to one scale."""

from dataclasses import dataclass

from pipeline.export.profile import mm, outline
from solvers.heatsink.shape import Geometry

# In the units of the SVG, whose y runs down. The rest of its width is for dimension lines.
_VIEWS_WIDTH, _VIEWS_HEIGHT = 330, 190
_LEFT, _BETWEEN, _TOP, _CENTRE = 40, 70, 30, 250


@dataclass(frozen=True)
class Drawing:
    geometry: Geometry
    scale: float  # per metre
    profile: str
    front: tuple[float, float]  # left and right edges
    side: tuple[float, float]
    tip: float
    root: float
    underside: float


def lay_out(geometry: Geometry) -> Drawing | None:
    """None if the fins overlap, as they may in the nearest design of a search that found none."""
    if geometry.fin_gap <= 0:
        return None
    scale = min(_VIEWS_WIDTH / (geometry.width + geometry.length), _VIEWS_HEIGHT / geometry.height)
    width, length = geometry.width * scale, geometry.length * scale
    left = max(_LEFT, _CENTRE - (width + _BETWEEN + length) / 2)
    underside = _TOP + geometry.height * scale
    per_mm = scale / mm(1)
    corners = (
        f"{left + y * per_mm:.2f},{underside - z * per_mm:.2f}" for y, z in outline(geometry)
    )
    side = left + width + _BETWEEN
    return Drawing(
        geometry,
        scale,
        " ".join(corners),
        front=(left, left + width),
        side=(side, side + length),
        tip=_TOP,
        root=_TOP + geometry.fin_height * scale,
        underside=underside,
    )
