"""Gather a design's solves into the `cfd` part of its record, with its uncertainty."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from pipeline.cfd.jobs import Job
from pipeline.results import records
from pipeline.results.records import Record
from pipeline.storage import files, outputs
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.openfoam import uncertainty
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.openfoam.installation import SOLVER
from solvers.openfoam.uncertainty import NO_ERROR, Error

_MOST_HISTORY_POINTS = 100


@dataclass(frozen=True)
class Outcome:
    cfd: Record | None
    doubts: list[str]  # each of them is a reason not to trust the numbers


def gather(out: Path, design: Design, jobs: dict[str, Job]) -> Outcome:
    """`jobs` go from the coarsest mesh to the finest, whose numbers are reported."""
    solves, doubts = [], []
    for key, job in jobs.items():
        file = out / outputs.MEASUREMENT.format(key=key)
        solve = files.read_json(file) if file.exists() else None
        if doubt := _doubt(out, key, job, solve):
            doubts.append(doubt)
        if solve and solve["measured"]:
            solves.append(solve)
    if len(solves) < len(jobs):
        return Outcome(None, doubts)

    key, job = list(jobs.items())[-1]
    solution, measured = solves[-1]["solution"], solves[-1]["measured"]
    flowing = design.at_velocity(solution["velocity"])
    power, drop = design.load.power, measured["pressure_drop"]
    volume_flow = solution["velocity"] * arrangement_of(design).inlet_area(design)
    results = Results(
        design=flowing,
        thermal_resistance=measured["rise"] / power,
        peak_resistance=measured["peak_rise"] / power,
        volume_flow=volume_flow,
        pressure_drop=drop,
        pumping_power=drop * volume_flow,
    )
    history = solution["history"]
    cfd = records.results_of(results) | {
        "energy_imbalance": measured["energy_imbalance"],
        "cells": job.cells,
        "iterations": history[-1]["iteration"],
        "converged": solution["state"] == "settled",
        "trusted": not doubts,
        "domain": job.domain,
        "mesh": job.mesh,
        "flow_model": "kOmegaSST" if job.case.turbulent else "laminar",
        "reynolds": float(job.case.model.reynolds),
        "y_plus": measured["y_plus"],
        "averaged_over": history[-1]["iteration"] - history[-solution["window"]]["iteration"],
        "base_temperature_scatter": measured["rise_scatter"],
        "pressure_drop_scatter": measured["pressure_drop_scatter"],
        "cautious_retry": solution["retried"],
        "damped": solution["damped"],
        "ranks": solves[-1]["ranks"],
        "seconds": sum(solve["seconds"] for solve in solves),
        "openfoam": solution["version"],
        "case": outputs.CASE.format(key=key),
        "history": history[:: -max(1, len(history) // _MOST_HISTORY_POINTS)][::-1],
    }
    if not doubts:
        cfd |= _uncertainty(design, list(jobs.values()), [solve["measured"] for solve in solves])
    return Outcome(cfd, doubts)


def _doubt(out: Path, key: str, job: Job, solve: dict[str, Any] | None) -> str | None:
    subject = f"The solve on the {job.mesh} mesh"
    log = f"{outputs.CASE.format(key=key)}/log.{SOLVER}"
    if solve is None:
        fault = out / outputs.FAULT.format(key=key)
        cause = fault.read_text(encoding="utf-8") if fault.exists() else None
        cause = cause or f"its job was cancelled, killed or never started; see logs/solve/{key}.log"
        return f"{subject} did not finish: {cause.rstrip('.')}. The next run tries it again."
    state = solve["solution"]["state"]
    if state == "diverged":
        return f"{subject} diverged, and again with safer settings; see {log}."
    imbalance = solve["measured"]["energy_imbalance"]
    if state == "off_fan_curve":
        return f"{subject} did not converge on a point of the fan curve; see {log}."
    if state == "unsettled":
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


def _uncertainty(design: Design, jobs: list[Job], measured: list[dict[str, float]]) -> Record:
    """Each source as a share of the rise and of the drop. They are added, not root-summed."""
    job, finest = jobs[-1], measured[-1]
    arrangement, model = arrangement_of(design), job.case.model
    typical_error = arrangement.mesh_error(job.mesh, model)
    mesh_rise, mesh_drop = typical_error.rise, typical_error.drop
    extra: Record = {}
    if len(jobs) == 3:
        keys = ("rise", "peak_rise", "pressure_drop")
        studies = {key: uncertainty.mesh_study(*(m[key] for m in measured)) for key in keys}
        typical = dict(zip(keys, (mesh_rise, mesh_rise, mesh_drop), strict=True))
        error = {
            key: uncertainty.studied_error(studies[key], finest[key], typical[key]) for key in keys
        }
        mesh_rise, mesh_drop = max(error["rise"], error["peak_rise"]), error["pressure_drop"]
        rise, inlet = studies["rise"], design.air.temperature
        extra["mesh_study"] = {
            "convergence": rise.convergence,
            "observed_order": rise.order,
            "extrapolated_base_temperature": rise.extrapolated and inlet + rise.extrapolated,
            "grid_convergence_index": rise.uncertainty / finest["rise"],
            "pressure_drop": asdict(studies["pressure_drop"]),
            "meshes": [
                {
                    "mesh": its_job.mesh,
                    "cells": its_job.cells,
                    "base_temperature": inlet + m["rise"],
                    "base_temperature_max": inlet + m["peak_rise"],
                    "pressure_drop": m["pressure_drop"],
                }
                for its_job, m in zip(jobs, measured, strict=True)
            ],
        }

    sources = {
        "mesh": Error(mesh_rise, mesh_drop),
        "unsteady wake": Error(
            2 * finest["rise_scatter"] / finest["rise"],
            2 * finest["pressure_drop_scatter"] / abs(finest["pressure_drop"]),
        ),
        **arrangement.physical_errors(model),
        **arrangement.domain_errors(job.domain, model),
    }
    sources |= arrangement.knock_on_errors(design, sum(sources.values(), NO_ERROR))
    total = sum(sources.values(), NO_ERROR)
    rise_share, drop = float(total.rise), float(total.drop)
    return extra | {
        "base_temperature_uncertainty": rise_share * finest["peak_rise"],
        "pressure_drop_uncertainty": drop * abs(finest["pressure_drop"]),
        "relative_uncertainty": {"rise": rise_share, "pressure_drop": drop},
        "uncertainty_sources": {name: float(e.rise) for name, e in sources.items() if e.rise > 0},
    }
