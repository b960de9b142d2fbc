"""Place panels in a figure. Matplotlib's own layout would take longer than the drawing."""

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

DOTS_PER_INCH = 140
_WIDEST_ROW = 4.5  # the sum of its panels' aspect ratios
# In inches. The margins are those of each panel.
WIDTH, _TALLEST, _BAR_ROOM = 10.0, 4.6, 1.0
_LEFT, _ABOVE, _BELOW = 0.68, 0.55, 0.48
_TICK_SPACING = 0.6


def lay_out(aspects: list[float], tallest: float = _TALLEST) -> tuple[Figure, list[Axes], Axes]:
    """Panels with these aspect ratios, and a colour bar. The widest may get a row to itself."""
    numbers = list(range(len(aspects)))
    groups = [numbers]
    if sum(aspects) > _WIDEST_ROW and len(aspects) > 1:
        widest = aspects.index(max(aspects))
        groups = sorted([[widest], [number for number in numbers if number != widest]])
    rows = [[aspects[number] for number in group] for group in groups]
    room, tallest = WIDTH - _BAR_ROOM, tallest / len(rows)
    heights = [min((room - _LEFT * len(row)) / sum(row), tallest) for row in rows]
    total = sum(heights) + len(rows) * (_ABOVE + _BELOW)
    figure = Figure(figsize=(WIDTH, total), dpi=DOTS_PER_INCH)

    def place(left: float, bottom: float, width: float, height: float) -> Axes:
        axes = figure.add_axes((left / WIDTH, bottom / total, width / WIDTH, height / total))
        for axis, size in ((axes.xaxis, width), (axes.yaxis, height)):
            axis.set_major_locator(ticks(min(max(round(size / _TICK_SPACING), 2), 6)))
        axes.xaxis.set_label_coords(0.5, -0.26 / height)
        axes.yaxis.set_label_coords(-0.38 / width, 0.5)
        return axes

    panels, top, right = {}, total, 0.0
    for group, row, height in zip(groups, rows, heights, strict=True):
        left = (room - _LEFT * len(row) - height * sum(row)) / 2
        for number, aspect in zip(group, row, strict=True):
            panels[number] = place(left + _LEFT, top - _ABOVE - height, height * aspect, height)
            left += _LEFT + height * aspect
        top, right = top - _ABOVE - height - _BELOW, max(right, left)
    bar = place(right + 0.2, _BELOW, 0.16, total - _ABOVE - _BELOW)
    return figure, [panels[number] for number in numbers], bar


def ticks(most: int, whole: bool = False) -> MaxNLocator:
    return MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole)


def colour_bar(bar: Axes, scale: ScalarMappable, label: str) -> None:
    bar.figure.colorbar(scale, cax=bar, label=label, ticks=ticks(7))
    bar.yaxis.set_label_coords(4.0, 0.5)
