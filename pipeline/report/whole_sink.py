"""The temperature on the whole sink, from above and from below."""

from typing import Any

import numpy as np
import pyvista
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from pipeline.export.profile import mm
from pipeline.report import style
from pipeline.report.camera import View, photograph
from pipeline.report.grid import Grid
from solvers.heatsink.shape import Geometry

_EYES = {"From above": (-1.0, -0.55, 0.55), "From below": (-1.0, -0.55, -0.75)}
_PIXELS = 1200


def sink_temperature(grid: Grid, geometry: Geometry, peak: float) -> Figure:
    """`peak` is the measured temperature of the hot spot, in °C."""
    surface = _surface(grid)
    low, high = surface["T"].min(), max(surface["T"].max(), peak)
    length, width = mm(geometry.length), mm(geometry.width)
    beside = -width / 2 - 0.12 * max(length, width)
    marks = [grid.hot_spot, (0.1 * length, beside, 0.0), (0.8 * length, beside, 0.0)]
    colouring = {"scalars": "T", "cmap": style.TEMPERATURE_COLOURS, "clim": (low, high)}
    above, below = photograph(surface, list(_EYES.values()), marks, _PIXELS, **colouring)

    figure = Figure(figsize=(10, 4.8))
    margins = {"left": 0.01, "right": 0.88, "bottom": 0.03, "top": 0.9, "wspace": 0.04}
    panels = figure.subplots(1, 2, gridspec_kw=margins)
    for axes, title, view in zip(panels, _EYES, (above, below), strict=True):
        _show(axes, view)
        figure.text(sum(axes.get_position(original=True).intervalx) / 2, 0.92, title, ha="center")
    _mark_flow(panels[0], *above.marks[1:])
    _mark_hot_spot(panels[1], below.marks[0], peak)
    scale = ScalarMappable(Normalize(low, high), style.TEMPERATURE_COLOURS)
    figure.colorbar(scale, cax=figure.add_axes((0.92, 0.1, 0.016, 0.8)), label="Temperature (°C)")
    return figure


def _surface(grid: Grid) -> Any:
    along = np.flatnonzero(grid.solid.any(axis=(1, 2)))
    solid, temperature = (field[along][:, grid.columns] for field in (grid.solid, grid.temperature))
    block = pyvista.RectilinearGrid(grid.x[along[0] : along[-1] + 2], grid.y, grid.z)
    block.cell_data["T"] = temperature.ravel(order="F")
    metal = block.extract_cells(np.flatnonzero(solid.ravel(order="F")))
    surface = metal.cell_data_to_point_data().extract_surface()
    # Faces that look into a gap are darkened, or fins and gaps would be one field of colour.
    middles, bounds = surface.cell_centers().points, np.reshape(surface.bounds, (3, 2))
    outermost = np.isclose(middles[:, :, None], bounds, rtol=0, atol=1e-4).any(axis=(1, 2))
    surface.cell_data["shaded"] = ~outermost
    return surface


def _show(axes: Axes, view: View) -> None:
    rows, columns = np.nonzero(view.image.min(axis=2) < 255)
    margin = 0.02 * _PIXELS
    axes.imshow(view.image, interpolation="hanning")
    axes.set_xlim(columns.min() - margin, columns.max() + 4 * margin)
    axes.set_ylim(rows.max() + 3 * margin, rows.min() - margin)
    axes.set_axis_off()


def _mark_flow(axes: Axes, tail: Any, head: Any) -> None:
    arrow = {"arrowstyle": "-|>", "color": style.BLUE, "linewidth": 1.6}
    axes.annotate("", head, tail, arrowprops=arrow, annotation_clip=False)
    offset: Any = {"xytext": (6, -10), "textcoords": "offset points", "annotation_clip": False}
    axes.annotate("air", (tail + head) / 2, color=style.BLUE, fontsize=11, **offset)


def _mark_hot_spot(axes: Axes, spot: Any, peak: float) -> None:
    halo = [withStroke(linewidth=3, foreground="white")]
    axes.plot(*spot, "o", markersize=10, fillstyle="none", color=style.INK, path_effects=halo)
    axes.annotate(
        f"Hot spot {peak:.1f} °C",
        spot,
        xytext=(0.85, 0.0),
        textcoords="axes fraction",
        ha="center",
        fontsize=11,
        fontweight="bold",
        arrowprops={"arrowstyle": "-", "color": style.INK, "shrinkB": 6},
    )
