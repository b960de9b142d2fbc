import doctest

import pytest

from solvers.heatsink import correlations


def test_every_correlation_has_an_example_that_runs():
    functions = [test for test in doctest.DocTestFinder().find(correlations) if test.lineno]
    assert len(functions) >= 10 and all(test.examples for test in functions)
    assert doctest.testmod(correlations).failed == 0


@pytest.mark.parametrize(
    ("ratio", "exact"), [(0, 24), (0.1, 21.169), (0.25, 18.233), (0.5, 15.548), (1, 14.227)]
)
def test_duct_friction_matches_the_exact_values(ratio, exact):
    assert correlations.duct_friction_reynolds(ratio) == pytest.approx(exact, rel=1e-3)


def test_developing_flow_ends_at_the_developed_values():
    assert correlations.stephan_nusselt(100, 0.7) == pytest.approx(7.5407, rel=2e-3)
    assert correlations.shah_apparent_friction_reynolds(100, 24) == pytest.approx(24, rel=1e-3)


def test_gnielinski_is_near_dittus_and_boelter():
    assert correlations.gnielinski_nusselt(5e4, 0.7) == pytest.approx(
        0.023 * 5e4**0.8 * 0.7**0.4, rel=0.12
    )
