"""Gather a design's solves into one outcome."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.cfd.jobs import Job
from pipeline.cfd.uncertainty import Measured, Uncertainty, uncertainty_of
from pipeline.storage import files, outputs
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results, UnderDevice
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.openfoam.installation import SOLVER

_MOST_HISTORY_POINTS = 100  # enough for the report's chart, and result.json stays small


@dataclass(frozen=True, kw_only=True)
class Solve:
    """How the reported numbers were reached. Each field is a key of `cfd` in result.json."""

    energy_imbalance: float
    cells: int
    iterations: int
    converged: bool
    domain: str
    mesh: str
    flow_model: str
    reynolds: float | None
    y_plus: float | None
    averaged_over: int
    base_temperature_scatter: float
    pressure_drop_scatter: float | None
    cautious_retry: bool
    damped: bool
    ranks: int
    seconds: float
    openfoam: str
    case: str
    history: list[dict[str, float]]


@dataclass(frozen=True)
class Outcome:
    results: Results
    solve: Solve
    uncertainty: Uncertainty | None  # None where the numbers are not to be trusted


def gather(out: Path, design: Design, jobs: dict[str, Job]) -> tuple[Outcome | None, list[str]]:
    """The outcome, and any reasons not to trust it. `jobs` go from coarsest to finest."""
    solves, doubts = [], []
    for key, job in jobs.items():
        file = out / outputs.MEASUREMENT.format(key=key)
        solve = files.read_json(file) if file.exists() else None
        if doubt := _doubt(out, key, job, solve):
            doubts.append(doubt)
        if solve and solve["measured"]:
            solves.append(solve)
    if len(solves) < len(jobs):
        return None, doubts

    measured = [solve["measured"] for solve in solves]
    key, job = list(jobs.items())[-1]
    return Outcome(
        _results(design, solves[-1]["solution"]["velocity"], measured[-1]),
        _solve(key, job, solves),
        None if doubts else uncertainty_of(design, list(jobs.values()), measured),
    ), doubts


def _results(design: Design, velocity: float | None, measured: Measured) -> Results:
    power, drop = design.load.power, measured["pressure_drop"]
    area = arrangement_of(design).inlet_area(design)
    volume_flow = None if velocity is None or area is None else velocity * area
    return Results(
        design=design.at_velocity(velocity),
        thermal_resistance=measured["rise"] / power,
        peak_resistance=measured["peak_rise"] / power,
        volume_flow=volume_flow,
        pressure_drop=drop,
        pumping_power=None if volume_flow is None else drop * volume_flow,
        radiated_power=measured["radiated_power"],
        under_devices=tuple(
            UnderDevice(mean / power, peak / power) for mean, peak in measured["devices"]
        ),
    )


def _solve(key: str, job: Job, solves: list[dict[str, Any]]) -> Solve:
    solution, measured = solves[-1]["solution"], solves[-1]["measured"]
    history, case = solution["history"], job.case
    is_forced = measured["pressure_drop"] is not None
    return Solve(
        energy_imbalance=measured["energy_imbalance"],
        cells=job.cells,
        iterations=history[-1]["iteration"],
        converged=solution["state"] == "converged",
        domain=job.domain,
        mesh=job.mesh,
        flow_model="kOmegaSST" if case.turbulent else "laminar",
        reynolds=None if case.model.reynolds is None else float(case.model.reynolds),
        y_plus=measured["y_plus"],
        averaged_over=history[-1]["iteration"] - history[-solution["window"]]["iteration"],
        base_temperature_scatter=measured["rise_scatter"],
        pressure_drop_scatter=measured["pressure_drop_scatter"] if is_forced else None,
        cautious_retry=solution["retried"],
        damped=solution["damped"],
        ranks=solves[-1]["ranks"],
        seconds=sum(solve["seconds"] for solve in solves),
        openfoam=solution["version"],
        case=outputs.CASE.format(key=key),
        history=history[:: -max(1, len(history) // _MOST_HISTORY_POINTS)][::-1],
    )


def _doubt(out: Path, key: str, job: Job, solve: dict[str, Any] | None) -> str | None:
    subject = f"The solve on the {job.mesh} mesh"
    log = f"{outputs.CASE.format(key=key)}/log.{SOLVER}"
    if solve is None:
        fault = out / outputs.FAULT.format(key=key)
        cause = fault.read_text(encoding="utf-8") if fault.exists() else None
        cause = cause or (
            "its job was cancelled, killed or never started, or its files are late; "
            f"see {outputs.SOLVE_LOG.format(key=key)}"
        )
        return f"{subject} did not finish: {cause.rstrip('.')}. The next run tries it again."
    state = solve["solution"]["state"]
    if state == "diverged":
        return f"{subject} diverged, and again with safer settings; see {log}."
    imbalance = solve["measured"]["energy_imbalance"]
    if state == "intervention_limit":
        return f"{subject} did not converge on {solve['solution']['unmet_goal']}; see {log}."
    if state == "iteration_limit":
        return (
            f"{subject} had not converged after {solve['solution']['history'][-1]['iteration']} "
            f"iterations (energy imbalance {imbalance:.1%}). Raise verify.max_iterations; "
            f"see {log}."
        )
    if imbalance > MAX_IMBALANCE:
        return (
            f"{subject} has an energy imbalance of {imbalance:.1%}, and at most "
            f"{MAX_IMBALANCE:.0%} is trusted; see {log}."
        )
    return None
