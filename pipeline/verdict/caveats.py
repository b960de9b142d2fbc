"""Where a design strains what the model and the CFD case assume."""

from collections.abc import Iterator

from pipeline.cfd.band import Band
from pipeline.cfd.outcome import Outcome, Solve
from solvers.arrangements import arrangement_of
from solvers.arrangements.base import Caveat
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results


def caveats(design: Design, results: Results, cfd: Outcome | None, model: str) -> Iterator[Caveat]:
    yield from arrangement_of(design).caveats(design, results, model)
    if cfd and cfd.band:
        yield from _numerics(cfd.solve, cfd.band)


def _numerics(solve: Solve, band: Band) -> Iterator[Caveat]:
    if solve.averaged_over:
        yield Caveat(
            f"The wake does not settle, so results are means over the last {solve.averaged_over} "
            f"iterations, with a scatter of {solve.base_temperature_scatter:.2g} K and "
            f"{solve.pressure_drop_scatter or 0:.2g} Pa."
        )
    if solve.damped:
        yield Caveat("The wake sheds strong vortices, which were damped to reach a steady result.")
    if solve.cautious_retry:
        yield Caveat("The first attempt diverged; the result is from a retry with safer settings.")
    convergence = (band.mesh_study or {}).get("convergence")
    if convergence in ("slow", "oscillating", "diverging"):
        yield Caveat(f"Convergence over the three meshes is {convergence}, so the band is widened.")
    if (solve.y_plus or 0) > 5:
        yield Caveat(
            f"The wall cells are too thick for the turbulence model (y+ {solve.y_plus:.1f})."
        )
