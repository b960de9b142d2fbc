"""The steps before and after CFD, as the rules call them. Each imports only what it needs."""

from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import TypeAdapter

from pipeline.collector import collector_paused
from pipeline.storage import files, outputs
from pipeline.study.types import Study

if TYPE_CHECKING:
    from pipeline.optimize.planned import Plan


def read_study(out: Path, study_file: str) -> None:
    from pipeline.study.load import load_study

    study = load_study(study_file)
    outputs.clear_conclusions(out)
    files.write_json(out / outputs.STUDY, TypeAdapter(Study).dump_python(study))


@collector_paused()
def optimize(out: Path) -> None:
    from pipeline.optimize.plan import first_plan

    _save_plan(out, 0, first_plan(_study(out)))


def refine(out: Path, round_number: str) -> None:
    from pipeline.optimize.refine import Round, next_plan
    from pipeline.verdict.judge import judged

    study = _study(out)
    plans = _plans(out)[: int(round_number)]
    solved = [judged(out, study, planned) for plan in plans for planned in plan.designs]
    rounds = [Round(planned, cfd, verdict.word == "pass") for planned, cfd, verdict in solved]
    _save_plan(out, int(round_number), next_plan(study, rounds))


@collector_paused()
def give_verdict(out: Path) -> None:
    from pipeline.verdict.result import conclude, write_result

    study, plans = _study(out), _plans(out)
    result = conclude(out, study, plans)
    if not result["complete"]:
        # The next run then plans and judges again, even if it finds nothing left to solve.
        (out / outputs.FINGERPRINT).unlink(missing_ok=True)
    write_result(out, result)
    if not study.verify.keep_fields:  # also of solves from before the option was set
        from pipeline.cfd.steps import drop_fields

        for key in (key for plan in plans for key in plan.jobs):
            if (out / outputs.MEASUREMENT.format(key=key)).exists():
                drop_fields(out / outputs.CASE.format(key=key))


def _study(out: Path) -> Study:
    return TypeAdapter(Study).validate_python(files.read_json(out / outputs.STUDY))


def _plans(out: Path) -> list["Plan"]:
    from pipeline.optimize.planned import Plan

    adapter = TypeAdapter(Plan)
    plans: list[Plan] = []
    while (file := out / outputs.PLAN.format(round=len(plans))).exists():
        plans.append(adapter.validate_python(files.read_json(file)))
    return plans


def _save_plan(out: Path, number: int, plan: "Plan") -> None:
    jobs = plan.jobs
    for job in jobs.values():
        job.save(out)
    stored = TypeAdapter(type(plan)).dump_python(plan)
    files.write_json(out / outputs.PLAN.format(round=number), stored)
    # Snakemake reads this short list, and never the plan, which can hold 100,000 rows.
    files.write_json(
        out / outputs.QUEUE.format(round=number), {"keys": list(jobs), "more": plan.more}
    )
    print(f"Round {number + 1}: {len(plan.designs)} designs, {len(jobs)} CFD jobs.")
