"""Unconstrained test functions, each with a minimum of zero.

Three have their optimum at the centre of the box, which favours a method that drifts there. The
`shifted` form moves it by 2.5 sin(i) in the i-th variable.
"""

from collections.abc import Callable
from functools import partial
from numbers import Integral

import numpy as np

from solvers.problems.problem import Array, Problem


def sphere(dimensions: int = 30, *, shifted: bool = False) -> Problem:
    """Σ x² on [-5, 5]."""
    return _on_cube("sphere", _sphere, dimensions, shifted)


def griewank(dimensions: int = 30, *, shifted: bool = False) -> Problem:
    """1 + Σ x²/4000 - Π cos(x/√i) on [-5, 5]."""
    return _on_cube("Griewank", _griewank, dimensions, shifted)


def rastrigin(dimensions: int = 30, *, shifted: bool = False) -> Problem:
    """Σ x² + 10 (1 - cos 2πx) on [-5, 5]."""
    return _on_cube("Rastrigin", _rastrigin, dimensions, shifted)


def rosenbrock(dimensions: int = 30, *, shifted: bool = False) -> Problem:
    """Σ 100 (x[i+1] - x[i]²)² + (1 - x[i])² on [-5, 5], least where every x is 1."""
    return _on_cube("Rosenbrock", _rosenbrock, dimensions, shifted, fewest=2)


def himmelblau() -> Problem:
    """Himmelblau's function plus 0.1 |x - (3, 2)|², which leaves one of its four minima at zero."""
    return Problem("Himmelblau", _himmelblau, ((-6.0, 6.0),) * 2, optimum=0.0)


def _on_cube(
    name: str, formula: Callable[[Array], Array], dimensions: int, shifted: bool, fewest: int = 1
) -> Problem:
    if not isinstance(dimensions, Integral) or dimensions < fewest:
        raise ValueError(f"dimensions must be an integer of at least {fewest}; got {dimensions!r}.")
    if shifted:
        shift = 2.5 * np.sin(np.arange(1, dimensions + 1))
        name, formula = f"shifted {name}", partial(_shifted, formula, shift)
    return Problem(name, formula, ((-5.0, 5.0),) * dimensions, optimum=0.0)


def _shifted(formula: Callable[[Array], Array], shift: Array, x: Array) -> Array:
    return formula(x - shift)


def _sphere(x: Array) -> Array:
    return (x**2).sum(axis=1)


def _griewank(x: Array) -> Array:
    ripple = np.cos(x / np.sqrt(np.arange(1, x.shape[1] + 1))).prod(axis=1)
    return 1 - ripple + _sphere(x) / 4000


def _rastrigin(x: Array) -> Array:
    return (x**2 + 10 * (1 - np.cos(2 * np.pi * x))).sum(axis=1)


def _rosenbrock(x: Array) -> Array:
    return (100 * (x[:, 1:] - x[:, :-1] ** 2) ** 2 + (1 - x[:, :-1]) ** 2).sum(axis=1)


def _himmelblau(points: Array) -> Array:
    x, y = points.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2 + 0.1 * ((x - 3) ** 2 + (y - 2) ** 2)
