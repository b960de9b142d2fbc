"""The table of all designs."""

import math
from collections import Counter
from functools import lru_cache
from itertools import islice
from operator import itemgetter
from statistics import median
from typing import Any, NamedTuple

from pipeline.report.overview import has_junction
from pipeline.report.quantities import best_figures, label, unit
from pipeline.results import limits
from pipeline.results.recorded_shape import kind_of, shape_of, source_of
from pipeline.results.records import OBJECTIVE_KEYS, Record
from solvers.display import Unit
from solvers.shapes import PARAMETERS, SHAPES

MOST_ROWS = 1000
_MOST_UNUSABLE = 20
# The base is often the same in every row, and the table has no room for it unless it was swept.
_OF_THE_BASE = ("length", "width", "base_thickness")
_WHERE_THEY_DIFFER = ("arrangement", "fan", "power", "air_temperature")
_SHORT = {
    "base_temperature_max": "peak base",
    "junction_temperature": "hottest junction",
    "entropy_generation": "entropy",
    "air_temperature": "air",
}


class Cell(NamedTuple):
    value: float | None  # to sort by; None for a text or a blank
    text: str
    is_estimate: bool


class Column(NamedTuple):
    label: str
    symbol: str
    is_text: bool
    cells: list[Cell]


class Row(NamedTuple):
    record: Record
    source: str
    cells: tuple[Cell, ...]


class Ranking(NamedTuple):
    columns: list[Column]
    rows: list[Row]
    swept: list[str]
    verdicts: Counter[str]
    rated_count: int
    unusable: list[Record]  # the first of the rows that hold no design
    unusable_count: int


def ranking(designs: list[Record], objective: str) -> Ranking:
    listed = designs[:MOST_ROWS]
    swept = list(dict.fromkeys(key for record in listed for key in record["swept"] or ()))
    columns = _columns(listed, swept, objective)
    sources = [source_of(record) or "none" for record in listed]
    rows = zip(listed, sources, *(column.cells for column in columns), strict=True)
    kinds = Counter(map(kind_of, designs))
    unusable = (record for record in designs if kind_of(record) is None)
    return Ranking(
        columns,
        [Row(row[0], row[1], row[2:]) for row in rows],
        [label(key) for key in swept],
        Counter(map(itemgetter("verdict"), designs)),
        sum(count for kind, count in kinds.items() if kind and kind.predicted_by == "rating"),
        list(islice(unusable, min(kinds[None], _MOST_UNUSABLE))),
        kinds[None],
    )


def _columns(listed: list[Record], swept: list[str], objective: str) -> list[Column]:
    """What was swept, what each design is, and how it does. An empty column is left out."""
    usable = [record for record in listed if kind_of(record)]
    differing = [
        key for key in _WHERE_THEY_DIFFER if len({r.get(key) for r in usable} - {None}) > 1
    ]
    dimensions = [
        name for kind in SHAPES.values() for name in kind.recorded if name not in _OF_THE_BASE
    ]
    given = dict.fromkeys((*swept, *differing, *dimensions, "mass", "rating"))
    found = ["velocity", "base_temperature_max"]
    found += ["junction_temperature"] if any(map(has_junction, usable)) else []
    if any(len(best_figures(record).get("devices", ())) > 1 for record in usable):
        found += ["worst_device"]
    found += ["margin"] if objective != "junction_margin" else []
    found += ["pressure_drop", OBJECTIVE_KEYS[objective]]

    rows = [_values(record) for record in listed]
    estimated = [source_of(record) != "CFD" for record in listed]
    columns = []
    for key in given | dict.fromkeys(found):
        values = [row.get(key) for row in rows]
        if any(value is not None for value in values):
            is_result = key not in given and key != "volume"
            columns.append(_column(key, values, [is_result and guess for guess in estimated]))
    return columns


def _values(record: Record) -> Record:
    shape = shape_of(record)
    absent = dict.fromkeys(shape.absent() if shape else ())
    values = record | absent | best_figures(record) | (record["swept"] or {})
    margins = record["margins"]
    values["margin"] = min(
        (margins[key] for key in margins.keys() & limits.IN_KELVIN), default=None
    )
    return values


def _column(key: str, values: list[Any], estimated: list[bool]) -> Column:
    known = [value for value in values if value is not None]
    is_text = any(isinstance(value, str) for value in known)
    its_unit = Unit("") if is_text else unit(key)
    stated = PARAMETERS[key].decimals if key in PARAMETERS else None
    decimals = 0 if is_text else stated or _decimals(known, its_unit)

    @lru_cache(maxsize=None, typed=True)  # most columns of a batch repeat a few values
    def cell(value: Any, is_estimate: bool) -> Cell:
        if value is None or is_text:
            return Cell(None, "–" if value is None else str(value), False)
        number = its_unit.convert(value)
        return Cell(float(f"{number:.8g}"), f"{number:.{decimals}f}".replace("-", "−"), is_estimate)

    return Column(
        _SHORT.get(key) or label(key), its_unit.symbol, is_text, list(map(cell, values, estimated))
    )


def _decimals(values: list[float], its_unit: Unit) -> int:
    """The same for a whole column, so that it lines up: three figures of a typical value."""
    if all(isinstance(value, int) for value in values):
        return 0
    if its_unit.zero or its_unit.symbol == "K":
        return 1
    typical = median([abs(its_unit.convert(value)) for value in values if value] or [100])
    return min(max(2 - math.floor(math.log10(typical)), 0), 6)
