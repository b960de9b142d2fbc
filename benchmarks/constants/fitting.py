"""The one routine that fits constants: least squares on logarithms, from their stated starts."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.optimize import least_squares

from benchmarks.constants.registry import Constant, changed, predict_with
from benchmarks.harness import remembered_all
from pipeline.results.stacking import stacks
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case

_WEIGHTS = np.array([1, 1, 0.5])  # of the mean rise, the peak rise and the drop


class Sample:
    """Designs whose results are compared. A row of results is the mean rise, peak rise and drop.

    Natural convection has no pressure drop. Its drop is given as 1, so that it has no error.
    """

    def __init__(self, designs: Sequence[Design]) -> None:
        self._count, self._stacks = len(designs), list(stacks(dict(enumerate(designs))))

    def predicted(self, constants: Constants = SHIPPED) -> np.ndarray:
        rows = np.ones((self._count, 3))
        for indices, design in self._stacks:
            model = predict_with(design, constants)
            rows[indices, 0] = design.load.power * model.thermal_resistance
            rows[indices, 1] = design.load.power * model.peak_resistance
            if model.pressure_drop is not None:
                rows[indices, 2] = model.pressure_drop
        return rows


def by_cfd(cases: Sequence[Case]) -> np.ndarray:
    """Rows like those of `Sample.predicted`."""
    solves = remembered_all(cases)
    return np.array([(s["rise"], s["peak_rise"], s["pressure_drop"] or 1.0) for s in solves])


def fit(
    free: Sequence[Constant],
    sample: Sample,
    truth: np.ndarray,
    *,
    fixed: Mapping[str, float] | None = None,
    weight_if_cool: float = 1.0,
    regularization: float = 0.01,
) -> dict[str, float]:
    """The values of the `free` constants with which the sample's results come closest to `truth`.

    The others are as shipped, unless `fixed` gives them. `regularization` weighs the distance from
    the start, which determines a constant that the sample hardly depends on.
    """
    names, rest = [constant.name for constant in free], changed(fixed or {})
    start = np.array([constant.provenance.start for constant in free])

    def values(logarithms: np.ndarray) -> dict[str, float]:
        return dict(zip(names, (start * np.exp(logarithms)).tolist(), strict=True))

    def residuals(logarithms: np.ndarray) -> np.ndarray:
        errors = _WEIGHTS * np.log(sample.predicted(changed(values(logarithms), rest)) / truth)
        errors[:, :2] *= np.where(errors[:, :2] < 0, weight_if_cool, 1)
        return np.append(errors, regularization * logarithms)

    # Constants that share no design, as those of two orientations, are differentiated together.
    origin = np.zeros(len(free))
    depends = np.array([residuals(step) for step in np.eye(len(free))]) != residuals(origin)
    exact = {"atol": 1e-12, "btol": 1e-12, "maxiter": 1000}
    found = least_squares(residuals, origin, jac_sparsity=depends.T, ftol=1e-4, tr_options=exact)
    if not found.success:
        raise RuntimeError(f"The fit did not converge: {found.message}")
    return values(found.x)
