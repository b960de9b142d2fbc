"""What every test problem has."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class Problem:
    name: str
    fun: Callable[[Array], Array]
    bounds: tuple[tuple[float, float], ...]
    constraints: Callable[[Array], Array] | None = None
    constraint_names: tuple[str, ...] | None = None
    integrality: tuple[bool, ...] | None = None
    optimum: float | None = None  # from theory or the literature; None where neither gives one

    @property
    def arguments(self) -> dict[str, Any]:
        """For `minimize(**problem.arguments)`."""
        names = ("fun", "bounds", "constraints", "constraint_names", "integrality")
        return {name: getattr(self, name) for name in names}
