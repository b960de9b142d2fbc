"""Find the factors of solvers/arrangements/natural/convection.py from CFD of the fitting set."""

import numpy as np
from scipy.optimize import least_squares

from benchmarks.harness import remembered_all
from benchmarks.natural import designs
from solvers.arrangements import case_of, predict
from solvers.arrangements.natural import convection
from solvers.heatsink.design import Design
from solvers.openfoam.grading import FINENESS

COUNTS = {"vertical": 20, "fins_up": 22, "sideways": 15, "fins_down": 14, "bare plate": 14}


def misses(sinks: list[Design], rises: list[float]) -> np.ndarray:
    """The model's rise over CFD's, less one."""
    models = [predict(sink).thermal_resistance * sink.load.power for sink in sinks]
    return np.divide(models, rises) - 1


def fit(sinks: list[Design], rises: list[float]) -> None:
    """Set the model's factors. All orientations go together, as an open back ties two of them."""
    names = list(convection.FITS)

    def residuals(logarithms: np.ndarray) -> np.ndarray:
        rows = np.exp(logarithms).reshape(len(names), -1).tolist()
        convection.FITS.update(zip(names, map(convection.Fit._make, rows), strict=True))
        # The slight pull toward 1 settles what the designs leave open.
        return np.append(np.log1p(misses(sinks, rises)), 0.02 * logarithms)

    start = np.log(list(convection.FITS.values())).ravel()
    residuals(least_squares(residuals, start, ftol=1e-3).x)


def main() -> None:
    sinks = [sink for group, n in COUNTS.items() for sink in designs.sample(group, n, designs.FIT)]
    solves = remembered_all(case_of(sink, "sink", FINENESS["coarse"]) for sink in sinks)
    more = designs.sample("vertical", 20, designs.TEST)
    sinks, solves = sinks + more, solves + remembered_all(map(case_of, more))
    rises = [solve["rise"] for solve in solves]
    fit(sinks, rises)
    for orientation, factors in convection.FITS.items():
        print(f'"{orientation}": Fit({", ".join(f"{factor:.3g}" for factor in factors)}),')
    print(f"The standard deviation of the misses is {misses(sinks, rises).std():.1%}.")


if __name__ == "__main__":
    main()
