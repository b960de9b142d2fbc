import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.problems import TJunction, t_junction
from solvers.problems.tjunction import network
from solvers.problems.tjunction.conduction import Grid, solve_rise

DESIGN = np.array([0.6, 0.3, 0.05])
designs = st.tuples(*(st.floats(*ends) for ends in t_junction().bounds)).map(np.array)


@given(designs)
def test_air_carries_off_all_the_heat(design):
    assume((t_junction().constraints(design[None]) <= 0).all())
    solution = TJunction().solve(design)
    carried = 1.177 * 1005 * solution.flows[1:] @ (solution.outlet_temperatures - 300)
    assert carried == pytest.approx(5e3 * (1.0 * 0.8 - 0.1), rel=1e-9)
    assert solution.temperature.min() > 300


@pytest.mark.parametrize("pressure", [1e-3, 50, 1e4])
def test_flows_add_up_and_both_paths_lose_the_driving_pressure(pressure):
    widths, lengths = np.array([0.05, 0.05, 0.02]), np.array([0.4, 0.6, 0.5])
    flows = network.solve_flows(widths, lengths, pressure)
    inlet, run, branch = network.resistances(flows, widths, lengths) * flows**2
    assert flows[0] == pytest.approx(flows[1] + flows[2])
    assert (inlet + run, inlet + branch) == pytest.approx((pressure, pressure))


def test_creeping_flow_is_a_network_of_poiseuille_slots():
    widths, lengths = np.array([2e-4, 2e-4, 1e-4]), np.array([0.4, 0.6, 0.5])
    inlet, run, branch = 12 * 1.177 * 1.57e-5 * lengths / widths**3
    total = 0.1 / (inlet + run * branch / (run + branch))
    expected = total * np.array([1, branch / (run + branch), run / (run + branch)])
    assert network.solve_flows(widths, lengths, 0.1) == pytest.approx(expected, rel=1e-4)


def test_film_coefficient_has_its_laminar_and_turbulent_limits():
    reynolds, width = np.array([1.0, 1e6]), 0.05
    nusselt = network.film_coefficients(reynolds * 1.57e-5 / 2, width) * 2 * width / 0.0263
    assert nusselt == pytest.approx([8.235, 0.023 * 10**4.8 * 0.707**0.4], rel=1e-5)


@pytest.mark.parametrize("upright", [False, True])
def test_slab_cooled_on_one_face_has_the_parabolic_profile(upright):
    cells, thickness, conductivity, heating, h = 40, 0.2, 10.0, 1e4, 50.0
    along, across = np.full(3, 0.1), np.append(np.full(cells, thickness / cells), 0.05)
    film, stream, still = np.zeros((3, cells + 1, 3))
    film[-1], stream[-1] = h, 1e12  # so much air that it does not warm up
    if upright:
        rise = solve_rise(Grid(across, along, film.T, still.T, stream.T), conductivity, heating).T
    else:
        rise = solve_rise(Grid(along, across, film, stream, still), conductivity, heating)
    y = (np.arange(cells) + 0.5) * thickness / cells
    exact = heating * (thickness / h + (thickness**2 - y**2) / (2 * conductivity))
    assert rise[:-1, 1] == pytest.approx(exact, rel=1e-4)


def test_default_grid_is_within_a_percent_of_a_much_finer_one():
    default, fine = (TJunction(cells=n).solve(DESIGN).mean_temperature - 300 for n in (8, 48))
    assert default == pytest.approx(fine, rel=0.01)


def test_alpha_blends_the_mean_and_the_highest_temperature():
    solution = TJunction().solve(DESIGN)
    expected = 0.25 * solution.mean_temperature + 0.75 * solution.max_temperature
    assert solution.mean_temperature < solution.max_temperature
    assert t_junction(alpha=0.25).fun(DESIGN[None]) == pytest.approx([expected])


def test_constraints_by_hand():
    # The branch is (0.1 - 0.04)/(0.8 - 0.28 - 0.02) = 0.12 wide.
    values = t_junction().constraints(np.array([[0.15, 0.28, 0.04]]))
    assert values[0] == pytest.approx([0.01, -0.69, -0.18, -0.42])


def test_a_branch_that_leaves_the_plate_has_no_temperature():
    design = np.array([0.1, 0.7, 0.02])
    assert np.isnan(t_junction().fun(design[None])).all()
    with pytest.raises(ValueError, match="do not fit"):
        TJunction().solve(design)


def test_bad_arguments_are_explained():
    with pytest.raises(ValueError, match="pressure must be positive"):
        TJunction(pressure=0)
    with pytest.raises(ValueError, match="cells must be an integer"):
        TJunction(cells=2.5)
    with pytest.raises(ValueError, match="alpha must be from 0 to 1"):
        t_junction(alpha=2)
