"""Find the factors of solvers/arrangements/still/convection.py from CFD of the fitting set."""

import numpy as np
from scipy.optimize import least_squares

from benchmarks.harness import remembered_all
from benchmarks.still import designs
from solvers.arrangements import case_of, predict
from solvers.arrangements.still import convection, setting
from solvers.heatsink.design import Design
from solvers.openfoam.grading import FINENESS

COUNTS = {"vertical": 22, "fins_up": 24, "sideways": 16, "fins_down": 16, "bare plate": 16}


def misses(sinks: list[Design], rises: list[float]) -> np.ndarray:
    """The model's rise over CFD's, less one."""
    models = [predict(sink).thermal_resistance * sink.load.power for sink in sinks]
    return np.divide(models, rises) - 1


def fitted(orientation: str, sinks: list[Design], rises: list[float]) -> convection.Fit:
    def residuals(logarithms: np.ndarray) -> np.ndarray:
        convection.FITS[orientation] = convection.Fit(*np.exp(logarithms).tolist())
        # The slight pull toward 1 settles what the designs leave open.
        return np.append(np.log1p(misses(sinks, rises)), 0.01 * logarithms)

    start = np.log(convection.FITS[orientation])
    residuals(least_squares(residuals, start, diff_step=1e-3).x)
    return convection.FITS[orientation]


def main() -> None:
    every = [sink for group, n in COUNTS.items() for sink in designs.sample(group, n, designs.FIT)]
    solved = remembered_all(case_of(sink, "sink", FINENESS["coarse"]) for sink in every)
    for orientation in setting.GRAVITY_OF:
        chosen = [i for i, sink in enumerate(every) if sink.flow.orientation == orientation]
        sinks, rises = [every[i] for i in chosen], [solved[i]["rise"] for i in chosen]
        fit = ", ".join(f"{value:.3g}" for value in fitted(orientation, sinks, rises))
        print(f'"{orientation}": Fit({fit}),  # misses by {misses(sinks, rises).std():.1%}')


if __name__ == "__main__":
    main()
