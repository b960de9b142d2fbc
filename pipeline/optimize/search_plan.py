"""Plan what a search found."""

from dataclasses import replace

import numpy as np

from pipeline.optimize import explain
from pipeline.optimize.front import spread_evenly, trade_off
from pipeline.optimize.optimum import Found, find
from pipeline.optimize.planned import Plan, Planned, planned
from pipeline.optimize.problem import Headroom, Points, Problem
from pipeline.results import objectives
from pipeline.study.types import Study


def search_plan(study: Study, with_cfd: bool) -> Plan:
    """The first round's."""
    problem = Problem.of(study)
    if study.search.refine and with_cfd:
        found = find(replace(problem, headroom=headroom(study)))
        # If only the headroom is in the way, CFD may yet show the model to be too pessimistic.
        found = found if found.is_feasible else find(problem)
        best = planned_optimum(found, f"{study.name}, round 1", with_cfd)
        return Plan([best], more=bool(best.jobs))

    found = find(problem)
    best = planned_optimum(found, study.name, with_cfd)
    if study.search.front and found.is_feasible:
        return _with_front(best, found.problem, with_cfd)
    return Plan([best])


def headroom(study: Study) -> Headroom:
    """Aim inside the limits by the typical uncertainty and by what the model may still be off."""
    assert study.search.refine
    mesh = "fine" if study.verify.mesh == "study" else study.verify.mesh
    return Headroom(mesh, extra=0.9 * study.search.refine.tolerance)


def planned_optimum(found: Found, name: str, with_cfd: bool) -> Planned:
    if not found.is_feasible:
        return _nearest(found.problem, found.x, name)._replace(search=found.summary)
    return planned(found.problem.study, found.design, name, with_cfd)._replace(search=found.summary)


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
