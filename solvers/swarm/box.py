"""The search space: bounds, and which variables are integers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]


class Box:
    """Points are evaluated from `lower` to `upper`. Particles move from `floor` to `ceiling`.

    For an integer the second range is half a unit wider at each end, so that the first and last
    values are as likely after rounding as any other.
    """

    def __init__(self, bounds: Any, integrality: Any = None) -> None:
        lower, upper = _read_bounds(bounds)
        self.integer = _read_integrality(integrality, len(lower))
        self.lower = np.where(self.integer, np.ceil(lower), lower)
        self.upper = np.where(self.integer, np.floor(upper), upper)
        for i in np.flatnonzero(self.lower > self.upper):
            raise ValueError(f"bounds[{i}] = ({lower[i]:g}, {upper[i]:g}) holds no integer.")
        self.floor = self.lower - 0.5 * self.integer
        self.ceiling = self.upper + 0.5 * self.integer
        self.span = self.ceiling - self.floor
        self.size = len(lower)
        self._has_integers = bool(self.integer.any())

    def sample(self, count: int, rng: np.random.Generator) -> Array:
        return self.confine(self.floor + self.span * rng.random((count, self.size)))

    def confine(self, positions: Array) -> Array:
        return np.minimum(np.maximum(positions, self.floor), self.ceiling)

    def nearest_points(self, positions: Array) -> Array:
        points = np.minimum(np.maximum(positions, self.lower), self.upper)
        if self._has_integers:
            np.rint(points, out=points, where=self.integer)
        return points


def _read_bounds(bounds: Any) -> tuple[Array, Array]:
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds, without importing it
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    expected = "bounds must be one (lower, upper) pair per variable, such as [(0, 1), (-5, 5)]"
    try:
        pairs = np.array(bounds, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{expected}; got {bounds!r}.") from None
    if pairs.ndim != 2 or pairs.shape[1] != 2 or len(pairs) == 0:
        raise ValueError(f"{expected}; got shape {pairs.shape}.")
    for i, (lower, upper) in enumerate(pairs.tolist()):
        if not np.isfinite(upper - lower):
            raise ValueError(f"bounds[{i}] = ({lower:g}, {upper:g}) must be finite.")
        if lower > upper:
            raise ValueError(f"bounds[{i}] = ({lower:g}, {upper:g}) must have the lower end first.")
    return pairs[:, 0], pairs[:, 1]


def _read_integrality(integrality: Any, size: int) -> Mask:
    if integrality is None:
        return np.zeros(size, dtype=bool)
    flags = np.asarray(integrality)
    if flags.shape not in {(), (size,)} or not np.isin(flags, (0, 1)).all():
        raise ValueError(
            f"integrality must be True or False for each of the {size} variables; "
            f"got {integrality!r}."
        )
    return np.broadcast_to(flags.astype(bool), size).copy()
