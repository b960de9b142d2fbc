"""How an empirical constant is declared. The docstring under its field says what it stands for."""

from dataclasses import field
from typing import NamedTuple, TypeVar

import numpy as np

from solvers.heatsink.constants.origins import Origin
from solvers.real import Real

Value = TypeVar("Value")


class Provenance(NamedTuple):
    origin: Origin
    start: float | None = None  # of a fit; None for a constant that no fit may change
    off: float | None = None  # the value at which its term has no effect, if there is one


def fitted(value: Value, origin: Origin, *, start: float, off: float | None = None) -> Value:
    """A field whose value a fit found. A new fit begins at `start`, and never at this value."""
    return field(default=value, metadata={Provenance: Provenance(origin, start, off)})


def chosen(value: Value, origin: Origin) -> Value:
    """A field whose value was set by hand or by judgement."""
    return field(default=value, metadata={Provenance: Provenance(origin)})


class ByOrientation(NamedTuple):
    vertical: float
    fins_up: float
    sideways: float
    fins_down: float


class ByMesh(NamedTuple):
    coarse: float
    standard: float
    fine: float


class Polyline(NamedTuple):
    """A function that is straight between its points, and constant beyond the first and last."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def __call__(self, x: Real) -> Real:
        return np.interp(x, self.x, self.y)
