import pytest

from pipeline.study.values.quantities import VOLUME_FLOW

CFM = VOLUME_FLOW.unit("CFM").factor
RATED = {"max_flow": "30 CFM", "max_pressure": "40 Pa"}
POINTS = [["0 CFM", "40 Pa"], ["30 CFM", "0 Pa"]]


def ends(fan):
    return pytest.approx((fan.flows[-1] / CFM, fan.pressures[0]), rel=2e-3)


@pytest.mark.parametrize(
    "fan",
    [
        RATED,
        POINTS,
        {"curve": POINTS},
        {"curve": [["40 Pa", "0 CFM"], ["0 Pa", "30 SCFM"]]},
        {"curve": [[0, "40 Pa"], {"pressure": 0, "flow": "30 CFM"}]},
        {"curve": [[30, 0], [0, 40]], "flow_unit": "CFM", "pressure_unit": "Pa"},
    ],
)
def test_forms_of_one_fan(folder, fan):
    study = folder.study({"flow": {"fan": fan}})
    assert ends(study.design.flow.fan) == (30, 40)
    assert study.design.flow.fan.curve_is_assumed == (fan is RATED)
    assert study.fan_choices == ()


def test_the_fan_laws_apply_once_in_the_study_and_once_in_each_row(folder):
    # The standard atmosphere has 70.11 kPa at 3 km.
    changes = {"flow": {"fan": {"curve": POINTS, "speed": "50%"}}, "air.altitude": "3 km"}
    study = folder.study(changes)
    assert ends(study.design.flow.fan) == (15, 10 * 70.11 / 101.325)
    assert "thinner air" in study.notices[0]
    table = "name,altitude [m],fan speed [%]\nsame,,\nlow,0,\nfast,0,100"
    same, low, fast = (row.design.flow.fan for row in folder.candidates(table, changes))
    assert (same, ends(low), ends(fast)) == (study.design.flow.fan, (15, 10), (30, 40))


def test_a_row_may_rate_a_fan_or_drop_it(folder):
    table = "fan_max_flow [CFM],fan_max_pressure [Pa],velocity [m/s]\n20,,\n10,9,\n,,2"
    one, both, none = folder.candidates(table, {"flow": {"fan": RATED | {"count": 2}}})
    assert (ends(one.design.flow.fan), ends(both.design.flow.fan)) == ((20, 40), (10, 9))
    assert (both.design.flow.fan.count, none.design.flow.fan) == (2, None)


def test_several_fans_each_have_a_name_and_their_own_frame(folder):
    folder.write("quiet.csv", "flow [CFM],pressure [Pa]\n0,10\n9,0")
    fans = ["quiet.csv", RATED | {"size": "80x80x25 mm", "hub": "3 cm"}, RATED | {"name": "loud"}]
    study = folder.study({"flow": {"arrangement": "fan_on_top", "fan": fans}})
    assert [(flow.fan.name, flow.fan_size, flow.fan_hub) for flow in study.fan_choices] == [
        ("quiet", None, None),
        ("fan 2", 0.08, 0.03),
        ("loud", None, None),
    ]
    assert study.design.flow == study.fan_choices[0]


def test_a_frame_may_stand_beside_a_volume_flow(folder):
    flow = {"arrangement": "fan_on_top", "volume_flow": "9 CFM", "fan": {"size": "40 mm"}}
    given = folder.study({"flow": flow, "flow.fan.count": 2}).design.flow
    assert given.fans == 2
    assert (given.fan, given.fan_size, given.volume_flow) == (None, 0.04, pytest.approx(9 * CFM))


@pytest.mark.parametrize(
    ("flow", "cause"),
    [
        ({"fan": "30 CFM"}, "free-air rating"),
        ({"fan": {"max_flow": "30 CFM"}}, "one rating is not enough"),
        ({"fan": {"size": "80 mm"}}, "Otherwise add"),
        ({"fan": RATED, "velocity": "2 m/s"}, "only one"),
        ({"fan": RATED | {"speed": "2000 rpm"}}, "share of the speed"),
        ({"fan": RATED | {"speed": 70}}, "write 70%"),
        ({"fan": {"curve": [[0, 40], [30, 0]]}}, "point 1: 40 has no unit"),
        ({"fan": {"curve": [["0 CFM", "4 Pa"], ["9 CFM", "8 Pa"]]}}, "unlike a fan's"),
        ({"fan": {"curve": [["1 CFM", "2 Pa", "3 W"]]}}, "points such as"),
        ({"fan": [RATED, {"size": "4 cm"}]}, "each fan to choose from"),
        ({"arrangement": "fan_on_end", "fan": RATED | {"hub": "3 cm"}}, "needs the fan's size"),
        (
            {"arrangement": "fan_on_top", "fan": RATED | {"size": "4 cm", "hub": "35 mm"}},
            "no room for blades",
        ),
    ],
)
def test_fans_that_say_too_little_or_too_much(folder, flow, cause):
    assert cause in folder.refusal(folder.study, {"flow": flow})
