"""The sink in millimetres, from a corner of its underside."""

import numpy as np
from numpy.typing import NDArray

from solvers.display import MILLIMETRE
from solvers.shapes.plate_fins.geometry import PlateFins

Point = tuple[float, float]
mm = MILLIMETRE.convert


def boxes(geometry: PlateFins) -> NDArray[np.float64]:
    """The metal, the base first. Indexed by box, axis and end."""
    spans = np.array(geometry.boxes())
    return (spans - spans[0, :, :1]) * MILLIMETRE.per_si


def outline(geometry: PlateFins) -> list[Point]:
    """The extrusion's corners, anticlockwise: along the underside, then back over the fins."""
    width, root, tip = mm(geometry.width), mm(geometry.base_thickness), mm(geometry.height)
    half = geometry.width / 2
    comb = [
        (mm(half + across), up)
        for left, right in reversed(geometry.fin_spans())
        for across, up in ((right, root), (right, tip), (left, tip), (left, root))
    ]
    return [(0.0, 0.0), (width, 0.0), *(comb[1:-1] or [(width, root), (0.0, root)])]
