import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.openfoam.convergence import Sample, converged_window, is_oscillating
from solvers.openfoam.uncertainty import mesh_study


def first_stop(rise, drop=lambda i: 50.0, imbalance=lambda i: 0.0):
    samples = []
    for i in range(5, 2001, 5):
        samples.append(Sample(i, rise(i), 1.05 * rise(i), drop(i), imbalance(i)))
        if window := converged_window(samples):
            return i, window
    return None, None


@given(st.floats(3, 150), st.floats(-0.5, 0.5))
def test_a_decaying_error_is_small_when_the_solve_stops(time_constant, start):
    def error(i):
        return start * math.exp(-i / time_constant)

    iteration, _ = first_stop(lambda i: 10 * (1 + error(i)), imbalance=error)
    assert abs(error(iteration)) <= 0.005


def test_a_base_that_is_still_warming_never_counts_as_converged():
    assert first_stop(lambda i: 1 + i / 2000, imbalance=lambda i: -0.93) == (None, None)


def test_an_unsteady_wake_is_averaged():
    _, window = first_stop(lambda i: 6.5, drop=lambda i: 60 + math.sin(i / 7))
    assert window >= 10


def test_wild_swings_are_not_averaged_into_a_result():
    assert first_stop(lambda i: 6.5 + math.sin(i / 3)) == (None, None)
    assert first_stop(lambda i: 6.5, drop=lambda i: 60 + 12 * math.sin(i / 3)) == (None, None)


@given(st.floats(0.6, 2), st.floats(0.01, 1), st.sampled_from([-1, 1]))
def test_richardson_recovers_a_power_law(order, size, sign):
    values = [20 + sign * size * 1.5 ** (-order * level) for level in range(3)]
    study = mesh_study(*values)
    assert study.order == pytest.approx(order)
    assert study.extrapolated == pytest.approx(20)
    assert study.uncertainty >= abs(values[-1] - 20)


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ((28.24, 28.03, 27.85), "slow"),
        ((10, 10.2, 10.1), "oscillating"),
        ((10, 10.1, 10.4), "diverging"),
    ],
)
def test_poor_convergence_is_named_and_widens_the_uncertainty(values, kind):
    study = mesh_study(*values)
    assert study.convergence == kind
    assert study.uncertainty > max(values) - min(values)


def test_equal_values_do_not_divide_by_zero():
    assert mesh_study(5, 5, 5).extrapolated == 5
    assert mesh_study(5.1, 5, 5).uncertainty > 0


def test_gusts_count_as_oscillating_and_a_smooth_approach_does_not():
    def history(imbalance):
        return [Sample(i, 10, 11, 50, imbalance(i)) for i in range(5, 151, 5)]

    assert is_oscillating(history(lambda i: 0.06 * math.sin(i / 6)))
    assert not is_oscillating(history(lambda i: 0.5 * math.exp(-i / 100)))
