"""Draw plane sections through a field, side by side with one colour bar."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from pipeline.export.grid import Array, centres
from pipeline.report import style
from pipeline.report.panels import colour_bar, lay_out
from pipeline.report.scene import Scene, axis_of
from solvers.shapes.box import Span

_LABELS = ("along (mm)", "across (mm)", "height (mm)")
_ASPECTS = (0.3, 5.0)  # a panel more slender than this is stretched
_ARROW_SPACING = 30  # pixels
_FAN_DEPTH = 0.05  # as drawn, a share of the sink's size


class Section(NamedTuple):
    title: str
    normal: int  # the axis at right angles to it
    place: float
    zoom: dict[int, Span] | None = None  # the part to show, by axis; by default the scene's window


class _Plane:
    """A section as it lies on the page, with gravity pointing down where it can."""

    def __init__(self, scene: Scene, section: Section) -> None:
        self.scene, self.section = scene, section
        in_plane = [axis for axis in range(3) if axis != section.normal]
        self.is_turned = bool(scene.up[in_plane[0]])
        self.axes = in_plane[::-1] if self.is_turned else in_plane
        self.window = [(section.zoom or {}).get(axis) or scene.window(axis) for axis in self.axes]
        self.edges = [scene.grid.edges[axis] for axis in self.axes]
        self.solid = self.values(scene.grid.solid)
        self.fan = self._fan() if scene.sketch.fan and not section.zoom else None
        if self.fan is not None and self.fan_axis != section.normal:
            spans = np.hstack([self.window, self.fan[self.axes]])
            self.window = list(zip(spans.min(axis=1), spans.max(axis=1), strict=True))
        self.true_aspect = float(np.ptp(self.window[0]) / np.ptp(self.window[1]))
        self.aspect = float(np.clip(self.true_aspect, *_ASPECTS))

    @property
    def fan_axis(self) -> int:
        assert self.scene.sketch.air_enters
        return axis_of(self.scene.sketch.air_enters)

    def _fan(self) -> Array:
        """The box round the fans, given some depth on the side that the air comes from."""
        sketch = self.scene.sketch
        assert sketch.fan and sketch.air_enters
        depth = _FAN_DEPTH * np.ptp(self.scene.envelope, axis=1).max()
        frame = self.scene.placed(sketch.fan)
        frame[:, 0] -= depth * np.array(sketch.air_enters)
        return np.sort(frame, axis=1)

    def values(self, field: Array) -> Array:
        values = self.scene.section(field, self.section.normal, self.section.place)
        return values.swapaxes(0, 1) if self.is_turned else values

    def places(self, counts: Array) -> list[Array]:
        return [centres(np.linspace(*s, n + 1)) for s, n in zip(self.window, counts, strict=True)]

    def sampled(self, values: Array, counts: Array) -> Array:
        """Evenly spaced, interpolated within the air and within the metal but never between."""
        axes = list(zip(self.edges, self.places(counts), strict=True))
        cells = np.ix_(*(edges[1:-1].searchsorted(at) for edges, at in axes))
        first, second = (
            np.array([np.interp(at, centres(edges), one) for one in np.eye(len(edges) - 1)])
            for edges, at in axes
        )
        image = np.full(tuple(counts), np.nan)
        for region in (self.solid, ~self.solid):
            if (known := region & np.isfinite(values)).any():
                total, weight = (first.T @ f @ second for f in (np.where(known, values, 0), known))
                np.divide(total, weight, out=image, where=known[cells])
        is_inside = [(edges[0] <= at) & (at <= edges[-1]) for edges, at in axes]
        return np.where(np.outer(*is_inside), image, np.nan)

    def rectangles(self, boxes: Array) -> Array:
        """The corners of those boxes that the section passes through."""
        low, high = boxes[:, self.section.normal].T
        u, v = (
            boxes[(low <= self.section.place) & (self.section.place <= high), a] for a in self.axes
        )
        return np.stack([u[:, [0, 1, 1, 0]], v[:, [0, 0, 1, 1]]], axis=-1)


def draw_sections(
    scene: Scene,
    sections: list[Section],
    field: Array,
    colours: str,
    label: str,
    arrows: bool = False,
) -> Figure:
    """A field of vectors is shown by its size, with the metal in grey."""
    planes = [_Plane(scene, section) for section in sections]
    figure, panels, bar = lay_out([plane.aspect for plane in planes])
    is_vector = field.ndim == 4
    images = []
    for axes, plane in zip(panels, planes, strict=True):
        values = plane.values(field)
        values = np.linalg.norm(values, axis=2) if is_vector else values
        images.append(plane.sampled(values, np.ceil(axes.bbox.size).astype(int)))
    low = 0 if is_vector else min(map(np.nanmin, images))
    high = max(map(np.nanmax, images))
    scale = ScalarMappable(Normalize(low, high), colours)

    for axes, plane, image in zip(panels, planes, images, strict=True):
        extent = (*plane.window[0], *plane.window[1])
        pixels = scale.to_rgba(image.T, bytes=True)
        axes.imshow(pixels, extent=extent, origin="lower", aspect="auto", interpolation="nearest")
        _draw_metal(axes, plane, is_filled=is_vector)
        if plane.fan is not None:
            _draw_fan(axes, plane, plane.fan)
        if arrows:
            _draw_arrows(axes, plane, plane.values(field), high)
        _label(axes, plane)
    colour_bar(bar, scale, label)
    return figure


def _draw_metal(axes: Axes, plane: _Plane, is_filled: bool) -> None:
    """The cells that were solved as metal, whatever the shape."""
    if is_filled:
        nodes = np.argwhere(plane.solid)[:, None] + np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
        cells = np.stack([plane.edges[a][nodes[..., a]] for a in range(2)], axis=-1)
        # As one path, the cells show no seams.
        metal = Path.make_compound_path_from_polys(cells)
        axes.add_artist(PathPatch(metal, facecolor=style.METAL, linewidth=0, snap=False))
        return
    strokes = []  # one for each cell face between metal and anything else
    for axis in range(2):
        starts = np.argwhere(np.diff(plane.solid, axis=axis, prepend=False, append=False))
        nodes = starts[:, None] + np.outer([0, 1, 1], [axis, 1 - axis])
        points = np.stack([plane.edges[a][nodes[..., a]] for a in range(2)], axis=-1)
        points[:, 2] = np.nan
        strokes.append(points.reshape(-1, 2))
    axes.plot(*np.vstack(strokes).T, color=style.OUTLINE, linewidth=0.4, snap=False)


def _draw_fan(axes: Axes, plane: _Plane, frame: Array) -> None:
    """The fan and its hub in section. A view along its axis shows only the rim of the hub."""
    hubs = [plane.scene.placed(hub) for hub in plane.scene.sketch.hubs]
    if plane.fan_axis == plane.section.normal:
        for hub in hubs:
            u, v = hub[plane.axes]
            look = {"fill": False, "color": "white", "linestyle": "--", "linewidth": 1}
            axes.add_patch(Circle((u.mean(), v.mean()), np.ptp(u) / 2, **look))
        return
    for hub in hubs:
        hub[plane.fan_axis] = frame[plane.fan_axis]
    parts = (("fan", frame[None], style.FAN), ("hub", np.reshape(hubs, (-1, 3, 2)), style.INK))
    for name, boxes, colour in parts:
        for corners in plane.rectangles(boxes):
            axes.fill(*corners.T, color=colour, linewidth=0)
            if name == "hub" or not hubs:
                turn = 90 if plane.fan_axis == plane.axes[0] else 0
                ink = "white" if hubs else style.INK
                x, y = corners.mean(axis=0)
                where: Any = {"ha": "center", "va": "center", "rotation": turn}
                axes.text(x, y, name, color=ink, fontsize=7, **where)


def _draw_arrows(axes: Axes, plane: _Plane, velocity: Array, fastest: float) -> None:
    """Show the direction of the air, where it moves mostly in the plane of the section."""
    counts = np.maximum(np.floor_divide(axes.bbox.size, _ARROW_SPACING), 2).astype(int)
    u, v, through = (
        plane.sampled(velocity[..., a], counts) for a in (*plane.axes, plane.section.normal)
    )
    speed = np.hypot(u, v)
    shown = (speed > np.abs(through)) & (speed > 0.02 * fastest)
    if shown.any():
        x, y = np.meshgrid(*plane.places(counts), indexing="ij")
        length = 0.7 * _ARROW_SPACING * (speed[shown] / fastest) ** 0.3 / speed[shown]
        size: Any = {"units": "dots", "scale_units": "dots", "scale": 1, "width": 1.3}
        upward = -1 if plane.scene.up[plane.axes[1]] < 0 else 1
        parts = (u[shown] * length, upward * v[shown] * length)
        axes.quiver(x[shown], y[shown], *parts, color="white", alpha=0.8, pivot="middle", **size)


def _label(axes: Axes, plane: _Plane) -> None:
    upward = plane.scene.up[plane.axes[1]]
    notes = ["gravity ↓"] if plane.scene.sketch.gravity and upward else []
    notes += ["not to scale"] if plane.aspect != plane.true_aspect else []
    axes.set_title(plane.section.title + (f"\n({', '.join(notes)})" if notes else ""))
    axes.set(xlim=plane.window[0], ylim=plane.window[1][:: -1 if upward < 0 else 1])
    axes.set(xlabel=_LABELS[plane.axes[0]], ylabel=_LABELS[plane.axes[1]])
