"""One design's verdict."""

from pathlib import Path

from pipeline.cfd.jobs import Job
from pipeline.cfd.outcome import gather
from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.results.records import Record
from pipeline.study.types import Study
from pipeline.verdict.assumptions import caveats
from solvers.heatsink import correlations
from solvers.heatsink.design import Design


def judged(out: Path, study: Study, planned: Record) -> Record:
    """The planned record with its CFD results, verdict, margins and reasons."""
    if "design" not in planned:
        return planned
    design = Design.from_dict(planned["design"])
    record = dict(planned)
    doubts = list(planned["reasons"])
    if jobs := {key: Job.from_dict(job) for key, job in planned.get("jobs", {}).items()}:
        outcome = gather(out, design, jobs)
        record["cfd"] = outcome.cfd
        doubts += outcome.doubts
    if "jobs" not in planned:
        doubts += _breaches_on_the_model(study, design, record)
    found = list(caveats(design, record, study.search.model))
    record["warnings"] = [caveat.text for caveat in found]

    cfd = record["cfd"]
    if doubts or not cfd:
        return record | {"reasons": doubts + record["warnings"]}

    values = limits.geometric_values(design) | limits.predicted_values(cfd)
    findings = [
        _check(limit, values[limit.key], design, cfd) for limit in limits.listed(study.limits)
    ]
    states = {state for state, _ in findings}
    if any(caveat.blocks_verdict for caveat in found):
        verdict, reasons = "unverified", []
    else:
        verdict = next((state for state in ("fail", "unverified") if state in states), "pass")
        reasons = [
            text for state, text in findings if text and (state != "pass" or verdict == "pass")
        ]
    if verdict == "pass":
        met = "every limit is met" if findings else "the study sets no limit"
        balance = f"its energy balance closes to {cfd['energy_imbalance']:.2%}"
        reasons.insert(0, f"The solution converged, {balance}, and {met}.")
    return record | {
        "velocity": cfd["velocity"],
        "verdict": verdict,
        "reasons": reasons + record["warnings"],
        "margins": limits.margins(limits.listed(study.limits), values),
    }


def _breaches_on_the_model(study: Study, design: Design, record: Record) -> list[str]:
    values = limits.geometric_values(design) | limits.predicted_values(record["model"])
    return [
        f"limits.{limit.key} is not met: the {limit.describe_breach(values[limit.key])}."
        for limit in limits.listed(study.limits)
        if limit.excess(values[limit.key], design) > limits.ROUND_OFF
    ]


def _check(limit: Limit, value: float, design: Design, cfd: Record) -> tuple[str, str | None]:
    """The verdict by this limit alone, and a sentence unless it is met and needs no CFD."""
    if limit.key not in limits.PREDICTED:
        is_met = limit.excess(value, design) <= limits.ROUND_OFF
        return ("pass", None) if is_met else ("fail", f"The {limit.describe_breach(value)}.")

    unit, margin = limit.unit, limit.margin(value)
    band = cfd[
        "pressure_drop_uncertainty"
        if limit.key == "pressure_drop"
        else "base_temperature_uncertainty"
    ]
    its_band = f"the uncertainty of ±{unit.show_difference(band)}"
    if margin < -band:
        return "fail", f"The {limit.describe_breach(value)}, and beyond {its_band}."
    stated = f"The {limit.label} is {unit.show(value)}"
    if margin >= band:
        under = f"{unit.show_difference(margin)} under the limit of {unit.show(limit.bound)}"
        return "pass", f"{stated}, {under}, and clear of {its_band}."
    return "unverified", (
        f"{stated}, and the limit of {unit.show(limit.bound)} lies inside {its_band}. "
        f"To decide it, {_way_to_decide(cfd)}."
    )


def _way_to_decide(cfd: Record) -> str:
    ways = ["give the design more margin (in a search, optimize.refine does that)"]
    if cfd["domain"] == "channel":
        ways.append("use verify.domain: sink")
    if "mesh_study" not in cfd and cfd["reynolds"] < correlations.LAMINAR_BELOW:
        ways.append("use verify.mesh: study")
    return ", or ".join(ways)
