"""How a design performs at a known air speed."""

from dataclasses import dataclass

from solvers.heatsink.design import Design, Real


@dataclass(frozen=True, slots=True)
class Results:
    """What a model and CFD both give, and what follows from it."""

    design: Design  # with its velocity fixed
    thermal_resistance: Real  # mean rise of the heated face over the inlet air, per watt
    peak_resistance: Real  # the same for its hottest point
    pressure_drop: Real
    pumping_power: Real

    @property
    def velocity(self) -> Real:
        return self.design.flow.velocity

    @property
    def volume_flow(self) -> Real:
        return self.velocity * self.design.duct_area

    @property
    def base_temperature(self) -> Real:
        return self.design.air.temperature + self.design.load.power * self.thermal_resistance

    @property
    def base_temperature_max(self) -> Real:
        return self.design.air.temperature + self.design.load.power * self.peak_resistance

    @property
    def case_temperature(self) -> Real:
        """Of the component: the interface's rise on top of the hottest point of the base."""
        load = self.design.load
        return self.base_temperature_max + load.power * load.interface_resistance

    @property
    def heat_entropy(self) -> Real:
        return (self.design.load.power / self.design.air.temperature) ** 2 * self.thermal_resistance

    @property
    def flow_entropy(self) -> Real:
        return self.pumping_power / self.design.air.temperature

    @property
    def entropy_generation(self) -> Real:
        return self.heat_entropy + self.flow_entropy


@dataclass(frozen=True, slots=True)
class Performance(Results):
    """A model's results, with some of its inner values."""

    reynolds: Real  # in the fin channels, on their hydraulic diameter
    channel_share: Real  # of the air, between the fins
    fin_parameter: Real  # m, in 1/m
    root_resistance: Real  # from the fin roots to the inlet air
