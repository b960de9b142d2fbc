"""Export the recommended design: its CAD files, and its solved fields."""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from pipeline.export.fields import why_no_fields
from pipeline.results.recorded_shape import shape_of
from pipeline.results.records import Record
from pipeline.storage import files, outputs
from solvers.shapes.base import Solid
from solvers.shapes.surface import Surface

STL, DXF, STEP, VTU = outputs.EXPORT_NAMES
_CONTENTS = {
    STL: "The sink as a closed surface, in mm.",
    DXF: "The extrusion profile as one closed outline, in mm.",
    STEP: "The sink as one exact solid, in mm.",
    VTU: "Temperature, velocity and gauge pressure in air and metal, in SI units.",
}
_NO_STEP = "STEP needs the optional extra: pip install 'cadquery-ocp-novtk>=7.9'."
_NO_SOLID = "This shape is known only as a surface of triangles, so it has no exact solid."
_NO_PROFILE = "This shape is not an extrusion, so it has no profile."
_NO_SHAPE = "The sink is known only by its rating, so there is no shape to export."

Writer = Callable[[Path], None]


def warm_up() -> None:
    """Import the writers before the result is ready, as that takes longer than the writing."""
    for name in ("stl", "dxf", "step"):
        with suppress(ImportError):  # `export_design` will say so
            import_module(f"pipeline.export.{name}")


def export_design(out: Path, result: dict[str, Any] | None = None) -> None:
    result = result or files.read_json(out / outputs.RESULT)
    index = out / outputs.EXPORTS
    outputs.clear_indexed(index, outputs.EXPORT_NAMES)

    written, missing = [], []
    writers = _writers(out, result["designs"][0]) if result["recommended"] is not None else {}
    for name, writer in writers.items():
        if isinstance(writer, str):
            missing.append({"file": name, "reason": writer})
            continue
        with files.atomic(index.with_name(name)) as scratch:
            writer(scratch)
        written.append({"file": name, "contents": _CONTENTS[name]})
    listing = {"design": result["recommended"], "files": written, "missing": missing}
    files.write_json(index, listing, indent=1)


def _writers(out: Path, record: Record) -> dict[str, Writer | str]:
    """For each file, its writer or the reason that it has none. The libraries load slowly."""
    shape = shape_of(record)
    if not isinstance(shape, Solid):
        return dict.fromkeys(outputs.EXPORT_NAMES, _NO_SHAPE)
    from pipeline.export.dxf import write_dxf
    from pipeline.export.stl import write_stl

    surface = shape.surface()
    return {
        STL: lambda path: write_stl(path, surface),
        DXF: (lambda path: write_dxf(path, surface)) if surface.profile() else _NO_PROFILE,
        STEP: _step_writer(surface),
        VTU: why_no_fields(out, record) or _vtu_writer(out, record),
    }


def _step_writer(surface: Surface) -> Writer | str:
    try:
        if (solid := surface.exact_solid()) is None:
            return _NO_SOLID
        from pipeline.export.step import write_step
    except ModuleNotFoundError:
        return _NO_STEP
    except ImportError as error:
        return f"The library that writes STEP does not load ({error})."
    return lambda path: write_step(path, solid)


def _vtu_writer(out: Path, record: Record) -> Writer:
    from pipeline.export.grid import read_grid
    from pipeline.export.vtu import write_vtu

    return lambda path: write_vtu(path, read_grid(out, record))
