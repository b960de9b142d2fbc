import pytest

from solvers.arrangements.forced.creep import creep_factor
from solvers.openfoam.convergence import Sample


def approaching(start, kept, drop=lambda step: 5.0):
    """A sink on its way to 40 K, whose heat loss goes with its rise."""
    rises = [40 + (start - 40) * kept**step for step in range(6)]
    return [Sample(5 * i, rise, rise, drop(i), rise / 40 - 1) for i, rise in enumerate(rises)]


@pytest.mark.parametrize("start", [34, 46])
def test_a_creeping_sink_is_moved_to_where_it_would_end(start):
    samples = approaching(start, 0.97)
    assert creep_factor(samples) * samples[-1].rise == pytest.approx(40, rel=0.005)


def test_a_quick_sink_and_a_flow_that_still_forms_are_left_alone():
    assert creep_factor(approaching(50, 0.6)) is None
    assert creep_factor(approaching(46, 0.97, drop=lambda step: 5.0 + step)) is None
