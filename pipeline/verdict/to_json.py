"""The one place where a design's typed values become its record in result.json."""

# Keys and values come from the same tuples, and a strict zip is slower.
# ruff: noqa: B905

from dataclasses import asdict
from functools import cache

from pipeline.cfd.outcome import Outcome
from pipeline.cfd.uncertainty import Uncertainty
from pipeline.optimize.summaries import Point, SearchSummary, TradeOff
from pipeline.results import limits
from pipeline.results.figures import Chain, Figures, Sink
from pipeline.results.records import Record
from pipeline.verdict.checks import Check
from pipeline.verdict.judge import Judged
from solvers.heatsink.performance import Results
from solvers.shapes import SHAPES

_MODEL_KEYS = (*Figures._fields, "reynolds")


@cache
def _keys(shape: str | None) -> tuple[tuple[str, ...], tuple[None, ...]]:
    """A record's keys, and a null for each dimension that only other shapes have.

    A batch makes 100,000 records, and a dictionary is built fastest all at once.
    """
    own = SHAPES[shape].recorded if shape else ()
    others = {key: None for kind in SHAPES.values() for key in kind.recorded if key not in own}
    return (
        *("name", "rank", "row", "swept", "shape", *own, *others, *Sink._fields[2:]),
        *("model", "cfd", "verdict", "reasons", "warnings", "margins", "checks", "worst_device"),
    ), tuple(others.values())


def design_record(judged: Judged, rank: int = 1) -> Record:
    planned, _, verdict = judged
    sink, model, worst = planned.sink, None, None
    margins: dict[str, float] = {}
    if planned.prediction:
        figures, reynolds, margins = planned.prediction
        model, worst = figures_record(figures, reynolds), figures.worst_device.name
    keys, nulls = _keys(sink.shape)
    head = planned.name, rank, planned.row, planned.swept, sink.shape
    reasons = [*verdict.opening, *verdict.reasons, *verdict.warnings]
    warnings = [*verdict.opening, *verdict.warnings]
    tail: tuple[object, ...] = model, None, verdict.word, reasons, warnings, margins, [], worst
    record: Record = dict(zip(keys, head + sink.dimensions + nulls + sink[2:] + tail))
    if planned.feasible is not None:
        record["feasible"] = planned.feasible
    if planned.design:
        record |= _judged_alone(judged)
    return record


def search_record(search: SearchSummary) -> Record:
    record: Record = {"runs": list(map(asdict, search.runs))}
    if optimum := search.optimum:
        record |= {
            "by_fin_count": list(map(_point, optimum.by_count)),
            "active_limits": list(optimum.active_limits),
            "unrounded": optimum.unrounded and _point(optimum.unrounded),
        }
    return record | {"fans": list(map(asdict, search.fans))} if search.fans else record


def front_record(front: TradeOff) -> Record:
    points = [
        _point(one.point) | {"values": list(one.values), "design": one.design}
        for one in front.points
    ]
    return {"objectives": front.objectives, "points": points}


def _point(point: Point) -> Record:
    record = asdict(point)
    return {**record.pop("dimensions"), **record}


def figures_record(figures: Figures, *reynolds: float | None) -> Record:
    record: Record = dict(zip(_MODEL_KEYS, figures + reynolds))
    record["devices"] = [dict(zip(Chain._fields, chain)) for chain in figures.devices]
    return record


def _judged_alone(judged: Judged) -> Record:
    planned, cfd, verdict = judged
    checks = verdict.checks
    record: Record = {"checks": [_check(check) for check in checks]}
    if cfd and verdict.measured:
        record["cfd"] = _cfd(cfd, verdict.measured)
    if judged.trusted or not planned.prediction:
        least = limits.least_margins([c.limit for c in checks], [c.margin for c in checks])
        record["margins"] = {key: float(margin) for key, margin in least.items()}
    if trusted := judged.trusted:
        record |= {"velocity": trusted.velocity, "worst_device": trusted.worst_device.name}
    if planned.buildable:
        record["design"] = asdict(planned.buildable)
    return record


def _cfd(cfd: Outcome, figures: Figures) -> Record:
    record = figures_record(figures) | vars(cfd.solve) | {"trusted": cfd.uncertainty is not None}
    if figures.velocity is None:
        record["reynolds"] = None
    return record | _uncertainty(cfd.uncertainty, cfd.results) if cfd.uncertainty else record


def _uncertainty(uncertainty: Uncertainty, results: Results) -> Record:
    total, drop = uncertainty.total, results.pressure_drop
    hot, cool, of_drop = float(total.rise), float(total.fall), float(total.drop)
    peak_rise = results.design.load.power * results.peak_resistance
    sources = {
        name: float(max(error.rise, error.fall)) for name, error in uncertainty.sources.items()
    }
    return {
        **({"mesh_study": asdict(uncertainty.mesh_study)} if uncertainty.mesh_study else {}),
        "base_temperature_uncertainty": max(hot, cool) * peak_rise,
        "base_temperature_uncertainty_hot": hot * peak_rise,
        "base_temperature_uncertainty_cool": cool * peak_rise,
        "pressure_drop_uncertainty": None if drop is None else of_drop * abs(drop),
        "relative_uncertainty": {
            "rise": max(hot, cool),
            "pressure_drop": None if drop is None else of_drop,
        },
        "uncertainty_sources": {name: share for name, share in sources.items() if share > 0},
    }


def _check(check: Check) -> Record:
    limit = check.limit
    return {
        "key": limit.key,
        "label": limit.label,
        "is_upper": limit.is_upper,
        "bound": float(limit.bound),
        "value": check.value,
        "margin": check.margin,
        "device": limit.device_name,
        "state": check.state,
        "source": check.source,
        "above": check.above,
        "below": check.below,
    }
