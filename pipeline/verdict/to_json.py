"""The one place where a design's typed values become its record in result.json."""

# Keys and values come from the same tuples, and a strict zip is slower.
# ruff: noqa: B905

from dataclasses import asdict

from pipeline.cfd.outcome import Outcome
from pipeline.cfd.uncertainty import Uncertainty
from pipeline.results import limits
from pipeline.results.figures import Chain, Figures, Sink
from pipeline.results.records import Record
from pipeline.verdict.checks import Check
from pipeline.verdict.judge import Judged
from solvers.heatsink.performance import Results

_NO_SINK = Sink()
# A batch makes 100,000 records, and a dictionary is built fastest all at once.
_KEYS = (
    *("name", "rank", "row", "swept", *Sink._fields, "model", "cfd"),
    *("verdict", "reasons", "warnings", "margins", "checks", "worst_device"),
)
_MODEL_KEYS = (*Figures._fields, "reynolds")


def design_record(judged: Judged, rank: int = 1) -> Record:
    planned, _, verdict = judged
    sink, model, worst = _NO_SINK, None, None
    margins: dict[str, float] = {}
    if planned.prediction:
        sink, figures, reynolds, margins = planned.prediction
        model, worst = figures_record(figures, reynolds), figures.worst_device.name
    head = planned.name, rank, planned.row, planned.swept
    reasons = [*verdict.opening, *verdict.reasons, *verdict.warnings]
    warnings = [*verdict.opening, *verdict.warnings]
    tail: tuple[object, ...] = model, None, verdict.word, reasons, warnings, margins, [], worst
    record: Record = dict(zip(_KEYS, head + sink + tail))
    if planned.feasible is not None:
        record["feasible"] = planned.feasible
    if planned.design:
        record |= _judged_alone(judged)
    return record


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
    if trusted := judged.trusted:
        least = limits.least_margins([c.limit for c in checks], [c.margin for c in checks])
        record["margins"] = {key: float(margin) for key, margin in least.items()}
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
        **({"mesh_study": uncertainty.mesh_study} if uncertainty.mesh_study else {}),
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
