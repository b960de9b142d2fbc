"""The range of validity of the model and the CFD case in forced convection."""

from collections.abc import Iterator

import numpy as np

from solvers.arrangements.base import Caveat, RangeCheck
from solvers.arrangements.forced import laminar
from solvers.arrangements.forced.neglected import GapFlow
from solvers.arrangements.forced.turbulence import SOLVED_LAMINAR_BELOW
from solvers.heatsink import correlations, fan
from solvers.heatsink.design import Fan
from solvers.heatsink.operating_point import Needed, crossings
from solvers.heatsink.performance import Performance

_SPEED_OF_SOUND_PER_ROOT_KELVIN = 20.05
_HOTTEST_AIR = 500.0  # K, up to which the formulas for its properties are checked
_WORTH_A_WARNING = 0.02  # as a share of the rise


def range_checks(even: Performance, model: str) -> list[RangeCheck]:
    """`even` is the model's prediction for an evenly heated base, at the design's air speed."""
    gaps, air, power = GapFlow.of(even), even.design.air, even.design.load.power
    mach = gaps.speed / (_SPEED_OF_SOUND_PER_ROOT_KELVIN * air.temperature**0.5)
    capacity = air.density * air.specific_heat * even.volume_flow * even.channel_share
    air_rise = np.minimum(power / capacity, gaps.wall_rise)
    held = " and ".join(f"air.{n}" for n in ("density", "kinematic_viscosity") if n in air.held)
    return [
        RangeCheck(_flow_regime, (even.reynolds, laminar.added_rise(even), model)),
        RangeCheck(_speed, (gaps.richardson, mach)),
        RangeCheck(_warm_air, (air.temperature, air_rise, gaps.wall_rise, held)),
    ]


def _flow_regime(reynolds: float, if_laminar: float, model: str) -> Iterator[Caveat]:
    if reynolds >= SOLVED_LAMINAR_BELOW and if_laminar > _WORTH_A_WARNING:
        is_transitional = reynolds < correlations.TURBULENT_ABOVE
        yield Caveat(
            f"The channel Reynolds number of {reynolds:.0f} is "
            f"{'transitional' if is_transitional else 'high enough for turbulence'}, and the "
            "prediction counts on turbulent heat transfer. But the flow in short, smooth channels "
            f"may stay laminar, and the temperature rise is then up to {if_laminar:.0%} higher. "
            "The hot side of the uncertainty is wide enough to cover that. It is much smaller "
            f"below a Reynolds number of {SOLVED_LAMINAR_BELOW:.0f}, which needs narrower gaps or "
            "slower air."
        )
    elif correlations.LAMINAR_BELOW <= reynolds < correlations.TURBULENT_ABOVE:
        yield Caveat(
            f"The channel Reynolds number of {reynolds:.0f} is transitional. The flow may or may "
            "not turn turbulent, so the prediction errs on the hot side."
        )
    if model == "classic" and reynolds >= correlations.LAMINAR_BELOW:
        yield Caveat(
            f"The classic model is laminar, so a Reynolds number of {reynolds:.0f} is outside its "
            "range of validity. Use optimize.model: ntu."
        )


def _speed(richardson: float, mach: float) -> Iterator[Caveat]:
    if richardson > 0.1:
        yield Caveat(
            f"Buoyancy is neglected, but here it {'outweighs' if richardson > 1 else 'affects'} "
            f"the forced flow (the Richardson number is {richardson:.2g}), so the real temperature "
            "depends on how the sink is mounted. Raise the air speed. If there is no fan, or it "
            "has failed, use flow.arrangement: still.",
            blocks_verdict=bool(richardson > 1),
        )
    if mach > 0.3:
        yield Caveat(
            f"The air between the fins reaches Mach {mach:.2f}, which is too fast to treat as "
            "incompressible. Lower the speed or widen the gaps.",
            blocks_verdict=True,
        )


def _warm_air(inlet: float, air_rise: float, wall_rise: float, held: str) -> Iterator[Caveat]:
    if held and (air_rise > 30 or wall_rise > 100):
        yield Caveat(
            f"The air's temperature rise is large ({air_rise:.0f} K, past walls {wall_rise:.0f} K "
            f"above the inlet), but the study holds {held} constant. Expect a higher "
            "pressure drop than computed, or remove the air's properties from the study.",
            blocks_verdict=bool(air_rise > inlet / 2),
        )
    elif not held and inlet + wall_rise > _HOTTEST_AIR:
        yield Caveat(
            f"The roots of the fins reach {inlet + wall_rise - 273.15:.0f} °C. The air's "
            f"properties are checked only up to {_HOTTEST_AIR - 273.15:.0f} °C.",
            blocks_verdict=bool(wall_rise > inlet),
        )


def operating_point(curve: Fan, needed: Needed, flow: float) -> Iterator[Caveat]:
    if curve.curve_is_assumed:
        yield Caveat(
            "The fan's curve is assumed: two straight lines from its top pressure to its free-air "
            f"flow, which meet at {fan.KNEE_FLOW:.0%} of the flow and {fan.KNEE_PRESSURE:.0%} of "
            "the pressure. That widens the uncertainty. Give flow.fan.curve to narrow it."
        )
    if (count := crossings(curve, needed)) > 1:
        yield Caveat(
            f"The fan curve meets the system curve at {count} crossings. The operating point "
            "with the lowest flow is used, but the real fan may hunt between them."
        )
    if fan.is_in_stall_dip(curve, flow):
        yield Caveat("The fan runs in the stall dip of its curve, where it is noisy and unsteady.")
    if flow / curve.count < curve.flows[0]:
        yield Caveat(
            "The operating point lies before the first row of the fan curve, where the fan's "
            "pressure is unknown. Extend the curve toward zero flow.",
            blocks_verdict=True,
        )
    elif flow / curve.count >= curve.flows[-1] * (1 - 1e-9):
        yield Caveat(
            "The fan curve ends before it meets the system curve, so its last flow is used. "
            "The real fan moves more air."
        )


def imposed_flow(flow: float, pressure: float, most: float, size: float) -> Iterator[Caveat]:
    if pressure > most:
        gives = f"gives about {most:.0f} Pa there at best" if most >= 1 else "cannot move that much"
        yield Caveat(
            f"The imposed flow needs {pascals(pressure)} at {3600 * flow:.3g} m³/h, and an "
            f"ordinary {1000 * size:.0f} mm fan {gives}. A fan reaches its rated flow only in "
            "free air, so the real sink may run far hotter. Describe the fan under flow.fan, or "
            "set limits.pressure_drop."
        )


def pascals(pressure: float) -> str:
    return f"{pressure:,.0f} Pa" if pressure >= 10 else f"{pressure:.2g} Pa"
