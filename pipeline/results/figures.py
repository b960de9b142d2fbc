"""One design's numbers, taken out of results that may be arrays.

These are tuples because a batch makes 100,000 of each. Their fields are result.json's keys.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from pipeline.results import limits
from pipeline.results.limits import Limit
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.real import Real


class Sink(NamedTuple):
    """What a design is. An unreadable row has none of it, and a rated sink no size or flow."""

    shape: str | None = None
    dimensions: tuple[Any, ...] = ()  # in the order of the shape's `recorded`
    velocity: float | None = None
    mass: float | None = None
    volume: float | None = None
    power: float | None = None
    air_temperature: float | None = None
    arrangement: str | None = None
    fan: str | None = None
    rating: float | None = None


class Chain(NamedTuple):
    """One device, from the base under it to its junction."""

    name: str
    power: float
    base_temperature: float
    base_temperature_max: float
    case_temperature: float
    junction_temperature: float
    junction_limit: float | None
    junction_margin: float | None
    case_margin: float | None


class Figures(NamedTuple):
    """How a design performs, by a model, by CFD or by its maker's rating."""

    base_temperature: float
    base_temperature_max: float
    case_temperature: float
    junction_temperature: float
    thermal_resistance: float
    pressure_drop: float | None
    pumping_power: float | None
    entropy_generation: float
    heat_entropy: float
    flow_entropy: float
    velocity: float | None
    volume_flow: float | None
    radiated_power: float
    junction_margin: float | None
    devices: tuple[Chain, ...]

    @property
    def worst_device(self) -> Chain:
        """The one nearest to a limit, or with no limits the hottest."""
        if len(self.devices) == 1:
            return self.devices[0]
        return min(self.devices, key=_urgency)


class Prediction(NamedTuple):
    """How a design should perform, as far as that is known before any CFD."""

    figures: Figures
    reynolds: float | None
    margins: dict[str, float]  # by the key of each limit


def sinks_of(design: Design, count: int, velocity: Real) -> list[Sink]:
    """One for each design in `design`, whose metal is known."""
    shape, fan = design.solid, design.flow.fan
    absent = set(shape.absent()) & {derived.name for derived in shape.derived}
    counts = {parameter.name for parameter in shape.parameters if parameter.is_count}

    def recorded(name: str) -> Real:
        value: Real = None if name in absent else getattr(shape, name)
        return np.rint(value).astype(int) if name in counts else value

    dimensions = rows(count, *map(recorded, shape.recorded))
    others = rows(
        count,
        *(velocity, design.mass, shape.envelope, design.load.power, design.air.temperature),
        *(design.flow.arrangement, fan and fan.name),
    )
    return [Sink(shape.kind, own, *its) for own, its in zip(dimensions, others, strict=True)]


def figures_of(results: Results, applying: Sequence[Limit]) -> list[Figures]:
    """One for each design in `results`."""
    design, count = results.design, np.size(results.thermal_resistance)
    own = {(limit.key, limit.device): limit for limit in applying}
    temperatures, chains = results.devices, []
    margins: list[Real] = []
    for index, (device, its) in enumerate(zip(design.devices, temperatures, strict=True)):
        on_case, on_junction = (own.get((key, index)) for key in limits.OF_A_DEVICE)
        margin = on_junction and on_junction.reported_margin(its.junction_temperature, design)
        case_margin = on_case and on_case.reported_margin(its.case_temperature, design)
        limit = on_junction and on_junction.bound
        columns = (its.name, device.power, *its[1:], limit, margin, case_margin)
        chains.append(map(Chain._make, rows(count, *columns)))
        margins += [margin] if on_junction else []

    of_devices = {
        key: reduce(np.maximum, (getattr(its, key) for its in temperatures))
        for key in limits.OF_A_DEVICE
    }
    of_devices["junction_margin"] = reduce(np.minimum, margins) if margins else None
    numbers = [
        column(count, of_devices[key] if key in of_devices else getattr(results, key))
        for key in Figures._fields[:-1]
    ]
    return list(map(Figures._make, zip(*numbers, zip(*chains, strict=True), strict=True)))


def column(count: int, value: Real) -> list[Any]:
    """Plain Python values, one for each design."""
    if value is None or isinstance(value, str):
        return [value] * count
    plain = np.asarray(value)
    return list(plain.tolist()) if plain.shape == (count,) else [plain.item()] * count


def rows(count: int, *values: Real) -> "zip[tuple[Any, ...]]":
    return zip(*(column(count, value) for value in values), strict=True)


def records_where(is_kept: Real, **columns: Real) -> list[dict[str, Any]]:
    """One for each design that is kept, with its value of each column."""
    table = rows(len(is_kept), is_kept, *columns.values())
    return [dict(zip(columns, row, strict=True)) for keep, *row in table if keep]


def _urgency(chain: Chain) -> tuple[float, float]:
    margins = (chain.junction_margin, chain.case_margin, np.inf)
    return min(margin for margin in margins if margin is not None), -chain.junction_temperature
