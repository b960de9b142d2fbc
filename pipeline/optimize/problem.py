"""A study's search as arrays: bounds, an objective and constraints."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.results.records import OBJECTIVE_KEYS
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance
from solvers.heatsink.real import Real

Points = NDArray[np.float64]

NARROWEST_GAP = 5e-5
# With nothing feasible the search should give way on temperature, not on what can be built.
_GEOMETRY_WEIGHT = 100.0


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


def objective_of(performance: Performance, objective: str) -> Real:
    if objective == "mass":
        return performance.design.mass
    return getattr(performance, OBJECTIVE_KEYS[objective])


@dataclass
class Problem:
    study: Study
    objective: str
    limits: list[Limit]
    correction: Correction | None = None
    headroom: Headroom | None = None
    ceilings: Mapping[str, float] = field(default_factory=dict)  # on other objectives

    def __post_init__(self) -> None:
        self._last: tuple[bytes, Performance] | None = None

    @staticmethod
    def of(study: Study) -> "Problem":
        gap_limit = [] if study.limits.min_fin_gap else [Limit("fin_gap", False, NARROWEST_GAP)]
        return Problem(study, study.search.objective, limits.listed(study.limits) + gap_limit)

    @property
    def names(self) -> list[str]:
        return list(self.study.ranges)

    @property
    def bounds(self) -> Points:
        return np.array(list(self.study.ranges.values()), dtype=float)

    @property
    def integrality(self) -> list[bool]:
        return [name == "fins" for name in self.names]

    def design(self, x: Points) -> Design:
        """The design at one point, in plain Python numbers."""
        values = dict(zip(self.names, map(float, x), strict=True))
        if "fins" in values:
            values["fins"] = round(values["fins"])
        return self.study.design.with_values(values)

    def predict(self, points: Points) -> Performance:
        # The optimizers ask for the constraints and then the objective of the same points.
        identity = repr(points.shape).encode() + points.tobytes()
        if self._last is None or self._last[0] != identity:
            design = self.study.design.with_values(dict(zip(self.names, points.T, strict=True)))
            self._last = identity, predict(design, self.study.search.model, self.correction)
        return self._last[1]

    def cost(self, points: Points) -> Points:
        performance = self.predict(points)
        is_real = performance.design.geometry.fin_gap > 0
        cost = np.where(is_real, objective_of(performance, self.objective), np.nan)
        return np.broadcast_to(cost, len(points)).copy()

    def constraints(self, points: Points) -> Points:
        performance = self.predict(points)
        design = performance.design
        with np.errstate(all="ignore"):
            values = self.limited_values(performance)
            columns = [
                limit.excess(values[limit.key], design)
                * (1 if limit.key in limits.PREDICTED else _GEOMETRY_WEIGHT)
                for limit in self.limits
            ]
            columns += [
                objective_of(performance, key) / top - 1 for key, top in self.ceilings.items()
            ]
        sides = zip(
            design.heated_size, (design.geometry.length, design.geometry.width), strict=True
        )
        columns += [
            _GEOMETRY_WEIGHT * (source / base - 1) for source, base in sides if source is not base
        ]
        table = np.column_stack([np.broadcast_to(column, len(points)) for column in columns])
        return np.nan_to_num(table, nan=_GEOMETRY_WEIGHT, posinf=_GEOMETRY_WEIGHT)

    def is_feasible(self, x: Points) -> bool:
        return bool(np.all(self.constraints(x[None]) <= 0) and np.isfinite(self.cost(x[None])[0]))

    def limited_values(self, performance: Performance) -> dict[str, Real]:
        values = limits.model_values(performance)
        if self.headroom:
            rise, drop = self.headroom.shares(performance)
            for key in limits.TEMPERATURES:
                values[key] = (
                    values[key] + rise * performance.design.load.power * performance.peak_resistance
                )
            values["pressure_drop"] = values["pressure_drop"] * (1 + drop)
        return values
