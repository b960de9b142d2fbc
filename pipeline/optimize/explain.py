"""Why the optimum is where it is, or why there is none."""

import numpy as np

from pipeline.optimize.problem import Points, Problem
from pipeline.optimize.summaries import FanSummary, Point
from pipeline.results import limits, objectives
from pipeline.results.figures import rows
from pipeline.study.inputs import is_place
from solvers.display import MILLIMETRE
from solvers.heatsink.design import Design
from solvers.shapes import PARAMETERS

_ACTIVE_WITHIN = 0.005
_TOUCHING = 1e-5  # m


def point_summaries(problem: Problem, points: list[Points]) -> list[Point]:
    if not points:
        return []
    model = problem.predict(np.array(points))
    objective = objectives.value(model, problem.objective, problem.study.limits)
    figures = rows(len(points), model.velocity, objective, model.heat_entropy, model.flow_entropy)
    shapes = [problem.design(x).solid for x in points]
    return [
        Point({name: getattr(shape, name) for name in problem.rules.reported(shape)}, *its)
        for shape, its in zip(shapes, figures, strict=True)
    ]


def point_summary(problem: Problem, x: Points) -> Point:
    return point_summaries(problem, [x])[0]


def fan_summary(problem: Problem, x: Points) -> FanSummary:
    fan, feasible = problem.study.design.flow.fan, problem.is_feasible(x)
    objective = float(problem.objective_at(problem.cost(x[None])[0])) if feasible else None
    return FanSummary(fan.name if fan else None, feasible, objective)


def active_limits(problem: Problem, x: Points) -> list[str]:
    """The limits and ends of ranges that the point sits on, by their keys in the study."""
    performance = problem.predict(x)
    design = performance.design
    active = [
        f"limits.{limit.key} ({'upper' if limit.is_upper else 'lower'})"
        for limit, value in zip(problem.limits, problem.limited_values(performance), strict=True)
        if limit.excess(value, design) > -_ACTIVE_WITHIN
    ]
    if ordinary := problem.ordinary:
        process, _ = ordinary.nearest_process(design)
        active += [
            f"the {limit.label} of {process} fins (no limit of the study)"
            for limit in ordinary.processes.get(str(process), [])
            if limit.geometric_excess(design) > -_ACTIVE_WITHIN
        ]
        if any(excess > -_ACTIVE_WITHIN for excess in ordinary.fan_excesses(performance)):
            active.append("the pressure of an ordinary fan (no limit of the study)")
    for name, value, ends in zip(problem.names, x, problem.bounds, strict=True):
        for end, word in zip(ends, ("low", "high"), strict=True):
            if abs(value - end) <= 1e-4 * np.abs(ends).max():
                active.append(f"{_study_key(name, problem)} ({word} end of its range)")
    for names, distance in problem.fit.breaches(design):
        if distance > -_TOUCHING:
            pair = f"optimize.device_spacing ({' and '.join(names)})"
            active.append(pair if len(names) > 1 else f"the base's edge ({names[0]})")
    return list(dict.fromkeys(active))


def unmet_limits(problem: Problem, x: Points) -> list[str]:
    performance = problem.predict(x)
    design = performance.design
    if unbuildable := _unbuildable(problem, design):
        return unbuildable
    values = zip(problem.limits, problem.limited_values(performance), strict=True)
    explaining = problem.rules.explaining_keys(design.solid)
    worst: dict[str, tuple[float, str]] = {}  # of the devices, for each key
    for limit, value in values:
        excess = float(limit.excess(value, design))
        if excess > 0 and (explaining is None or limit.key in explaining):
            breach = excess, limit.describe_breach(float(value))
            worst[limit.key] = max(breach, worst.get(limit.key, breach))
    with_headroom = " with the uncertainty of CFD added" if problem.headroom else ""
    return [
        f"limits.{key} cannot be met{_on_step(problem)}: in the design that comes nearest, the "
        f"{breach}{with_headroom if key in limits.PREDICTED else ''}. "
        "Relax a limit or widen a range."
        for key, (_, breach) in worst.items()
    ] or ["No design in the ranges could be evaluated by the model."]


def _unbuildable(problem: Problem, design: Design) -> list[str]:
    """Temperatures mean nothing until the devices fit and the shape can be built."""
    start = f"cannot be fitted{_on_step(problem)}: in the design that comes nearest,"
    if misfit := problem.rules.misfit(design):
        return [f"{misfit.subject} {start} {misfit.fault}"]
    worst = max(problem.fit.breaches(design), key=lambda breach: breach.distance, default=None)
    if worst is None or worst.distance <= 0:
        return []
    fault = "are too close" if len(worst.devices) > 1 else "overhangs the base"
    return [
        f"The devices {start} {' and '.join(worst.devices)} {fault} by "
        f"{MILLIMETRE.show(float(worst.distance))}. Widen a range, enlarge the base, or lower "
        "optimize.device_spacing."
    ]


def _on_step(problem: Problem) -> str:
    return " on multiples of optimize.step" if problem.study.search.step else ""


def _study_key(name: str, problem: Problem) -> str:
    if is_place(name):
        _, index, side = name.split(".")
        return f"at.{side} of {problem.study.design.devices[int(index)].name}"
    return problem.rules.study_key(problem.study, name) if name in PARAMETERS else f"flow.{name}"
