"""CFD in the loop: correct the model by the last solve, and search again."""

from dataclasses import asdict, replace
from typing import Any

from pipeline.optimize.plan import Plan, headroom, search_plan
from pipeline.optimize.problem import Problem
from pipeline.results.records import Record
from pipeline.study.types import Study
from solvers.arrangements import predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction

# The drop is less certain than the rise, and matters less to the optimum.
_PRESSURE_TOLERANCE_FACTOR = 3
_LAST_CHANCE_FACTOR = 3


def next_plan(study: Study, rounds: list[Record]) -> Plan:
    """`rounds` holds the judged design of every round so far."""
    assert study.search.refine
    budget, tolerance = study.search.refine.max_solves, study.search.refine.tolerance
    last = rounds[-1]
    if not (last["cfd"] and last["cfd"]["trusted"]):
        return _stop("the last solve gave no result that could correct the model")
    gap = disagreement(study, last)
    agrees = abs(gap["peak_rise"]) <= tolerance
    agrees &= abs(gap["pressure_drop"]) <= _PRESSURE_TOLERANCE_FACTOR * tolerance
    if agrees and last["verdict"] == "pass":
        return _stop("the corrected model and CFD agree")
    if len(rounds) >= budget:
        return _stop(f"the budget of {budget} solves is spent")

    room = headroom(study)
    typical = replace(room, extra=0).shares(
        predict(Design.from_dict(last["design"]), study.search.model)
    )
    rise, drop = (last["cfd"]["relative_uncertainty"][key] for key in ("rise", "pressure_drop"))
    room = replace(room, beyond_typical=(rise - float(typical[0]), drop - float(typical[1])))
    extras = [room.extra, 0.0]
    if len(rounds) == budget - 1 and not any(r["verdict"] == "pass" for r in rounds):
        extras.insert(0, _LAST_CHANCE_FACTOR * room.extra + abs(gap["peak_rise"]) / 2)

    correction = _correction(study, last)
    for extra in extras:
        problem = replace(
            Problem.of(study), correction=correction, headroom=replace(room, extra=extra)
        )
        plan = search_plan(problem, f"{study.name}, round {len(rounds) + 1}", with_cfd=True)
        (record,) = plan["designs"]
        if "design" in record:
            break
    else:
        return _stop("the corrected model leaves no feasible design", record["reasons"])
    if any(record["jobs"] == earlier["jobs"] for earlier in rounds):
        return _stop("the corrected model leads to a design that is already solved")
    record["correction"] = asdict(correction)
    return plan | {"more": True}


def disagreement(study: Study, record: Record) -> dict[str, float]:
    """CFD over the model that chose this design, with that round's correction, less one."""
    design = Design.from_dict(record["design"])
    expected = predict(design, study.search.model, Correction(**record.get("correction", {})))
    peak_rise = record["cfd"]["base_temperature_max"] - design.air.temperature
    return {
        "peak_rise": float(peak_rise / (design.load.power * expected.peak_resistance) - 1),
        "pressure_drop": float(record["cfd"]["pressure_drop"] / expected.pressure_drop - 1),
    }


def _correction(study: Study, record: Record) -> Correction:
    cfd, design = record["cfd"], Design.from_dict(record["design"])
    model = predict(design.at_velocity(cfd["velocity"]), study.search.model)
    peak_resistance = (cfd["base_temperature_max"] - design.air.temperature) / design.load.power
    return Correction(
        float(cfd["thermal_resistance"] / model.thermal_resistance),
        float(peak_resistance / model.peak_resistance),
        float(cfd["pressure_drop"] / model.pressure_drop),
    )


def _stop(because: str, details: Any = ()) -> Plan:
    outcome = " ".join([f"Refinement stopped because {because}.", *details])
    return {"designs": [], "more": False, "outcome": outcome}
