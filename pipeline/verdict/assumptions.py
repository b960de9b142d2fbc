"""Where a design strains what the model and the CFD case assume."""

from collections.abc import Iterator

from pipeline.results.records import Record
from solvers.arrangements import arrangement_of
from solvers.arrangements.base import Caveat
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results


def caveats(design: Design, record: Record, model: str) -> Iterator[Caveat]:
    figures = record["cfd"] or record["model"]
    results = Results(
        design=design.at_velocity(figures["velocity"]),
        thermal_resistance=figures["thermal_resistance"],
        peak_resistance=(figures["base_temperature_max"] - design.air.temperature)
        / design.load.power,
        **{key: figures[key] for key in ("volume_flow", "pressure_drop", "pumping_power")},
    )
    yield from arrangement_of(design).caveats(design, results, model)
    if record["cfd"] and record["cfd"]["trusted"]:
        yield from _numerics(record["cfd"])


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
