"""The one place where a design's typed values become its record in result.json."""

from dataclasses import asdict

from pipeline.cfd.band import Band
from pipeline.cfd.outcome import Outcome
from pipeline.results import limits
from pipeline.results.figures import Chain, Figures, Sink
from pipeline.results.records import Record
from pipeline.verdict.checks import Check
from pipeline.verdict.judge import Judged
from solvers.heatsink.performance import Results

_NO_SINK = Sink()


def design_record(judged: Judged) -> Record:
    planned, cfd, verdict = judged
    prediction, trusted = planned.prediction, judged.trusted
    record: Record = {"name": planned.name, "row": planned.row, "swept": planned.swept}
    record.update(zip(Sink._fields, prediction.sink if prediction else _NO_SINK, strict=True))
    record["model"] = model = figures_record(prediction.figures) if prediction else None
    if prediction and model:
        model["reynolds"] = prediction.reynolds
    record["cfd"] = _cfd(cfd, verdict.measured) if cfd and verdict.measured else None
    record["verdict"] = verdict.word
    record["reasons"] = [*verdict.reasons, *(verdict.warnings or ())]
    record["margins"] = prediction.margins if prediction else {}
    record["checks"] = [_check(check) for check in verdict.checks]
    record["worst_device"] = prediction and (trusted or prediction.figures).worst_device.name
    if trusted:
        record["velocity"] = trusted.velocity
        least = limits.least_margins(
            [check.limit for check in verdict.checks], [check.margin for check in verdict.checks]
        )
        record["margins"] = {key: float(margin) for key, margin in least.items()}
    if planned.feasible is not None:
        record["feasible"] = planned.feasible
    if planned.buildable:
        record["design"] = asdict(planned.buildable)
    if verdict.warnings is not None:
        record["warnings"] = list(verdict.warnings)
    return record


def figures_record(figures: Figures) -> Record:
    record: Record = dict(zip(Figures._fields, figures, strict=True))
    record["devices"] = [dict(zip(Chain._fields, chain, strict=True)) for chain in figures.devices]
    return record


def _cfd(cfd: Outcome, figures: Figures) -> Record:
    record = figures_record(figures) | vars(cfd.solve) | {"trusted": cfd.band is not None}
    return record | _band(cfd.band, cfd.results) if cfd.band else record


def _band(band: Band, results: Results) -> Record:
    total, drop = band.total, results.pressure_drop
    hot, cool, of_drop = float(total.rise), float(total.fall), float(total.drop)
    peak_rise = results.design.load.power * results.peak_resistance
    sources = {name: float(max(error.rise, error.fall)) for name, error in band.sources.items()}
    return {
        **({"mesh_study": band.mesh_study} if band.mesh_study else {}),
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
