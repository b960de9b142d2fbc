"""What a search found, as result.json reports it under `search` and `front`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SwarmRun:
    """One method's run. An objective is None where nothing feasible was found."""

    method: str
    evaluations: int
    feasible: bool
    swarm_objective: float | None
    polished_objective: float | None  # also None if the study turns the local search off
    history: list[float | None]  # the best objective after each iteration
    history_evaluations: list[int]


@dataclass(frozen=True)
class Point:
    """One design that the search has evaluated."""

    dimensions: dict[str, int | float]
    velocity: float | None
    objective: float
    heat_entropy: float
    flow_entropy: float


@dataclass(frozen=True)
class OptimumSummary:
    by_count: list[Point]  # the best design with each number of fins
    active_limits: list[str]
    unrounded: Point | None  # None if the study rounds nothing


@dataclass(frozen=True)
class FanSummary:
    name: str | None
    feasible: bool
    objective: float | None


@dataclass(frozen=True)
class SearchSummary:
    runs: list[SwarmRun]
    optimum: OptimumSummary | None = None  # None if no design is feasible
    fans: tuple[FanSummary, ...] = ()  # the best first, if the study offers several


@dataclass(frozen=True)
class FrontPoint:
    point: Point
    values: tuple[float, ...]  # of the two objectives
    design: str | None  # its name among the result's designs, if it is verified


@dataclass(frozen=True)
class TradeOff:
    """A Pareto front."""

    objectives: tuple[str, str]
    points: list[FrontPoint]
