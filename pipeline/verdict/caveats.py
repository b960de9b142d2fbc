"""Warnings about how a trusted solve went: an unsteady wake, a retry, or a doubtful mesh."""

from collections.abc import Iterator

from pipeline.cfd.outcome import Outcome, Solve
from pipeline.cfd.uncertainty import Uncertainty
from solvers.arrangements.base import Caveat
from solvers.display import KELVIN, PASCAL
from solvers.heatsink.performance import Results

# Standard deviations, as shares of the rise and of the drop. Less only adds to the uncertainty.
_NOTABLE_SCATTER, _NOTABLE_SCATTER_OF_DROP = 0.0025, 0.01


def solve_caveats(cfd: Outcome, uncertainty: Uncertainty) -> Iterator[Caveat]:
    yield from _unsteadiness(cfd.solve, cfd.results)
    yield from _numerics(cfd.solve, uncertainty)


def _unsteadiness(solve: Solve, results: Results) -> Iterator[Caveat]:
    of_rise, of_drop = solve.base_temperature_scatter, solve.pressure_drop_scatter
    is_notable = of_rise > _NOTABLE_SCATTER * results.design.load.power * results.peak_resistance
    scatter = KELVIN.show(of_rise, 1)
    if of_drop is not None:
        is_notable |= of_drop > _NOTABLE_SCATTER_OF_DROP * abs(results.pressure_drop)
        scatter += f" and {PASCAL.show(of_drop, 2)}"
    if solve.averaged_over and is_notable:
        yield Caveat(
            f"The {'plume' if of_drop is None else 'wake'} does not settle, so results are means "
            f"over the last {solve.averaged_over} iterations, with a scatter of {scatter}."
        )


def _numerics(solve: Solve, uncertainty: Uncertainty) -> Iterator[Caveat]:
    if solve.damped:
        yield Caveat("The wake sheds strong vortices, which were damped to reach a steady result.")
    if solve.cautious_retry:
        yield Caveat("The first attempt diverged; the result is from a retry with safer settings.")
    convergence = uncertainty.mesh_study and uncertainty.mesh_study.convergence
    if convergence in ("slow", "oscillating", "diverging"):
        yield Caveat(
            f"Convergence over the three meshes is {convergence}, so the uncertainty is widened."
        )
    if (solve.y_plus or 0) > 5:
        yield Caveat(
            f"The wall cells are too thick for the turbulence model (y+ {solve.y_plus:.1f})."
        )
