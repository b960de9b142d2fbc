"""The whole search: the best design with each fan, rounded, and why it is the best."""

from dataclasses import dataclass, replace

import numpy as np

from pipeline.optimize import explain
from pipeline.optimize.polishing import best_of, optima_by_count, polished, with_best_counts
from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.rounding import rounded
from pipeline.optimize.search import Optimum, search
from pipeline.optimize.summaries import OptimumSummary, SearchSummary
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance


@dataclass(frozen=True)
class Found:
    problem: Problem  # with the chosen fan alone
    x: Points  # with nothing feasible, the point that comes nearest
    summary: SearchSummary
    opening: tuple[str, ...] = ()  # of its verdict
    unlimited: "Found | None" = None  # the optimum, where this is the best ordinary design

    @property
    def is_feasible(self) -> bool:
        return self.problem.is_feasible(self.x)

    @property
    def design(self) -> Design:
        return self.problem.design(self.x)

    @property
    def performance(self) -> Performance:
        return self.problem.performance(self.x)


def find(problem: Problem) -> Found:
    by_fan = [(each, search(each)) for each in problem.for_each_fan()]
    by_fan.sort(key=lambda pair: pair[0].rank(pair[1].x))
    best = _finished(*by_fan[0])
    for each, optimum in by_fan[1:]:  # another fan may lose less to rounding than the best did
        if each.is_feasible(optimum.x) and each.rank(optimum.x) < best.problem.rank(best.x):
            best = min(best, _finished(each, optimum), key=lambda f: f.problem.rank(f.x))
    if len(by_fan) == 1:
        return best
    fans = tuple(explain.fan_summary(each, optimum.x) for each, optimum in by_fan)
    return replace(best, summary=replace(best.summary, fans=fans))


def _finished(problem: Problem, optimum: Optimum) -> Found:
    settings, x = problem.study.search, optimum.x
    by_count = optima_by_count(problem, x) if problem.is_feasible(x) else []
    best = best_of(problem, np.array([x, *by_count]))
    if settings.polish and not np.array_equal(best, x):
        x = with_best_counts(problem, polished(problem, best))
    unrounded, x = x, rounded(problem, x, by_count)
    if not problem.is_feasible(x):
        return Found(problem, x, SearchSummary(optimum.runs))
    summary = OptimumSummary(
        explain.point_summaries(problem, by_count),
        explain.active_limits(problem, unrounded),
        explain.point_summary(problem, unrounded) if settings.step else None,
    )
    return Found(problem, x, SearchSummary(optimum.runs, summary))
