"""The child process that draws the pictures. It reads a request as JSON on standard input."""

import gc
import json
import os
import select
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure

from pipeline.report import chart, pictures, render, style
from pipeline.report.base_map import base_map
from pipeline.report.guard import attempt
from pipeline.report.scene import Scene
from pipeline.report.sections import temperature_sections, velocity_sections
from pipeline.report.whole_sink import sink_temperature
from pipeline.results.records import Record
from pipeline.storage import files, outputs
from solvers.display import CELSIUS


def draw_all(out: Path, record: Record) -> str | None:
    """Draw all that can be drawn, and return the first fault."""
    scene, cfd = Scene.read(out, record), record["cfd"]
    peak = CELSIUS.convert(cfd["base_temperature_max"])
    drawings: dict[str, Callable[[], Figure]] = {}
    if scene.design.has_small_source:
        worst = record.get("worst_device") if len(scene.design.devices) > 1 else None
        drawings[pictures.BASE] = lambda: base_map(scene.design, *scene.underside, worst)
    # The whole sink comes last: only it needs OpenGL, whose crash would end this process.
    drawings |= {
        pictures.SECTION: lambda: temperature_sections(scene),
        pictures.VELOCITY: lambda: velocity_sections(scene),
        pictures.SINK: lambda: sink_temperature(scene, peak),
    }
    paths = {(out / outputs.PICTURES).with_name(name): draw for name, draw in drawings.items()}
    faults = [
        attempt(partial(_save, path, draw, cfd["trusted"]))[1]
        for path, draw in paths.items()
        if not path.exists()  # it may be left from an attempt with another renderer
    ]
    return next(filter(None, faults), None)


def _save(path: Path, draw: Callable[[], Figure], is_trusted: bool) -> None:
    figure = draw()
    if not is_trusted:  # a picture may be passed on without its report
        warning = "Unverified: this solution is not trusted"
        figure.suptitle(warning, y=0.995, color=style.VERDICT_COLOURS["fail"], fontweight="bold")
    with files.atomic(path) as scratch:
        scratch.write_bytes(chart.image(figure, path.suffix[1:]))


def _warm_up() -> None:
    """Load the renderer and the fonts, unless the request is already waiting."""
    for trial in (render.render_test_cube, lambda: chart.load_fonts("png")):
        if not select.select([sys.stdin], [], [], 0)[0]:
            with suppress(Exception):  # the same fault will be reported by the real drawing
                trial()


if __name__ == "__main__":
    gc.disable()
    with matplotlib.style.context(style.STYLE):
        _warm_up()
        if text := sys.stdin.read():
            request = json.loads(text)
            if fault := draw_all(Path(request["out"]), request["record"]):
                sys.exit(fault)
    os._exit(0)  # tearing VTK down takes a fifth of a second
