import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.study.notices import gathering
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
        ("0,40\n2,30\n2,20\n5,0", "row 3: one flow has two pressures, here and in row 2"),
        ("0,40\n5,-8", "row 2: the pressure is negative"),
        ("-2,40\n5,0", "row 1: the flow is negative"),
        ("0,0\n2,10\n5,60", "unlike a fan's"),
        ("0,0\n5,0", "unlike a fan's"),
        ("0,40\n2,n/a\n5,0", "row 2, column 'pressure': 'n/a' is not a number"),
        ("0,4O\n2,30\n5,0", "row 1, column 'pressure'"),
        ("0,40\n2,\n5,0", "row 2, column 'pressure': the pressure is empty"),
        ("0,40,900\n5,0,900", "which of 3 columns"),
        ("flow,pressure\n0,40\n1,5,22,5\n5,0", "row 3: this has more numbers"),
        ("flow [CFM],pressure [Pa]\n0,40\n5,0", "flow_unit says otherwise"),
        ("flow [m/s],pressure [Pa]\n0,40\n5,0", "unit of speed"),
        ("flow [L/s],12 V [Pa],low [Pa],high [Pa]\n0,1,2,3\n5,0,0,0", "could each be the pressure"),
    ],
)
def test_nonsense_is_refused(folder, content, cause):
    assert cause in folder.refusal(read_fan_curve, folder.write("fan.csv", content), *UNITS)


POINTS = "0,40\n1.5,22.5\n3,24\n5,0\n"
SWAPPED = "40,0\n22.5,1.5\n24,3\n0,5\n"
HEADER = "flow [L/s],pressure [Pa]\n"


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("# pressure up to 40 Pa, flow up to 5 L/s\n" + POINTS, "flow is taken to come first"),
        ("Max pressure 40 Pa, max flow 5 L/s\n" + POINTS, "Max pressure"),
        ("# good to 0.1 L/s; and to 2 Pa\n" + HEADER + POINTS, ""),
        ("# pressure [Pa], flow [L/s]\n" + SWAPPED, "read as the header"),
        ("# pressure flow\n" + SWAPPED.replace(",", " "), "read as the header"),
        (HEADER + "0,40\n# dip, about here\n#1,35\n1.5,22.5\n3,24\n5,0", "#1, 35"),
        ("// a fan\n4\n(\n  (0 40)\n  (1.5 22.5) // dip\n  (3 24)\n  (5 0)\n);\n", ""),
        ("[[0, 40], [1.5, 22.5], [3, 24], [5, 0]]", ""),
        ("Pression,Débit\n" + SWAPPED, ""),
        ("静圧,風量\n" + SWAPPED, ""),
        ("Ilma,Paine\n" + POINTS, "Ilma"),
        ("Pressure vs flow\n" + POINTS.replace(",", " "), "Pressure, vs, flow"),
        (",0,1\n0,0,40\n1,1.5,22.5\n2,3,24\n3,5,0", "read as a header"),
        (
            "Q [CFM],Q [L/s],p [Pa],p [mmH2O]\n0,0,40,4.079\n3.18,1.5,22.5,2.294\n6.36,3,24,2.447\n"
            "10.59,5,0,0",
            "'Q [CFM]' and 'p [mmH2O]' are not used",
        ),
        ("rpm," + HEADER + "990,0,40\n990,1.5,22.5\n980,3,24\n980,5,0", "'rpm' is not used"),
    ],
)
def test_remarks_and_foreign_layouts_leave_the_curve_as_it_is(folder, content, named):
    with gathering() as notices:
        assert read_fan_curve(folder.write("fan.csv", content), *UNITS) == CURVE
    assert named in " ".join(notices)


@pytest.mark.parametrize(
    "heading", ["pressure_in_h2o", "dp_in_wg", "Pressure in H2O", "p in inH2O"]
)
def test_inches_of_water_in_a_heading(folder, heading):
    fan = read_fan_curve(folder.write("fan.csv", f"flow_cfm,{heading}\n0,0.5\n9,0"))
    assert fan.pressures[0] == pytest.approx(124.5, rel=1e-3)


def test_a_curve_may_begin_at_0_and_1(folder):
    path = folder.write("fan.csv", "0,1\n20,0.8\n40,0.5\n60,0")
    assert len(read_fan_curve(path, *UNITS).flows) == 4


FAST, SLOW = "0.1,60\n2,48\n4,28\n6,0\n", "0,26\n1.5,20\n3,10\n4.2,0\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADER + FAST + "\n" + SLOW, "a second curve begins"),
        (HEADER + "".join(sorted((FAST + SLOW).splitlines(True))), "between two curves"),
        (HEADER + FAST + "Low speed\n" + SLOW, "'Low speed' is not a point"),
        ("V," + HEADER + "12,0.1,60\n,6,0\n10,0,50\n,5,0", "2 curves: '12' and '10'"),
        ("flow [L/s],12 V [Pa],7 V [Pa]\n0,40,15\n3,24,0", "'12 V [Pa]' and '7 V [Pa]'"),
        ("flow,1800 rpm,900 rpm\n0,40,15\n3,24,0", "'1800 rpm', '900 rpm'"),
        ("flow [L/s],p [Pa],p [mbar]\n0,40,0.2\n5,0,0", "could each be the pressure"),
        (HEADER + "0.1,60\n6,0\n0,26\n4,0", "a second curve begins"),
        ("Pressure curve, flow test\n" + POINTS, "could be a remark"),
        ("1,2\n" + POINTS, "may be a header or a point"),
        ("0,1\n" + POINTS, "may be a header or a point"),
        ("y,x\n" + SWAPPED, "are unknown"),
        ("flow [L/s],pressure x0.1 [Pa]\n" + POINTS, "has a factor"),
        ("Paine,Ilma\n" + SWAPPED, "are unknown"),
        ("# pressure as read off, flow as in the datasheet\n" + POINTS, "could be a remark"),
        ("flow ×100 [L/s],pressure [Pa]\n" + POINTS, "has a factor"),
        ("flow [L/s],pressure/10 [Pa]\n" + POINTS, "has a factor"),
        ("flow [10^-3 L/s],pressure [Pa]\n" + POINTS, "has a factor"),
        ("flow [L/s]\tpressure [Pa]\n0\t1.200\n2\t800\n5\t0", "could mean 1200"),
    ],
)
def test_what_could_be_another_curve_is_refused(folder, content, cause):
    assert cause in folder.refusal(read_fan_curve, folder.write("fan.csv", content), *UNITS)


def test_noise_is_no_second_curve(folder):
    flows = np.linspace(0, 5, 150)
    pressures = 42 - 8 * flows + np.random.default_rng(1).normal(0, 0.8, 150)
    rows = "".join(f"{flow:.4f},{abs(p):.2f}\n" for flow, p in zip(flows, pressures, strict=True))
    assert len(read_fan_curve(folder.write("fan.csv", HEADER + rows)).flows) == 150
