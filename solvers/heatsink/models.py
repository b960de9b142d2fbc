"""Predict any design with either model, whatever drives its air."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.heatsink import classic, fan, ntu
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance

MODELS = {"ntu": ntu, "classic": classic}


@dataclass(frozen=True)
class Correction:
    """Factors on a model's results, as measured by CFD on a nearby design."""

    thermal_resistance: float = 1.0
    peak_resistance: float = 1.0
    pressure_drop: float = 1.0


def predict(
    design: Design, model: str = "ntu", correction: Correction | None = None
) -> Performance:
    """Fields of the design may be arrays. Impossible geometry gives NaN or nonsense, silently."""
    with np.errstate(all="ignore"):
        velocity = design.velocity
        if design.flow.fan:
            factor = correction.pressure_drop if correction else 1.0
            velocity = fan.operating_velocity(design, MODELS[model].pressure_drop, factor)
        performance: Performance = MODELS[model].evaluate(design.at_velocity(velocity))
    if correction is None:
        return performance
    return replace(
        performance,
        thermal_resistance=performance.thermal_resistance * correction.thermal_resistance,
        peak_resistance=performance.peak_resistance * correction.peak_resistance,
        pressure_drop=performance.pressure_drop * correction.pressure_drop,
        pumping_power=performance.pumping_power * correction.pressure_drop,
    )
