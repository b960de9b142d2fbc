"""The extrusion profile as one closed polyline, and nothing that a cutter would follow too."""

from pathlib import Path

from ezdxf import units, zoom
from ezdxf.filemanagement import new

from pipeline.export.profile import mm, outline
from solvers.shapes.plate_fins.geometry import PlateFins


def write_dxf(path: Path, geometry: PlateFins) -> None:
    document = new("R2010", units=units.MM)
    document.layers.add("PROFILE")
    space = document.modelspace()
    space.add_lwpolyline(outline(geometry), close=True, dxfattribs={"layer": "PROFILE"})
    zoom.window(space, (0, 0), (mm(geometry.width), mm(geometry.height)))
    document.saveas(path)
