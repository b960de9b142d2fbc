"""Why the optimum is where it is, or why there is none."""

from typing import Any

import numpy as np

from pipeline.optimize import placement
from pipeline.optimize.problem import SHORTEST_STRIP, Points, Problem
from pipeline.results import limits, objectives
from pipeline.study.types import WHOLE, Limits
from solvers.arrangements import predict
from solvers.display import MILLIMETRE
from solvers.heatsink.design import Design
from solvers.heatsink.devices import clearance, overhang
from solvers.heatsink.real import Real
from solvers.shapes.plate_fins.geometry import CUTS, DIMENSIONS

SENSITIVITY_STEP = 0.05
_ACTIVE_WITHIN = 0.005
_TOUCHING = 1e-5  # m
_CUT_KEYS = {"cross_cuts": "sink.cross_cuts.count", "cut_width": "sink.cross_cuts.width"}


def point_summaries(problem: Problem, points: list[Points]) -> list[dict[str, Any]]:
    if not points:
        return []
    performance = problem.predict(np.array(points))
    columns = {
        "velocity": performance.velocity,
        "objective": objectives.value(performance, problem.objective, problem.study.limits),
        "heat_entropy": performance.heat_entropy,
        "flow_entropy": performance.flow_entropy,
    }
    lists = {key: np.broadcast_to(value, len(points)).tolist() for key, value in columns.items()}
    return [
        {name: getattr(problem.design(x).plate_fins, name) for name in DIMENSIONS}
        | {key: values[row] for key, values in lists.items()}
        for row, x in enumerate(points)
    ]


def point_summary(problem: Problem, x: Points) -> dict[str, Any]:
    return point_summaries(problem, [x])[0]


def fan_summary(problem: Problem, x: Points) -> dict[str, Any]:
    fan, feasible = problem.study.design.flow.fan, problem.is_feasible(x)
    objective = float(problem.objective_at(problem.cost(x[None])[0])) if feasible else None
    return {"name": fan.name if fan else None, "feasible": feasible, "objective": objective}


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
            if limit.excess(getattr(design.plate_fins, limit.key), design) > -_ACTIVE_WITHIN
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
    worst: dict[str, tuple[float, str]] = {}  # of the devices, for each key
    for limit, value in values:
        excess = float(limit.excess(value, design))
        if excess > 0 and (design.plate_fins.fin_gap > 0 or limit.key == "fin_gap"):
            breach = excess, limit.describe_breach(float(value))
            worst[limit.key] = max(breach, worst.get(limit.key, breach))
    with_headroom = " with the uncertainty of CFD added" if problem.headroom else ""
    return [
        f"limits.{key} cannot be met{_on_step(problem)}: in the design that comes nearest, the "
        f"{breach}{with_headroom if key in limits.PREDICTED else ''}. "
        "Relax a limit or widen a range."
        for key, (_, breach) in worst.items()
    ] or ["No design in the ranges could be evaluated by the model."]


def sensitivity(
    design: Design,
    model: str,
    objective: str,
    study_limits: Limits,
) -> list[dict[str, Any]]:
    """Relative changes when one value falls and rises by 5%, or by one, and the rest stay."""

    def outcomes(variant: Design) -> dict[str, Real]:
        performance = predict(variant, model)
        return {
            "objective": objectives.value(performance, objective, study_limits),
            "peak_rise": performance.peak_resistance,
            "pressure_drop": performance.pressure_drop,
        }

    def changes(variant: Design) -> dict[str, float | None] | None:
        if not _can_be_built(variant):
            return None
        return {
            key: float((value - base[key]) / abs(base[key])) if base[key] else None
            for key, value in outcomes(variant).items()
        }

    values = {name: getattr(design.plate_fins, name) for name in DIMENSIONS}
    values |= {
        name: getattr(design.plate_fins, name) for name in CUTS if design.plate_fins.cross_cuts
    }
    values |= {name: getattr(design.flow, name) for name in ("velocity", "volume_flow")}
    base, rows = outcomes(design), []
    for name, value in values.items():
        if value:  # a bare plate has no fins to change, and still air no speed
            step = 1 if name in WHOLE else SENSITIVITY_STEP * value
            lower, higher = (changes(design.with_values({name: value + s})) for s in (-step, step))
            rows.append({"variable": name, "step": step, "lower": lower, "higher": higher})
    return rows


def _can_be_built(design: Design) -> bool:
    geometry, devices = design.plate_fins, design.devices
    return (
        geometry.fins != 1
        and min(geometry.fin_gap, geometry.strip_length) > 0
        and all(overhang(device, geometry) < 1e-9 for device in devices)
        and all(clearance(a, b) > -1e-9 for i, a in enumerate(devices) for b in devices[:i])
    )


def _unbuildable(problem: Problem, design: Design) -> list[str]:
    """Temperatures mean nothing until the devices and the cuts fit."""
    start = f"cannot be fitted{_on_step(problem)}: in the design that comes nearest,"
    if design.plate_fins.cross_cuts and design.plate_fins.strip_length < SHORTEST_STRIP:
        return [
            f"The cross-cuts {start} they leave less than {MILLIMETRE.show(SHORTEST_STRIP)} of "
            "fin between them. Use fewer or narrower cuts, or a longer sink."
        ]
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
    design = problem.study.design
    if name == problem.study.set_by_gap:
        return "the fin count that sink.fin_gap gives"
    if placement.is_place(name):
        _, index, side = name.split(".")
        return f"at.{side} of {design.devices[int(index)].name}"
    section = "sink" if name in (*DIMENSIONS, "fin_gap") else "flow"
    return _CUT_KEYS.get(name, f"{section}.{name}")
