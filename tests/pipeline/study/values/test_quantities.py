import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.study.values import quantities as q
from pipeline.study.values.numerals import decimal_mark, split_number
from pipeline.study.wording import BadValue


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("quantity", "number", "in_pint", "spellings"),
    [
        (q.SIZE, 2, "inch", ["in", "in.", "inch", "Inches", '"', "″", "”"]),
        (q.SIZE, 2, "mm", ["mm", "MM", "millimetres"]),
        (q.SIZE, 2, "ft", ["ft"]),
        (q.SIZE, 2, "dm", ["dm"]),
        (q.THICKNESS, 200, "um", ["µm", "μm", "um"]),
        (q.THICKNESS, 40, "thou", ["mil", "thou"]),
        (q.AIR_TEMPERATURE, -5, "degC", ["°C", "degC", "C", "ºC", "℃", "deg C", "degrees Celsius"]),
        (q.AIR_TEMPERATURE, 77, "degF", ["°F", "degF", "F", "℉"]),
        (q.AIR_TEMPERATURE, 298, "K", ["K", "kelvin"]),
        (q.POWER, 500, "mW", ["mW"]),
        (q.POWER, 2, "kW", ["kW", "KW"]),
        (q.POWER, 100, "Btu/hour", ["Btu/h", "BTU/hr"]),
        (q.VELOCITY, 400, "ft/min", ["LFM", "lfm", "fpm", "ft/min"]),
        (q.VELOCITY, 2, "m/s", ["m/s", "m s⁻¹", "m/sec", "metres per second"]),
        (q.VELOCITY, 9, "km/hour", ["km/h"]),
        (q.VOLUME_FLOW, 10, "ft**3/min", ["CFM", "cfm", "ft³/min"]),
        (q.VOLUME_FLOW, 10, "m**3/hour", ["m³/h", "m3/h", "m^3/hr", "CMH"]),
        (q.VOLUME_FLOW, 1, "m**3/min", ["m³/min", "CMM"]),
        (q.VOLUME_FLOW, 5, "liter/s", ["L/s", "l/s"]),
        (q.VOLUME_FLOW, 5, "liter/min", ["L/min", "lpm"]),
        (q.PRESSURE, 0.2, "inch_H2O", ["inH2O", "in. w.g.", "in H₂O", '"H2O', "inH20", "iwc"]),
        (q.PRESSURE, 3, "mm_H2O", ["mmH2O", "mmAq", "mmH₂O", "mm-H2O"]),
        (q.PRESSURE, 3, "mbar", ["mbar", "hPa"]),
        (q.PRESSURE, 0.01, "psi", ["psi"]),
        (q.MASS, 4, "oz", ["oz"]),
        (q.MASS, 4, "lb", ["lb", "lbs"]),
        (q.DENSITY, 2.7, "g/cm**3", ["g/cm³", "g/cc"]),
        (q.DENSITY, 170, "lb/ft**3", ["lb/ft^3"]),
        (q.CONDUCTIVITY, 200, "W/m/K", ["W/mK", "W/(m·K)", "W/m-K", "W/m°C", "W m^-1 K^-1"]),
        (q.CONDUCTIVITY, 100, "Btu/hour/ft/delta_degF", ["Btu/(h*ft*degF)"]),
        (q.INTERFACE_RESISTANCE, 0.1, "K/W", ["K/W", "°C/W", "C/W", "degC/W"]),
        (q.INTERFACE_RESISTANCE, 0.1, "delta_degF/W", ["°F/W"]),
        (q.AIR_VISCOSITY, 16, "cSt", ["cSt", "mm²/s"]),
        (q.TIME_LIMIT, 2, "hour", ["h", "hours"]),
    ],
)
def test_units_as_people_type_them_agree_with_pint(registry, quantity, number, in_pint, spellings):
    expected = registry.Quantity(number, in_pint).m_as(quantity.dimension.si)
    for spelling in spellings:
        assert quantity.parse(f"{number} {spelling}") == pytest.approx(expected), spelling
        assert quantity.parse(f"{number}{spelling}") == pytest.approx(expected), spelling


@pytest.mark.parametrize(
    ("text", "mark", "number"),
    [
        ("1,5", None, 1.5),
        ("0,125", None, 0.125),
        ("1.125", None, 1.125),
        ("1,125", ",", 1.125),
        (".5", None, 0.5),
        ("1,6E-5", None, 1.6e-5),
        ("−5", None, -5),
        ("1 500", None, 1500),
        ("3_000_000", None, 3e6),
        ("3,000,000", None, 3e6),
        ("1,234.5", None, 1234.5),
        ("1.234,5", None, 1234.5),
        ("１．５", None, 1.5),
        ("1 1/8 in", None, 1.125),
    ],
)
def test_numerals(text, mark, number):
    assert split_number(text, mark)[0] == number


@pytest.mark.parametrize(
    ("cells", "mark"),
    [(["1,125", "2,5"], ","), (["0.125"], "."), (["1,5", "1.5"], None), (["1.125"], "default")],
)
def test_only_an_unambiguous_number_shows_the_decimal_mark(cells, mark):
    assert decimal_mark(cells, "default") == mark


@pytest.mark.parametrize(
    ("quantity", "text", "cause"),
    [
        (q.SIZE, "50", "such as 50 mm"),
        (q.SIZE, "50 W", "unit of power, not of length"),
        (q.SIZE, "50 m", "sensible range"),
        (q.SIZE, "-5 mm", "sensible range"),
        (q.SIZE, "nan mm", "not a number"),
        (q.SIZE, "inf mm", "not a number"),
        (q.SIZE, "1e999 mm", "too large"),
        (q.SIZE, "1.2.3 mm", "not a number"),
        (q.SIZE, "5 m**9**9**9", "not a known unit"),
        (q.SIZE, "5 * 10 mm", "not a known unit"),
        (q.SIZE, "5 (dm", "not a known unit"),
        (q.POWER, "1,500 W", "could mean 1500 or 1.5"),
        (q.POWER, "30 MW", "sensible range"),
        (q.AIR_TEMPERATURE, "25 K", "-80 °C to 250 °C"),
        (q.AIR_TEMPERATURE, "300 delta_degC", "not a known unit"),
        (q.FINS, "12.5", "not a whole number"),
        (q.FINS, "12 mm", "plain number"),
    ],
)
def test_bad_values_name_the_cause(quantity, text, cause):
    with pytest.raises(BadValue, match=cause):
        quantity.parse(text)


@given(st.integers(1, 29_999))
def test_one_length_in_two_units_is_exactly_one_number(tenths):
    assert q.SIZE.parse(f"{tenths / 10} mm") == q.SIZE.parse(f"{tenths / 100} cm")


@given(st.text("0123456789.,e-", min_size=1, max_size=7), st.sampled_from([None, ".", ","]))
def test_the_column_short_cut_changes_no_answer(cell, mark):
    def outcome(parse, *arguments):
        try:
            return parse(cell, *arguments)
        except BadValue as error:
            return str(error)

    unit = q.SIZE.unit("mm")
    assert outcome(q.SIZE.column_parser(unit, mark)) == outcome(q.SIZE.parse, unit, mark)
