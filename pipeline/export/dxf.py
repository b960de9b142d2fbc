"""An extrusion's profile. It has no dimensions or text, which a cutting machine would follow."""

from pathlib import Path

import numpy as np
from ezdxf import units, zoom
from ezdxf.filemanagement import new

from solvers.shapes.surface import Surface


def write_dxf(path: Path, surface: Surface) -> None:
    outlines = [surface.in_export_axes(outline) for outline in surface.profile() or ()]
    document = new("R2010", units=units.MM)
    document.layers.add("PROFILE")
    space = document.modelspace()
    for outline in outlines:
        space.add_lwpolyline(outline.tolist(), close=True, dxfattribs={"layer": "PROFILE"})
    zoom.window(space, (0, 0), np.vstack(outlines).max(axis=0).tolist())
    document.saveas(path)
