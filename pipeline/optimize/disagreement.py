"""How far CFD differs from the model, and the correction that removes the difference."""

from typing import NamedTuple

from pipeline.optimize.planned import Planned
from pipeline.results.predictors.model import predicted
from pipeline.study.types import Study
from solvers.heatsink.performance import Correction, Results


class Disagreement(NamedTuple):
    """CFD's value over that of the corrected model which chose the design, minus one."""

    peak_rise: float
    pressure_drop: float | None
    device_rise: float  # of the device where they differ most


def disagreement(study: Study, planned: Planned, cfd: Results) -> Disagreement:
    assert planned.design
    ratio = _ratios(cfd, predicted(study, planned.design, planned.correction))
    return Disagreement(
        ratio.peak_resistance - 1,
        None if cfd.pressure_drop is None else ratio.pressure_drop - 1,
        max((factor - 1 for factor in ratio.devices or [ratio.peak_resistance]), key=abs),
    )


def correction_from(study: Study, cfd: Results) -> Correction:
    """The factors that make the model agree with CFD, at the air speed that CFD found."""
    return _ratios(cfd, predicted(study, cfd.design))


def _ratios(cfd: Results, model: Results) -> Correction:
    pairs = zip(cfd.under_devices, model.under_devices, strict=False)
    devices = tuple(float(solved.peak / expected.peak) for solved, expected in pairs)
    return Correction(
        float(cfd.thermal_resistance / model.thermal_resistance),
        float(cfd.peak_resistance / model.peak_resistance),
        1.0 if cfd.pressure_drop is None else float(cfd.pressure_drop / model.pressure_drop),
        devices if len(devices) > 1 else (),
    )
