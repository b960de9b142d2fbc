"""summary.csv: the ranked designs, in the units that a candidates table uses."""

import csv
import io

from pipeline.results import limits
from pipeline.results.display import (
    CELSIUS,
    ENTROPY,
    GRAM,
    KELVIN,
    MILLIMETRE,
    NUMBER,
    PASCAL,
    RESISTANCE,
    SPEED,
)
from pipeline.results.records import Record

_OWN = {
    "fins": NUMBER,
    "fin_height": MILLIMETRE,
    "fin_thickness": MILLIMETRE,
    "fin_gap": MILLIMETRE,
    "length": MILLIMETRE,
    "width": MILLIMETRE,
    "base_thickness": MILLIMETRE,
    "velocity": SPEED,
    "mass": GRAM,
}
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


def summary_csv(designs: list[Record]) -> str:
    limited = {key for record in designs for key in record["margins"]}
    margins = {
        key: KELVIN if unit is CELSIUS else unit
        for key, (_, unit) in limits.QUANTITIES.items()
        if key in limited
    }
    groups = (
        ("margin_", "margins", margins),
        ("", None, _OWN),
        ("cfd_", "cfd", _RESULTS | _CFD_ONLY),
        ("model_", "model", _RESULTS),
    )
    text = io.StringIO()
    writer = csv.writer(text)
    headings = [
        f"{prefix}{key} [{unit.symbol.replace('°', 'deg')}]".removesuffix(" []")
        for prefix, _, units in groups
        for key, unit in units.items()
    ]
    writer.writerow(["rank", "name", "verdict", *headings, "row", "case", "reasons"])
    for record in designs:
        numbers = []
        for _, part, units in groups:
            values = (record[part] or {}) if part else record
            numbers += [
                "" if (value := values.get(key)) is None else f"{unit.convert(value):.7g}"
                for key, unit in units.items()
            ]
        case = record["cfd"] and record["cfd"]["case"]
        name, reasons = as_text(record["name"]), as_text(" ".join(record["reasons"]))
        writer.writerow(
            [record["rank"], name, record["verdict"], *numbers, record["row"], case, reasons]
        )
    return text.getvalue()


def as_text(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    is_risky = cell.lstrip().startswith(tuple("=+-@＝＋－＠")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if is_risky else cell
