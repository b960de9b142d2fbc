"""The numbers on the first screen."""

from typing import NamedTuple

from pipeline.report.quantities import best_figures, label, trusted_cfd, unit
from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.results.records import Record
from pipeline.study.types import Limits
from solvers.heatsink.shape import DIMENSIONS, Geometry

_COMPARED = (
    "base_temperature_max",
    "base_temperature",
    "case_temperature",
    "thermal_resistance",
    "pressure_drop",
    "velocity",
    "pumping_power",
    "entropy_generation",
)
_TEMPERATURES = _COMPARED[:3]
_ON_THE_LIMIT = 2 * limits.ROUND_OFF  # as a share of it, as in the verdict


class Headline(NamedTuple):
    label: str
    value: str
    band: str | None
    source: str


class Comparison(NamedTuple):
    label: str
    model: str
    cfd: str | None
    difference: float | None  # of the model from CFD, as a share


class Check(NamedTuple):
    limit: Limit
    value: float
    margin: float
    band: float | None
    source: str  # CFD, model or geometry

    @property
    def is_met(self) -> bool:
        return self.margin >= 0

    @property
    def is_undecided(self) -> bool:
        return self.band is not None and abs(self.margin) < self.band


def geometry_of(record: Record) -> Geometry:
    return Geometry(**{name: record[name] for name in DIMENSIONS})


def checks(record: Record, bounds: dict[str, float]) -> list[Check]:
    geometry = geometry_of(record)
    values = limits.predicted_values(best_figures(record)) | {"mass": record["mass"]}
    rows = []
    for limit in limits.listed(Limits(**bounds)):
        if limit.key == "aspect_ratio" and geometry.fin_gap <= 0:
            continue
        value = values[limit.key] if limit.key in values else getattr(geometry, limit.key)
        source = "CFD" if trusted_cfd(record) else "model"
        if limit.key not in limits.PREDICTED:
            source = "geometry"
        margin = limit.margin(value)
        if abs(margin) <= _ON_THE_LIMIT * abs(limit.bound) and source == "geometry":
            margin = 0.0
        rows.append(Check(limit, value, margin, _band(record, limit.key), source))
    return rows


def headlines(record: Record, its_checks: list[Check]) -> list[Headline]:
    figures = best_figures(record)
    source = "by CFD" if trusted_cfd(record) else "model only, not verified"

    def band(key: str) -> str | None:
        size = _band(record, key)
        return None if size is None else unit(key).show_difference(size)

    def figure(key: str, limit_key: str) -> Headline:
        return Headline(label(key), unit(key).show(figures[key]), band(limit_key), source)

    lines = [figure("base_temperature_max", "base_temperature")]
    if thermal := [check for check in its_checks if check.limit.key in limits.TEMPERATURES]:
        limit, _, margin, *_ = min(thermal, key=lambda check: check.margin)
        name = f"margin to {limit.unit.show(limit.bound)} at the {limit.key.split('_')[0]}"
        lines.append(Headline(name, limit.unit.show_difference(margin), band(limit.key), source))
    mass = Headline("mass", unit("mass").show(record["mass"]), None, "from the geometry")
    return [*lines, figure("pressure_drop", "pressure_drop"), mass]


def comparison(record: Record) -> list[Comparison]:
    model, cfd = record["model"], record["cfd"]
    rows = []
    for key in _COMPARED:
        if key == "case_temperature" and model[key] == model["base_temperature_max"]:
            continue
        zero = record["air_temperature"] if key in _TEMPERATURES else 0
        difference = None
        if trusted_cfd(record) and cfd[key] != zero:
            difference = (model[key] - zero) / (cfd[key] - zero) - 1
        show = unit(key).show
        rows.append(Comparison(label(key), show(model[key]), cfd and show(cfd[key]), difference))
    return rows


def _band(record: Record, limit_key: str) -> float | None:
    cfd = trusted_cfd(record)
    if not cfd or limit_key not in limits.PREDICTED:
        return None
    name = "base_temperature" if limit_key in limits.TEMPERATURES else limit_key
    return float(cfd[f"{name}_uncertainty"])
