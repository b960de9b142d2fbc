import pickle

import pytest
import yaml

from pipeline import api
from pipeline.errors import InputError, Mistake
from pipeline.study.keys.schema import StudyFile

Q1 = {"name": "Q1", "power": "5 W", "size": "10 mm", "at": {"along": "10 mm"}}
Q2 = Q1 | {"name": "Q2", "at": {"along": "40 mm"}}
FAN = {"max_flow": "30 CFM", "max_pressure": "40 Pa"}
POINTS = [["0 CFM", "60 Pa"], ["9 CFM", "-30 Pa"], ["30 CFM", "0 Pa"]]
STILL = {"arrangement": "still"}


def devices(*listed):
    return {"heat": {"devices": list(listed)}}


def mistakes(read, *arguments, **values):
    with pytest.raises(InputError) as caught:
        read(*arguments, **values)
    error, first = caught.value, caught.value.mistakes[0]
    assert str(error).endswith(first.fix) and first.fix and first.fix not in first.problem
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), copy.mistakes) == (InputError, str(error), error.mistakes)
    return error.mistakes


# The changes, the key, a piece of the problem, and how the fix begins.
IN_THE_STUDY = [
    ({"sink.lenght": "5 mm"}, "sink.lenght", "unknown key", "Did you mean length?"),
    ({"sink": "big"}, "sink", "takes keys", "Use the keys length, width"),
    ({"sink.fins": [1, 2, 3]}, "sink.fins", "nor a pair", "Give one value, such as 20"),
    ({"sink.length": 1.5}, "sink.length", "1.5 has no unit", "Write it with one, such as 1.5 mm."),
    ({"sink.length": "5 in. W"}, "sink.length", "'in. W' is not a known unit", "Use mm, cm"),
    ({"sink.length": "9 kg"}, "sink.length", "a unit of mass", "Use mm, cm"),
    ({"sink.length": "9 km"}, "sink.length", "sensible range", "Check the number and its unit."),
    ({"sink.length": "No. 5"}, "sink.length", "'No. 5' is not a number", "A valid value is 50 mm."),
    ({"sink.fins": [30, 10]}, "sink.fins", "low end", "Write [10, 30]."),
    ({"sink.material": "wood"}, "sink.material", "not a known material", "Use one of"),
    ({"sink.heat_pipes": 2}, "sink.heat_pipes", "cannot model heat pipes", "The nearest is a"),
    ({"flow.arrangement": "liquid"}, "flow.arrangement", "anything but air", "The nearest is a"),
    ({"air": None}, "air.temperature", "missing", "Add temperature: 25 degC."),
    ({"sink.fin_height": None}, "sink.fin_height", "missing", "Add fin_height:"),
    ({"flow": None}, "flow.velocity", "missing", "With no fan, write arrangement: still."),
    ({"heat.source": {"length": "5 mm"}}, "heat.source.width", "missing", "Add it beside length."),
    ({"sink.fins": 60}, "sink.fins", "overlap", "Use fewer or thinner fins"),
    ({"sink.fin_gap": "9 mm"}, "sink.fin_gap", "leave gaps of 2.5 mm", "Leave out one"),
    ({"sink.cross_cuts": 2}, "sink.cross_cuts", "no width", "Give one"),
    ({"sink.thermal_resistance": "2 K/W"}, "sink.thermal_resistance", "in place of", "Keep one"),
    ({"flow.arrangement": "still"}, "flow.velocity", "not by velocity", "Remove velocity"),
    ({"flow": STILL | {"clearance": "2 mm"}}, "flow.clearance", "no walls", "Remove the clearance"),
    ({"heat.source": "70 mm"}, "heat.source.length", "larger than", "Use a smaller source"),
    ({"limits.base_temperature": "9 C"}, "limits.base_temperature", "not above", "Raise the limit"),
    ({"limits.process": "cast"}, "limits.process", "neither a preset", "Use one of: bonded"),
    ({"verify.screen": 3}, "verify.screen", "among candidates", "Add candidates"),
    ({"candidates": "absent.csv"}, "candidates", "no file 'absent.csv'", "Give its path"),
    ({"candidates.grid.fins": ["x"]}, "candidates.grid.fins", "not a number", "A valid value"),
    ({"columns": {"loss": "power"}}, "columns.loss", "no table", "Copy the heading"),
    (devices(Q1, Q2 | {"power": 5}), "heat.devices.1.power", "no unit", "Write it with one"),
    (devices(Q1, Q1), "heat.devices.1", "earlier device", "Give each its own."),
    (devices(Q1, Q1 | {"name": "Q2"}), "heat.devices.1", "overlap", "Place their centres"),
    (
        devices({"power": "1 W", "size": "5 mm", "count": 3}, Q2 | {"at": {"along": "60 mm"}}),
        *("heat.devices.1", "'Q2' overhangs", "Move it"),
    ),
    ({"heat": {"devices": Q1 | {"power": 5}}}, "heat.devices.power", "no unit", "Write it"),
    ({"flow": {"fan": FAN | {"speed": "9 rpm"}}}, "flow.fan.speed", "a share", "For 2100 rpm"),
    ({"flow": {"fan": [FAN, FAN | {"count": 0}]}}, "flow.fan.1.count", "sensible", "Check the"),
    (
        {"flow": {"arrangement": "fan_on_top", "fan": [FAN, FAN | {"hub": "9 mm"}]}},
        *("flow.fan.1.hub", "needs the fan's size", "Add one"),
    ),
    ({"flow": {"fan": {"curve": POINTS}}}, "flow.fan.curve.1", "negative", "Correct or remove"),
    ({"flow": {"fan": POINTS}}, "flow.fan.curve.1", "negative", "Correct or remove"),
]


@pytest.mark.parametrize(("changes", "key", "problem", "fix"), IN_THE_STUDY)
def test_a_file_and_a_mapping_give_the_same_mistake(folder, changes, key, problem, fix):
    in_file = mistakes(folder.study, changes)[0]
    assert (in_file.key, in_file.file) == (key, str(folder.path / "study.yaml"))
    assert problem in in_file.problem and in_file.fix.startswith(fix) and in_file.line
    in_mapping = mistakes(api.make_study, yaml.safe_load(folder.text(changes)), folder.path)[0]
    assert in_mapping == Mistake(in_file.problem, in_file.fix, key=key)


def test_the_line_is_that_of_the_device_at_fault(folder):
    changes = devices(Q1, Q1 | {"name": "Q2"})
    (mistake,) = mistakes(folder.study, changes)
    assert folder.text(changes).splitlines()[mistake.line - 1].strip() == "- name: Q2"


@pytest.mark.parametrize("value", ["? 1", [[]], {"?": 1}])
def test_every_key_refuses_nonsense_at_that_key_with_a_fix(folder, value):
    takes_any_text = ("name", "flow.fan.name", "heat.devices.name", "candidates.grid.orientation")
    for key in StudyFile.dotted_keys():
        given = value
        for name in reversed(key.split(".")):
            given = {name: given}
        if key in takes_any_text or key.endswith(("grid.finish", "grid.fan")):
            continue
        study = yaml.safe_load(folder.text()) | given
        found = mistakes(api.make_study, study, folder.path)
        assert all(one.problem and one.fix for one in found)
        # A file's name is only tried once all keys are there, and may stand for its section.
        is_there = (f"{one.key}.".startswith(f"{key}.") for one in found)
        assert any(is_there) or key.startswith(found[0].key), key


def test_several_mistakes_are_given_together(folder):
    found = mistakes(folder.study, {"heat.power": 5, "sink.width": "x", "sink.colour": "red"})
    assert [one.key for one in found] == ["sink.colour", "heat.power", "sink.width"]
    found = mistakes(folder.study, {"sink.width": None, "sink.material": None})
    assert [one.key for one in found] == ["sink.width", "sink.material"]


def as_table(folder, key, text):
    folder.write("table.csv", text)
    if key == "candidates":
        return folder.batch(text)
    section, name, *_ = key.split(".")
    return folder.study({section: {name: "table.csv"}})


CURVE, DEVICES = "flow [CFM],p [Pa]\n", "name,power [W],package,along [mm]\n"


@pytest.mark.parametrize(
    ("key", "text", "row", "column", "fix"),
    [
        ("candidates", "fins,height [mm]\n9,20", 1, "height [mm]", "Say in the study"),
        ("candidates", "fins,width [kg]\n9,20", 1, "width [kg]", "Use mm, cm"),
        ("candidates", "fins,width\n9,20", 1, "width", "Say in the study"),
        ("candidates", "name,fins\na,9\na,10", 3, None, "Give each row its own name."),
        ("candidates", 'name,fins\na,9\n"b,10', 3, None, "Close the quotation"),
        ("candidates", "name,fins", 1, None, "Add one for each design."),
        ("candidates", "?", None, None, "It needs a header"),
        ("heat.devices", DEVICES + "Q1,x,TO-220,9", 2, "power [W]", "A valid value is 30 W."),
        ("heat.devices", DEVICES + "Q1-Q4,5,TO-220,9", 2, "name", "Give each device its own row"),
        ("heat.devices", DEVICES + "Q1,5,TO-220,9\nQ2,5,TO-220,59", 3, None, "Move it"),
        ("flow.fan.curve", CURVE + "0,40\n2,x\n5,0", 3, "p [Pa]", "A valid value is 50 Pa."),
        ("flow.fan.curve", CURVE + "0,40\n2,-9\n5,0", 3, None, "Correct or remove it."),
        ("flow.fan.curve", CURVE + "0,40\n2,30\n2,20\n5,0", 4, None, "Keep the points of one fan"),
        ("flow.fan.curve", "flow,p\n0,40\n5,0", 2, "flow", "Give the units in the study"),
        ("flow.fan.curve", "name,max_flow [CFM],max_pressure [Pa]\na,9,", 2, None, "Fill it in."),
    ],
)
def test_a_mistake_in_a_table_has_its_row_and_column(folder, key, text, row, column, fix):
    (mistake,) = mistakes(as_table, folder, key, text)
    assert (mistake.key, mistake.line, mistake.row, mistake.column) == (key, None, row, column)
    assert mistake.file.endswith(".csv") and mistake.fix.startswith(fix)


def test_a_bad_row_carries_its_mistake(folder):
    folder.write("fan.csv", CURVE + "0,40\n2,-9\n5,0")
    rows = folder.candidates("name,Fin count,fan\na,9,\nb,x,\nc,90,\nd,9,fan.csv")
    assert rows[0].mistake is None
    assert [(m.key, m.row, m.column, m.fix) for m in (row.mistake for row in rows[1:])] == [
        ("candidates", 3, "Fin count", "A valid value is 20."),
        ("candidates", 4, "Fin count", "Use fewer or thinner fins, or a wider base."),
        ("candidates", 5, "fan", "Correct or remove it."),
    ]


@pytest.mark.parametrize(
    ("changes", "values", "key", "fix"),
    [
        ({}, {"fin": 3}, "fin", "Use length, width"),
        ({}, {"length": "5 mm"}, "sink.length", "Give a number, in SI units."),
        ({}, {"velocity": -1}, "flow.velocity", "Give a positive SI value."),
        ({}, {"fins": 2.5}, "sink.fins", "Give whole fins"),
        ({}, {"fins": 1}, "sink.fins", "Give one of those."),
        ({}, {"fins": 60}, "sink.fins", "Use fewer or thinner fins"),
        ({}, {"fin_gap": 0.002}, "sink.fin_gap", "Pass one of those"),
        ({}, {"cross_cuts": 2}, "sink.cross_cuts.width", "Pass cut_width too."),
        ({}, {"fan": ["quiet"]}, "flow.fan", "Pass fan as the name"),
        ({}, {"thermal_resistance": 2, "fins": 9}, "sink.fins", "Pass only thermal_resistance."),
        ({"sink.fins": [5, 9]}, {}, "sink.fins", "Pass a value."),
        ({"sink.fins": 0, "flow": STILL}, {"fins": 9}, "sink.fin_height", "Pass fin_height and"),
        ({"sink.width": None, "candidates.grid.width": "5 cm"}, {}, "sink.width", "Use optimize"),
        (devices(Q1, Q2), {"devices.Q2.along": None}, "heat.devices.1.at.along", "Give a number"),
        (devices(Q1, Q2), {"devices.Q2.along": 0.06}, "heat.devices.1", "Move it"),
    ],
)
def test_a_value_for_evaluate_is_refused_at_its_key(folder, changes, values, key, fix):
    (mistake,) = mistakes(api.evaluate, folder.study(changes), **values)
    assert (mistake.key, mistake.file, mistake.fix[: len(fix)]) == (key, None, fix)


def test_an_error_can_be_made_of_its_text_alone():
    error = pickle.loads(pickle.dumps(InputError("It is wrong. Mend it.")))
    assert error.args == ("It is wrong. Mend it.",)
    assert error.mistakes == (Mistake("It is wrong. Mend it.", fix=""),)
