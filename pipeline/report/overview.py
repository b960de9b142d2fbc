"""The numbers on the first screen."""

from itertools import pairwise
from typing import NamedTuple

from pipeline.report.quantities import (
    best_figures,
    drop_uncertainty,
    label,
    rise_uncertainty,
    trusted_cfd,
    unit,
)
from pipeline.results import limits, records
from pipeline.results.recorded_shape import source_of
from pipeline.results.records import Record

_TEMPERATURES = (
    "junction_temperature",
    "case_temperature",
    "base_temperature_max",
    "base_temperature",
)
_OTHERS = (
    "thermal_resistance",
    "radiated_power",
    "pressure_drop",
    "velocity",
    "pumping_power",
    "entropy_generation",
)
_LONGEST_NAME = 30
_SOURCES = {
    "CFD": "by CFD",
    "model": "model only, not verified",
    "rating": "maker's rating, not verified",
}


class Headline(NamedTuple):
    label: str
    value: str
    uncertainty: str | None
    source: str
    is_estimate: bool = False


class Comparison(NamedTuple):
    label: str
    model: str | None
    cfd: str | None
    difference: float | None  # of the model from CFD, as a share


def headlines(record: Record, budget: Record | None) -> list[Headline]:
    source = source_of(record)
    lines = _performance(record, budget, _SOURCES[source]) if source else []
    if record["mass"] is not None:
        lines.append(Headline("mass", unit("mass").show(record["mass"]), None, "from the geometry"))
    return lines


def _performance(record: Record, budget: Record | None, source: str) -> list[Headline]:
    figures, cfd = best_figures(record), trusted_cfd(record)

    def line(name: str, value: str, uncertainty: str | None = None) -> Headline:
        return Headline(name, value, uncertainty, source, is_estimate=not cfd)

    def figure(
        key: str, uncertainty: tuple[float, float] | None, name: str = "", of: Record = figures
    ) -> Headline:
        return line(
            name or label(key),
            unit(key).show(of[key]),
            uncertainty and unit(key).show_uncertainty(*uncertainty),
        )

    lines = []
    if has_junction(record):
        worst = next(d for d in figures["devices"] if d["name"] == record["worst_device"])
        name = label("junction_temperature")
        if len(figures["devices"]) > 1:
            name = f"worst junction, {_short(worst['name'])}"
        lines.append(figure("junction_temperature", rise_uncertainty(record), name, worst))
    else:
        lines.append(figure("base_temperature_max", rise_uncertainty(record)))
    if thermal := [check for check in record["checks"] if check["key"] in limits.THERMAL]:
        lines.append(line(*_margin(min(thermal, key=_urgency))))
    if budget and budget["thermal_resistance"] is not None:
        lines.append(_budget(budget, len(figures["devices"])))
    else:
        lines.append(figure("thermal_resistance", None))
    if figures["pressure_drop"] is not None:
        lines.append(figure("pressure_drop", drop_uncertainty(record)))
    elif figures["radiated_power"]:
        lines.append(line("heat radiated", f"{figures['radiated_power'] / record['power']:.0%}"))
    return lines


def _budget(budget: Record, devices: int) -> Headline:
    name, show = "budget (peak rise per watt)", unit("thermal_resistance").show
    if budget["thermal_resistance"] <= 0:
        return Headline(name, "none", None, "no sink can meet the limits")
    used = f"this sink has {show(budget['used'])}"
    if budget["device"] and devices > 1:
        used += f" under {_short(budget['device'])}"
    return Headline(name, show(budget["thermal_resistance"]), None, used)


def has_junction(record: Record) -> bool:
    """Whether the study gives a device's junction a limit or a resistance to its case."""
    return any(map(records.has_junction, best_figures(record).get("devices", ())))


def margin_uncertainty(check: Record) -> str | None:
    """The two sides change places: if the value may be higher, the margin may be lower."""
    if check["above"] is None:
        return None
    return limits.QUANTITIES[check["key"]][1].show_uncertainty(check["below"], check["above"])


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _urgency(check: Record) -> tuple[int, bool, float]:
    """Margins in kelvin come before those in K/W, with which they cannot be compared."""
    state = ("broken", "undecided", "met").index(check["state"])
    return state, check["key"] == "thermal_resistance", check["margin"]


def _margin(check: Record) -> tuple[str, str, str | None]:
    its_unit = limits.QUANTITIES[check["key"]][1]
    name = f"margin to {its_unit.show_given(check['bound'])}"
    if check["key"] in limits.TEMPERATURES:
        name += f", {_short(check['device'] or check['key'].split('_')[0])}"
    elif check["key"] == "temperature_rise":
        name += " of rise"
    return name, its_unit.show_margin(check["margin"], check["value"]), margin_uncertainty(check)


def comparison(record: Record) -> list[Comparison]:
    """It leaves out what does not apply, and a temperature that equals the one below it."""
    model, cfd = record["model"], record["cfd"]
    if not (figures := model or cfd):
        return []
    repeats = [key for key, after in pairwise(_TEMPERATURES[:3]) if figures[key] == figures[after]]
    rows = []
    for key in (*_TEMPERATURES, *_OTHERS):
        # With no pressure drop, the entropy generation only restates the thermal resistance.
        is_redundant = key == "entropy_generation" and figures["pressure_drop"] is None
        if key in repeats or is_redundant or not figures[key]:
            continue
        zero = record["air_temperature"] if key in _TEMPERATURES else 0
        difference = None
        if model and trusted_cfd(record) and cfd[key] != zero:
            difference = (model[key] - zero) / (cfd[key] - zero) - 1
        by_model, by_cfd = (side and unit(key).show(side[key]) for side in (model, cfd))
        rows.append(Comparison(label(key), by_model, by_cfd, difference))
    return rows
