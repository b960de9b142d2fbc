"""Where the rows of a study's batch come from."""

import math
from collections.abc import Collection
from pathlib import Path
from typing import Any

from pipeline.study.inputs import DRIVE, FLOW_KINDS, is_place
from pipeline.study.keys import schema
from pipeline.study.keys.document import Document
from pipeline.study.shapes import READERS
from pipeline.study.sweep import MAX_DESIGNS
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import EntryTable
from pipeline.study.tables.meanings import Meanings
from pipeline.study.wording import BadValue, named_by


def read_batch(
    document: Document,
    given: schema.StudyFile,
    fixed: Collection[str],
    ranges: Collection[str],
    meanings: Meanings,
) -> tuple[dict[str, Any], Collection[str], list[Path]]:
    """What load_batch needs, the values that the rows set, and the files that they need."""
    if len(parts := given.sink.thermal_resistance or []) > 1:
        if given.candidates:
            raise document.error(
                "sink.thermal_resistance",
                "several ratings are candidates themselves.",
                "Keep one here, or move them to the candidates' table or grid.",
            )
        batch: dict[str, Any] = {"grid": [["thermal_resistance", parts]]}
        return batch | {"key": "sink.thermal_resistance"}, ["thermal_resistance"], []
    forms = {name: value for name, value in given.candidates or () if value is not None}
    if len(forms) != 1:
        problem = "this takes exactly one of a file name, grid and latin_hypercube."
        raise document.error("candidates", problem, "Keep one." if forms else "Add one.")
    if "latin_hypercube" in forms:
        return forms | {"key": "candidates.latin_hypercube"}, (), []
    if any(map(is_place, ranges)):
        problem = "a table or a grid cannot place devices."
        raise document.error("heat.devices", problem, "Give each one place.")
    if "grid" in forms:
        grid, written = forms["grid"], document.data["candidates"]["grid"]
        axes = {name: getattr(grid, name) for name in written if getattr(grid, name)}
        try:
            _check_grid(axes, fixed, ranges)
        except BadValue as error:
            raise document.error("candidates.grid", error.problem, error.fix) from None
        files = [document.find_file("candidates.grid.fan", name) for name in axes.get("fan", ())]
        batch = {"grid": [list(axis) for axis in axes.items()], "key": "candidates.grid"}
        columns: Collection[str] = axes
    else:
        path = document.find_file("candidates", forms["file"])
        with named_by("candidates"):
            table = EntryTable(path, CANDIDATES, meanings)
            columns, files = table.columns, [path, *table.files("fan")]
        batch = {"file": str(path), "key": "candidates"}
    for fan in given.flow.fan or ():
        batch["fan_units"] = [unit and list(unit) for unit in (fan.flow_unit, fan.pressure_unit)]
    return batch | {"columns": meanings.stated}, columns, files


def _check_grid(
    axes: dict[str, list[Any]], fixed: Collection[str], ranges: Collection[str]
) -> None:
    if not axes:
        raise BadValue("the grid is empty.", "Give it values, such as fins: [10, 15, 20].")
    if (size := math.prod(map(len, axes.values()))) > MAX_DESIGNS:
        raise BadValue(f"{size:,} designs pass the limit of {MAX_DESIGNS:,}.", "Use fewer values.")
    if len(kinds := [kind for kind in FLOW_KINDS if kind in axes]) > 1:
        raise BadValue(f"{' and '.join(kinds)} each set the flow.", "Keep only one.")
    covered = {*axes, *(() if axes.keys().isdisjoint(DRIVE) else FLOW_KINDS)}
    for shape in READERS:
        covered.update(shape.set_by_grid(axes, {*fixed, *ranges}))
    if name := next((name for name in ranges if name not in covered), None):
        raise BadValue(f"{name} is still a range.", "Fix it in the study, or add it to the grid.")
