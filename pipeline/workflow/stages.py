"""The steps before and after CFD, as the rules call them."""

from pathlib import Path

from pydantic import TypeAdapter

from pipeline.cfd.jobs import Job
from pipeline.cfd.steps import drop_fields
from pipeline.optimize.plan import Plan, first_plan
from pipeline.optimize.refine import next_plan
from pipeline.storage import files, outputs
from pipeline.study.types import Study
from pipeline.verdict.judge import judged
from pipeline.verdict.result import conclude, write_result

_STUDY_JSON = TypeAdapter(Study)


def read_study(out: Path, study_file: str) -> None:
    from pipeline.study.load import load_study  # only this step needs the unit registry

    study = load_study(study_file)
    outputs.clear_conclusions(out)
    files.write_json(out / outputs.STUDY, _STUDY_JSON.dump_python(study))


def optimize(out: Path) -> None:
    _save_plan(out, 0, first_plan(_study(out)))


def refine(out: Path, round_number: str) -> None:
    study = _study(out)
    plans = _plans(out)[: int(round_number)]
    rounds = [judged(out, study, record) for plan in plans for record in plan["designs"]]
    _save_plan(out, int(round_number), next_plan(study, rounds))


def give_verdict(out: Path) -> None:
    study, plans = _study(out), _plans(out)
    write_result(out, conclude(out, study, plans))
    if not study.verify.keep_fields:  # also of solves from before the option was set
        for key in (key for plan in plans for r in plan["designs"] for key in r.get("jobs", ())):
            if (out / outputs.MEASUREMENT.format(key=key)).exists():
                drop_fields(out / outputs.CASE.format(key=key))


def _study(out: Path) -> Study:
    return _STUDY_JSON.validate_python(files.read_json(out / outputs.STUDY))


def _plans(out: Path) -> list[Plan]:
    plans: list[Plan] = []
    while (file := out / outputs.PLAN.format(round=len(plans))).exists():
        plans.append(files.read_json(file))
    return plans


def _save_plan(out: Path, number: int, plan: Plan) -> None:
    jobs = {key: job for record in plan["designs"] for key, job in record.get("jobs", {}).items()}
    for job in jobs.values():
        Job.from_dict(job).save(out)
    files.write_json(out / outputs.PLAN.format(round=number), plan)
    # Snakemake reads this short list, and never the plan, which can hold 100,000 rows.
    files.write_json(
        out / outputs.QUEUE.format(round=number), {"keys": list(jobs), "more": plan["more"]}
    )
    print(f"Round {number + 1}: {len(plan['designs'])} designs, {len(jobs)} CFD jobs.")
