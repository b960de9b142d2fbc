"""Make the first round's plan."""

from dataclasses import replace
from typing import Any

import numpy as np

from pipeline.optimize import explain
from pipeline.optimize.front import spread_evenly, trade_off
from pipeline.optimize.planned import Plan, Planned
from pipeline.optimize.problem import Headroom, Points, Problem
from pipeline.optimize.rounding import rounded
from pipeline.optimize.screen import screen
from pipeline.optimize.search import best_of, optima_by_fin_count, search
from pipeline.results import objectives, rated
from pipeline.results.budget import budget_of
from pipeline.results.prediction import assess
from pipeline.study.types import Study
from solvers.heatsink.design import Design


def first_plan(study: Study, with_cfd: bool = True) -> Plan:
    if study.is_batch:
        return screen(study, with_cfd)
    if study.rating is not None:
        return Plan([planned_by_rating(study, study.design, study.rating)])
    if not (study.ranges or study.fan_choices):
        return Plan([planned(study, study.design, study.name, with_cfd)])
    budget = budget_of(study.design, study.limits)
    if budget and budget.is_hopeless:
        return Plan([Planned(study.name, None, False, (budget.text,))])

    problem = Problem.of(study)
    if study.search.refine and with_cfd:
        cautious = replace(problem, headroom=headroom(study))
        best = searched(cautious, f"{study.name}, round 1", with_cfd)
        # If only the headroom is in the way, CFD may yet show the model to be too pessimistic.
        if not best.feasible:
            best = searched(problem, f"{study.name}, round 1", with_cfd)
        return Plan([best], more=bool(best.jobs))

    best = searched(problem, study.name, with_cfd)
    if study.search.front and best.feasible:
        return _with_front(best, problem, with_cfd)
    return Plan([best])


def headroom(study: Study) -> Headroom:
    """Aim inside the limits by the typical uncertainty and by what the model may still be off."""
    assert study.search.refine
    mesh = "fine" if study.verify.mesh == "study" else study.verify.mesh
    return Headroom(mesh, extra=0.9 * study.search.refine.tolerance)


def searched(problem: Problem, name: str, with_cfd: bool) -> Planned:
    study = problem.study
    optimum = search(problem)
    x = optimum.x
    by_count = optima_by_fin_count(problem, x) if problem.is_feasible(x) else []
    if study.search.polish:
        x = best_of(problem, np.array([x, *by_count]))
    unrounded, x = x, rounded(problem, x, by_count)
    summary: dict[str, Any] = {"runs": optimum.runs}

    if not problem.is_feasible(x):
        return _nearest(problem, x, name)._replace(search=summary)
    summary |= {
        "by_fin_count": [explain.point_summary(problem, point) for point in by_count],
        "active_limits": explain.active_limits(problem, unrounded),
        "unrounded": explain.point_summary(problem, unrounded) if study.search.step else None,
    }
    return planned(study, problem.design(x), name, with_cfd)._replace(search=summary)


def planned(study: Study, design: Design, name: str, with_cfd: bool) -> Planned:
    ((prediction, excess),) = assess(study, design)
    alone = Planned(name, prediction, feasible=excess == 0, design=design)
    return alone.with_jobs(study) if with_cfd else alone


def planned_by_rating(study: Study, design: Design, rating: float) -> Planned:
    design = rated.bare(design)
    ((prediction, excess),) = assess(study, design, rating)
    reasons = rated.reasons(rating, study.limits)
    return Planned(study.name, prediction, excess == 0, reasons, design=design)


def _nearest(problem: Problem, x: Points, name: str) -> Planned:
    """Of a search that found nothing feasible."""
    reasons = tuple(explain.unmet_limits(problem, x))
    if not np.isfinite(problem.cost(x[None])[0]):
        return Planned(name, None, False, reasons)
    nearest = planned(problem.study, problem.design(x), name, with_cfd=False)
    return nearest._replace(feasible=False, reasons=reasons, is_nearest=True)


def _with_front(best: Planned, problem: Problem, with_cfd: bool) -> Plan:
    study = problem.study
    assert study.search.front
    names = study.search.front.objectives
    points = trade_off(problem, study.search.front)
    chosen = spread_evenly(len(points), study.search.front.verify)
    designs, rows = [best], []
    for index, x in enumerate(points):
        name = f"{study.name}, front point {index + 1}" if index in chosen else None
        values = [float(objectives.value(problem.predict(x), n, study.limits)) for n in names]
        rows.append(explain.point_summary(problem, x) | {"values": values, "design": name})
        if name:
            designs.append(planned(study, problem.design(x), name, with_cfd))
    return Plan(designs, front={"objectives": names, "points": rows})
