"""What each limit of a study applies to, and how far a design is from it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass

import numpy as np

from pipeline.results.display import CELSIUS, GRAM, MILLIMETRE, NUMBER, PASCAL, Unit
from pipeline.study.types import Limits
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real
from solvers.heatsink.performance import Performance

# By the study's key: the quantity's name in a sentence, and its unit.
QUANTITIES = {
    "base_temperature": ("peak base temperature", CELSIUS),
    "case_temperature": ("case temperature", CELSIUS),
    "pressure_drop": ("pressure drop", PASCAL),
    "mass": ("mass", GRAM),
    "height": ("overall height", MILLIMETRE),
    "fin_gap": ("fin gap", MILLIMETRE),
    "fin_thickness": ("fin thickness", MILLIMETRE),
    "aspect_ratio": ("aspect ratio", NUMBER),
}
TEMPERATURES = ("base_temperature", "case_temperature")
PREDICTED = (*TEMPERATURES, "pressure_drop")

# A gap computed as 0.9999999999 mm meets a limit of 1 mm.
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Limit:
    key: str
    is_upper: bool
    bound: float

    @property
    def label(self) -> str:
        return QUANTITIES[self.key][0]

    @property
    def unit(self) -> Unit:
        return QUANTITIES[self.key][1]

    def margin(self, value: Real) -> Real:
        """Positive where the limit is met."""
        return self.bound - value if self.is_upper else value - self.bound

    def excess(self, value: Real, design: Design) -> Real:
        """Positive where the limit is broken, as a share of the limit or of the allowed rise."""
        scale = self.bound - design.air.temperature if self.key in TEMPERATURES else self.bound
        return -self.margin(value) / (abs(scale) + 1e-12) - ROUND_OFF

    def describe_breach(self, value: float) -> str:
        return (
            f"{self.label} is {self.unit.show(value)}, "
            f"{self.unit.show_difference(-self.margin(value))} "
            f"{'over' if self.is_upper else 'under'} the limit of {self.unit.show(self.bound)}"
        )


def listed(limits: Limits) -> list[Limit]:
    given = ((name.split("_", 1), bound) for name, bound in asdict(limits).items())
    return [Limit(key, side == "max", bound) for (side, key), bound in given if bound is not None]


def margins(limits: list[Limit], values: Mapping[str, Real]) -> dict[str, Real]:
    """By the study's key; where a key has two ends, the margin to the nearer one."""
    nearest: dict[str, Real] = {}
    for limit in limits:
        margin = limit.margin(values[limit.key])
        nearest[limit.key] = np.minimum(nearest.get(limit.key, np.inf), margin)
    return nearest


def geometric_values(design: Design) -> dict[str, Real]:
    geometry = design.geometry
    return {
        "mass": design.mass,
        "height": geometry.height,
        "fin_gap": geometry.fin_gap,
        "fin_thickness": geometry.fin_thickness,
        "aspect_ratio": geometry.aspect_ratio,
    }


def predicted_values(results: Mapping[str, Real]) -> dict[str, Real]:
    """From the `model` or `cfd` part of a design's record."""
    return {
        "base_temperature": results["base_temperature_max"],
        "case_temperature": results["case_temperature"],
        "pressure_drop": results["pressure_drop"],
    }


def model_values(performance: Performance) -> dict[str, Real]:
    names = ("base_temperature_max", "case_temperature", "pressure_drop")
    results = {name: getattr(performance, name) for name in names}
    return geometric_values(performance.design) | predicted_values(results)
