"""A chart as an SVG image inside the page."""

import base64
import io
import warnings
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipeline.report.guard import attempt
from pipeline.report.panels import ticks

_SIZE = (5, 3.1)  # inches
# Fixed, because working them out would draw every chart twice.
_MARGINS = {"left": 0.145, "right": 0.975, "bottom": 0.15}


class Chart(NamedTuple):
    title: str
    caption: str
    uri: str | None  # None for one that failed; the caption then says why


Draw: TypeAlias = Callable[[], Chart]


def drawn(draws: Iterable[Draw]) -> list[Chart]:
    """Each chart, or a note in the place of one that fails."""
    chosen, fault = attempt(lambda: list(draws))
    attempts = [(None, fault)] if chosen is None else map(attempt, chosen)
    return [chart or Chart("A chart is missing", str(fault), None) for chart, fault in attempts]


def new_axes(x_label: str, y_label: str, *, whole_x: bool = False) -> Axes:
    axes = Figure(figsize=_SIZE).subplots(gridspec_kw=_MARGINS | {"top": 0.9})
    axes.set(xlabel=x_label, ylabel=y_label)
    _style_axes(axes, whole_x)
    return axes


def stacked_axes(x_label: str, titles: list[str], *, whole_x: bool = True) -> list[Axes]:
    """One low panel for each title. They share their x axis."""
    margins = _MARGINS | {"top": 0.93, "hspace": 0.18 * len(titles)}
    panels = list(
        Figure(figsize=_SIZE)
        .subplots(len(titles), sharex=True, squeeze=False, gridspec_kw=margins)
        .flat
    )
    for axes, title in zip(panels, titles, strict=True):
        _style_axes(axes, whole_x)
        axes.locator_params("y", nbins=3)
        axes.set_title(title, loc="left", fontsize=9, pad=3)
    panels[-1].set_xlabel(x_label)
    return panels


def _style_axes(axes: Axes, whole_x: bool) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.xaxis.set_major_locator(ticks(6, whole_x))
    axes.yaxis.set_major_locator(ticks(5))
    axes.tick_params(gridOn=True, bottom=False, left=False, pad=0)
    on_figure = axes.figure.transFigure
    axes.xaxis.set_label_coords(0.56, 0.062, on_figure)
    axes.yaxis.set_label_coords(0.04, 0.525, on_figure)


def finish(axes: Axes, title: str, caption: str) -> Chart:
    if count := len(axes.get_legend_handles_labels()[0]):
        spacing = {"borderaxespad": 0.1, "columnspacing": 1.2, "handletextpad": 0.5}
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=min(count, 4), **spacing)
    figure = axes.figure
    assert isinstance(figure, Figure)
    return Chart(title, caption, data_uri("image/svg+xml", image(figure, "svg")))


def image(figure: Figure, kind: str) -> bytes:
    """As `svg` or as `png`."""
    content = io.BytesIO()
    if kind == "png":
        figure.savefig(content, format=kind, pil_kwargs={"compress_level": 3})
    else:
        with warnings.catch_warnings():
            # A device's name stays text, so the viewer's fonts draw it and not matplotlib's.
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            figure.savefig(content, format=kind, dpi=200, metadata={"Date": None, "Creator": None})
    return content.getvalue()


def load_fonts(kind: str) -> None:
    """Draw and discard a chart, which loads the fonts and the writer of this kind of image."""
    axes = new_axes("x", "y")
    axes.plot([0, 1], "o-")
    assert isinstance(axes.figure, Figure)
    image(axes.figure, kind)


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
