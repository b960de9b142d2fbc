"""Lists of sinks and of fans, laid out as distributors export them. The figures are made up."""

import pytest

from solvers.shapes.rated import RatedPoint

LFM, CFM = 0.3048 / 60, 0.3048**3 / 60
RATED = {"sink": None, "flow": None}
SINKS = """Datasheet,DK Part #,Mfr Part #,Mfr,Description,Stock,Price,@ qty,Min Qty,Package,Type,\
Package Cooled,Shape,Length,Width,Diameter,Fin Height,Power Dissipation @ Temperature Rise,\
Thermal Resistance @ Forced Air Flow,Thermal Resistance @ Natural,Material,Material Finish
-,1-ND,HS-A,Acme,"HEATSINK 1"" TALL","1,204",0.9,0,1,Bulk,Board Level,TO-220,"Rectangular, Fins",\
"1.000"" (25.40mm)","1.375"" (34.93mm)",-,"0.500"" (12.70mm)",2.0W @ 30°C,2.60°C/W @ 200 LFM,\
13.40°C/W,Aluminum,Black Anodized
-,2-ND,507302B,Acme,HEATSINK,3,1.2,0,1,Tray,Top Mount,BGA,"Square, Pin Fins",-,-,-,-,-,\
4.10°C/W @ 400 LFM,-,Aluminum Alloy,Blue Anodized
-,3-ND,HS-C,Acme,CLIP,0,0.2,0,1,Bag,Board Level,-,-,"0.750"" (19.05mm)",-,-,-,-,-,-,Brass,Tin
"""
FANS = """Mfr Part #,Voltage - Rated,Size / Dimension,Width,Air Flow,Static Pressure,Power (Watts)
F40,12VDC,Square - 40mm L x 40mm H,10.00mm,10.8 CFM (0.302m³/min),0.190 in H2O (47.3 Pa),1.2 W
F60,12VDC,Square - 60mm L x 60mm H,25.00mm,23.0 CFM (0.644m³/min),0.180 in H2O (44.8 Pa),1.5 W
F80,12VDC,Square - 80mm L x 80mm H,25.00mm,41.0 CFM (1.15m³/min),-,2.0 W
"""


def test_a_distributors_sinks_are_read_with_their_conditions(folder):
    both, forced, unrated = folder.candidates(SINKS, RATED)
    assert (both.name, forced.name, unrated.name) == ("HS-A", "507302B", "HS-C")
    assert both.design.geometry.points == (
        RatedPoint(2.6, "forced", pytest.approx(200 * LFM)),
        RatedPoint(13.4, "natural"),
    )
    assert (both.design.load.power, both.opening) == (30, ())
    assert forced.design.geometry.points == (RatedPoint(4.1, "forced", pytest.approx(400 * LFM)),)
    assert "row 4: it has no rating" in unrated.problem


@pytest.mark.parametrize(
    ("heading", "cells", "point"),
    [
        ("Thermal Resistance", "1.8 C/W", (1.8,)),
        ("Rth (ºC/W)", "1.8", (1.8,)),
        ("Rth @ 2 m/s [K/W]", "1.8", (1.8, "forced", 2)),
        ("Thermal resistance (°C/W) at 2 m/s", "1.8", (1.8, "forced", 2)),
        ("Rth (natural) [K/W]", "9", (9, "natural")),
        ("Rth [K/W]", "9 @ 60 K", (9, "natural", None, 60)),
        ("Rth", "9 K/W at 5 W", (9, "natural", None, 45)),
        ("Rth", "9 K/W (still air)", (9, "natural")),
        ("Rth [K/W],Air flow [m/s]", "1.8,2", (1.8, "forced", 2)),
        ("Rth [K/W],Air flow [LFM]", "9,natural", (9, "natural")),
        ("Rth [K/W],Air flow", "1.8,2 m/s", (1.8, "forced", 2)),
        ("Rth [K/W],Air flow [LFM]", "9,0", (9, "natural")),
        ("Rth [K/W],Air flow [CFM]", "1.8,20", (1.8, "forced")),
        ("Rth [K/W],Temperature rise [°C]", "9,60", (9, "natural", None, 60)),
        ("Rth [K/W],fins,velocity [m/s]", "1.8,,2", (1.8, "forced", 2)),
    ],
)
def test_ways_to_state_a_condition(folder, heading, cells, point):
    (part,) = folder.candidates(f"Mfr Part Number,{heading}\nHS-A,{cells}", RATED)
    assert (part.name, part.design.geometry.points) == ("HS-A", (RatedPoint(*point),))


def test_a_condition_that_cannot_be_read_spoils_its_row(folder):
    (part,) = folder.candidates("name,Rth\nA,2 K/W @ 3000 rpm", RATED)
    assert "is not a condition of a rating" in part.problem


@pytest.mark.parametrize("study", [{}, {"sink": {"thermal_resistance": "1 K/W"}}])
def test_a_part_without_a_rating_gets_no_other_sink(folder, study):
    rated, unrated = folder.candidates("name,thermal_resistance [K/W]\nPart A,6\nPart B,", study)
    assert rated.design.geometry.kind == "rated"
    assert "it has no rating" in unrated.problem


def test_a_distributors_fans_are_fans_to_choose_from(folder):
    folder.write("fans.csv", FANS)
    study = folder.study({"flow": {"fan": {"curve": "fans.csv", "count": 2}}})
    assert [
        (flow.fan.name, flow.fan.flows[-1] / CFM, flow.fan.pressures[0], flow.fan_size, flow.fans)
        for flow in study.fan_choices
    ] == [
        ("F40", pytest.approx(10.8), pytest.approx(47.3, rel=0.01), 0.04, 2),
        ("F60", pytest.approx(23), pytest.approx(44.8, rel=0.01), 0.06, 2),
    ]
    assert (study.design.load.power, study.design.geometry.width, study.opening) == (30, 0.05, ())
    assert any("'F80' is left out" in notice for notice in study.notices)


RATINGS = "10,68\n{}23,45\n{}41,42\n{}75,27"


@pytest.mark.parametrize(
    "table",
    [
        "Model,Air flow [CFM],Static pressure [Pa]\nA," + RATINGS.format("B,", "C,", "D,"),
        "Max flow [CFM],Max pressure [Pa]\n" + RATINGS.format("", "", ""),
    ],
)
def test_the_ratings_of_four_fans_are_no_curve(folder, table):
    folder.write("fans.csv", table)
    choices = folder.study({"flow": {"fan": "fans.csv"}}).fan_choices
    assert [flow.fan.pressures[0] for flow in choices] == [68, 45, 42, 27]


def test_rows_that_may_be_fans_or_a_curve_are_refused_until_the_study_says(folder):
    folder.write("fans.csv", "Typ,Q [CFM],p [Pa]\nA," + RATINGS.format("B,", "C,", "D,"))
    flow = {"flow": {"fan": "fans.csv"}}
    assert 'columns: {"Typ": name}' in folder.refusal(folder.study, flow)
    assert len(folder.study(flow | {"columns": {"Typ": "name"}}).fan_choices) == 4
    assert len(folder.study(flow | {"columns": {"Typ": "ignore"}}).design.flow.fan.flows) == 4


@pytest.mark.parametrize("labels", ["AAAA", "A   ", "ABCD"])
def test_a_curve_may_name_its_fan_or_its_points(folder, labels):
    rows = map(",".join, zip(labels, ["0,60", "2,50", "4,30", "6,0"], strict=True))
    folder.write("fan.csv", "Model,flow [L/s],pressure [Pa]\n" + "\n".join(rows))
    assert folder.study({"flow": {"fan": "fan.csv"}}).design.flow.fan.pressures == (60, 50, 30, 0)


def test_a_free_air_flow_is_not_imposed(folder):
    (row,) = folder.candidates("Model,Air flow [CFM],Static pressure [Pa]\nF60,10,20")
    fan = {"max_flow": "10 CFM", "max_pressure": "20 Pa"}
    assert row.design.flow == folder.study({"flow": {"fan": fan}}).design.flow
