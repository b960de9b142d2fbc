"""One design's numbers, taken out of results that may be arrays.

These are tuples because a batch makes 100,000 of each. Their fields are result.json's keys.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from pipeline.results import limits
from pipeline.results.limits import Limit
from solvers.heatsink.performance import Results
from solvers.heatsink.real import Real


class Sink(NamedTuple):
    """What a design is. An unreadable row has none of it, and a rated sink no shape or flow."""

    fins: int | None = None
    fin_height: float | None = None
    fin_thickness: float | None = None
    fin_gap: float | None = None
    length: float | None = None
    width: float | None = None
    base_thickness: float | None = None
    cross_cuts: int | None = None
    cut_width: float | None = None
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
    """What is known of a design before any CFD."""

    sink: Sink
    figures: Figures
    reynolds: float | None
    margins: dict[str, float]  # by the key of each limit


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


def _urgency(chain: Chain) -> tuple[float, float]:
    margins = (chain.junction_margin, chain.case_margin, np.inf)
    return min(margin for margin in margins if margin is not None), -chain.junction_temperature
