"""The child process that draws the pictures. It reads its order as JSON on standard input."""

import json
import sys
from pathlib import Path

from matplotlib.figure import Figure

from pipeline import files
from pipeline.report import pictures
from pipeline.report.grid import read_grid
from solvers.heatsink.design import Design

if __name__ == "__main__":
    order = json.load(sys.stdin)
    record = order["record"]
    design = Design.from_dict(record["design"])
    grid = read_grid(Path(order["case"]), design.geometry, record["cfd"]["domain"])
    figure = Figure()
    axes = figure.subplots()
    section = grid.across(grid.temperature, grid.hot_spot[0])
    figure.colorbar(axes.pcolormesh(grid.y, grid.z, section.T, cmap="inferno"), label="°C")
    with files.atomic(Path(order["folder"]) / pictures.SECTION) as scratch:
        figure.savefig(scratch)
