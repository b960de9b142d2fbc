"""What a rated sink's verdict says about the conditions of its rating."""

from collections.abc import Iterator

from solvers.display import KELVIN, RESISTANCE, SPEED
from solvers.heatsink.rating import (
    FASTEST_USUAL_SPEED,
    USUAL_RISE,
    Derated,
    rise_factor,
    speed_factor,
)
from solvers.shapes.rated import RatedPoint

_LFM = 0.3048 / 60  # m/s
_NOTABLE = 1.005


def conditions(point: RatedPoint) -> str:
    """The words that follow a rating in a sentence, such as " at 2 m/s (394 LFM)"."""
    if point.convection == "forced":
        return f" at {_speed(point.speed)}" if point.speed else " in forced convection"
    if point.convection == "natural":
        rise = f" at a rise of {KELVIN.show(point.rise)}" if point.rise else ""
        return f" in natural convection{rise}"
    return ""


def sentences(estimate: Derated, air_speed: float | None, power: float) -> Iterator[str]:
    """How the rating was derated, and where it may still be too low."""
    point, rise = estimate.point, power * estimate.resistance
    figure = f"{RESISTANCE.show_given(point.resistance)}{conditions(point)}"
    if causes := list(_causes(estimate, air_speed, rise)):
        yield (
            f"The maker's {figure} is derated to {RESISTANCE.show(estimate.resistance)}: "
            f"{', and '.join(causes)}."
        )
    if point.convection == "forced" and air_speed == 0:
        yield (
            "A rating in forced convection says little about natural convection, where a sink with "
            "narrow gaps does even worse. Ask the maker for its rating in natural convection."
        )
    elif point.convection == "forced" and air_speed is None:
        yield (
            f"The maker's {figure} holds only in air at least that fast, and the study gives no "
            "air speed. Add flow.velocity, or flow.arrangement: still, to have it derated."
        )
    elif point.convection is None:
        yield from _unstated(estimate.resistance, air_speed, rise)


def _causes(estimate: Derated, air_speed: float | None, rise: float) -> Iterator[str]:
    point = estimate.point
    if estimate.for_speed > 1:
        air = f"air at {_speed(air_speed)}" if air_speed else "natural convection"
        guess = "" if point.speed else f", taking the maker's as {_speed(FASTEST_USUAL_SPEED)}"
        yield f"by {estimate.for_speed - 1:.0%} for {air}{guess}"
    if estimate.for_pressure > _NOTABLE:
        yield f"by {estimate.for_pressure - 1:.0%} for air that is thinner than at sea level"
    if estimate.for_rise > _NOTABLE:
        guess = "" if point.rise else f", taking the maker's as the usual {USUAL_RISE:g} K"
        yield f"by {estimate.for_rise - 1:.0%} for a rise of only {KELVIN.show(rise)}{guess}"


def _unstated(resistance: float, air_speed: float | None, rise: float) -> Iterator[str]:
    doubts = []
    if not air_speed and (factor := rise_factor(rise)) > _NOTABLE:
        doubts.append(
            f"If it is for natural convection at the usual rise of {USUAL_RISE:g} K, the "
            f"resistance may be {factor - 1:.0%} higher here, "
            f"{RESISTANCE.show(resistance * factor)}, and the sink may run "
            f"{KELVIN.show(rise * (factor - 1))} hotter."
        )
    if air_speed:
        more = speed_factor(air_speed, 2 * air_speed) - 1
        doubts.append(
            f"If it is for twice this air speed, the resistance may be {more:.0%} higher."
        )
    else:
        doubts.append(
            "If it is for forced convection, the resistance here is several times as high."
        )
    yield (
        f"The rating does not say in what air it was taken. {' '.join(doubts)} To have it derated, "
        "write its conditions after it, as in 2.6 K/W @ 200 LFM or 15 K/W @ 75 K."
    )


def _speed(speed: float) -> str:
    return f"{SPEED.show(speed)} ({speed / _LFM:.0f} LFM)"
