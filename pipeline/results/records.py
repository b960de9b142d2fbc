"""A design's entry in result.json, from the model's prediction onward."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np

from pipeline.results import limits
from solvers.heatsink.real import Real
from solvers.heatsink.performance import Performance
from solvers.heatsink.performance import Results

Record: TypeAlias = dict[str, Any]

# By objective: where its value stands in `model`, in `cfd` or in the record itself.
OBJECTIVE_KEYS = {
    "entropy": "entropy_generation",
    "thermal_resistance": "thermal_resistance",
    "mass": "mass",
    "pumping_power": "pumping_power",
}
RESULT_KEYS = (
    "base_temperature",
    "base_temperature_max",
    "case_temperature",
    "thermal_resistance",
    "pressure_drop",
    "pumping_power",
    "entropy_generation",
    "heat_entropy",
    "flow_entropy",
    "velocity",
    "volume_flow",
)
_GEOMETRY_KEYS = (
    "fins",
    "fin_height",
    "fin_thickness",
    "fin_gap",
    "length",
    "width",
    "base_thickness",
)
_OTHER_KEYS = ("velocity", "mass", "power", "air_temperature")


def results_of(results: Results) -> dict[str, Real]:
    return {key: getattr(results, key) for key in RESULT_KEYS}


def model_records(performance: Performance, study_limits: list[limits.Limit]) -> Iterator[Record]:
    """One record for each design in `performance`, unnamed and unverified."""
    design = performance.design
    own = {key: getattr(design.geometry, key) for key in _GEOMETRY_KEYS}
    others = (performance.velocity, design.mass, design.load.power, design.air.temperature)
    own |= dict(zip(_OTHER_KEYS, others, strict=True))
    model = results_of(performance) | {"reynolds": performance.reynolds}
    margins = limits.margins(study_limits, limits.model_values(performance))

    shape = np.shape(performance.thermal_resistance) or (1,)

    def rows(columns: dict[str, Real]) -> Iterator[Record]:
        lists = [np.broadcast_to(column, shape).tolist() for column in columns.values()]
        return (
            dict(zip(columns, row[1:], strict=True))
            for row in zip(range(shape[0]), *lists, strict=True)
        )

    for record, its_model, its_margins in zip(rows(own), rows(model), rows(margins), strict=True):
        record["fins"] = round(record["fins"])
        yield _unverified(record, its_model, its_margins, [])


def unusable_record(reason: str) -> Record:
    return _unverified(dict.fromkeys((*_GEOMETRY_KEYS, *_OTHER_KEYS)), None, {}, [reason])


def objective_value(record: Record, objective: str) -> float:
    """As CFD measured it, or else as the model predicts it."""
    if record["model"] is None:
        return float("inf")
    key = OBJECTIVE_KEYS[objective]
    return float(record[key] if key == "mass" else (record["cfd"] or record["model"])[key])


def _unverified(own: Record, model: Record | None, margins: Record, reasons: list[str]) -> Record:
    return {
        "name": None,
        "row": None,
        **own,
        "model": model,
        "cfd": None,
        "verdict": "unverified",
        "reasons": reasons,
        "margins": margins,
    }
