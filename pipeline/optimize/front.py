"""A Pareto front by the epsilon-constraint method: one objective under bounds on the other."""

from dataclasses import replace

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.rounding import rounded
from pipeline.optimize.search import search
from pipeline.study.types import Front

_END_SLACK = 1e-4


def trade_off(problem: Problem, front: Front) -> list[Points]:
    """The feasible points that no other dominates, sorted by the first objective."""
    first, second = front.objectives
    one_method = replace(problem.study.search, methods=problem.study.search.methods[:1])
    problem = replace(problem, study=replace(problem.study, search=one_method))

    def value(x: Points, objective: str) -> float:
        return float(replace(problem, objective=objective).cost(x[None])[0])

    def least(objective: str, **ceilings: float) -> Points:
        return search(replace(problem, objective=objective, ceilings=ceilings)).x

    # An objective may not depend on a variable, as mass does not on the air speed. So the first
    # end is optimized for the other objective too.
    best_first = least(second, **{first: value(least(first), first) * (1 + _END_SLACK)})
    ends = value(best_first, second), value(least(second), second) * (1 + _END_SLACK)
    ceilings = np.geomspace(*ends, front.points)[1:]
    points = [best_first, *(least(first, **{second: top}) for top in ceilings)]
    points = [rounded(replace(problem, objective=first), x) for x in points]

    kept: list[Points] = []
    feasible = filter(problem.is_feasible, points)
    for x in sorted(feasible, key=lambda x: (value(x, first), value(x, second))):
        if not kept or value(x, second) < value(kept[-1], second) * (1 - 2 * _END_SLACK):
            kept.append(x)
    return kept


def spread_evenly(count: int, chosen: int) -> list[int]:
    """The middles of `chosen` equal parts of the front. Its very ends are seldom of use."""
    return sorted({int((part + 0.5) * count / chosen) for part in range(chosen)}) if count else []
