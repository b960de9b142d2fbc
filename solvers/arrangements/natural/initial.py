"""A first guess of the fields from the model. It saves iterations and decides nothing."""

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.room import layer_thickness
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.performance import Performance
from solvers.openfoam.layout import Array, Layout
from solvers.radiation.monitor import metal_rise


def air_fields(layout: Layout, model: Performance) -> tuple[Array, Array]:
    """The rise and the velocity in each cell: layers on the metal, and a plume above it."""
    design, geometry = model.design, model.design.plate_fins
    points = layout.cell_centres("air")
    rise = metal_rise(model, points)
    layer = layer_thickness(design, float(rise.max()))
    up = -np.array(conditions.GRAVITY_OF[conditions.orientation_of(design)], float)
    low = np.array([0, -geometry.width / 2, -geometry.base_thickness])[:, None]
    high = np.array([geometry.length, geometry.width / 2, geometry.fin_height])[:, None]
    nearest = np.clip(points, low, high)
    outside = points - nearest
    above = np.maximum(up @ outside, 0)
    aside = np.linalg.norm(outside - up[:, None] * above, axis=0)
    distance = np.hypot(aside, np.maximum(layout.meshing.wall_distance(*nearest), 0))
    warmth = np.exp(-distance / layer) / (1 + above / (4 * layer))
    if not design.flow.open_back:
        warmth *= points[2] > low[2]
    # Air at rest would give the first iteration no inertia, and it would race off.
    speed = 0.2 * np.sqrt(
        GRAVITY * rise.max() / design.air.temperature * max(conditions.extents(design))
    )
    plume = np.exp(-aside / (3 * layer)) * (up @ outside >= 0)
    return rise * warmth, np.outer(speed * (0.15 + 0.85 * plume), up)
