import math

import pytest

from pipeline.study.candidates import load_candidates
from pipeline.study.rules.order import first_refusal
from pipeline.study.shapes import design_at
from solvers.heatsink.devices import Device, clearance

Q1 = {"name": "Q1", "power": "20 W", "size": "10 x 15 mm", "at": {"along": "12 mm"}}
Q2 = {"name": "Q2", "power": "5 W", "size": {"diameter": "2 cm"}, "at": {"across": "-14 mm"}}
THREE = {"name": "Q", "power": "20 W", "package": "TO-247", "count": 3}
ROAMING = {"at": {"along": "5-55 mm"}}


def heat(*devices, **others):
    return {"heat": {"devices": list(devices), **others}}


def test_a_list_and_a_table_give_the_same_devices(folder):
    disc = {**Q2, "interface_resistance": "0.5 K*cm^2/W", "junction_limit": "100 C"}
    listed = folder.study(heat(Q1, disc, interface_resistance="0.2 K/W", junction_to_case="1 K/W"))
    assert listed.design.load.power == 25
    assert listed.design.load.devices == (
        Device("Q1", 20, 0.01, 0.015, 0.012, 0, False, 0.2, 1),
        Device("Q2", 5, 0.02, 0.02, None, -0.014, True, pytest.approx(0.5 / math.pi), 1, 373.15),
    )
    table = folder.write(
        "devices.csv",
        "Ref;Loss (W);Size (mm);Dia (mm);Along (mm);Across (mm);TIM (K·cm²/W);Rθjc (°C/W);"
        "Tj max (°C);Price\nQ1;20;10x15;-;12;;0,3;1;;2\nQ2;5;;20;;-14;0,5;1;100;3\nTotal;25\n",
    )
    tabled = folder.study({"heat": {"devices": "devices.csv"}})
    assert tabled.design.load.devices[1] == listed.design.load.devices[1]
    assert tabled.design.load.devices[0].interface_resistance == pytest.approx(0.2)
    assert tabled.files == (str(table),)
    assert all(word in " ".join(tabled.notices) for word in ("'Price'", "Total"))


def test_counted_devices_each_have_the_power_and_stand_in_an_even_row(folder):
    study = folder.study(heat(THREE))
    placed = [(d.name, d.power, d.along) for d in study.design.devices]
    assert placed == [("Q-1", 20, 0.01), ("Q-2", 20, 0.03), ("Q-3", 20, 0.05)]
    assert study.design.load.power == 60
    assert all(words in " ".join(study.notices) for words in ("20 W each, 60 W", "even row"))


def test_devices_on_one_line_share_its_row(folder):
    near, far = ({"at": {"across": across}} for across in ("-12 mm", "12 mm"))
    diode = {"name": "D", "power": "1 W", "size": "4 mm"}
    devices = folder.study(
        heat(THREE | near, diode | near, THREE | far | {"name": "R"})
    ).design.devices
    # 60 mm less 3 × 16 mm and 4 mm leaves four gaps of 2 mm.
    assert [d.along * 1e3 for d in devices] == pytest.approx([9, 27, 45, 57, 10, 30, 50])


@pytest.mark.parametrize(
    ("changes", "ends"),
    [
        (heat(THREE | ROAMING), (0.005, 0.055)),
        (heat(THREE) | {"sink.length": "30-90 mm"}, (0.008, 0.082)),
    ],
)
def test_counted_devices_are_searched_with_a_range_of_places_or_of_lengths(folder, changes, ends):
    ranges = folder.study(changes).ranges
    assert [ranges[f"devices.{n}.along"] for n in range(3)] == [ends] * 3


def test_counted_devices_need_no_place_on_a_rated_sink(folder):
    study = folder.study(heat(THREE) | {"sink": {"thermal_resistance": "1 K/W"}, "flow": None})
    assert (study.design.load.power, len(study.design.load.devices)) == (60, 3)


def test_places_are_ranges_and_samples_that_overlap_are_bad_rows(folder):
    pair = heat(Q1 | ROAMING, Q1 | ROAMING | {"name": "Q2"})
    study = folder.study({**pair, "optimize.device_spacing": "2 mm"})
    assert study.ranges == {f"devices.{n}.along": (0.005, 0.055) for n in (0, 1)}
    assert study.search.device_spacing == 0.002
    assert "overlap" in first_refusal(study.design, study).problem
    assert first_refusal(design_at(study, {"devices.1.along": 0.015}), study) is None
    rows = load_candidates(folder.study({**pair, "candidates.latin_hypercube": 30}))
    for row in rows:
        apart = abs(row.swept["devices.0.along"] - row.swept["devices.1.along"])
        assert (row.design is not None) == (apart >= 0.01)
        assert row.problem or clearance(*row.design.devices) == pytest.approx(apart - 0.01)


def test_a_hundred_devices_are_taken_and_no_more(folder):
    rows = [f"d{n},1,4x4,{3 + 6 * (n % 10)},{5 * (n // 10) - 22.5}" for n in range(101)]
    header = "name,power [W],size [mm],along [mm],across [mm]\n"
    changes = {"heat": {"devices": "devices.csv"}}
    folder.write("devices.csv", header + "\n".join(rows[:100]))
    assert folder.study(changes).design.load.power == 100
    folder.write("devices.csv", header + "\n".join(rows))
    assert "limit of 100" in folder.refusal(folder.study, changes)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (heat(Q1, Q1 | {"name": "B", "at": {"along": "21 mm"}}), "'Q1' and 'B' overlap"),
        (heat(Q2, Q2 | {"name": "B"}) | {"sink.length": "30-90 mm"}, "'Q2' and 'B' overlap"),
        (heat(Q1, Q1 | {"name": "B", "at": {"along": "6-20 mm"}}), "'Q1' and 'B' overlap"),
        (
            heat(Q1 | {"at": {"along": "0 mm"}}),
            "'Q1' overhangs the leading edge of the base by 5 mm",
        ),
        (heat(Q1 | {"at": {"along": "57-70 mm"}}), "trailing edge of the base by 2 mm"),
        (heat(Q2 | {"at": {"across": "-16 mm"}}), "'Q2' overhangs the side of the base by 1 mm"),
        (heat(Q1, Q1), "an earlier device has this name"),
        (heat({"power": "5 W"}), "no footprint"),
        (heat(Q1 | {"size": {"length": "5 mm"}}), "a length with a width"),
        (heat(Q1 | {"package": "TO-999"}), "the size of its metal tab"),
        (heat(Q1 | {"count": 4}), "4 devices cannot share one place"),
        (heat(THREE | {"count": 4}), "need 64 mm in a row, and the base is 60 mm long"),
        (heat(THREE, THREE | {"name": "R", "count": 98}), "limit of 100"),
        (heat(Q1, power="20 W"), "has its own power"),
        (heat(Q1 | {"power": "0 W"}), "no device gives off heat"),
        (heat(), "from 1 to 100"),
        (heat(Q1 | {"junction_limit": "150 C"}), "needs junction_to_case"),
        (heat(Q1 | {"junction_limit": "20 C"}), "not above the air"),
        (heat(Q1) | {"candidates.grid.power": ["5 W"]}, "a row cannot set power"),
        (heat(Q1 | ROAMING) | {"candidates.grid.fins": [5]}, "cannot place devices"),
        (heat(Q1) | {"optimize.model": "classic"}, "cannot handle heat.devices"),
    ],
)
def test_devices_that_cannot_be_are_refused_by_name(folder, changes, cause):
    assert cause in folder.refusal(folder.study, changes)


def test_a_message_has_the_line_of_its_own_device(folder):
    devices = "heat:\n  devices:\n  - {power: 1 W, size: 5 mm}\n  - {power: 2, size: 5 mm}\n"
    message = folder.refusal(folder.load, devices + folder.text().partition("30 W\n")[2])
    assert "line 4, heat.devices.power: 2 has no unit" in message


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("name,power [W],package,x [mm]\na,5,TO-220,10", "from the leading edge"),
        ("name,power [W],package,Rth [K/W]\na,5,TO-220,1", "junction_to_case or interface"),
        (
            "name,power [W],package,qty\na,5,TO-220,4",
            "row 2, column 'qty': the quantity is 4. Is the",
        ),
        ("name,power [W],package\na,,TO-220", "row 2, column 'power [W]': the power is missing"),
        ("name,power [W],package\na,3-5,TO-220", "more than one value"),
        ("name,power [W],package\na,5,TO-220\n#b,4,TO-220\nc,?,TO-220", "row 4"),
    ],
)
def test_a_doubtful_table_of_devices_is_refused(folder, table, cause):
    folder.write("devices.csv", table)
    assert cause in folder.refusal(folder.study, {"heat": {"devices": "devices.csv"}})


def test_a_row_with_a_base_too_small_for_the_devices_is_bad(folder):
    small, large = folder.candidates("length [mm]\n16\n17", heat(Q1))
    assert "'Q1' overhangs" in small.problem
    assert large.design.devices[0].name == "Q1"


def test_resistances_that_are_left_out_are_named(folder):
    changes = heat(Q1 | {"junction_to_case": "1 K/W"}, Q2) | {"limits.junction_temperature": "99 C"}
    interface, junction = folder.study(changes).notices
    assert "joint is taken as perfect" in interface
    assert "No junction_to_case is given for 'Q2'" in junction
