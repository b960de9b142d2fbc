import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.study.tables.fan_curve import read_fan_curve
from pipeline.study.values.quantities import PRESSURE, VOLUME_FLOW
from solvers.heatsink.design import Fan

CURVE = Fan((0, 0.0015, 0.003, 0.005), (40, 22.5, 24, 0))  # with a stall dip
UNITS = VOLUME_FLOW.unit("L/s"), PRESSURE.unit("Pa")


@pytest.mark.parametrize(
    "content",
    [
        "flow [L/s],pressure [Pa]\n0,40\n1.5,22.5\n3,24\n5,0\n",
        "flow_l_s,pressure_Pa\n0,40\n1.5,22.5\n3,24\n5,0\n5,0\n",
        "80 mm fan, 12 V\r\n\r\nDruck (mbar)\tQ (m³/h)\r\n0\t18\r\n0,24\t10,8\r\n"
        "0,225\t5,4\r\n0,4\t0".encode("utf-16"),
        "rpm;Air flow;Static pressure\n;l/s;Pa\n900;0;40\n900;1,5;22,5\n900;3;24\n900;5;0\nAt 12 V",
        "Air flow (L/s)   Static pressure (Pa)\n0     40\n1.5   22.5\n3     24\n5     0\n",
        "flow,pressure\n0 L/s,40 Pa\n90 L/min,22.5 Pa\n3 L/s,24 Pa\n5 L/s,0 Pa\n",
    ],
)
def test_files_with_units_give_one_curve(folder, content):
    assert read_fan_curve(folder.write("fan.txt", content)) == CURVE


@pytest.mark.parametrize(
    "content",
    [
        "3,000; 24\n-0,01; 40\n1,500; 22,5\n5,000; -0,1\n",
        "80 mm fan, 12 V\nx, y\n0, 40\n1.5, 22.5\n3, 24\n5, 0\n",
        "# digitized\n0 40\n1,5 22,5\n3 24\n5 0\n",
        "pressure,delivery\n40,0\n22.5,1.5\n24,3\n0,5\n",
    ],
)
def test_files_without_units_take_the_studys(folder, content):
    path = folder.write("fan.csv", content)
    assert read_fan_curve(path, *UNITS) == CURVE
    assert "flow_unit" in folder.refusal(read_fan_curve, path)


@given(st.permutations(["0,40", "1.5,22.5", "3,24", "5,0"]))
def test_the_order_of_rows_does_not_matter(folder, rows):
    assert read_fan_curve(folder.write("fan.csv", "\n".join(rows)), *UNITS) == CURVE


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no table"),
        ("0,40\n", "at least two"),
        ("0,40\n2,30\n2,20\n5,0", "rows 2 and 3: one flow has two pressures"),
        ("0,40\n5,-8", "row 2: the pressure is negative"),
        ("-2,40\n5,0", "row 1: the flow is negative"),
        ("0,0\n2,10\n5,60", "no fan curve"),
        ("0,0\n5,0", "no fan curve"),
        ("0,40\n2,n/a\n5,0", "row 2, pressure: 'n/a' is not a number"),
        ("0,4O\n2,30\n5,0", "row 1, pressure"),
        ("0,40\n2,\n5,0", "row 2: the pressure is empty"),
        ("0,40,900\n5,0,900", "which of 3 columns"),
        ("flow,pressure\n0,40\n1,5,22,5\n5,0", "row 3: this has more numbers"),
        ("flow [CFM],pressure [Pa]\n0,40\n5,0", "flow_unit says otherwise"),
        ("flow [m/s],pressure [Pa]\n0,40\n5,0", "unit of speed"),
        ("flow [L/s],12 V [Pa],low [Pa],high [Pa]\n0,1,2,3\n5,0,0,0", "could each be the pressure"),
    ],
)
def test_nonsense_is_refused(folder, content, cause):
    assert cause in folder.refusal(read_fan_curve, folder.write("fan.csv", content), *UNITS)
