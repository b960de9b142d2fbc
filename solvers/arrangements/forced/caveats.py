"""Where driven air strains what the models and the CFD case assume."""

from collections.abc import Iterator

from solvers.arrangements.base import Caveat
from solvers.heatsink import correlations, fan
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.design import Fan
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

_SPEED_OF_SOUND_PER_ROOT_KELVIN = 20.05


def flow_regime(reynolds: float, model: str) -> Iterator[Caveat]:
    if correlations.LAMINAR_BELOW <= reynolds < correlations.TURBULENT_ABOVE:
        yield Caveat(
            f"The channel Reynolds number of {reynolds:.0f} is transitional, where neither laminar "
            "nor turbulent predictions are reliable."
        )
    if model == "classic" and reynolds >= correlations.LAMINAR_BELOW:
        yield Caveat(
            f"The classic model is laminar, and out of its range at a Reynolds number of "
            f"{reynolds:.0f}. Use optimize.model: ntu."
        )


def air(inner: Performance) -> Iterator[Caveat]:
    design = inner.design
    air, geometry = design.air, design.geometry
    channel_flow = inner.volume_flow * inner.channel_share
    speed = channel_flow / ((geometry.fins - 1) * geometry.fin_gap * geometry.fin_height)
    wall_rise = design.load.power * inner.root_resistance
    air_rise = min(design.load.power / (air.density * air.specific_heat * channel_flow), wall_rise)

    richardson = GRAVITY * wall_rise / air.temperature * geometry.length / speed**2
    if richardson > 0.1:
        yield Caveat(
            f"Buoyancy is left out, but {'outweighs' if richardson > 1 else 'matters beside'} the "
            f"forced flow here (Richardson number {richardson:.2g}), so the real temperature "
            "depends on how the sink is mounted. Raise the air speed.",
            blocks_verdict=richardson > 1,
        )
    if air_rise > 30 or wall_rise > 100:
        yield Caveat(
            f"The air's temperature rise is large ({air_rise:.0f} K, past walls {wall_rise:.0f} K "
            "above the inlet), but its properties are held at the inlet's. Expect a higher "
            "pressure drop than computed.",
            blocks_verdict=air_rise > air.temperature / 2,
        )
    mach = speed / (_SPEED_OF_SOUND_PER_ROOT_KELVIN * air.temperature**0.5)
    if mach > 0.3:
        yield Caveat(
            f"The air between the fins reaches Mach {mach:.2f}, too fast to be taken as "
            "incompressible. Lower the speed or widen the gaps.",
            blocks_verdict=True,
        )


def operating_point(curve: Fan, needed: fan.Needed, flow: Real) -> Iterator[Caveat]:
    if (count := fan.crossings(curve, needed)) > 1:
        yield Caveat(
            f"The fan curve meets the sink's at {count} crossings. The lowest flow is used; the "
            "real fan may hunt between them."
        )
    if fan.is_in_stall_dip(curve, flow):
        yield Caveat("The fan works in the stall dip of its curve, where it is noisy and unsteady.")
    if flow / curve.count < curve.flows[0]:
        yield Caveat(
            "The operating point lies before the first row of the fan curve, where the fan's "
            "pressure is unknown. Extend the curve toward zero flow.",
            blocks_verdict=True,
        )
    elif flow / curve.count >= curve.flows[-1] * (1 - 1e-9):
        yield Caveat(
            "The fan curve ends before it meets the sink's, so its last flow is used. "
            "The real fan moves more air."
        )
