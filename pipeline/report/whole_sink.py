"""The temperature on the whole sink, from the front and from the mounting face."""

from typing import Any

import numpy as np
import pyvista
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from pipeline.export.grid import Array, centres
from pipeline.report import style
from pipeline.report.base_map import rim
from pipeline.report.panels import DOTS_PER_INCH, WIDTH, colour_bar
from pipeline.report.render import PIXELS, View, render_views
from pipeline.report.scene import Scene, X, Y, Z, axis_of

_TITLES = ("The front", "The mounting face")
# The direction toward the viewer in those two views, for each axis that may be upright.
_EYES = {
    X: ((0.45, -0.6, 1.0), (0.45, -0.6, -1.0)),
    Y: ((-0.8, 0.45, 1.0), (-0.8, 0.45, -1.0)),
    Z: ((-1.0, -0.55, 0.55), (-1.0, -0.55, -0.75)),
}


def sink_temperature(scene: Scene, peak: float) -> Figure:
    """`peak` is the temperature of the hot spot as the result gives it, in °C."""
    surface = _surface(scene)
    low, high = surface["T"].min(), max(surface["T"].max(), peak)
    colouring = {"scalars": "T", "cmap": style.TEMPERATURE_COLOURS, "clim": (low, high)}
    views = render_views(surface, list(_EYES[axis_of(scene.up)]), scene.up, **colouring)

    figure = Figure(figsize=(WIDTH, 4.8), dpi=DOTS_PER_INCH)
    panels = [figure.add_axes((left, 0.03, 0.425, 0.87)) for left in (0.01, 0.455)]
    for axes, title, view in zip(panels, _TITLES, views, strict=True):
        figure.text(sum(axes.get_position().intervalx) / 2, 0.92, title, ha="center")
        _show(axes, view)
    _mark_air(panels[0], views[0], scene)
    _mark_devices(panels[1], views[1], scene)
    _mark_hot_spot(panels[1], views[1].locate(scene.hot_spot), peak)
    scale = ScalarMappable(Normalize(low, high), style.TEMPERATURE_COLOURS)
    colour_bar(figure.add_axes((0.91, 0.1, 0.016, 0.8)), scale, "Temperature (°C)")
    return figure


def _surface(scene: Scene) -> Any:
    edges = scene.grid.edges
    inside = [
        slice(*centres(e).searchsorted(s)) for e, s in zip(edges, scene.envelope, strict=True)
    ]
    block = pyvista.RectilinearGrid(
        *(e[s.start : s.stop + 1] for e, s in zip(edges, inside, strict=True))
    )
    block.cell_data["T"] = scene.grid.temperature[tuple(inside)].ravel(order="F")
    solid = np.flatnonzero(scene.grid.solid[tuple(inside)].ravel(order="F"))
    surface = block.extract_cells(solid).cell_data_to_point_data().extract_surface()
    # Faces that look into a gap are darkened, or fins and gaps would be one field of colour.
    middles, bounds = surface.cell_centers().points, np.reshape(surface.bounds, (3, 2))
    outermost = np.isclose(middles[:, :, None], bounds, rtol=0, atol=1e-4).any(axis=(1, 2))
    surface.cell_data["shaded"] = ~outermost
    return surface


def _show(axes: Axes, view: View) -> None:
    drawn = view.image[..., 1] < 255
    (left, right), (top, bottom) = (np.flatnonzero(drawn.any(axis=a))[[0, -1]] for a in (0, 1))
    extent = (left, right + 1, bottom + 1, top)
    axes.imshow(
        view.image[top : bottom + 1, left : right + 1], extent=extent, interpolation="hanning"
    )
    margin = 0.02 * PIXELS
    axes.set(xlim=(left - margin, right + 5 * margin), ylim=(bottom + 3 * margin, top - margin))
    axes.set_axis_off()


def _mark_air(axes: Axes, view: View, scene: Scene) -> None:
    """An arrow beside the sink for the forced air, or in natural convection for gravity."""
    sketch = scene.sketch
    name, way = ("air", sketch.air_enters) if sketch.air_enters else ("gravity", sketch.gravity)
    if way is None:
        return
    sizes = np.ptp(scene.envelope, axis=1)
    if is_upright := scene.up[axis_of(way)]:
        step = np.array(way) @ view.axes
        middle = np.array([axes.get_xlim()[1] - 0.05 * PIXELS, np.mean(axes.get_ylim())])
        tail, head = (middle + side * 0.08 * PIXELS * step / np.hypot(*step) for side in (-1, 1))
    else:
        beside = np.array([sizes[X] / 2, scene.envelope[Y, 0] - 0.12 * sizes.max(), 0])
        tail, head = view.locate([beside + side * 0.35 * sizes * way for side in (-1, 1)])
    colour = style.BLUE if sketch.air_enters else style.INK
    arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6}
    axes.annotate("", tuple(head), tuple(tail), arrowprops=arrow, annotation_clip=False)
    offset: Any = {"xytext": (5, -10), "textcoords": "offset points", "annotation_clip": False}
    if is_upright:
        offset |= {"xytext": (4, 0), "rotation": 90, "va": "center"}
    axes.annotate(name, tuple((tail + head) / 2), color=colour, fontsize=11, **offset)


def _mark_devices(axes: Axes, view: View, scene: Scene) -> None:
    if scene.design.has_small_source:
        rims = np.vstack([np.vstack([rim(d.outline), [np.nan] * 2]) for d in scene.design.devices])
        points = view.locate(np.pad(rims, ((0, 0), (0, 1))))
        axes.plot(*points.T, color=style.INK, linewidth=0.7)


def _mark_hot_spot(axes: Axes, spot: Array, peak: float) -> None:
    halo = [withStroke(linewidth=3, foreground="white")]
    axes.plot(*spot, "o", markersize=10, fillstyle="none", color=style.INK, path_effects=halo)
    axes.annotate(
        f"Hot spot {peak:.1f} °C",
        tuple(spot),
        xytext=(0.8, 0.0),
        textcoords="axes fraction",
        ha="center",
        fontsize=11,
        fontweight="bold",
        arrowprops={"arrowstyle": "-", "color": style.INK, "shrinkB": 6},
    )
