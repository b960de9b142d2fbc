"""Turn what a search found into the plan of a round."""

from dataclasses import replace

import numpy as np

from pipeline.optimize import buildable, explain
from pipeline.optimize.front import spread_evenly, trade_off
from pipeline.optimize.optimum import Found
from pipeline.optimize.planned import Plan, Planned, planned
from pipeline.optimize.problem import Headroom, Points, Problem
from pipeline.optimize.summaries import FrontPoint, TradeOff
from pipeline.results import objectives
from pipeline.study.types import Front, Study


def search_plan(study: Study, with_cfd: bool) -> Plan:
    """The plan of the first round."""
    problem = Problem.of(study)
    if study.search.refine and with_cfd:
        # If only the headroom is in the way, CFD may yet show the model to be too pessimistic.
        found = _offered(replace(problem, headroom=headroom(study)), problem)
        best = planned_optimum(found, f"{study.name}, round 1", with_cfd)
        return Plan([best], more=bool(best.jobs))

    found = _offered(problem)
    if study.search.front and found.is_feasible:
        return _with_front(found, with_cfd)
    return Plan([planned_optimum(found, study.name, with_cfd)])


def _offered(*problems: Problem) -> Found:
    """The first ordinary design that any gives; else the first optimum; else the nearest design."""
    unlimited = None
    for problem in problems:
        found = buildable.find_buildable(problem)
        if found.is_feasible:
            return found
        unlimited = unlimited or found.unlimited
    return buildable.as_it_is(unlimited) if unlimited else found


def headroom(study: Study) -> Headroom:
    """Aim inside the limits by the typical uncertainty and by what the model may still be off."""
    assert study.search.refine
    mesh = "fine" if study.verify.mesh == "study" else study.verify.mesh
    return Headroom(mesh, extra=0.9 * study.search.refine.tolerance)


def planned_optimum(found: Found, name: str, with_cfd: bool) -> Planned:
    if not found.is_feasible:
        return _nearest(found.problem, found.x, name)._replace(search=found.summary)
    best = planned(found.problem.study, found.design, name, with_cfd)
    return best._replace(search=found.summary, opening=found.opening)


def _nearest(problem: Problem, x: Points, name: str) -> Planned:
    """Of a search that found nothing feasible."""
    reasons = tuple(explain.unmet_limits(problem, x))
    if not np.isfinite(problem.cost(x[None])[0]):
        return Planned(name, feasible=False, reasons=reasons)
    nearest = planned(problem.study, problem.design(x), name, with_cfd=False)
    return nearest._replace(feasible=False, reasons=reasons, is_nearest=True)


def _with_front(found: Found, with_cfd: bool) -> Plan:
    """Its verified points may be recommended, so they too are ordinary if the optimum is."""
    problem, study = found.problem, found.problem.study
    assert study.search.front
    names = study.search.front.objectives
    points, chosen = _front(problem, study.search.front)
    odd = any(buildable.is_extraordinary(study, problem.performance(points[i])) for i in chosen)
    if odd and not buildable.is_extraordinary(study, found.performance):
        problem = buildable.within_ordinary(problem)
        points, chosen = _front(problem, study.search.front)
    opening = buildable.of_a_front if problem.ordinary else buildable.warning
    designs, rows = [planned_optimum(found, study.name, with_cfd)], []
    for index, x in enumerate(points):
        name = f"{study.name}, front point {index + 1}" if index in chosen else None
        values = [float(objectives.value(problem.predict(x), n, study.limits)) for n in names]
        rows.append(FrontPoint(explain.point_summary(problem, x), tuple(values), name))
        if name:
            point = planned(study, problem.design(x), name, with_cfd)
            designs.append(point._replace(opening=opening(study, problem.performance(x))))
    return Plan(designs, front=TradeOff(names, rows))


def _front(problem: Problem, front: Front) -> tuple[list[Points], list[int]]:
    """Its points, and which of them are verified."""
    points = trade_off(problem, front)
    return points, spread_evenly(len(points), front.verify)
