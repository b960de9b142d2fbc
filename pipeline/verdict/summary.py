"""summary.csv: the ranked designs, in the units that a candidates table uses."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, repeat
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pipeline.results import limits
from pipeline.results.recorded_shape import unit_of
from pipeline.results.records import Record, has_junction, judged_figures, says_more_than_base
from solvers.display import (
    CELSIUS,
    ENTROPY,
    GRAM,
    KELVIN,
    NUMBER,
    PASCAL,
    RESISTANCE,
    SPEED,
    VOLUME,
    WATT,
    Unit,
)
from solvers.shapes import SHAPES
from solvers.shapes.plate_fins.geometry import CUTS, PlateFins

Column: TypeAlias = tuple[str, Iterable[str]]  # its heading and its cells

# Every summary has the columns of uncut plate fins, in the same places, for programs that read it.
_ALWAYS = {name: unit_of(name) for name in PlateFins.recorded if name not in CUTS}
_ALWAYS |= {"velocity": SPEED, "mass": GRAM}
_RESULTS = {
    "base_temperature": CELSIUS,
    "base_temperature_max": CELSIUS,
    "thermal_resistance": RESISTANCE,
    "pressure_drop": PASCAL,
    "entropy_generation": ENTROPY,
}
_CFD_ONLY = {
    "base_temperature_uncertainty": KELVIN,
    "energy_imbalance": NUMBER,
    "cells": NUMBER,
    "iterations": NUMBER,
}
_OF_A_DEVICE = {
    "power": WATT,
    "base_temperature_max": CELSIUS,
    "case_temperature": CELSIUS,
    "junction_temperature": CELSIUS,
    "junction_limit": CELSIUS,
    "junction_margin": KELVIN,
    "case_margin": KELVIN,
}
_PLAIN = str.maketrans({"°": "deg", "²": "2", "³": "3", "·": "*"})
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def summary_csv(designs: list[Record]) -> str:
    """The csv module would double the time, as it searches every number for commas."""
    headings, columns = zip(*_columns(designs), strict=True)
    rows = chain([map(_text, headings)], zip(*columns, strict=True))
    return "".join(f"{','.join(row)}\r\n" for row in rows)


def _text(value: str | int | None) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    cell = "" if value is None else str(value)
    if cell.lstrip().startswith(_FORMULA_SIGNS) or cell.startswith(("\t", "\r")):
        cell = f"'{cell}"
    if "," in cell or '"' in cell or "\n" in cell or "\r" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell


def _columns(designs: list[Record]) -> Iterator[Column]:
    def part(key: str) -> list[Any]:
        return [record[key] for record in designs]

    limited = set().union(*part("margins"))
    margins = {
        key: KELVIN if unit is CELSIUS else unit
        for key, (_, unit) in limits.QUANTITIES.items()
        if key in limited
    }
    swept = {name: unit_of(name) for name in designs[0]["swept"] or ()}
    yield "rank", map(str, part("rank"))
    yield "name", map(_text, part("name"))
    yield "verdict", part("verdict")
    yield from _converted("margin_", part("margins"), margins)
    yield from _converted("", designs, _ALWAYS)
    yield from _converted("cfd_", part("cfd"), _RESULTS | _CFD_ONLY)
    yield from _converted("model_", part("model"), _RESULTS)
    yield "row", (str(row or "") for row in part("row"))
    yield "case", [cfd["case"] if cfd else "" for cfd in part("cfd")]
    yield "reasons", [_text(" ".join(reasons)) for reasons in part("reasons")]
    yield from _converted("swept_", part("swept"), swept)
    yield from _converted("", designs, {"volume": VOLUME})
    # These get a column only if some design has a value for it.
    of_shapes = (name for kind in SHAPES.values() for name in kind.recorded if name not in _ALWAYS)
    optional = {"rating": RESISTANCE, **{name: unit_of(name) for name in of_shapes}, "fan": NUMBER}
    yield from _converted("", designs, {k: unit for k, unit in optional.items() if any(part(k))})
    if len(set(part("arrangement")) - {None}) > 1:
        yield "arrangement", map(_text, part("arrangement"))
    yield from _device_columns(designs)


def _device_columns(designs: list[Record]) -> Iterator[Column]:
    """Each device's temperatures, by the figures that the verdict rests on."""
    judged = [judged_figures(record) for record in designs]
    if not any(figures and says_more_than_base(figures) for figures in judged):
        return
    by_name = [{d["name"]: d for d in figures["devices"]} if figures else {} for figures in judged]
    yield from _converted("", designs, {"worst_device": NUMBER, "air_temperature": CELSIUS})
    for name in dict.fromkeys(name for devices in by_name for name in devices):
        per_design = [devices.get(name) for devices in by_name]
        units = dict(_OF_A_DEVICE)
        if not any(its and has_junction(its) for its in per_design):
            del units["junction_temperature"]
        for heading, cells in _converted(f"device_{name}_", per_design, units):
            if any(cells):
                yield heading, cells


def _converted(
    prefix: str, parts: Sequence[Record | None], units: Mapping[str, Unit]
) -> Iterator[Column]:
    given = {index: part for index, part in enumerate(parts) if part}
    for key, (symbol, per_si, zero, _) in units.items():
        values = [part.get(key) for part in given.values()]
        if str in set(map(type, values)):
            cells = list(map(_text, values))
        else:
            cells = _formatted((np.array(values, float) - zero) * per_si)
        if len(given) < len(parts):
            by_index = dict(zip(given, cells, strict=True))
            cells = list(map(by_index.get, range(len(parts)), repeat("")))
        yield f"{prefix}{key} [{symbol.translate(_PLAIN)}]".removesuffix(" []"), cells


def _formatted(numbers: NDArray[np.float64]) -> list[str]:
    """Most columns of a batch repeat a few values, so each is formatted once."""
    distinct, places = np.unique(numbers, return_inverse=True)
    cells = np.array([f"{number:.7g}" for number in distinct.tolist()], object)
    cells[np.isnan(distinct)] = ""
    return list(cells[places].tolist())
