"""What each limit of a study applies to, and how far a design is from it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from pipeline.study.types import Limits
from solvers.display import (
    CELSIUS,
    GRAM,
    KELVIN,
    MILLIMETRE,
    PASCAL,
    RESISTANCE,
    Unit,
)
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.real import Real
from solvers.shapes import PARAMETERS
from solvers.shapes.base import Solid

_KEYS = dict.fromkeys(field.name.split("_", 1)[1] for field in fields(Limits))
_OF_SHAPES = [key for key in _KEYS if key in PARAMETERS]  # those that only some shapes have

# By the study's key: the quantity's name in a sentence, and its unit.
QUANTITIES = {
    "junction_temperature": ("junction temperature", CELSIUS),
    "base_temperature": ("peak base temperature", CELSIUS),
    "case_temperature": ("case temperature", CELSIUS),
    "temperature_rise": ("peak temperature rise", KELVIN),
    "thermal_resistance": ("thermal resistance", RESISTANCE),
    "pressure_drop": ("pressure drop", PASCAL),
    "mass": ("mass", GRAM),
    "height": ("overall height", MILLIMETRE),
    **{key: (PARAMETERS[key].label, PARAMETERS[key].unit) for key in _OF_SHAPES},
}
OF_A_DEVICE = ("case_temperature", "junction_temperature")
TEMPERATURES = ("base_temperature", *OF_A_DEVICE)
IN_KELVIN = (*TEMPERATURES, "temperature_rise")
THERMAL = (*IN_KELVIN, "thermal_resistance")
PREDICTED = (*THERMAL, "pressure_drop")

# A gap computed as 0.9999999999 mm meets a limit of 1 mm.
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Limit:
    key: str
    is_upper: bool
    bound: Real
    device: int | None = None  # its index, for a limit on one device
    device_name: str | None = None  # None for a study's single source

    @property
    def label(self) -> str:
        label = QUANTITIES[self.key][0]
        return label if self.device_name is None else f"{label} of {self.device_name}"

    @property
    def unit(self) -> Unit:
        return QUANTITIES[self.key][1]

    @property
    def shown(self) -> str:
        return self.unit.show_given(self.bound)

    @property
    def is_geometric(self) -> bool:
        """Whether the shape and the material decide it, with no model and no CFD."""
        return self.key not in PREDICTED

    def geometric_value(self, design: Design) -> Real:
        return design.mass if self.key == "mass" else getattr(design.solid, self.key)

    def geometric_excess(self, design: Design) -> Real:
        return self.excess(self.geometric_value(design), design)

    def margin(self, value: Real) -> Real:
        """Positive where the limit is met."""
        return self.bound - value if self.is_upper else value - self.bound

    def excess(self, value: Real, design: Design) -> Real:
        """Positive where the limit is broken, as a share of the limit or of the allowed rise."""
        scale = self.bound - design.air.temperature if self.key in TEMPERATURES else self.bound
        return -self.margin(value) / (abs(scale) + 1e-12) - ROUND_OFF

    def breach(self, value: Real, design: Design) -> Real:
        """The excess where the limit is broken, and else 0."""
        excess = self.excess(value, design)
        return np.where(excess <= ROUND_OFF, 0, excess)

    def reported_margin(self, value: Real, design: Design) -> Real:
        """Exactly 0 on the limit, where a search may end a last bit beyond it."""
        is_on_it = abs(self.excess(value, design) + ROUND_OFF) <= 2 * ROUND_OFF
        return np.where(is_on_it, 0.0, self.margin(value))

    def describe_breach(self, value: float) -> str:
        return (
            f"{self.label} is {self.unit.show(value)}, "
            f"{self.unit.show_difference(-self.margin(value))} "
            f"{'over' if self.is_upper else 'under'} the limit of {self.shown}"
        )


def listed(limits: Limits) -> list[Limit]:
    """As the study gives them, whatever the design."""
    given = ((name.split("_", 1), bound) for name, bound in vars(limits).items())
    return [Limit(key, side == "max", bound) for (side, key), bound in given if bound is not None]


def keys(limits: Limits) -> list[str]:
    return list(dict.fromkeys(limit.key for limit in listed(limits)))


def applying(limits: Limits, design: Design) -> list[Limit]:
    """Those that mean something for this design. Each device has its own."""
    devices, meaningful = design.load.devices, _meaningful_keys(design)
    given = [limit for limit in listed(limits) if limit.key in meaningful]
    shared = {limit.key: limit.bound for limit in given}

    found = [limit for limit in given if limit.key not in OF_A_DEVICE]
    own: list[tuple[str | None, Real]] = [
        (device.name, device.junction_limit) for device in devices
    ]
    for index, (name, junction_limit) in enumerate(own or [(None, None)]):
        its = {} if junction_limit is None else {"junction_temperature": junction_limit}
        bounds = shared | its
        found += [
            Limit(key, True, bounds[key], index, name) for key in OF_A_DEVICE if key in bounds
        ]
    order = list(QUANTITIES)
    return sorted(found, key=lambda limit: order.index(limit.key))


def _meaningful_keys(design: Design) -> set[str]:
    shape, flow = design.geometry, design.flow
    own = {parameter.name for parameter in (*shape.parameters, *shape.derived)}
    found = {*THERMAL, *own.difference(shape.absent())}
    if isinstance(shape, Solid):
        found |= {"mass", "height"}
        if not (flow.velocity is None and flow.volume_flow is None and flow.fan is None):
            found.add("pressure_drop")
    return found


def values(
    limits: Sequence[Limit], results: Results, rise: Real = 0.0, drop: Real = 0.0
) -> list[Real]:
    """What each limit applies to, were the rise and the drop higher by these shares."""
    design = results.design
    peak_rise = design.load.power * results.peak_resistance
    devices = results.devices if any(limit.device is not None for limit in limits) else []

    def value(limit: Limit) -> Real:
        if limit.device is not None:
            return getattr(devices[limit.device], limit.key) + rise * peak_rise
        match limit.key:
            case "base_temperature":
                return results.base_temperature_max + rise * peak_rise
            case "temperature_rise":
                return peak_rise * (1 + rise)
            case "thermal_resistance":
                return results.thermal_resistance * (1 + rise)
            case "pressure_drop":
                return results.pressure_drop * (1 + drop)
        return limit.geometric_value(design)

    return [value(limit) for limit in limits]


def least_margins(limits: Sequence[Limit], margins: Sequence[Real]) -> dict[str, Real]:
    """By the study's key: the margin to its nearer end, or that of the worst device."""
    least: dict[str, Real] = {}
    for limit, margin in zip(limits, margins, strict=True):
        least[limit.key] = np.minimum(least.get(limit.key, np.inf), margin)
    return least
