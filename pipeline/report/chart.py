"""A chart as an SVG image inside the page. No text of the user's goes into one."""

import base64
import io
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

_SIZE = (5, 3.1)  # inches
# Fixed, because working them out would draw every chart twice.
_MARGINS = {"left": 0.145, "right": 0.975, "bottom": 0.15}


class Chart(NamedTuple):
    title: str
    caption: str
    uri: str


def new_axes(x_label: str, y_label: str, *, whole_x: bool = False) -> Axes:
    axes = Figure(figsize=_SIZE).subplots(gridspec_kw=_MARGINS | {"top": 0.9})
    axes.set(xlabel=x_label, ylabel=y_label, axisbelow=True)
    _dress(axes, whole_x)
    return axes


def stacked_axes(x_label: str, titles: list[str]) -> list[Axes]:
    """One low panel for each title, over one axis of whole numbers."""
    margins = _MARGINS | {"top": 0.93, "hspace": 0.18 * len(titles)}
    panels = list(Figure(figsize=_SIZE).subplots(len(titles), sharex=True, gridspec_kw=margins))
    for axes, title in zip(panels, titles, strict=True):
        _dress(axes, whole_x=True)
        axes.locator_params("y", nbins=3)
        axes.set_title(title, loc="left", fontsize=9, pad=3)
    panels[-1].set_xlabel(x_label)
    return panels


def _dress(axes: Axes, whole_x: bool) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole_x))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.grid(True)


def finish(axes: Axes, title: str, caption: str) -> Chart:
    if count := len(axes.get_legend_handles_labels()[0]):
        spacing = {"borderaxespad": 0.1, "columnspacing": 1.2, "handletextpad": 0.5}
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=min(count, 4), **spacing)
    figure = axes.figure
    assert isinstance(figure, Figure)
    image = io.BytesIO()
    figure.savefig(image, format="svg", dpi=200, metadata={"Date": None, "Creator": None})
    return Chart(title, caption, data_uri("image/svg+xml", image.getvalue()))


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
