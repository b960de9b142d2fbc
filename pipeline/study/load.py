"""Read a study file."""

import math
from collections.abc import Collection
from pathlib import Path
from typing import Any

from pipeline.study.assembly import FLOW_KINDS, assemble
from pipeline.study.conflicts import conflicts
from pipeline.study.files import find_file
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document, read_document
from pipeline.study.keys.limits import read_limits
from pipeline.study.keys.search import read_search, read_verify
from pipeline.study.keys.validation import validate
from pipeline.study.sweep import MAX_DESIGNS
from pipeline.study.tables.candidate_table import CandidateTable
from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.types import Study
from pipeline.study.wording import BadValue
from solvers.heatsink.shape import DIMENSIONS

# A key that every design needs, the values that can supply it, and what to write.
_REQUIRED = (
    ("heat.power", ("power",), "power: 30 W"),
    ("sink.length", ("length",), "length: 50 mm"),
    ("sink.width", ("width",), "width: 50 mm"),
    ("sink.base_thickness", ("base_thickness",), "base_thickness: 3 mm"),
    ("sink.fins", ("fins",), "fins: [10, 30]"),
    ("sink.fin_height", ("fin_height",), "fin_height: [20 mm, 50 mm]"),
    ("sink.fin_thickness", ("fin_thickness",), "fin_thickness: 1 mm"),
    ("sink.material", ("material", "conductivity"), "material: al6063, or a conductivity"),
    ("flow.velocity", FLOW_KINDS, "velocity: 2 m/s, or a volume_flow or a fan"),
)


def load_study(path: str | Path) -> Study:
    """The study in SI units. Any mistake in it raises InputError."""
    document = read_document(Path(path))
    given = validate(document, schema.StudyFile)
    fixed, ranges = _fixed_and_ranges(document, given)
    limits, files = read_limits(document, given.limits)
    values = fixed | {name: low for name, (low, _) in ranges.items()}
    if fan := given.flow.fan:
        files.append(_find(document, "flow.fan.curve", fan.curve))
        values["fan"] = read_fan_curve(files[-1], fan.flow_unit, fan.pressure_unit)

    batch: dict[str, Any] = {}
    set_by_rows: Collection[str] = ()
    if given.candidates:
        batch, set_by_rows, batch_files = _read_batch(document, given, ranges)
        batch["fixed"] = fixed
        files += batch_files
    _check_complete(document, {*values, *set_by_rows}, is_batch=bool(batch))

    study = Study(
        name=given.name or document.path.stem,
        path=str(document.path.absolute()),
        text=document.text,
        design=assemble(values),
        ranges=ranges,
        limits=limits,
        search=read_search(document, given, ranges),
        verify=read_verify(document, given),
        files=tuple(dict.fromkeys(map(str, files))),
        is_batch=bool(batch),
        batch=batch,
    )
    roomiest = values | {side: ranges[side][1] for side in ("length", "width") if side in ranges}
    for conflict in conflicts(roomiest, study):
        if not any(name in set_by_rows for name in conflict.depends_on):
            raise document.error(conflict.key, conflict.message)
    return study


def _fixed_and_ranges(
    document: Document, given: schema.StudyFile
) -> tuple[dict[str, Any], dict[str, tuple[float, float]]]:
    heat, air, sink, flow = given.heat, given.air, given.sink, given.flow
    if air.temperature is None:
        raise document.error("air.temperature", "this key is missing. Add temperature: 25 degC.")
    kinds = [kind for kind in FLOW_KINDS if getattr(flow, kind)]
    if len(kinds) > 1:
        raise document.error(
            f"flow.{kinds[1]}", f"{' and '.join(kinds)} each set the flow. Keep only one."
        )
    loss = flow.fan and flow.fan.system_loss
    fixed = {
        "power": heat.power,
        "source_length": heat.source and heat.source.length,
        "source_width": heat.source and heat.source.width,
        "interface_resistance": heat.interface_resistance,
        **{name if name == "altitude" else f"air_{name}": value for name, value in air},
        "material": sink.material,
        "conductivity": sink.conductivity,
        "density": sink.density,
        "fan_count": flow.fan and flow.fan.count,
        "system_loss": loss and loss.pressure / loss.flow**2,
        "top_clearance": flow.clearance.top,
        "side_clearance": flow.clearance.side,
    }
    searchable = {name: getattr(sink, name) for name in DIMENSIONS}
    searchable |= {"velocity": flow.velocity, "volume_flow": flow.volume_flow}
    ranges = {}
    for name, ends in searchable.items():
        if ends and ends[0] != ends[-1]:
            ranges[name] = (ends[0], ends[-1])
        elif ends:
            fixed[name] = ends[0]
    return {name: value for name, value in fixed.items() if value is not None}, ranges


def _read_batch(
    document: Document, given: schema.StudyFile, ranges: Collection[str]
) -> tuple[dict[str, Any], Collection[str], list[Path]]:
    """Where the rows come from, the values that they set, and the files that they need."""
    forms = {name: value for name, value in given.candidates or () if value is not None}
    if len(forms) != 1:
        raise document.error(
            "candidates", "this takes exactly one of a file name, grid and latin_hypercube."
        )
    if "latin_hypercube" in forms:
        if not ranges:
            raise document.error(
                "candidates.latin_hypercube",
                "there is nothing to sample. Give a range, such as fins: [10, 30].",
            )
        return forms, (), []
    if "grid" in forms:
        axes = _grid_axes(document, forms["grid"], ranges)
        fans = [_find(document, "candidates.grid.fan", name) for name in axes.get("fan", ())]
        batch: dict[str, Any] = {"grid": [list(axis) for axis in axes.items()]}
        columns: Collection[str] = axes
    else:
        path = _find(document, "candidates", forms["file"])
        table = CandidateTable(path)
        batch, columns, fans = {"file": str(path)}, table.columns, [path, *table.fan_files()]
    if fan := given.flow.fan:
        batch["fan_units"] = [unit and list(unit) for unit in (fan.flow_unit, fan.pressure_unit)]
    return batch, columns, fans


def _grid_axes(document: Document, grid: Any, ranges: Collection[str]) -> dict[str, list[Any]]:
    written = document.data["candidates"]["grid"]
    axes = {name: getattr(grid, name) for name in written if getattr(grid, name)}
    size = math.prod(map(len, axes.values()))
    kinds = [kind for kind in FLOW_KINDS if kind in axes]
    open_ranges = [
        name for name in ranges if name not in axes and not (kinds and name in FLOW_KINDS)
    ]
    if not axes:
        message = "the grid is empty. Give it values, such as fins: [10, 15, 20]."
    elif size > MAX_DESIGNS:
        message = f"{size:,} designs pass the limit of {MAX_DESIGNS:,}. Use fewer values."
    elif len(kinds) > 1:
        message = f"{' and '.join(kinds)} each set the flow. Keep only one."
    elif open_ranges:
        message = f"{open_ranges[0]} is still a range. Fix it in the study, or add it to the grid."
    else:
        return axes
    raise document.error("candidates.grid", message)


def _check_complete(document: Document, available: Collection[str], is_batch: bool) -> None:
    for key, names, example in _REQUIRED:
        if not any(name in available for name in names):
            also = ", here or in the candidates" if is_batch else ""
            raise document.error(key, f"this key is missing. Add {example}{also}.")


def _find(document: Document, key: str, name: str) -> Path:
    try:
        return find_file(name, document.path)
    except BadValue as error:
        raise document.error(key, str(error)) from None
