"""Put the rounds together: result.json and summary.csv."""

import platform
from contextlib import suppress
from dataclasses import asdict
from importlib import metadata
from pathlib import Path

from pydantic_core import PydanticSerializationError, to_json

from pipeline.collector import collector_paused
from pipeline.optimize.disagreement import disagreement
from pipeline.optimize.planned import Plan, Planned
from pipeline.results import limits, objectives
from pipeline.results.predictors import PREDICTORS
from pipeline.results.predictors.base import model_for
from pipeline.results.records import FORMAT, Record
from pipeline.storage import files, outputs
from pipeline.study.types import Study
from pipeline.verdict.briefing import briefing
from pipeline.verdict.conditions import worst_cases_first
from pipeline.verdict.judge import Judged, judged
from pipeline.verdict.summary import summary_csv
from pipeline.verdict.to_json import design_record, front_record, search_record
from solvers.shapes import SHAPES

_PACKAGES = ("finwright", "numpy", "scipy", "pyvista", "snakemake")
_HISTORIES = 10  # designs whose whole history of convergence is kept
_INDENT_UP_TO = 200  # designs; beyond that, indenting is slow and nobody reads the file by eye


def conclude(out: Path, study: Study, plans: list[Plan], with_cfd: bool = True) -> Record:
    rounds = [judged(out, study, one, with_history=False) for p in plans for one in p.designs]
    measured = (outputs.MEASUREMENT.format(key=key) for plan in plans for key in plan.jobs)
    complete = all((out / file).exists() for file in measured) and not plans[-1].more
    refinement = _refinement(study, rounds, plans[-1]) if plans[0].more else None

    objective = study.search.objective
    ranked = sorted(rounds, key=lambda one: _standing(one, objective)) if with_cfd else rounds
    worst_case = None
    if ranked[0].planned.trial:
        ranked, worst_case = worst_cases_first(ranked)
    lead = ranked[0].planned
    is_good = ranked[0].verdict.word == "pass" if with_cfd else lead.feasible
    designs = []
    for rank, one in enumerate(ranked, start=1):
        planned = one.planned
        if one.cfd and rank <= _HISTORIES:
            one = one._replace(cfd=judged(out, study, planned).cfd)
        record = design_record(one, rank)
        if not with_cfd and (why := _without_cfd(planned)):
            record["reasons"].insert(len(one.verdict.opening), why)
        if refinement and not is_good and planned is rounds[-1].planned:
            record["reasons"].append(refinement["outcome"])
        designs.append(record)

    design = lead.buildable
    model = model_for(study, design) if design else study.search.model
    search = next((one.planned.search for one in ranked if one.planned.search), None)
    return {
        "format": FORMAT,
        "recommended": lead.name if is_good else None,
        "complete": complete,
        "notices": list(plans[0].notices or study.notices),
        **briefing(study, ranked[0]),
        "worst_case": worst_case,
        "designs": designs,
        "search": search and search_record(search),
        "front": plans[0].front and front_record(plans[0].front),
        "refinement": refinement,
        "study": {
            "name": study.name,
            "file": Path(study.path).name,
            "text": study.text,
            "is_batch": study.is_batch,
            "asks_for_budget": study.asks_for_budget,
            "model": model,
            "objective": objective,
            "seed": study.search.seed,
            "swept": list(lead.swept or ()),
            "limits": {
                key: bound for key, bound in asdict(study.limits).items() if bound is not None
            },
        },
        "versions": _versions(designs),
    }


@collector_paused()
def write_result(out: Path, result: Record) -> None:
    files.write_text(out / outputs.SUMMARY, summary_csv(result["designs"]))
    is_large = len(result["designs"]) > _INDENT_UP_TO
    if is_large:
        # Four times as fast as the standard library, but it refuses text that is not Unicode.
        with suppress(PydanticSerializationError), files.atomic(out / outputs.RESULT) as scratch:
            scratch.write_bytes(to_json(result, inf_nan_mode="null", fallback=lambda x: x.tolist()))
            return
    files.write_json(out / outputs.RESULT, result, None if is_large else 1)


def _without_cfd(planned: Planned) -> str | None:
    shape = planned.sink.shape
    if shape is None or planned.is_nearest:
        return None
    return PREDICTORS[SHAPES[shape].predicted_by].without_cfd


def _standing(one: Judged, objective: str) -> tuple[int, float]:
    """Designs that pass rank by the objective, and undecided and failed ones by their margin.

    Those with no trusted CFD follow in the model's order. A rated sink that meets the limits can
    never be verified, so it stands among the undecided.
    """
    sink, prediction, figures = one.planned.sink, one.planned.prediction, one.trusted
    if figures:
        margins = {check.limit.key: check.margin for check in one.verdict.checks}
    elif prediction and sink.rating is not None and one.planned.feasible:
        figures, margins = prediction.figures, prediction.margins
    else:
        return 3, 0.0
    group = ("pass", "unverified", "fail").index(one.verdict.word)
    in_kelvin = [
        margin * (sink.power or 0) if key == "thermal_resistance" else margin
        for key, margin in margins.items()
        if key in limits.THERMAL
    ]
    if group and in_kelvin:
        return group, -min(in_kelvin)
    return group, objectives.cost(sink, figures, objective)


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
