"""The range of temperatures in which any figure is valid, whatever limits a study sets."""

from collections.abc import Iterator

import numpy as np

from solvers.arrangements.base import Caveat, RangeCheck
from solvers.display import CELSIUS, ZERO_CELSIUS
from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.performance import Results
from solvers.real import Real

HOTTEST_METAL = ZERO_CELSIUS + 400  # aluminium alloys begin to melt from about 480 °C
COLDEST_AIR, HOTTEST_AIR = 200.0, 500.0  # the range of solvers.heatsink.air

_ADVICE = "Use a larger sink or more air, or in a search set a temperature limit."


def excess(results: Results) -> Real:
    """Positive outside the range, as a share of its end. The results may be arrays."""
    beyond = results.base_temperature_max / HOTTEST_METAL - 1
    if _uses_formulas(results):
        beyond = np.maximum(beyond, _warm_air(results) / HOTTEST_AIR - 1)
        beyond = np.maximum(beyond, 1 - results.design.air.temperature / COLDEST_AIR)
    return np.maximum(beyond, 0)


def range_check(results: Results) -> RangeCheck:
    temperatures = results.base_temperature_max, results.design.air.temperature, _warm_air(results)
    return RangeCheck(_caveats, (excess(results), *temperatures))


def caveats(results: Results) -> Iterator[Caveat]:
    judge, values = range_check(results)
    return judge(*values)


def _caveats(excess: float, peak: float, inlet: float, warm_air: float) -> Iterator[Caveat]:
    if peak > HOTTEST_METAL:
        yield Caveat(
            f"The base would reach {CELSIUS.show(peak, 3)}. Aluminium begins to melt from about "
            f"480 °C, and no sink is recommended above {CELSIUS.show(HOTTEST_METAL)}. {_ADVICE}",
            blocks_verdict=True,
        )
    elif excess > 0:
        is_cold = inlet < COLDEST_AIR
        yield Caveat(
            f"The air reaches {CELSIUS.show(inlet if is_cold else warm_air, 3)}, and its "
            f"properties are known only from {CELSIUS.show(COLDEST_AIR, 2)} to "
            f"{CELSIUS.show(HOTTEST_AIR, 3)}, so this sink is not recommended. "
            f"{'Give the properties under air.' if is_cold else _ADVICE}",
            blocks_verdict=True,
        )


def _uses_formulas(results: Results) -> bool:
    """Whether the figures rest on our formulas for the air's properties. A rating's do not."""
    design = results.design
    return design.geometry.predicted_by != "rating" and set(design.air.held) != set(PROPERTIES)


def _warm_air(results: Results) -> Real:
    """The film temperature, or that of the air which leaves the sink if that is higher."""
    air, wall = results.design.air, results.base_temperature
    film = (air.temperature + wall) / 2
    if results.volume_flow is None:
        return film
    rise = results.design.load.power / (air.density * air.specific_heat * results.volume_flow)
    return np.maximum(film, np.minimum(air.temperature + rise, wall))
