"""A maker's rating of a sink, and its derating for air other than the one it was measured in.

The shape is unknown, so each power law is the one that most sinks stay under. Conditions that are
better than the maker's earn no credit. docs/catalogue.md gives the equations and their test.
"""

from typing import NamedTuple

from solvers.heatsink.air import SEA_LEVEL_PRESSURE, Air
from solvers.shapes.rated import RatedPoint, RatedSink

USUAL_RISE = 75.0  # K, at which makers rate a sink in natural convection
FASTEST_USUAL_SPEED = 5.0  # m/s, about 1000 LFM, where catalogues' curves end

# Chosen to cover nine in ten of the sinks of seeds 1 and 2 in benchmarks/ratings.py.
RISE_EXPONENT = 1 / 3  # of the rise, in natural convection
SPEED_EXPONENT = 0.8  # of the air speed, in forced convection
PRESSURE_EXPONENT = 0.75  # of the air's pressure, in both
SLOW_SPEED = 1.0  # m/s; slower air leaves as warm as the fins, so the exponent is 1
EQUIVALENT_SPEED = 0.5  # m/s that cool as well as natural convection does at the usual rise


class Derated(NamedTuple):
    """One of the maker's figures, with the factors that take it to the study's conditions."""

    point: RatedPoint
    for_speed: float = 1.0
    for_pressure: float = 1.0
    for_rise: float = 1.0

    @property
    def resistance(self) -> float:
        return self.point.resistance * self.for_speed * self.for_pressure * self.for_rise


def derated(rating: RatedSink, power: float, air: Air) -> Derated:
    """By the figure that says most about the study's air."""
    estimates = [_derated(point, rating.air_speed, power, air) for point in rating.points]
    if rating.air_speed is None:
        return max(estimates, key=lambda one: one.resistance)
    stated = [one for one in estimates if one.point.convection]
    natural = [one for one in stated if one.point.convection == "natural"]
    # Each estimate errs hot, so the least is the nearest.
    usable = (natural if rating.air_speed == 0 else []) or stated or estimates
    return min(usable, key=lambda one: one.resistance)


def rating_needed(resistance: float, power: float, air: Air) -> tuple[float, float]:
    """The ratings that derate to this: one at the usual rise, and one at the study's air speed."""
    at_sea_level = resistance / pressure_factor(air)
    return at_sea_level * min(power * resistance / USUAL_RISE, 1.0) ** RISE_EXPONENT, at_sea_level


def pressure_factor(air: Air) -> float:
    share = round(air.pressure / SEA_LEVEL_PRESSURE, 6)
    return float(min(share, 1.0) ** -PRESSURE_EXPONENT)


def speed_factor(speed: float, rated_speed: float) -> float:
    def cooling(speed: float) -> float:
        return float(min(speed / SLOW_SPEED, (speed / SLOW_SPEED) ** SPEED_EXPONENT))

    return max(cooling(rated_speed) / cooling(speed), 1.0)


def rise_factor(rise: float, rated_rise: float = USUAL_RISE) -> float:
    """`rise` is the one that the rating would give unchanged. The true rise is that much higher."""
    return float(max(rated_rise / rise, 1.0) ** (RISE_EXPONENT / (1 + RISE_EXPONENT)))


def _derated(point: RatedPoint, air_speed: float | None, power: float, air: Air) -> Derated:
    estimate = Derated(point, for_pressure=pressure_factor(air))
    if point.convection == "forced" and air_speed is not None:
        factor = speed_factor(air_speed or EQUIVALENT_SPEED, point.speed or FASTEST_USUAL_SPEED)
        estimate = estimate._replace(for_speed=factor)
    if point.convection == "natural" or (point.convection == "forced" and air_speed == 0):
        factor = rise_factor(power * estimate.resistance, point.rise or USUAL_RISE)
        estimate = estimate._replace(for_rise=factor)
    return estimate
