"""The child process that draws the pictures. It reads its order as JSON on standard input."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure

from pipeline.report import pictures, style
from pipeline.report.grid import read_grid
from pipeline.report.sections import temperature_sections, velocity_sections
from pipeline.report.whole_sink import sink_temperature
from pipeline.results.display import CELSIUS
from pipeline.results.records import Record
from pipeline.storage import files
from solvers.heatsink.shape import Geometry

_DOTS_PER_INCH = 150


def paint(case: Path, folder: Path, record: Record) -> None:
    geometry, cfd = Geometry(**record["design"]["geometry"]), record["cfd"]
    grid = read_grid(case, geometry, cfd["domain"])
    peak = CELSIUS.convert(cfd["base_temperature_max"])
    # The sections come first: they need no OpenGL, so they outlive its crash.
    drawings: dict[str, Callable[[], Figure]] = {
        pictures.SECTION: lambda: temperature_sections(grid, geometry),
        pictures.VELOCITY: lambda: velocity_sections(grid, geometry),
        pictures.SINK: lambda: sink_temperature(grid, geometry, peak),
    }
    for name, draw in drawings.items():
        if (folder / name).exists():  # from the attempt before this one
            continue
        figure = draw()
        if not cfd["trusted"]:  # a picture travels without its report
            warning = "Unverified: this solution is not trusted"
            red = style.VERDICT_COLOURS["fail"]
            figure.suptitle(warning, y=0.995, color=red, fontweight="bold")
        with files.atomic(folder / name) as scratch:
            figure.savefig(scratch, dpi=_DOTS_PER_INCH, pil_kwargs={"compress_level": 4})


if __name__ == "__main__":
    order = json.load(sys.stdin)
    with matplotlib.style.context(style.STYLE):
        paint(Path(order["case"]), Path(order["folder"]), order["record"])
