"""Batches that the study generates: a full grid, or a Latin hypercube sample of its ranges."""

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import PlainValidator

from pipeline.study.keys.fields import scalar
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.values.material_names import material_name
from pipeline.study.values.quantities import Quantity, count, tidy
from pipeline.study.wording import BadValue

MAX_DESIGNS = 250_000

_STEPS = count(2, 10_000, 3)


def grid_axis(column: str) -> PlainValidator:
    """Reads the values that a grid gives to one column."""
    quantity = COLUMNS[column].quantity

    def parse(item: Any) -> Any:
        if quantity:
            return quantity.parse(scalar(item, quantity.example))
        if column == "material":
            return material_name(scalar(item, "al6063"))
        return scalar(item, "fan.csv")

    def validate(value: Any) -> list[Any]:
        if quantity and isinstance(value, dict):
            values = _evenly_spaced(value, quantity)
        else:
            values = list(map(parse, value if isinstance(value, list) and value else [value]))
        return list(dict.fromkeys(values))

    return PlainValidator(validate)


def _evenly_spaced(span: dict[str, Any], quantity: Quantity) -> list[float]:
    if set(span) != {"from", "to", "steps"}:
        raise BadValue("this takes a list of values, or exactly the keys from, to and steps.")
    first, last = (quantity.parse(scalar(span[end], quantity.example)) for end in ("from", "to"))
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
    import numpy as np  # scipy.stats.qmc would add a second to the start-up

    random = np.random.default_rng(seed)
    columns = {}
    for name, (low, high) in sorted(ranges.items()):
        shares = (random.permutation(size) + random.random(size)) / size
        if name == "fins":  # rounding would give each end only half a share
            columns[name] = (int(low) + (shares * (high - low + 1)).astype(int)).tolist()
        else:
            columns[name] = (low + shares * (high - low)).tolist()
    for values in zip(*columns.values(), strict=True):
        yield dict(zip(columns, values, strict=True))
