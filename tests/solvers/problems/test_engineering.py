import numpy as np
import pytest
from scipy.optimize import brentq

from solvers.problems import pressure_vessel, welded_beam


def length_for_volume(radius):
    return 1_296_000 / (np.pi * radius**2) - 4 * radius / 3


def vessel_vertex(form):
    """Each optimum is where the volume and three other limits are active."""
    if form == "continuous":
        radius = brentq(lambda radius: length_for_volume(radius) - 200, 10, 200)
        return [0.0193 * radius, 0.00954 * radius, radius, 200]
    thicknesses, shell = ([13, 7], 13 / 16) if form == "discrete" else ([1, 1], 1)
    return [*thicknesses, shell / 0.0193, length_for_volume(shell / 0.0193)]


@pytest.mark.parametrize("form", ["discrete", "continuous", "thesis"])
def test_vessel_costs_its_optimum_at_the_vertex(form):
    problem, x = pressure_vessel(form), np.array([vessel_vertex(form)])
    assert problem.fun(x) == pytest.approx([problem.optimum], abs=5e-4)
    shell, head, volume, length = problem.constraints(x)[0]
    assert (shell, volume) == pytest.approx((0, 0), abs=1e-6)
    assert max(head, length) <= 0


def test_unknown_vessel_form_is_explained():
    with pytest.raises(ValueError, match="discrete, continuous, thesis"):
        pressure_vessel("integer")


def test_beam_at_the_best_known_design():
    problem, x = welded_beam(), np.array([[0.205730, 3.470489, 9.036624, 0.205730]])
    assert problem.fun(x) == pytest.approx([problem.optimum], abs=1e-5)
    shear, bending, weld, cost, least, deflection, buckling = problem.constraints(x)[0]
    # Four limits are active, to the six decimals of the design.
    assert (shear / 13_600, bending / 30_000, weld, buckling / 6000) == pytest.approx(
        (0, 0, 0, 0), abs=1e-5
    )
    assert (cost, least, deflection) == pytest.approx((-3.43298, -0.08073, -0.23554), abs=1e-5)
