"""A study's search as arrays: bounds, an objective and constraints."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pipeline.optimize import placement
from pipeline.optimize.ordinary import Ordinary
from pipeline.optimize.shapes import search_rules_of
from pipeline.optimize.shapes.base import SearchRules
from pipeline.results import limits, objectives
from pipeline.results.limits import Limit
from pipeline.study.inputs import is_place
from pipeline.study.shapes import design_at
from pipeline.study.types import WHOLE, Study
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance
from solvers.real import Real
from solvers.shapes import PARAMETERS

Points = NDArray[np.float64]

# With nothing feasible the search should give way on temperature, not on what can be built.
_GEOMETRY_WEIGHT = 100.0
_MOST_FREE_PLACES = 24
_CACHE_SIZE = 5000  # points


@dataclass(frozen=True)
class Headroom:
    """Keeps the search away from the limits by CFD's uncertainty, so that its result can pass."""

    mesh: str
    extra: float  # share of the rise or drop, on top of the uncertainty
    beyond_typical: tuple[float, float] = (0.0, 0.0)  # by which the last solve was more uncertain

    def shares(self, model: Performance) -> tuple[Real, Real]:
        arrangement = arrangement_of(model.design)
        typical = arrangement.mesh_error(self.mesh, model)
        error = sum(arrangement.physical_errors(model).values(), typical)
        rise, drop = self.beyond_typical
        return error.rise + rise + self.extra, error.drop + drop + self.extra


@dataclass
class Problem:
    """A minimization. Its cost is the objective, made positive and so that less is better."""

    study: Study
    objective: str
    limits: list[Limit]
    correction: Correction | None = None
    headroom: Headroom | None = None
    # Upper bounds on the costs of other objectives, as in the epsilon-constraint method.
    ceilings: Mapping[str, float] = field(default_factory=dict)
    ordinary: Ordinary | None = None  # limits beyond the study's own
    # A swarm only needs to know that such a design is infeasible, so its model need not be run.
    skips_unbuildable: bool = False

    def __post_init__(self) -> None:
        self.evaluations = 0
        self._known: dict[bytes, tuple[Points, Points]] = {}

    @staticmethod
    def of(study: Study) -> "Problem":
        applying = limits.applying(study.limits, study.design)
        applying += search_rules_of(study.design.geometry).implied_limits(study)
        return Problem(study, study.search.objective, applying)

    def for_each_fan(self) -> list["Problem"]:
        study = self.study
        designs = [replace(study.design, flow=flow) for flow in study.fan_choices]
        studies = [replace(study, design=design, fan_choices=()) for design in designs]
        return [replace(self, study=each) for each in studies] or [self]

    def without_temperature_limits(self) -> "Problem":
        return replace(self, limits=[lim for lim in self.limits if lim.key not in limits.THERMAL])

    @property
    def rules(self) -> SearchRules:
        return search_rules_of(self.study.design.geometry)

    @cached_property
    def names(self) -> list[str]:
        return list(self.rules.ranges(self.study))

    @cached_property
    def fit(self) -> placement.Fit:
        moving = [*self.names, *self.rules.dependents(self.study)]
        return placement.Fit(self.study.design, moving, self.study.search.device_spacing)

    @property
    def bounds(self) -> Points:
        return np.array(list(self.rules.ranges(self.study).values()), dtype=float).reshape(-1, 2)

    @cached_property
    def whole(self) -> list[str]:
        """The variables that are whole numbers."""
        return [name for name in self.names if name in WHOLE]

    @property
    def lengths(self) -> list[str]:
        """The variables that are dimensions of the sink."""
        return [name for name in self.names if name in PARAMETERS and name not in self.whole]

    @property
    def integrality(self) -> list[bool]:
        return [name in self.whole for name in self.names]

    @property
    def is_placing(self) -> bool:
        return any(map(is_place, self.names))

    @property
    def has_many_places(self) -> bool:
        """Whether so many places are free that only the main search can afford to move them."""
        return sum(map(is_place, self.names)) > _MOST_FREE_PLACES

    def design(self, x: Points) -> Design:
        """The design at one point, in plain Python numbers."""
        values = dict(zip(self.names, map(float, x), strict=True))
        return design_at(self.study, values | {name: round(values[name]) for name in self.whole})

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
        """Costs and constraints. They are cached, since an optimizer asks for each separately."""
        keys = [point.tobytes() for point in points]
        if not all(key in self._known for key in keys):
            if len(self._known) > _CACHE_SIZE:
                self._known.clear()
            with np.errstate(all="ignore"):
                self._known.update(zip(keys, zip(*self._tables(points), strict=True), strict=True))
            self.evaluations += len(points)
        return [self._known[key] for key in keys]

    def _tables(self, points: Points) -> tuple[Points, Points]:
        design = self.designs(points)
        unbuildable = _GEOMETRY_WEIGHT * _table(self._unbuildable(design), len(points))
        if self.skips_unbuildable and np.any(unbuildable > 0):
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
        return design_at(self.study, dict(zip(self.names, points.T, strict=True)))

    def _unbuildable(self, design: Design) -> list[Real]:
        return self.fit.shortfalls(design) + self.rules.constraints(self.study, design)

    def _predicted(self, design: Design, count: int) -> tuple[Points, Points]:
        performance = predict(design, self.study.search.model, self.correction)
        excesses = [
            limit.excess(value, design) * (_GEOMETRY_WEIGHT if limit.is_geometric else 1)
            for limit, value in zip(self.limits, self.limited_values(performance), strict=True)
        ]
        for objective, top in self.ceilings.items():
            excesses += [part / top - 1 for part in self._cost_parts(performance, objective)]
        if self.ordinary:
            excesses += [_GEOMETRY_WEIGHT * by for by in self.ordinary.process_excesses(design)]
            excesses += self.ordinary.fan_excesses(performance)
        is_possible = design.solid.is_possible
        costs = [
            np.where(is_possible, c, np.nan) for c in self._cost_parts(performance, self.objective)
        ]
        return _table(costs, count), _table(excesses, count)


def _table(columns: list[Real], rows: int) -> Points:
    table = np.empty((rows, len(columns)))
    for index, column in enumerate(columns):
        table[:, index] = column
    return table
