"""Where a design strains what the model and the CFD case assume."""

from collections.abc import Iterator
from typing import NamedTuple

from pipeline.results.records import Record
from solvers.heatsink import correlations, fan, ntu
from solvers.heatsink.design import Design

GRAVITY = 9.81
_SPEED_OF_SOUND_PER_ROOT_KELVIN = 20.05


class Caveat(NamedTuple):
    text: str
    blocks_verdict: bool = False


def caveats(design: Design, record: Record, model: str) -> Iterator[Caveat]:
    results = record["cfd"] or record["model"]
    yield from _flow_regime(record, model)
    yield from _air(design, results)
    if design.flow.fan:
        yield from _fan(design, results)
    if record["cfd"] and record["cfd"]["trusted"]:
        yield from _numerics(record["cfd"])


def _flow_regime(record: Record, model: str) -> Iterator[Caveat]:
    reynolds = (record["cfd"] or record["model"])["reynolds"]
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


def _air(design: Design, results: Record) -> Iterator[Caveat]:
    air, geometry = design.air, design.geometry
    inner = ntu.evaluate(design.at_velocity(results["velocity"]))
    channel_flow = results["volume_flow"] * inner.channel_share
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


def _fan(design: Design, results: Record) -> Iterator[Caveat]:
    curve, flow = design.flow.fan, results["volume_flow"]
    assert curve
    factor = results["pressure_drop"] / ntu.pressure_drop(design.at_velocity(results["velocity"]))
    if (count := fan.crossings(design, ntu.pressure_drop, factor)) > 1:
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


def _numerics(cfd: Record) -> Iterator[Caveat]:
    if cfd["averaged_over"]:
        yield Caveat(
            f"The wake does not settle, so results are means over the last {cfd['averaged_over']} "
            f"iterations, with a scatter of {cfd['base_temperature_scatter']:.2g} K and "
            f"{cfd['pressure_drop_scatter']:.2g} Pa."
        )
    if cfd["damped"]:
        yield Caveat("The wake sheds strong vortices, which were damped to reach a steady result.")
    if cfd["cautious_retry"]:
        yield Caveat("The first attempt diverged; the result is from a retry with safer settings.")
    convergence = cfd.get("mesh_study", {}).get("convergence")
    if convergence in ("slow", "oscillating", "diverging"):
        yield Caveat(f"Convergence over the three meshes is {convergence}, so the band is widened.")
    if (cfd["y_plus"] or 0) > 5:
        yield Caveat(
            f"The wall cells are too thick for the turbulence model (y+ {cfd['y_plus']:.1f})."
        )
