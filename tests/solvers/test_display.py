import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.display import CELSIUS, GRAM, MILLIMETRE, PASCAL, RESISTANCE


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (MILLIMETRE.show(0.0009972), "1 mm"),
        (MILLIMETRE.show(0.0381), "38.1 mm"),
        (CELSIUS.show(319.6568), "46.5 °C"),
        (CELSIUS.show(273.14), "0 °C"),
        (CELSIUS.show_given(449.8167), "176.667 °C"),
        (CELSIUS.show_uncertainty(0.623), "±0.6 K"),
        (CELSIUS.show_uncertainty(24.3, 3.07), "+24 K / −3.1 K"),
        (CELSIUS.show_difference(-0.0312), "-0.03 K"),
        (PASCAL.show_uncertainty(1.64), "±1.6 Pa"),
        (CELSIUS.show_margin(5e-7), "0 K"),
        (GRAM.show_margin(0.000244, 0.4498), "0 g"),
        (GRAM.show_margin(-0.0002, 0.4502), "-0.2 g"),
        (PASCAL.show_margin(8.98, 21.02), "9 Pa"),
        (PASCAL.show(None), "-"),
        (GRAM.show(1.2345), "1235 g"),
        (RESISTANCE.show(0.38741), "0.387 K/W"),
    ],
)
def test_figures_carry_the_digits_that_they_have_earned(shown, expected):
    assert shown == expected


@given(
    st.floats(1e-9, 1e4), st.sampled_from([CELSIUS, MILLIMETRE, PASCAL]), st.sampled_from([1, -1])
)
def test_a_difference_keeps_its_sign_and_its_size(size, unit, sign):
    read = float(unit.show_difference(sign * size).split()[0])
    assert read == pytest.approx(sign * size * unit.per_si, rel=0.34)
