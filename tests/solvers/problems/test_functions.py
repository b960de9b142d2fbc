import math

import numpy as np
import pytest

from solvers.problems import griewank, himmelblau, rastrigin, rosenbrock, sphere


@pytest.mark.parametrize(
    ("make", "x", "expected"),
    [
        (sphere, [3, 4], 25),
        (griewank, [math.pi, 0], 2 + math.pi**2 / 4000),
        (griewank, [0, math.pi * math.sqrt(2)], 2 + math.pi**2 / 2000),
        (rastrigin, [0.5, 2], 20.25 + 4),
        (rosenbrock, [-1.2, 1], 24.2),
    ],
)
def test_value_by_hand(make, x, expected):
    assert make(2).fun(np.array([x])) == pytest.approx([expected])


@pytest.mark.parametrize("shifted", [False, True])
@pytest.mark.parametrize("dimensions", [10, 20, 30])
@pytest.mark.parametrize("make", [sphere, griewank, rastrigin, rosenbrock])
def test_optimum_is_zero_and_inside_the_box(make, dimensions, shifted):
    problem = make(dimensions, shifted=shifted)
    x = (make is rosenbrock) + shifted * 2.5 * np.sin(np.arange(1, dimensions + 1))
    assert problem.bounds == ((-5, 5),) * dimensions
    assert np.abs(x).max() < 5
    assert problem.fun(x[None]) == pytest.approx([problem.optimum], abs=1e-20)


def test_himmelblau_at_its_published_points():
    values = himmelblau().fun(np.array([[3, 2], [-1.56, 2.6]]))
    assert values == pytest.approx([0, 40.953], abs=1e-3)


@pytest.mark.parametrize(("make", "dimensions"), [(sphere, 0), (sphere, 2.5), (rosenbrock, 1)])
def test_bad_dimensions_are_explained(make, dimensions):
    with pytest.raises(ValueError, match="dimensions must be an integer"):
        make(dimensions)
