"""Give a result that an earlier release saved the keys that the page reads."""

from pipeline.report.quantities import best_figures, trusted_cfd
from pipeline.report.ranking import MOST_ROWS
from pipeline.results import limits
from pipeline.results.recorded_shape import shape_of
from pipeline.results.records import Record
from pipeline.study.types import Limits
from pipeline.verdict.checks import Check
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design

_OF_RESULT: Record = dict.fromkeys(("budget", "assumed", "best_gap", "rating_curve"))
_OF_RESULT |= {"notices": [], "alternatives": []}
_OF_DESIGN = dict.fromkeys(("swept", "arrangement", "fan", "volume", "worst_device"))
_OF_FIGURES: Record = {"devices": [], "radiated_power": 0.0, "junction_temperature": None}


def completed(result: Record) -> Record:
    """A copy. Only the designs that the page lists are completed."""
    designs = [_design(record) for record in result["designs"][:MOST_ROWS]]
    lead = designs[0]
    if "checks" not in lead:
        lead["checks"] = _checks(lead, Limits(**result["study"]["limits"])) if lead["model"] else []
    result = _OF_RESULT | result | {"designs": designs + result["designs"][MOST_ROWS:]}
    if "assumptions" not in result:
        result["assumptions"] = _assumptions(lead)
    if (budget := result["budget"]) and "used" not in budget:
        result["budget"] = budget | {"used": _used(budget, lead)}
    return result


def _design(record: Record) -> Record:
    figures = {part: record[part] and _OF_FIGURES | record[part] for part in ("model", "cfd")}
    return _OF_DESIGN | record | figures


def _assumptions(record: Record) -> list[str]:
    if "design" not in record:
        return []
    design = Design.from_dict(record["design"])
    return arrangement_of(design).assumptions(design)


def _used(budget: Record, record: Record) -> float | None:
    """The peak rise of the base per watt, under the device that sets the budget if one does."""
    if not (figures := best_figures(record)):
        return None
    under = next((d for d in figures["devices"] if d["name"] == budget["device"]), figures)
    return float(under["base_temperature_max"] - record["air_temperature"]) / record["power"]


def _checks(record: Record, bounds: Limits) -> list[Record]:
    figures, cfd, shape = best_figures(record), trusted_cfd(record), shape_of(record)
    values = record | figures | {"base_temperature": figures["base_temperature_max"]}
    checks = []
    for limit in limits.listed(bounds):
        value = values[limit.key] if limit.key in values else getattr(shape, limit.key, None)
        if value is None:
            continue
        margin = limit.margin(value)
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
