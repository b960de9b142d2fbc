"""Which sections through the solved fields each picture shows. The shape says where they lie."""

import numpy as np
from matplotlib.figure import Figure

from pipeline.report import style
from pipeline.report.scene import Scene, X, Y, Z, axis_of
from pipeline.report.section_plots import Section, draw_sections
from solvers.display import CELSIUS, MILLIMETRE, capitalized
from solvers.shapes.box import Box, Span
from solvers.shapes.surface import CloseUp


def temperature_sections(scene: Scene) -> Figure:
    across, close_up = _across(scene, scene.hot_spot[X]), scene.surface.close_up()
    if close_up and scene.surface.is_prismatic and not scene.sketch.gravity:
        span = _visible_span(scene, close_up)
        top = min(scene.top_of_base + 1.3 * np.ptp(span), scene.window(Z)[1])
        third = Section(close_up.caption, X, across.place, {Y: span, Z: (0, top)})
    else:
        third = _above_base(scene)
    # The scale starts at the inlet's temperature: a few cells ahead of a hot edge undershoot it.
    field = np.maximum(scene.grid.temperature, CELSIUS.convert(scene.design.air.temperature))
    sections = [across, _along(scene), third]
    return draw_sections(scene, sections, field, style.TEMPERATURE_COLOURS, "Temperature (°C)")


def velocity_sections(scene: Scene) -> Figure:
    plan, across = _above_base(scene), _across(scene, scene.envelope[X].mean())
    # Where no air passes over the sink, the flow is much the same at every height.
    is_flat = scene.window(Z)[1] - scene.envelope[Z, 1] < 1e-3 and not scene.sketch.fan
    sections = [_along(scene), across, plan]
    if is_flat and (close_up := scene.surface.close_up()):
        span = _visible_span(scene, close_up)
        size, (start, end) = float(np.ptp(span)), scene.window(X)
        entrance = {X: (max(-0.3 * size, start), min(0.6 * size, end)), Y: span}
        sections = [plan, across, Section("Entrance", Z, plan.place, entrance)]
    field, label = scene.grid.velocity, "Air speed (m/s)"
    return draw_sections(scene, sections, field, style.SPEED_COLOURS, label, arrows=not is_flat)


def _across(scene: Scene, near: float) -> Section:
    x = MILLIMETRE.convert(scene.surface.section_across(near / MILLIMETRE.per_si))
    return Section(f"Across, at {x:.0f} mm", X, x)


def _along(scene: Scene) -> Section:
    y, caption = scene.surface.section_along()
    return Section(capitalized(caption), Y, MILLIMETRE.convert(y))


def _above_base(scene: Scene) -> Section:
    z, caption = scene.surface.section_above_base()
    title = f"From above, {caption}" if axis_of(scene.up) == Z else capitalized(caption)
    return Section(title, Z, scene.top_of_base + MILLIMETRE.convert(z))


def _visible_span(scene: Scene, close_up: CloseUp) -> Span:
    (start, end), window = scene.placed(Box(y=close_up.span))[Y], scene.window(Y)
    return max(start, window[0]), min(end, window[1])
