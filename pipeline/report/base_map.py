"""The base from below: its temperature, with each device outlined and named."""

import unicodedata

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, BboxBase
from numpy.typing import NDArray

from pipeline.report import style
from pipeline.report.panels import colour_bar, lay_out
from solvers.arrangements import arrangement_of
from solvers.display import MILLIMETRE
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device

Array = NDArray[np.float64]
_ASPECTS = (0.2, 7.0)  # a base more slender than this is stretched
_SAMPLES = 240  # along each side
_LONGEST_NAME = 24
_ARROWS = {(1, 0): "→", (-1, 0): "←", (0, 1): "↓", (0, -1): "↑"}  # y runs down, seen from below


def rim(device: Device) -> Array:
    """A closed line round the footprint, in mm."""
    turn = np.linspace(0, 2 * np.pi, 41)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    unit = circle if device.is_disc else np.sign(circle[[5, 15, 25, 35, 5]])
    metres = (device.along, device.across) + unit * (device.length, device.width) / 2
    return np.asarray(metres * MILLIMETRE.per_si)


def base_map(design: Design, x: Array, y: Array, celsius: Array, worst: str | None) -> Figure:
    """`celsius` is indexed by `x` and `y`, which are in mm."""
    length, width = map(MILLIMETRE.convert, (design.solid.length, design.solid.width))
    aspect = float(np.clip(length / width, *_ASPECTS))
    figure, (axes,), bar = lay_out([aspect], tallest=3.2 if len(design.devices) <= 12 else 6.5)
    along, across = np.linspace(0, length, _SAMPLES), np.linspace(-width / 2, width / 2, _SAMPLES)
    even = np.array([np.interp(along, x, row) for row in celsius.T])
    even = np.array([np.interp(across, y, column) for column in even.T]).T
    shown = axes.imshow(
        even,
        extent=(0, length, width / 2, -width / 2),
        aspect="auto",
        cmap=style.TEMPERATURE_COLOURS,
        interpolation="none",
    )
    colour_bar(bar, shown, "Temperature (°C)")
    notes = _directions(design) + (["not to scale"] if aspect != length / width else [])
    axes.set(title=", ".join(notes), xlabel="along (mm)", ylabel="across (mm)")

    rims = [rim(device.outline) for device in design.devices]
    widths = [2.2 if device.name == worst else 0.9 for device in design.devices]
    for colour, extra in (("white", 1.2), (style.INK, 0)):
        lines = LineCollection(rims, colors=colour, linewidths=np.add(widths, extra))
        axes.add_collection(lines, autolim=False)
    pads = [rim(device) for device in design.devices if device.outline_length is not None]
    dashed = LineCollection(pads, colors="white", linewidths=0.7, linestyles="dashed")
    axes.add_collection(dashed, autolim=False)
    _name_devices(axes, design.devices, rims, worst)
    return figure


def _directions(design: Design) -> list[str]:
    sketch = arrangement_of(design).sketch(design)
    ways = (("air", sketch.air_enters), ("gravity", sketch.gravity))
    return [f"{name} {_ARROWS[way[:2]]}" for name, way in ways if way and any(way[:2])]


def _name_devices(
    axes: Axes, devices: tuple[Device, ...], rims: list[Array], worst: str | None
) -> None:
    """Put each name on or beside its footprint. Where it does not fit, put the device's number."""
    footprints = [Bbox(np.sort(axes.transData.transform([r.min(0), r.max(0)]), 0)) for r in rims]
    size = 9.0 if len(devices) <= 20 else 7.0
    em = size * axes.figure.dpi / 72
    taken: list[Bbox] = []
    for number, (device, own) in enumerate(zip(devices, footprints, strict=True), start=1):
        text = " ".join("".join(c if c.isprintable() else " " for c in device.name).split())
        text = text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"
        ems = sum(1 if unicodedata.east_asian_width(c) in "WF" else 0.66 for c in text)
        others = [footprint for footprint in footprints if footprint is not own]
        label = _free_place(np.array([ems + 0.3, 1.3]) * em, own, axes.bbox, others + taken)
        if label is None:
            text, label = f"#{number}", own
        taken.append(label)
        x, y = axes.transData.inverted().transform(label.get_points().mean(axis=0))
        weight = "bold" if device.name == worst else "normal"
        backing = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
        axes.text(x, y, text, ha="center", va="center", size=size, weight=weight, bbox=backing)


def _free_place(size: Array, own: Bbox, base: BboxBase, obstacles: list[Bbox]) -> Bbox | None:
    """A place for a label, in pixels: on, above or below its device, and clear of the others."""
    half, middle = size / 2, own.get_points().mean(axis=0)
    middle[0] = np.clip(middle[0], base.x0 + half[0], base.x1 - half[0])
    for side in (0, 1, -1) if size[0] <= own.width else (1, -1, 0):
        place = middle + np.array([0, side * (own.height / 2 + half[1] + 2)])
        label = Bbox([place - half, place + half])
        is_on_base = base.y0 <= label.y0 and label.y1 <= base.y1
        if is_on_base and not label.padded(0, abs(side) * size[1]).count_overlaps(obstacles):
            return label
    return None
