"""Batches that the study generates: a full grid, or a Latin hypercube sample of its ranges."""

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from pipeline.study.keys.fields import TEXT, Reader, scalar, scalars
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.types import WHOLE
from pipeline.study.values.quantities import Quantity, count, tidy
from pipeline.study.values.ranges import with_shared_unit
from pipeline.study.wording import BadValue
from solvers.shapes.rated import RatedPoint

MAX_DESIGNS = 250_000

_STEPS = count(2, 10_000, 3)
_SPAN = {"type": "object", "properties": dict.fromkeys(("from", "to", "steps"), TEXT)}


def grid_axis(name: str) -> Reader:
    """Reads the values that a grid gives to one column."""
    column = COLUMNS[name]
    quantity = column.quantity

    def read(text: str) -> Any:
        assert quantity
        return column.compose(text, quantity.parse) if column.compose else quantity.parse(text)

    def validate(value: Any) -> list[Any]:
        items = value if isinstance(value, list) and value else [value]
        values: list[Any]
        if quantity is None:
            values = [column.read(scalar(item, "a name")) for item in items]
        elif isinstance(value, dict):
            values = _evenly_spaced(value, quantity)
            if name == "thermal_resistance":
                values = [(RatedPoint(resistance),) for resistance in values]
        elif isinstance(value, list):
            items = scalars(items, quantity.example)
            # [1,2,3 mm] reaches here as 1 and 2,3 mm.
            items = items if "," in "".join(items) else with_shared_unit(items)
            values = list(map(read, items))
        else:
            values = [read(scalar(value, quantity.example))]
        return list(dict.fromkeys(values))

    listed = [TEXT, {"type": "array", "items": TEXT}]
    return Reader(validate, schema={"anyOf": [*listed, _SPAN] if quantity else listed})


def _evenly_spaced(span: dict[str, Any], quantity: Quantity) -> list[float]:
    if set(span) != {"from", "to", "steps"}:
        raise BadValue(
            "this is neither a list nor a span.",
            "Give a list of values, or exactly the keys from, to and steps.",
        )
    ends = scalars([span["from"], span["to"]], quantity.example)
    first, last = map(quantity.parse, with_shared_unit(ends))
    steps = int(_STEPS.parse(scalar(span["steps"], _STEPS.example)))
    values = (first + (last - first) * step / (steps - 1) for step in range(steps))
    return [round(value) if quantity.whole else tidy(value) for value in values]


def grid(axes: list[tuple[str, list[Any]]]) -> Iterator[dict[str, Any]]:
    """Every combination, with the last axis changing fastest."""
    names = [name for name, _ in axes]
    for values in itertools.product(*(values for _, values in axes)):
        yield dict(zip(names, values, strict=True))


def latin_hypercube(
    ranges: Mapping[str, tuple[float, float]], size: int, seed: int
) -> Iterator[dict[str, Any]]:
    """A sample with one point in each of `size` equal parts of every range."""
    random = np.random.default_rng(seed)  # scipy.stats.qmc would add a second to the start-up
    columns = {}
    for name, (low, high) in sorted(ranges.items()):
        shares = (random.permutation(size) + random.random(size)) / size
        if name in WHOLE:  # rounding would give each end only half a share
            columns[name] = (int(low) + (shares * (high - low + 1)).astype(int)).tolist()
        else:
            columns[name] = (low + shares * (high - low)).tolist()
    for values in zip(*columns.values(), strict=True):
        yield dict(zip(columns, values, strict=True))
