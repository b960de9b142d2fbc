import numpy as np
import pytest

from pipeline.study.candidates import load_candidates
from pipeline.study.shapes import design_at
from pipeline.study.values.quantities import VOLUME_FLOW
from solvers.arrangements import ARRANGEMENTS, predict
from solvers.shapes.plate_fins.geometry import PlateFins
from solvers.shapes.rated import RatedPoint, RatedSink

STILL = {"flow": {"arrangement": "still"}}
DRIVES = {
    "velocity": "2 m/s",
    "volume_flow": "5 CFM",
    "fan": {"max_flow": "20 CFM", "max_pressure": "40 Pa"},
}
RATED = {"sink": {"thermal_resistance": "2.5 C/Watt"}, "flow": None}


@pytest.mark.parametrize("drive", DRIVES)
@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_an_arrangement_takes_just_its_own_drives(folder, name, drive):
    changes = {"flow": {"arrangement": name, drive: DRIVES[drive]}}
    if drive in ARRANGEMENTS[name].drives:
        study = folder.study(changes)
        assert predict(study.design, study.search.model).thermal_resistance > 0
    else:
        assert f"not by {drive}" in folder.refusal_at(f"flow.{drive}", changes)


def test_still_air_says_what_it_assumes(folder):
    study = folder.study(STILL)
    assert (study.design.flow.orientation, study.design.material.emissivity) == ("vertical", None)
    assert [("vertical" in text, "bare metal" in text) for text in study.notices] == [
        (True, False),
        (False, True),
    ]


@pytest.mark.parametrize(
    ("changes", "emissivity"),
    [
        ({"sink.finish": "Black Anodised"}, 0.85),
        ({"sink.finish": "black paint"}, 0.9),
        ({"sink.finish": "not anodized"}, 0.05),
        ({"sink.material": "anodized aluminum"}, 0.85),
        ({"sink.material": "Al 6063, unanodized"}, 0.05),
        ({"sink.finish": "painted", "sink.emissivity": 0}, 0),
    ],
)
def test_finishes(folder, changes, emissivity):
    material = folder.study(changes).design.material
    assert (material.conductivity, material.emissivity) == (201, emissivity)


def test_a_bare_plate_with_an_open_back(folder):
    changes = {
        "sink.cross_cuts": {"count": "0-3", "width": "2 mm"},
        "sink.fins": 0,
        "sink.fin_height": "20-40 mm",
        "sink.fin_thickness": None,
    }
    study = folder.study({**STILL, **changes, "sink.back": "open"})
    assert study.design.geometry == PlateFins(0.06, 0.05, 0.003, 0, 0, 0)
    assert (study.ranges, study.design.flow.open_back) == ({}, True)
    assert study.notices[0].startswith("sink.fin_height, sink.cross_cuts and")


def test_cross_cuts_may_be_searched(folder):
    study = folder.study({"sink.cross_cuts": {"count": "0-6", "width": ["2 mm", "4 mm"]}})
    assert study.ranges == {"cross_cuts": (0, 6), "cut_width": (0.002, 0.004)}


def test_a_gap_gives_the_width_or_the_fins(folder):
    wide = folder.study({"sink.width": None, "sink.fins": [11, 21], "sink.fin_gap": "2 mm"})
    assert wide.design.geometry.width == 0.031
    assert list(design_at(wide, {"fins": np.array([11, 21])}).geometry.width) == [0.031, 0.061]
    counted = folder.study({"sink.fins": None, "sink.fin_gap": "2.4 mm"})
    assert (counted.design.geometry.fins, "2.5 mm, with 15 fins" in counted.notices[0]) == (
        15,
        True,
    )
    searched = folder.study({"sink.fins": None, "sink.fin_gap": "2.5-6 mm"})
    assert searched.ranges == {"fin_gap": (0.0025, 0.006)}
    assert design_at(searched, {"fin_gap": 0.006}).geometry.fins == 8


@pytest.mark.parametrize(
    ("changes", "table", "fins_and_width"),
    [
        ({}, "fin gap [mm]\n6", (8, 0.05)),
        ({}, "fins,fin gap [mm]\n9,2", (9, 0.05)),
        ({"sink.width": None}, "fins,gap (mm)\n9,2", (9, 0.025)),
        ({"sink.fins": None, "sink.fin_gap": "6 mm"}, "width [mm]\n71", (11, 0.071)),
        ({"sink.fins": None, "sink.fin_gap": "6 mm"}, "power [W]\n5", (8, 0.05)),
        ({"sink.width": None, "sink.fin_gap": "2 mm"}, "fins\n9", (9, 0.025)),
    ],
)
def test_a_gap_in_a_batch(folder, changes, table, fins_and_width):
    geometry = folder.candidates(table, changes)[0].design.geometry
    assert (geometry.fins, geometry.width) == fins_and_width


def test_fins_width_and_gap_may_all_be_given_if_they_agree(folder):
    # 15 fins of 1 mm on 50 mm leave 35 mm for 14 gaps.
    assert folder.study({"sink.fin_gap": "2.5 mm"}).design == folder.study().design
    assert "leave gaps of 2.5 mm" in folder.refusal(folder.study, {"sink.fin_gap": "3.5 mm"})


def test_a_gap_gives_a_bare_plate_no_width(folder):
    (plate,) = folder.candidates("fins,fin_gap [mm]\n0,3", {**STILL, "sink.width": None})
    assert "width is missing" in plate.problem


def test_a_rated_sink_needs_no_geometry_flow_or_footprint(folder):
    devices = [{"power": "4 W"}, {"power": "6 W"}]
    study = folder.study({**RATED, "heat": {"devices": devices}, "sink.length": "5-9 cm"})
    assert (study.design.geometry.points[0][0], study.ranges, study.design.load.power) == (
        2.5,
        {},
        10,
    )
    assert study.notices[0].startswith("sink.length is not used")


def test_a_table_may_mix_rated_and_drawn_sinks(folder):
    table = (
        "Part,Rth (°C/W),fins,fin ht [mm],fin thk [mm],material\n"
        "bought,1.8,-,-,-,n/a\nown,-,10,20,1,\nmeasured,0.9,10,20,1,\n"
    )
    (bought, own, measured), notices = folder.batch(table)
    assert bought.design.geometry == RatedSink((RatedPoint(1.8),), air_speed=2.0)
    assert (own.design.geometry.kind, measured.design) == ("plate_fins", own.design)
    assert any("row 4: sink.thermal_resistance is not used" in text for text in notices)


def test_a_catalogue_may_describe_its_parts(folder):
    table = "MPN,Height [mm],Length [mm],Thermal resistance [K/W]\nA-1,25,50,3.1"
    (part,), notices = folder.batch(table, {"sink": None, "flow": None})
    assert (part.name, part.design.geometry.points[0][0]) == ("A-1", 3.1)
    assert all(word in " ".join(notices) for word in ("'Height [mm]'", "'Length [mm]'"))


def test_an_orientation_that_could_be_three_spoils_its_row_in_still_air(folder):
    flat, up = folder.candidates("orientation\nhorizontal\nFins Up", STILL)
    assert ("fins_down" in flat.problem, up.design.flow.orientation) == (True, "fins_up")


def test_a_grid_may_turn_the_fan_off(folder):
    grid = {"arrangement": ["duct", "still"], "finish": ["bare", "painted"]}
    rows = load_candidates(folder.study({"candidates.grid": grid, "flow.clearance": "1 mm"}))
    flows = [(row.design.flow.velocity, row.design.flow.top_clearance) for row in rows]
    assert flows == [(2, 0.001), (2, 0.001), (None, 0), (None, 0)]
    assert rows[3].swept == {"arrangement": "still", "finish": "painted"}


def test_the_new_limits_and_an_interface_per_area(folder):
    heat = {"power": "9 W", "source": "2 x 1 cm", "interface_resistance": "0.5 cm²K/W"}
    limits = {"temperature_rise": "72 degF", "thermal_resistance": "0.8 K/W"}
    limits["junction_temperature"] = "125 C"
    study = folder.study({"heat": heat, "heat.junction_to_case": "1 K/W", "limits": limits})
    load, bounds = study.design.load, study.limits
    assert (load.interface_resistance, load.junction_to_case) == (pytest.approx(0.25), 1)
    assert (bounds.max_temperature_rise, bounds.max_thermal_resistance) == (40, 0.8)
    assert bounds.max_junction_temperature == 398.15


def test_standard_flow_is_a_mass_flow(folder):
    design = folder.study({"flow": {"volume_flow": "15 SCFM"}, "air.altitude": "3 km"}).design
    mass_flow = design.flow.volume_flow * design.air.density
    assert mass_flow == pytest.approx(1.2 * VOLUME_FLOW.parse("15 CFM"))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flow.orientation": "fins_up"}, "flow.orientation is not used"),
        ({"sink.back": "open"}, "sink.back is not used"),
        ({"flow.fan": {"size": "8 cm"}}, "flow.fan.size is not used"),
        ({"flow": {"fan": DRIVES["fan"] | {"size": "8 cm", "hub": "3 cm"}}}, "hub is not used"),
        ({"flow.clearance": "10 mm"}, "above the fins and on each side"),
        ({"optimize.device_spacing": "1 mm"}, "device_spacing is not used"),
        ({**STILL, "limits.pressure_drop": "9 Pa"}, "limits.pressure_drop is not used"),
        ({**RATED, "limits.mass": "9 g"}, "cannot be held to limits.mass"),
        ({"sink.material": None, "sink.conductivity": "398 W/mK"}, "The mass is a guess"),
        ({"heat.power": "1.500 W"}, "read as a decimal point"),
        ({"limits.mass": "900 grain"}, "'grain' is read as 0.0647989 g"),
    ],
)
def test_what_is_ignored_or_assumed_is_named(folder, changes, words):
    assert words in " ".join(folder.study(changes).notices)


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({**STILL, "flow.clearance.top": "5 mm"}, "flow.clearance", "no walls"),
        ({**STILL, "verify.domain": "channel"}, "verify.domain", "domain: sink"),
        ({**STILL, "optimize.model": "classic"}, "optimize.model", "no model classic"),
        ({**STILL, "optimize.objective": "pumping_power"}, "optimize.objective", "nothing is"),
        ({**STILL, "sink.fins": [0, 9]}, "sink.fins", "cannot hold both"),
        ({"sink.fins": 0}, "sink.fins", "arrangement still"),
        ({"sink.fin_gap": "2 mm"}, "sink.fin_gap", "one of the three"),
        ({"sink.cross_cuts": 4}, "sink.cross_cuts", "no width"),
        ({"sink.cross_cuts": {"count": 6, "width": "1 cm"}}, "sink.cross_cuts", "leave nothing"),
        ({"sink.thermal_resistance": "1 K/W"}, "sink.thermal_resistance", "limits.thermal_res"),
        ({"sink.finish": "gold"}, "sink.finish", "emissivity"),
        (
            {"limits.junction_temperature": "99 C"},
            "limits.junction_temperature",
            "junction_to_case",
        ),
        ({"optimize.objective": "junction_margin"}, "optimize.objective", "needs a limit"),
    ],
)
def test_keys_that_do_not_go_together(folder, changes, key, cause):
    assert cause in folder.refusal_at(key, changes)
