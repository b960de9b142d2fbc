"""Give a result of an earlier release the keys that the page reads."""

from pipeline.report.quantities import best_figures, trusted_cfd
from pipeline.report.ranking import MOST_ROWS
from pipeline.results import limits
from pipeline.results.records import Record
from pipeline.study.types import Limits
from pipeline.verdict.checks import Check
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design

_OF_RESULT: Record = dict.fromkeys(("budget", "assumed", "best_gap", "rating_curve"))
_OF_RESULT |= {"notices": [], "alternatives": []}
_OF_DESIGN = dict.fromkeys(
    ("swept", "rating", "arrangement", "fan", "volume", "cross_cuts", "cut_width", "worst_device")
)
_OF_FIGURES: Record = {"devices": [], "radiated_power": 0.0, "junction_temperature": None}


def completed(result: Record) -> Record:
    """A copy. Only the designs that the page lists are completed."""
    designs = [_design(record) for record in result["designs"][:MOST_ROWS]]
    lead = designs[0]
    if "checks" not in lead:
        lead["checks"] = _checks(lead, Limits(**result["study"]["limits"])) if lead["model"] else []
    defaults = _OF_RESULT | {"assumptions": _assumptions(lead)}
    return defaults | result | {"designs": designs + result["designs"][MOST_ROWS:]}


def _design(record: Record) -> Record:
    figures = {part: record[part] and _OF_FIGURES | record[part] for part in ("model", "cfd")}
    return _OF_DESIGN | record | figures


def _assumptions(record: Record) -> list[str]:
    if "design" not in record:
        return []
    design = Design.from_dict(record["design"])
    return arrangement_of(design).assumptions(design)


def _checks(record: Record, bounds: Limits) -> list[Record]:
    figures, cfd = best_figures(record), trusted_cfd(record)
    values = record | figures | {"base_temperature": figures["base_temperature_max"]}
    values["height"] = record["base_thickness"] + record["fin_height"]
    if record["fin_gap"] > 0:
        values["aspect_ratio"] = record["fin_height"] / record["fin_gap"]
    checks = []
    for limit in (limit for limit in limits.listed(bounds) if limit.key in values):
        value, margin = values[limit.key], limit.margin(values[limit.key])
        is_on_it = abs(margin) <= 2 * limits.ROUND_OFF * abs(limit.bound)
        check = Check(limit, value, 0.0 if is_on_it else margin, "geometry")
        if limit.key in limits.PREDICTED and cfd:
            name = "base_temperature" if limit.key in limits.TEMPERATURES else limit.key
            uncertainty = cfd[f"{name}_uncertainty"]
            check = check._replace(source="cfd", above=uncertainty, below=uncertainty)
        elif limit.key in limits.PREDICTED:
            check = check._replace(source="model")
        named = {"label": limit.label, "device": None, "state": check.state}
        checks.append(vars(limit) | check._asdict() | named)
    return checks
