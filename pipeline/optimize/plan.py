"""The first round's plan: the designs, what the model says of them, and their CFD jobs."""

from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from pipeline.cfd.jobs import send_to_cfd
from pipeline.optimize import explain
from pipeline.optimize.front import spread_evenly, trade_off
from pipeline.optimize.problem import Headroom, Points, Problem, objective_of
from pipeline.optimize.rounding import rounded
from pipeline.optimize.screen import screen
from pipeline.optimize.search import best_of, optima_by_fin_count, search
from pipeline.results import limits, records
from pipeline.results.records import Record
from pipeline.study.types import Study
from solvers.arrangements import predict
from solvers.heatsink.design import Design

# `designs` is a list of records; `more` says whether another round follows their CFD.
Plan: TypeAlias = dict[str, Any]


def first_plan(study: Study, with_cfd: bool = True) -> Plan:
    if study.is_batch:
        return {"designs": screen(study, with_cfd), "more": False}
    if not study.ranges:
        return {"designs": [record_of(study, study.design, study.name, with_cfd)], "more": False}

    problem = Problem.of(study)
    if study.search.refine and with_cfd:
        cautious = replace(problem, headroom=headroom(study))
        plan = search_plan(cautious, f"{study.name}, round 1", with_cfd)
        # If only the headroom is in the way, CFD may yet show the model to be too pessimistic.
        if not plan["designs"][0]["feasible"]:
            plan = search_plan(problem, f"{study.name}, round 1", with_cfd)
        return plan | {"more": bool(plan["designs"][0].get("jobs"))}

    plan = search_plan(problem, study.name, with_cfd)
    if study.search.front and plan["designs"][0]["feasible"]:
        _add_front(plan, problem, with_cfd)
    return plan


def headroom(study: Study) -> Headroom:
    """Aim inside the limits by the typical uncertainty and by what the model may still be off."""
    assert study.search.refine
    mesh = "fine" if study.verify.mesh == "study" else study.verify.mesh
    return Headroom(mesh, extra=0.9 * study.search.refine.tolerance)


def search_plan(problem: Problem, name: str, with_cfd: bool) -> Plan:
    study = problem.study
    optimum = search(problem)
    x = optimum.x
    by_count = optima_by_fin_count(problem, x) if problem.is_feasible(x) else []
    if study.search.polish:
        x = best_of(problem, np.array([x, *by_count]))
    unrounded, x = x, rounded(problem, x, by_count)
    summary: dict[str, Any] = {"runs": optimum.runs}

    if problem.is_feasible(x):
        record = record_of(study, problem.design(x), name, with_cfd)
        summary |= {
            "by_fin_count": [explain.point_summary(problem, point) for point in by_count],
            "active_limits": explain.active_limits(problem, unrounded),
            "unrounded": explain.point_summary(problem, unrounded) if study.search.step else None,
        }
    else:
        record = _infeasible_record(problem, x) | {"name": name, "feasible": False}
    return {"designs": [record | {"search": summary}], "more": False}


def record_of(study: Study, design: Design, name: str, with_cfd: bool) -> Record:
    study_limits = limits.listed(study.limits)
    performance = predict(design, study.search.model)
    values = limits.model_values(performance)
    (record,) = records.model_records(performance, study_limits)
    record["name"] = name
    record["feasible"] = all(
        limit.excess(values[limit.key], design) <= limits.ROUND_OFF for limit in study_limits
    )
    send_to_cfd(record, design, study, with_cfd)
    return record


def _infeasible_record(problem: Problem, x: Points) -> Record:
    if np.isfinite(problem.cost(x[None])[0]):
        (record,) = records.model_records(problem.predict(x), limits.listed(problem.study.limits))
    else:
        record = records.unusable_record("")
    return record | {"reasons": explain.unmet_limits(problem, x)}


def _add_front(plan: Plan, problem: Problem, with_cfd: bool) -> None:
    study = problem.study
    assert study.search.front
    objectives = study.search.front.objectives
    points = trade_off(problem, study.search.front)
    chosen = spread_evenly(len(points), study.search.front.verify)
    rows = []
    for index, x in enumerate(points):
        name = f"{study.name}, front point {index + 1}" if index in chosen else None
        values = [float(objective_of(problem.predict(x), objective)) for objective in objectives]
        rows.append(explain.point_summary(problem, x) | {"values": values, "design": name})
        if name:
            plan["designs"].append(record_of(study, problem.design(x), name, with_cfd))
    plan["front"] = {"objectives": objectives, "points": rows}
