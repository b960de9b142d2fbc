"""A maker's rating of a sink, and its derating for air other than the one it was measured in.

The shape is unknown, so each power law is one that errs hot for most sinks. Conditions that are
better than the maker's earn no credit. docs/catalogue.md gives the equations and their test.
"""

from typing import NamedTuple

from solvers.heatsink.air import SEA_LEVEL_PRESSURE, Air
from solvers.heatsink.constants import SHIPPED, DeratingConstants
from solvers.shapes.rated import RatedPoint, RatedSink

USUAL_RISE = 75.0  # K, at which makers rate a sink in natural convection
FASTEST_USUAL_SPEED = 5.0  # m/s, about 1000 LFM, where catalogues' curves end


class Derated(NamedTuple):
    """One of the maker's figures, with the factors that take it to the study's conditions."""

    point: RatedPoint
    for_speed: float = 1.0
    for_pressure: float = 1.0
    for_rise: float = 1.0

    @property
    def resistance(self) -> float:
        return self.point.resistance * self.for_speed * self.for_pressure * self.for_rise


def derated(
    rating: RatedSink, power: float, air: Air, constants: DeratingConstants = SHIPPED.derating
) -> Derated:
    """From whichever of the maker's figures says most about the study's conditions."""
    speed = rating.air_speed
    estimates = [_derated(point, speed, power, air, constants) for point in rating.points]
    if speed is None:
        return max(estimates, key=lambda one: one.resistance)
    stated = [one for one in estimates if one.point.convection]
    natural = [one for one in stated if one.point.convection == "natural"]
    # Each estimate errs hot, so the least is the nearest.
    usable = (natural if speed == 0 else []) or stated or estimates
    return min(usable, key=lambda one: one.resistance)


def rating_needed(
    resistance: float, power: float, air: Air, constants: DeratingConstants = SHIPPED.derating
) -> tuple[float, float]:
    """The ratings that derate to this: one at the usual rise, and one at the study's air speed."""
    at_sea_level = resistance / pressure_factor(air, constants)
    for_rise = min(power * resistance / USUAL_RISE, 1.0) ** constants.rise_exponent
    return at_sea_level * for_rise, at_sea_level


def pressure_factor(air: Air, constants: DeratingConstants = SHIPPED.derating) -> float:
    """(p₀/p)ⁿ, and at least 1."""
    share = round(air.pressure / SEA_LEVEL_PRESSURE, 6)
    return float(min(share, 1.0) ** -constants.pressure_exponent)


def speed_factor(
    speed: float, rated_speed: float, constants: DeratingConstants = SHIPPED.derating
) -> float:
    """(u₀/u)ⁿ, and at least 1. In slow air n is 1."""

    def cooling(speed: float) -> float:
        relative = speed / constants.slow_speed
        return float(min(relative, relative**constants.speed_exponent))

    return max(cooling(rated_speed) / cooling(speed), 1.0)


def rise_factor(
    rise: float, rated_rise: float = USUAL_RISE, constants: DeratingConstants = SHIPPED.derating
) -> float:
    """(ΔT₀/ΔT)ⁿ, and at least 1. ΔT is this factor times `rise`, which the plain rating gives."""
    exponent = constants.rise_exponent
    return float(max(rated_rise / rise, 1.0) ** (exponent / (1 + exponent)))


def _derated(
    point: RatedPoint, air_speed: float | None, power: float, air: Air, constants: DeratingConstants
) -> Derated:
    estimate = Derated(point, for_pressure=pressure_factor(air, constants))
    if point.convection == "forced" and air_speed is not None:
        speeds = air_speed or constants.equivalent_speed, point.speed or FASTEST_USUAL_SPEED
        estimate = estimate._replace(for_speed=speed_factor(*speeds, constants))
    if point.convection == "natural" or (point.convection == "forced" and air_speed == 0):
        factor = rise_factor(power * estimate.resistance, point.rise or USUAL_RISE, constants)
        estimate = estimate._replace(for_rise=factor)
    return estimate
