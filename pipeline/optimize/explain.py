"""Why the optimum is where it is, or why there is none."""

from typing import Any

import numpy as np

from pipeline.optimize.problem import Points, Problem, objective_of
from pipeline.results import limits
from solvers.arrangements import predict
from solvers.heatsink.design import Design
from solvers.heatsink.shape import DIMENSIONS

SENSITIVITY_STEP = 0.05
_ACTIVE_WITHIN = 0.005


def point_summary(problem: Problem, x: Points) -> dict[str, Any]:
    design = problem.design(x)
    performance = predict(design, problem.study.search.model, problem.correction)
    return {
        **{name: getattr(design.geometry, name) for name in DIMENSIONS},
        "velocity": float(performance.velocity),
        "objective": float(objective_of(performance, problem.objective)),
        "heat_entropy": float(performance.heat_entropy),
        "flow_entropy": float(performance.flow_entropy),
    }


def active_limits(problem: Problem, x: Points) -> list[str]:
    """The limits and ends of ranges that the point sits on, by their keys in the study."""
    performance = problem.predict(x)
    values = problem.limited_values(performance)
    active = [
        f"limits.{limit.key} ({'upper' if limit.is_upper else 'lower'})"
        for limit in problem.limits
        if limit.excess(values[limit.key], performance.design) > -_ACTIVE_WITHIN
    ]
    for name, value, ends in zip(problem.names, x, problem.bounds, strict=True):
        section = "sink" if name in DIMENSIONS else "flow"
        for end, word in zip(ends, ("low", "high"), strict=True):
            if abs(value - end) <= 1e-4 * end:
                active.append(f"{section}.{name} ({word} end of its range)")
    return active


def unmet_limits(problem: Problem, x: Points) -> list[str]:
    performance = problem.predict(x)
    values = problem.limited_values(performance)
    broken = [
        limit for limit in problem.limits if limit.excess(values[limit.key], performance.design) > 0
    ]
    if performance.design.geometry.fin_gap <= 0:
        broken = [limit for limit in broken if limit.key == "fin_gap"]
    with_headroom = " with the uncertainty of CFD added" if problem.headroom else ""
    on_step = " on multiples of optimize.step" if problem.study.search.step else ""
    return [
        f"limits.{limit.key} cannot be met{on_step}: in the design that comes nearest, the "
        f"{limit.describe_breach(float(values[limit.key]))}"
        f"{with_headroom if limit.key in limits.PREDICTED else ''}. "
        "Relax a limit or widen a range."
        for limit in broken
    ] or ["No design in the ranges could be evaluated by the model."]


def sensitivity(design: Design, model: str, objective: str) -> list[dict[str, Any]]:
    """Relative changes when one value falls and rises by 5%, or by one fin, and the rest stay."""

    def outcomes(variant: Design) -> np.ndarray | None:
        length, width = variant.heated_size
        geometry = variant.geometry
        if (
            geometry.fins < 2
            or geometry.fin_gap <= 0
            or length > geometry.length
            or width > geometry.width
        ):
            return None
        performance = predict(variant, model)
        values = objective_of(performance, objective), performance.peak_resistance
        return np.array([*values, performance.pressure_drop], dtype=float)

    values = {name: getattr(design.geometry, name) for name in DIMENSIONS}
    values |= {name: v for name in ("velocity", "volume_flow") if (v := getattr(design.flow, name))}
    base = outcomes(design)
    rows = []
    for name, value in values.items():
        step = 1 if name == "fins" else SENSITIVITY_STEP * value
        row: dict[str, Any] = {"variable": name, "step": step}
        for side, moved in (("lower", value - step), ("higher", value + step)):
            changed = outcomes(design.with_values({name: moved}))
            keys = ("objective", "peak_rise", "pressure_drop")
            row[side] = (
                None
                if changed is None
                else dict(zip(keys, (changed / base - 1).tolist(), strict=True))
            )
        rows.append(row)
    return rows
