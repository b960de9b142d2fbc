"""Flat cuts through the solved fields."""

from dataclasses import dataclass, replace

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from pipeline.export.profile import fin_faces, mm, outline
from pipeline.report import style
from pipeline.report.grid import Array, Grid, centres
from solvers.heatsink.shape import Geometry

Span = tuple[float, float]
_SAMPLES = 600  # along each side of a panel
_ASPECTS = (0.3, 3.5)  # a panel more slender than this is stretched
_WIDEST_ROW = 4.5  # the sum of its panels' aspects
# In inches. The margins are those of each panel.
_WIDTH, _TALLEST, _BAR_ROOM = 10.0, 4.4, 1.0
_LEFT, _ABOVE, _BELOW = 0.68, 0.45, 0.48
_X, _Y, _Z = "along the flow (mm)", "across (mm)", "height (mm)"


@dataclass(frozen=True)
class Cut:
    title: str
    labels: tuple[str, str]
    edges: tuple[Array, Array]
    values: Array
    solid: Array
    window: tuple[Span, Span]
    metal: list[Array]  # outlines

    @property
    def true_aspect(self) -> float:
        return float(np.ptp(self.window[0]) / np.ptp(self.window[1]))

    @property
    def aspect(self) -> float:
        return float(np.clip(self.true_aspect, *_ASPECTS))


def temperature_sections(grid: Grid, geometry: Geometry) -> Figure:
    across = _across(grid, geometry, grid.temperature, grid.hot_spot[0])
    gap = _middle_gap(geometry)
    near_gap = _few_pitches(geometry, gap, across.window[0])
    top = min(mm(geometry.base_thickness) + 1.3 * np.ptp(near_gap), grid.z[-1])
    roots = replace(across, title="Fin roots", window=(near_gap, (0, top)))
    along = Cut(
        "Along the middle gap",
        (_X, _Z),
        (grid.x, grid.z),
        grid.along(grid.temperature, gap),
        grid.along(grid.solid, gap),
        (_around_sink(grid, geometry), (0, grid.z[-1])),
        [_rectangle((0, mm(geometry.length)), (0, mm(geometry.base_thickness)))],
    )
    return _figure([across, along, roots], style.TEMPERATURE_COLOURS, "Temperature (°C)")


def velocity_sections(grid: Grid, geometry: Geometry) -> Figure:
    height, half = mm(geometry.base_thickness + geometry.fin_height / 2), mm(geometry.width) / 2
    plan = Cut(
        "From above, at half the fin height",
        (_X, _Y),
        (grid.x, grid.y),
        grid.level(grid.speed, height),
        grid.level(grid.solid, height),
        (_around_sink(grid, geometry), (grid.y[0], grid.y[-1])),
        [
            _rectangle((0, mm(geometry.length)), (a - half, b - half))
            for a, b in fin_faces(geometry)
        ],
    )
    near_gap = _few_pitches(geometry, _middle_gap(geometry), plan.window[1])
    size = float(np.ptp(near_gap))
    entry = max(-0.3 * size, grid.x[0]), min(0.6 * size, grid.x[-1])
    close_up = replace(plan, title="Entry", window=(entry, near_gap))
    across = _across(grid, geometry, grid.speed, mm(geometry.length) / 2)
    return _figure([plan, across, close_up], style.SPEED_COLOURS, "Air speed (m/s)", lowest=0)


def _across(grid: Grid, geometry: Geometry, field: Array, x: float) -> Cut:
    return Cut(
        f"Across the flow, {x:.3g} mm in",
        (_Y, _Z),
        (grid.y, grid.z),
        grid.across(field, x),
        grid.across(grid.solid, x),
        ((grid.y[0], grid.y[-1]), (0, grid.z[-1])),
        [np.array(outline(geometry)) - (mm(geometry.width) / 2, 0)],
    )


def _middle_gap(geometry: Geometry) -> float:
    return mm(geometry.pitch) / 2 if geometry.fins % 2 else 0.0


def _few_pitches(geometry: Geometry, middle: float, whole: Span) -> Span:
    reach = mm(1.5 * geometry.pitch + geometry.fin_thickness / 2)
    return max(middle - reach, whole[0]), min(middle + reach, whole[1])


def _around_sink(grid: Grid, geometry: Geometry) -> Span:
    length = mm(geometry.length)
    return max(-0.15 * length, grid.x[0]), min(1.3 * length, grid.x[-1])


def _rectangle(u: Span, v: Span) -> Array:
    return np.array([(u[0], v[0]), (u[1], v[0]), (u[1], v[1]), (u[0], v[1])])


def _figure(cuts: list[Cut], colours: str, label: str, lowest: float | None = None) -> Figure:
    figure, panels, bar = _lay_out([cut.aspect for cut in cuts])
    images = [_sampled(cut) for cut in cuts]
    low = min(np.nanmin(image) for image in images) if lowest is None else lowest
    scale = Normalize(low, max(np.nanmax(image) for image in images))
    for axes, cut, image in zip(panels, cuts, images, strict=True):
        shown = axes.imshow(
            image.T,
            extent=(*cut.window[0], *cut.window[1]),
            origin="lower",
            aspect="auto",
            cmap=colormaps[colours],
            norm=scale,
            interpolation="nearest",
        )
        _dress(axes, cut)
    figure.colorbar(shown, cax=bar, label=label)
    return figure


def _lay_out(aspects: list[float]) -> tuple[Figure, list[Axes], Axes]:
    """Panels of these shapes and a colour bar: in one row, or in two if they are low and wide."""
    rows = [aspects] if sum(aspects) <= _WIDEST_ROW else [aspects[:1], aspects[1:]]
    room, tallest = _WIDTH - _BAR_ROOM, _TALLEST / len(rows)
    heights = [min((room - _LEFT * len(row)) / sum(row), tallest) for row in rows]
    total = sum(heights) + len(rows) * (_ABOVE + _BELOW)
    figure = Figure(figsize=(_WIDTH, total))

    def place(left: float, bottom: float, width: float, height: float) -> Axes:
        return figure.add_axes((left / _WIDTH, bottom / total, width / _WIDTH, height / total))

    panels, top = [], total
    for row, height in zip(rows, heights, strict=True):
        left = (room - _LEFT * len(row) - height * sum(row)) / 2
        for aspect in row:
            panels.append(place(left + _LEFT, top - _ABOVE - height, height * aspect, height))
            left += _LEFT + height * aspect
        top -= _ABOVE + height + _BELOW
    return figure, panels, place(room + 0.2, _BELOW, 0.16, total - _ABOVE - _BELOW)


def _dress(axes: Axes, cut: Cut) -> None:
    has_values_in_metal = np.isfinite(cut.values[cut.solid]).any()
    face, edge = ("none", style.OUTLINE) if has_values_in_metal else (style.METAL, "none")
    for corners in cut.metal:
        axes.add_patch(Polygon(corners, linewidth=0.4, snap=False, facecolor=face, edgecolor=edge))
    stretched = "" if cut.aspect == cut.true_aspect else "\n(not to scale)"
    axes.set(xlim=cut.window[0], ylim=cut.window[1], title=cut.title + stretched)
    axes.set(xlabel=cut.labels[0], ylabel=cut.labels[1])


def _sampled(cut: Cut) -> Array:
    """Evenly spaced values, interpolated within the air and within the metal but never between."""
    places = [centres(np.linspace(*span, _SAMPLES + 1)) for span in cut.window]
    axes = list(zip(cut.edges, places, strict=True))
    cells = np.ix_(*(np.searchsorted(edges[1:-1], at) for edges, at in axes))

    def spread(field: Array) -> Array:
        for edges, at in axes:
            position = np.interp(at, centres(edges), np.arange(len(field)))
            below, share = position.astype(int), position[:, None] % 1
            above = np.minimum(below + 1, len(field) - 1)
            field = (field[below] * (1 - share) + field[above] * share).T
        return field

    image = np.full((_SAMPLES, _SAMPLES), np.nan)
    for region in (cut.solid, ~cut.solid):
        known = region & np.isfinite(cut.values)
        here = known[cells]
        image[here] = spread(np.where(known, cut.values, 0))[here] / spread(known * 1.0)[here]
    return image
