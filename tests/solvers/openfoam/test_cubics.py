import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import REFERENCE_AIR
from solvers.heatsink.air import air_at
from solvers.openfoam.cubics import air_cubics


@given(st.floats(220, 400), st.floats(0.01, 200))
def test_the_cubics_follow_the_air_past_the_hottest_wall(inlet, rise):
    air = air_at(inlet)
    temperatures = np.linspace(inlet, inlet + 1.2 * rise, 9)
    for name, terms in air_cubics(air, inlet + rise).items():
        exact = getattr(air.warmed_to(temperatures), name)
        assert np.polyval(terms[::-1], temperatures) == pytest.approx(exact, rel=0.006)


def test_air_that_the_study_gives_is_constant():
    assert air_cubics(REFERENCE_AIR, 400.0)["density"].tolist() == [1.177]
