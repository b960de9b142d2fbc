"""The extrusion profile as one closed polyline, and nothing that a cutter would follow too."""

from pathlib import Path

from ezdxf import units, zoom
from ezdxf.filemanagement import new

from pipeline.export.profile import mm, outline
from solvers.heatsink.shape import Geometry


def write_dxf(path: Path, geometry: Geometry) -> None:
    document = new("R2010", units=units.MM)
    document.layers.add("PROFILE")
    space = document.modelspace()
    space.add_lwpolyline(outline(geometry), close=True, dxfattribs={"layer": "PROFILE"})
    zoom.window(space, (0, 0), (mm(geometry.width), mm(geometry.height)))
    document.saveas(path)
