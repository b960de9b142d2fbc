"""Where to cut through the solved fields, so that the way the air goes shows."""

import numpy as np
from matplotlib.figure import Figure

from pipeline.export.profile import mm
from pipeline.report import style
from pipeline.report.cuts import Cut, draw_cuts
from pipeline.report.scene import Scene, X, Y, Z, axis_of
from solvers.display import CELSIUS
from solvers.shapes.box import Span


def temperature_sections(scene: Scene) -> Figure:
    across, along = _across(scene, scene.hot_spot[X]), _along(scene)
    cuts = [across, along]
    if scene.sketch.gravity or scene.design.plate_fins.cross_cuts:
        cuts.append(_plan(scene))
    elif scene.design.plate_fins.fins:
        near_gap = _few_pitches(scene)
        top = min(scene.metal[0, Z, 1] + 1.3 * np.ptp(near_gap), scene.window(Z)[1])
        cuts.append(Cut("Fin roots", X, across.place, {Y: near_gap, Z: (0, top)}))
    # The scale starts at the inlet's temperature: a few cells ahead of a hot edge undershoot it.
    field = np.maximum(scene.grid.temperature, CELSIUS.convert(scene.design.air.temperature))
    return draw_cuts(scene, cuts, field, style.TEMPERATURE_COLOURS, "Temperature (°C)")


def velocity_sections(scene: Scene) -> Figure:
    plan, across = _plan(scene), _across(scene, scene.envelope[X].mean())
    # Where no air passes over the tips, the flow is much the same at every height.
    is_flat = scene.window(Z)[1] - scene.envelope[Z, 1] < 1e-3 and not scene.sketch.fan
    cuts = [_along(scene), across, plan]
    if is_flat and scene.design.plate_fins.fins:
        near_gap = _few_pitches(scene)
        size, (start, end) = float(np.ptp(near_gap)), scene.window(X)
        entry = {X: (max(-0.3 * size, start), min(0.6 * size, end)), Y: near_gap}
        cuts = [plan, across, Cut("Entry", Z, plan.place, entry)]
    field = scene.grid.velocity
    return draw_cuts(scene, cuts, field, style.SPEED_COLOURS, "Air speed (m/s)", not is_flat)


def _across(scene: Scene, x: float) -> Cut:
    """Through the fins nearest to `x`, and not through a slot between them."""
    strips = scene.metal[1:, X] if len(scene.metal) > 1 else scene.metal[:, X]
    inset = 0.02 * np.ptp(strips[0])
    inside = np.clip(x, strips[:, 0] + inset, strips[:, 1] - inset)
    x = inside[np.argmin(np.abs(inside - x))]
    return Cut(f"Across, {x:.0f} mm in", X, x)


def _along(scene: Scene) -> Cut:
    title = "Along the middle gap" if scene.design.plate_fins.fins else "Along the middle"
    return Cut(title, Y, _middle_gap(scene))


def _plan(scene: Scene) -> Cut:
    geometry = scene.design.plate_fins
    if not geometry.fins:
        above = 0.02 * max(geometry.length, geometry.width)
        return Cut(f"{mm(above):.2g} mm off the plate", Z, mm(geometry.height + above))
    seen = "From above, at" if axis_of(scene.up) == Z else "At"
    return Cut(f"{seen} half the fin height", Z, mm(geometry.height - geometry.fin_height / 2))


def _middle_gap(scene: Scene) -> float:
    geometry = scene.design.plate_fins
    return mm(geometry.pitch) / 2 if geometry.fins % 2 else 0.0


def _few_pitches(scene: Scene) -> Span:
    geometry, middle, whole = scene.design.plate_fins, _middle_gap(scene), scene.window(Y)
    reach = mm(1.5 * geometry.pitch + geometry.fin_thickness / 2)
    return max(middle - reach, whole[0]), min(middle + reach, whole[1])
