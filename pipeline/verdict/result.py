"""Put the rounds together: result.json and summary.csv."""

import platform
from dataclasses import asdict
from importlib import metadata
from pathlib import Path
from typing import Any, TypeAlias

from pipeline.optimize import explain
from pipeline.optimize.plan import Plan
from pipeline.optimize.refine import disagreement
from pipeline.results import records
from pipeline.results.records import Record
from pipeline.storage import files, outputs
from pipeline.study.types import Study
from pipeline.verdict.judge import judged
from pipeline.verdict.summary import summary_csv
from solvers.heatsink.design import Design

FORMAT = 1
Result: TypeAlias = dict[str, Any]

_PACKAGES = ("finwright", "numpy", "scipy", "pyvista", "snakemake")
_NO_CFD = "No CFD was run, so these are the model's figures. `finwright run` verifies them."
_INDENT_UP_TO = 2000  # designs; beyond that, indenting is slow and nobody reads the file by eye


def conclude(out: Path, study: Study, plans: list[Plan], with_cfd: bool = True) -> Result:
    designs = [judged(out, study, record) for plan in plans for record in plan["designs"]]
    measured = (outputs.MEASUREMENT.format(key=key) for d in designs for key in d.get("jobs", ()))
    complete = all((out / file).exists() for file in measured) and not plans[-1]["more"]
    refinement = _refinement(study, designs, plans[-1]) if plans[0]["more"] else None

    designs.sort(key=lambda record: _standing(record, study.search.objective))
    lead = designs[0]
    is_good = lead["verdict"] == "pass" if with_cfd else lead.get("feasible", False)
    searches = [search for record in designs if (search := record.pop("search", None))]
    for rank, record in enumerate(designs, start=1):
        record["rank"] = rank
        for internal in ("jobs", "correction"):
            record.pop(internal, None)
        if not with_cfd and record["model"] and (study.is_batch or "design" in record):
            record["reasons"].insert(0, _NO_CFD)

    model, objective = study.search.model, study.search.objective
    design = lead.get("design") and Design.from_dict(lead["design"])
    return {
        "format": FORMAT,
        "recommended": lead["name"] if is_good else None,
        "complete": complete,
        "designs": designs,
        "search": searches[0] if searches else None,
        "sensitivity": explain.sensitivity(design, model, objective) if design else None,
        "front": plans[0].get("front"),
        "refinement": refinement,
        "study": {
            "name": study.name,
            "file": Path(study.path).name,
            "text": study.text,
            "is_batch": study.is_batch,
            "model": model,
            "objective": objective,
            "seed": study.search.seed,
            "limits": {
                key: bound for key, bound in asdict(study.limits).items() if bound is not None
            },
        },
        "versions": _versions(designs),
    }


def write_result(out: Path, result: Result) -> None:
    files.write_text(out / outputs.SUMMARY, summary_csv(result["designs"]))
    indent = 1 if len(result["designs"]) <= _INDENT_UP_TO else None
    files.write_json(out / outputs.RESULT, result, indent)


def _standing(record: Record, objective: str) -> tuple[int, float]:
    """Passed, undecided and failed by the objective; then the rest, in the model's order."""
    if record["cfd"] and record["cfd"]["trusted"]:
        group = ("pass", "unverified", "fail").index(record["verdict"])
        if group and record["margins"].keys() & {"base_temperature", "case_temperature"}:
            return group, record["cfd"]["base_temperature_max"]
        return group, records.objective_value(record, objective)
    return 3, 0.0


def _refinement(study: Study, designs: list[Record], last_plan: Plan) -> dict[str, Any]:
    outcome = last_plan.get("outcome", "Refinement did not run to its end.")
    if not any(record["verdict"] == "pass" for record in designs):
        outcome += " It found no design that passes."
        designs[-1]["reasons"].append(outcome)
    return {
        "outcome": outcome,
        "rounds": [
            {
                "design": record["name"],
                "verdict": record["verdict"],
                "correction": record.get("correction"),
                "disagreement": disagreement(study, record) if record["cfd"] else None,
            }
            for record in designs
        ],
    }


def _versions(designs: list[Record]) -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES:
        try:
            versions[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            versions[package] = "not installed"
    if used := sorted({record["cfd"]["openfoam"] for record in designs if record["cfd"]}):
        versions["openfoam"] = ", ".join(used)
    return versions
