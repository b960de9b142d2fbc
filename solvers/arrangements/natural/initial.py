"""The first guess of the fields, from the analytic model. It only saves iterations."""

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.room import layer_thickness
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.performance import Performance
from solvers.openfoam.first_guess import metal_rise
from solvers.openfoam.layout import Array, Layout

# The plume cools over this height, and has this width, in thicknesses of the boundary layer.
_PLUME_HEIGHT, _PLUME_WIDTH = 4, 3
_PLUME_SPEED = 0.2  # as a share of the buoyant velocity √(g β ΔT L)
# The room's air moves at this share of the plume's speed. At rest it would have no inertia in the
# first iteration, and would race off.
_ROOM_SPEED = 0.15


def air_fields(layout: Layout, model: Performance) -> tuple[Array, Array]:
    """The rise and the velocity in each cell: boundary layers, and a plume above them."""
    design, geometry = model.design, model.design.plate_fins
    points = layout.cell_centres("air")
    rise = metal_rise(model, points[2])
    layer = layer_thickness(design, float(rise.max()))
    up = -np.array(conditions.GRAVITY_OF[conditions.orientation_of(design)], float)
    low = np.array([0, -geometry.width / 2, -geometry.base_thickness])[:, None]
    high = np.array([geometry.length, geometry.width / 2, geometry.fin_height])[:, None]
    nearest = np.clip(points, low, high)
    outside = points - nearest
    above = np.maximum(up @ outside, 0)
    aside = np.linalg.norm(outside - up[:, None] * above, axis=0)
    distance = np.hypot(aside, np.maximum(layout.meshing.wall_distance(*nearest), 0))
    warmth = np.exp(-distance / layer) / (1 + above / (_PLUME_HEIGHT * layer))
    if not design.flow.open_back:
        warmth *= points[2] > low[2]
    speed = _PLUME_SPEED * np.sqrt(
        GRAVITY * rise.max() / design.air.temperature * max(conditions.extents(design))
    )
    plume = np.exp(-aside / (_PLUME_WIDTH * layer)) * (up @ outside >= 0)
    return rise * warmth, np.outer(speed * (_ROOM_SPEED + (1 - _ROOM_SPEED) * plume), up)
