"""Put the rounds together: result.json and summary.csv."""

import platform
from dataclasses import asdict
from importlib import metadata
from pathlib import Path

from pipeline.optimize import explain
from pipeline.optimize.planned import Plan
from pipeline.results import limits, objectives
from pipeline.results.records import FORMAT, Record
from pipeline.storage import files, outputs
from pipeline.study.types import Study
from pipeline.verdict.disagreement import disagreement
from pipeline.verdict.judge import Judged, judged
from pipeline.verdict.summary import summary_csv
from pipeline.verdict.to_json import design_record

_PACKAGES = ("finwright", "numpy", "scipy", "pyvista", "snakemake")
_NO_CFD = "No CFD was run, so these are the model's figures. `finwright run` verifies them."
_INDENT_UP_TO = 2000  # designs; beyond that, indenting is slow and nobody reads the file by eye


def conclude(out: Path, study: Study, plans: list[Plan], with_cfd: bool = True) -> Record:
    rounds = [judged(out, study, planned) for plan in plans for planned in plan.designs]
    measured = (outputs.MEASUREMENT.format(key=key) for plan in plans for key in plan.jobs)
    complete = all((out / file).exists() for file in measured) and not plans[-1].more
    refinement = _refinement(study, rounds, plans[-1]) if plans[0].more else None

    ranked = sorted(rounds, key=lambda one: _standing(one, study.search.objective))
    lead = ranked[0]
    is_good = lead.verdict.word == "pass" if with_cfd else lead.planned.feasible
    designs = []
    for rank, one in enumerate(ranked, start=1):
        record = design_record(one)
        record["rank"] = rank
        if not with_cfd and one.planned.prediction and (study.is_batch or one.planned.design):
            record["reasons"].insert(0, _NO_CFD)
        if refinement and not is_good and one is rounds[-1]:
            record["reasons"].append(refinement["outcome"])
        designs.append(record)

    model, objective = study.search.model, study.search.objective
    design = lead.planned.design
    return {
        "format": FORMAT,
        "recommended": lead.planned.name if is_good else None,
        "complete": complete,
        "designs": designs,
        "search": next((one.planned.search for one in ranked if one.planned.search), None),
        "sensitivity": explain.sensitivity(design, model, objective) if design else None,
        "front": plans[0].front,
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


def write_result(out: Path, result: Record) -> None:
    files.write_text(out / outputs.SUMMARY, summary_csv(result["designs"]))
    indent = 1 if len(result["designs"]) <= _INDENT_UP_TO else None
    files.write_json(out / outputs.RESULT, result, indent)


def _standing(one: Judged, objective: str) -> tuple[int, float]:
    """Passed by the objective, undecided and failed by their heat; then the model's order."""
    prediction, figures = one.planned.prediction, one.trusted
    if not (prediction and figures):
        return 3, 0.0
    group = ("pass", "unverified", "fail").index(one.verdict.word)
    thermal = [c.margin for c in one.verdict.checks if c.limit.key in limits.THERMAL]
    if group and thermal:
        return group, -min(thermal)
    return group, objectives.cost(prediction.sink, figures, objective)


def _refinement(study: Study, rounds: list[Judged], last_plan: Plan) -> Record:
    outcome = last_plan.outcome or "Refinement did not run to its end."
    if not any(one.verdict.word == "pass" for one in rounds):
        outcome += " It found no design that passes."
    return {
        "outcome": outcome,
        "rounds": [
            {
                "design": planned.name,
                "verdict": verdict.word,
                "correction": planned.correction and asdict(planned.correction),
                "disagreement": cfd and disagreement(study, planned, cfd.results)._asdict(),
            }
            for planned, cfd, verdict in rounds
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
