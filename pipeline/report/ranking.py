"""The table of all designs."""

from collections import Counter
from typing import NamedTuple

from pipeline.report.quantities import best_figures, trusted_cfd, unit
from pipeline.results.records import OBJECTIVE_KEYS, Record

MOST_ROWS = 1000
_MOST_UNUSABLE = 20
_DIMENSIONS = ("fins", "fin_height", "fin_thickness", "fin_gap", "mass")
_FIGURES = ("velocity", "base_temperature_max", "pressure_drop")
_DECIMALS = {"fins": 0, "fin_height": 1, "mass": 1, "base_temperature_max": 1, "pressure_drop": 1}


class Cell(NamedTuple):
    value: float | None  # to sort by
    text: str
    is_model_only: bool


class Row(NamedTuple):
    record: Record
    source: str
    cells: list[Cell]


class Ranking(NamedTuple):
    columns: list[str]
    rows: list[Row]
    verdicts: Counter[str]
    unusable: list[Record]  # the first of those that the model could not evaluate
    unusable_count: int


def ranking(designs: list[Record], objective: str) -> Ranking:
    columns = list(dict.fromkeys((*_DIMENSIONS, *_FIGURES, OBJECTIVE_KEYS[objective])))
    unusable = [record for record in designs if record["model"] is None]
    return Ranking(
        columns,
        [_row(record, columns) for record in designs[:MOST_ROWS]],
        Counter(record["verdict"] for record in designs),
        unusable[:_MOST_UNUSABLE],
        len(unusable),
    )


def _row(record: Record, columns: list[str]) -> Row:
    if record["model"] is None:
        return Row(record, "none", [Cell(None, "–", False)] * len(columns))
    source = "CFD" if trusted_cfd(record) else "model"
    cells = []
    for key in columns:
        is_dimension = key in _DIMENSIONS
        value = unit(key).convert((record if is_dimension else best_figures(record))[key])
        decimals = _DECIMALS.get(key, 2 if key in (*_DIMENSIONS, *_FIGURES) else 4)
        cells.append(Cell(value, f"{value:.{decimals}f}", source == "model" and not is_dimension))
    return Row(record, source, cells)
