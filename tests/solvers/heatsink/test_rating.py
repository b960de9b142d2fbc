import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import ratings
from solvers.heatsink.air import air_at
from solvers.heatsink.rating import derated, rating_needed
from solvers.shapes.rated import RatedPoint, RatedSink

AIR = air_at(298.15)
NATURAL, FORCED = RatedPoint(10, "natural", rise=75), RatedPoint(3, "forced", speed=2)


def resistance(*points, speed=None, power=7.5, air=AIR):
    return derated(RatedSink(points, speed), power, air).resistance


def test_a_rating_holds_in_its_own_conditions_and_gets_no_credit_in_better_ones():
    assert resistance(NATURAL, speed=0) == resistance(NATURAL, speed=3, power=20) == 10
    assert resistance(FORCED, speed=2) == resistance(FORCED, speed=5, air=air_at(350, -400)) == 3


@pytest.mark.parametrize(("rise", "factor"), [(70, 1.017), (50, 1.106), (30, 1.257)])
def test_a_small_rise_is_derated_a_little_more_than_aavid_advises(rise, factor):
    ours = resistance(NATURAL, speed=0, power=rise / (10 * factor)) / 10
    assert factor <= ours <= 1.06 * factor


def test_of_two_figures_the_one_for_the_studys_air_counts():
    assert resistance(FORCED, NATURAL, speed=2) == 3
    assert resistance(FORCED, NATURAL, speed=0) == resistance(FORCED, NATURAL) == 10


POINTS = st.sampled_from([NATURAL, FORCED, RatedPoint(5), RatedPoint(4, "forced")])
POWERS, SPEEDS, ALTITUDES = st.floats(0.1, 50), st.floats(0.05, 8), st.floats(0, 9000)


@given(POINTS, *[st.tuples(one, one).map(sorted) for one in (POWERS, SPEEDS, ALTITUDES)])
def test_more_power_and_slower_or_thinner_air_never_cool(point, powers, speeds, altitudes):
    mild, hard = (
        power * resistance(point, speed=speed, power=power, air=air_at(298.15, altitude))
        for power, speed, altitude in zip(powers, speeds[::-1], altitudes, strict=True)
    )
    assert powers[0] * point.resistance <= mild <= hard * (1 + 1e-12)


@given(st.floats(0.5, 30), POWERS, ALTITUDES)
def test_the_rating_that_is_needed_derates_to_the_budget(budget, power, altitude):
    air = air_at(298.15, altitude)
    natural, forced = rating_needed(budget, power, air)
    for point, speed in (RatedPoint(natural, "natural"), 0), (RatedPoint(forced, "forced", 2), 2):
        assert resistance(point, speed=speed, power=power, air=air) == pytest.approx(budget)


@pytest.mark.parametrize("change", ratings.CHANGES)
def test_derating_errs_hot_for_most_sinks_that_did_not_set_it(change):
    assert (ratings.errors(change, ratings.TEST_SEED) >= 0).mean() >= 0.8
