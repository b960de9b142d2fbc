"""A study's search as arrays: bounds, an objective and constraints."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pipeline.optimize import gaps, placement
from pipeline.optimize.ordinary import Ordinary
from pipeline.results import limits, objectives
from pipeline.results.limits import Limit
from pipeline.study.types import WHOLE, Study
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance
from solvers.heatsink.real import Real

Points = NDArray[np.float64]

NARROWEST_GAP = 5e-5
SHORTEST_STRIP = 5e-4  # of a fin between two cuts
# With nothing feasible the search should give way on temperature, not on what can be built.
_GEOMETRY_WEIGHT = 100.0
_MOST_FREE_PLACES = 24
_REMEMBERED = 5000  # points


@dataclass(frozen=True)
class Headroom:
    """Keeps the search away from the limits by CFD's uncertainty, so that its result can pass."""

    mesh: str
    extra: float  # share of the rise or drop, on top of the uncertainty
    beyond_typical: tuple[float, float] = (0.0, 0.0)  # in the last round's uncertainty

    def shares(self, model: Performance) -> tuple[Real, Real]:
        arrangement = arrangement_of(model.design)
        typical = arrangement.mesh_error(self.mesh, model)
        error = sum(arrangement.physical_errors(model).values(), typical)
        rise, drop = self.beyond_typical
        return error.rise + rise + self.extra, error.drop + drop + self.extra


@dataclass
class Problem:
    """Its cost is the objective, made positive and best when least."""

    study: Study
    objective: str
    limits: list[Limit]
    correction: Correction | None = None
    headroom: Headroom | None = None
    ceilings: Mapping[str, float] = field(default_factory=dict)  # on other objectives' costs
    ordinary: Ordinary | None = None  # limits beyond the study's own
    spares_model: bool = False  # where the devices or cuts do not fit; a swarm needs no more

    def __post_init__(self) -> None:
        self.evaluations = 0
        self._known: dict[bytes, tuple[Points, Points]] = {}

    @staticmethod
    def of(study: Study) -> "Problem":
        applying = limits.applying(study.limits, study.design)
        if study.design.plate_fins.fins and not study.limits.min_fin_gap:
            applying.append(Limit("fin_gap", False, NARROWEST_GAP))
        return Problem(study, study.search.objective, applying)

    def for_each_fan(self) -> list["Problem"]:
        study = self.study
        designs = [replace(study.design, flow=flow) for flow in study.fan_choices]
        studies = [replace(study, design=design, fan_choices=()) for design in designs]
        return [replace(self, study=each) for each in studies] or [self]

    def without_temperature_limits(self) -> "Problem":
        return replace(self, limits=[lim for lim in self.limits if lim.key not in limits.THERMAL])

    @cached_property
    def names(self) -> list[str]:
        return list(gaps.searched_ranges(self.study))

    @cached_property
    def fit(self) -> placement.Fit:
        moving = [*self.names, "width"] if self.study.set_by_gap == "width" else self.names
        return placement.Fit(self.study.design, moving, self.study.search.device_spacing)

    @property
    def bounds(self) -> Points:
        return np.array(list(gaps.searched_ranges(self.study).values()), dtype=float).reshape(-1, 2)

    @property
    def whole(self) -> list[str]:
        return [name for name in self.names if name in WHOLE]

    @property
    def integrality(self) -> list[bool]:
        return [name in WHOLE for name in self.names]

    @property
    def is_placing(self) -> bool:
        return any(map(placement.is_place, self.names))

    @property
    def is_crowded(self) -> bool:
        """Whether so many places are free that only the main search can afford to move them."""
        return sum(map(placement.is_place, self.names)) > _MOST_FREE_PLACES

    def design(self, x: Points) -> Design:
        """The design at one point, in plain Python numbers."""
        values = dict(zip(self.names, map(float, x), strict=True))
        return self.study.design_at(values | {name: round(values[name]) for name in self.whole})

    def predict(self, points: Points) -> Performance:
        return predict(self.designs(points), self.study.search.model, self.correction)

    def performance(self, x: Points) -> Performance:
        """At one point, with whole numbers of fins and cuts."""
        return predict(self.design(x), self.study.search.model, self.correction)

    def cost(self, points: Points) -> Points:
        return np.asarray(self.costs(points).max(axis=1))

    def costs(self, points: Points) -> Points:
        """The cost is the largest of these columns."""
        return np.array([costs for costs, _ in self._evaluated(points)])

    def constraints(self, points: Points) -> Points:
        return np.array([constraints for _, constraints in self._evaluated(points)])

    def is_feasible(self, x: Points) -> bool:
        return bool(np.all(self.constraints(x[None]) <= 0) and np.isfinite(self.cost(x[None])[0]))

    def rank(self, x: Points) -> tuple[float, float]:
        """Less is better: by how far the limits are broken, and then by cost."""
        violation = np.maximum(self.constraints(x[None]), 0).sum()
        return float(violation), float(np.nan_to_num(self.cost(x[None])[0], nan=np.inf))

    def objective_at(self, cost: Real) -> Real:
        return self._allowed_rise - cost if self.objective == "junction_margin" else cost

    def limited_values(self, performance: Performance) -> list[Real]:
        """One for each limit."""
        shares = self.headroom.shares(performance) if self.headroom else ()
        return limits.values(self.limits, performance, *shares)

    @cached_property
    def _junction_limits(self) -> list[Limit]:
        applying = limits.applying(self.study.limits, self.study.design)
        return [limit for limit in applying if limit.key == "junction_temperature"]

    @cached_property
    def _allowed_rise(self) -> float:
        highest = max(limit.bound for limit in self._junction_limits)
        return float(highest - self.study.design.air.temperature)

    def _cost_parts(self, performance: Performance, objective: str) -> list[Real]:
        if objective != "junction_margin":
            return [objectives.value(performance, objective, self.study.limits)]
        junctions = limits.values(self._junction_limits, performance)
        return [
            self._allowed_rise - limit.margin(junction)
            for limit, junction in zip(self._junction_limits, junctions, strict=True)
        ]

    def _evaluated(self, points: Points) -> list[tuple[Points, Points]]:
        """Costs and constraints. Each is asked for in its turn, and the best points often."""
        keys = [point.tobytes() for point in points]
        if not all(key in self._known for key in keys):
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            with np.errstate(all="ignore"):
                self._known.update(zip(keys, zip(*self._tables(points), strict=True), strict=True))
            self.evaluations += len(points)
        return [self._known[key] for key in keys]

    def _tables(self, points: Points) -> tuple[Points, Points]:
        design = self.designs(points)
        unbuildable = _GEOMETRY_WEIGHT * _table(self._unbuildable(design), len(points))
        if self.spares_model and np.any(unbuildable > 0):
            # One point is kept, whatever it breaks, to give the tables their columns.
            rows = np.union1d(np.flatnonzero(np.all(unbuildable <= 0, axis=1)), [0])
            predicted = self._predicted(self.designs(points[rows]), len(rows))
            costs, excesses = (np.full((len(points), t.shape[1]), np.nan) for t in predicted)
            costs[rows], excesses[rows] = predicted
            excesses[np.any(unbuildable > 0, axis=1)] = np.nan
        else:
            costs, excesses = self._predicted(design, len(points))
        table = np.hstack([excesses, unbuildable])
        return costs, np.nan_to_num(table, nan=_GEOMETRY_WEIGHT, posinf=_GEOMETRY_WEIGHT)

    def designs(self, points: Points) -> Design:
        return self.study.design_at(dict(zip(self.names, points.T, strict=True)))

    def _unbuildable(self, design: Design) -> list[Real]:
        geometry = design.plate_fins
        found = self.fit.shortfalls(design)
        if "cross_cuts" in self.names or self.study.design.plate_fins.cross_cuts:
            found.append((SHORTEST_STRIP - geometry.strip_length) / geometry.length)
        return found + gaps.miscounts(self.study, geometry)

    def _predicted(self, design: Design, count: int) -> tuple[Points, Points]:
        performance = predict(design, self.study.search.model, self.correction)
        excesses = [
            limit.excess(value, design) * (1 if limit.key in limits.PREDICTED else _GEOMETRY_WEIGHT)
            for limit, value in zip(self.limits, self.limited_values(performance), strict=True)
        ]
        for objective, top in self.ceilings.items():
            excesses += [part / top - 1 for part in self._cost_parts(performance, objective)]
        if self.ordinary:
            excesses += [_GEOMETRY_WEIGHT * by for by in self.ordinary.process_excesses(design)]
            excesses += self.ordinary.fan_excesses(performance)
        is_real = (design.plate_fins.fin_gap > 0) & (design.plate_fins.strip_length > 0)
        costs = [
            np.where(is_real, c, np.nan) for c in self._cost_parts(performance, self.objective)
        ]
        return _table(costs, count), _table(excesses, count)


def _table(columns: list[Real], rows: int) -> Points:
    table = np.empty((rows, len(columns)))
    for index, column in enumerate(columns):
        table[:, index] = column
    return table
