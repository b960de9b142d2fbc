"""How a design performs once its air flow is known."""

from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from solvers.heatsink.cooling import Cooling
from solvers.heatsink.design import Design
from solvers.real import Real


class UnderDevice(NamedTuple):
    """The base's rise over the air under one device, per watt of the whole load."""

    mean: Real
    peak: Real


class DeviceTemperatures(NamedTuple):
    name: str
    base_temperature: Real
    base_temperature_max: Real
    case_temperature: Real
    junction_temperature: Real


@dataclass(frozen=True, slots=True, kw_only=True)
class Results:
    """What a model and CFD both give, and what follows from it."""

    design: Design  # with its velocity fixed, in forced convection
    thermal_resistance: Real  # mean rise under the devices, weighted by power, per watt
    peak_resistance: Real  # the same for the hottest point of the base
    # These three are None in natural convection.
    volume_flow: Real = None
    pressure_drop: Real = None
    pumping_power: Real = None
    radiated_power: Real = 0.0
    under_devices: tuple[UnderDevice, ...] = ()  # may be left out for a single device

    @property
    def velocity(self) -> Real:
        return self.design.flow.velocity

    @property
    def base_temperature(self) -> Real:
        return self._temperature(self.thermal_resistance)

    @property
    def base_temperature_max(self) -> Real:
        return self._temperature(self.peak_resistance)

    @property
    def devices(self) -> list[DeviceTemperatures]:
        under = self.under_devices or [UnderDevice(self.thermal_resistance, self.peak_resistance)]
        chains = []
        for device, resistances in zip(self.design.devices, under, strict=True):
            mean, peak = map(self._temperature, resistances)
            case, junction = device.case_temperature(peak), device.junction_temperature(peak)
            chains.append(DeviceTemperatures(device.name, mean, peak, case, junction))
        return chains

    @property
    def case_temperature(self) -> Real:
        """The highest of the devices'."""
        return reduce(np.maximum, (device.case_temperature for device in self.devices))

    @property
    def junction_temperature(self) -> Real:
        """The highest of the devices'."""
        return reduce(np.maximum, (device.junction_temperature for device in self.devices))

    @property
    def heat_entropy(self) -> Real:
        return (self.design.load.power / self.design.air.temperature) ** 2 * self.thermal_resistance

    @property
    def flow_entropy(self) -> Real:
        power = 0.0 if self.pumping_power is None else self.pumping_power
        return power / self.design.air.temperature

    @property
    def entropy_generation(self) -> Real:
        return self.heat_entropy + self.flow_entropy

    def _temperature(self, resistance: Real) -> Real:
        return self.design.air.temperature + self.design.load.power * resistance


@dataclass(frozen=True)
class Correction:
    """Factors on a model's results, as measured by CFD on a nearby design."""

    thermal_resistance: float = 1.0
    peak_resistance: float = 1.0
    pressure_drop: float = 1.0
    devices: tuple[float, ...] = ()  # on each device's rise; by default the two above apply


@dataclass(frozen=True, slots=True, kw_only=True)
class Performance(Results):
    """A model's results, with some of its intermediate values."""

    reynolds: Real  # in the fin channels, on their hydraulic diameter
    channel_share: Real  # the share of the air that flows between the fins
    fin_parameter: Real  # m, in 1/m
    root_resistance: Real  # from the fin roots to the inlet air
    turbulent_gain: Real = 1.0  # on the heat transfer coefficient that laminar flow would have
    cooling: Cooling | None = None  # None where the base is taken to be at one temperature

    def corrected(self, by: Correction) -> "Performance":
        factors = [(factor, factor) for factor in by.devices]
        factors += [(by.thermal_resistance, by.peak_resistance)] * len(self.under_devices)
        drop, power = self.pressure_drop, self.pumping_power
        return replace(
            self,
            thermal_resistance=self.thermal_resistance * by.thermal_resistance,
            peak_resistance=self.peak_resistance * by.peak_resistance,
            pressure_drop=None if drop is None else drop * by.pressure_drop,
            pumping_power=None if power is None else power * by.pressure_drop,
            under_devices=tuple(
                UnderDevice(under.mean * on_mean, under.peak * on_peak)
                for under, (on_mean, on_peak) in zip(self.under_devices, factors, strict=False)
            ),
        )
