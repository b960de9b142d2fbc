import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from pipeline.errors import InputError
from pipeline.study.keys.schema import StudyFile
from pipeline.study.load import load_study
from pipeline.study.types import Front, Limits, Refine, Search, Study, Verify
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.resources import DATA_ROOT, TEMPLATES
from solvers.shapes.plate_fins.geometry import PlateFins

SOURCE = {"length": "20 mm", "width": "20 mm"}
FRONT = {"objectives": ["mass", "entropy"]}
SWEEP = {"grid": {"fins": [10, 12]}}


def test_a_fixed_study_in_si(folder):
    study = folder.study({"heat.source": SOURCE, "flow.clearance.top": "0.5 cm"})
    assert study.design.geometry == PlateFins(0.06, 0.05, 0.003, 15, 0.03, 0.001)
    assert study.design.load == Load(30, 0.02, 0.02)
    assert study.design.flow == Flow(velocity=2, top_clearance=0.005)
    assert (study.name, study.ranges, study.is_batch) == ("study", {}, False)
    assert (study.limits, study.search, study.verify) == (Limits(), Search("ntu"), Verify())


def test_a_pair_is_searched_unless_its_ends_are_equal(folder):
    study = folder.study({"sink.fins": [2, 400], "sink.width": ["5 cm", "50 mm"]})
    assert study.ranges == {"fins": (2, 400)}
    assert (study.design.geometry.fins, study.design.geometry.width) == (2, 0.05)


def test_given_air_properties_override_one_by_one(folder):
    air = folder.study({"air.altitude": "2 km", "air.density": "1 kg/m3"}).design.air
    assert air.density == 1
    assert air.kinematic_viscosity == air_at(298.15, 2000).kinematic_viscosity


@pytest.mark.parametrize(
    ("changes", "material"),
    [
        ({"sink.material": "Cu"}, Material(391, 8900)),
        ({"sink.material": "Aluminum 6061-T6"}, Material(167, 2700)),
        ({"sink.material": 6061}, Material(167, 2700)),
        ({"sink.material": "copper", "sink.conductivity": "350 W/mK"}, Material(350, 8900)),
        ({"sink.material": None, "sink.conductivity": "390 W/mK"}, Material(390, 2700)),
        (
            {"sink.material": None, "sink.conductivity": "180 W/mK", "limits.mass": "1 kg"},
            Material(180, 2700),
        ),
    ],
)
def test_materials(folder, changes, material):
    assert folder.study(changes).design.material == material


def test_a_fan_with_its_system_loss_survives_json(folder):
    curve = folder.write("fans/a.csv", "0,50\n10,0\n")
    fan = {"curve": "fans\\a.csv", "flow_unit": "L/s", "pressure_unit": "Pa", "count": 2}
    fan["system_loss"] = {"pressure": "20 Pa", "flow": "10 L/s"}
    study = folder.study({"flow": {"fan": fan}, "sink.fins": [5, 9], "optimize.front": FRONT})
    assert study.design.flow == Flow(fan=Fan((0, 0.01), (50, 0), 2, pytest.approx(20 / 0.01**2)))
    assert study.files == (str(curve),)
    adapter = TypeAdapter(Study)
    assert adapter.validate_json(adapter.dump_json(study)) == study


def test_the_study_overrides_its_process(folder):
    process = folder.write("shop.yaml", "fin_gap: [1 mm, 4 mm]\naspect_ratio: 12\nheight: 9 cm")
    limits = {"process": "shop.yaml", "fin_gap": "2 mm", "height": "5 cm", "mass": "200 g"}
    study = folder.study({"limits": limits})
    assert study.limits == Limits(
        min_fin_gap=0.002, max_fin_gap=0.004, max_aspect_ratio=12, max_height=0.05, max_mass=0.2
    )
    assert study.files == (str(process),)


@pytest.mark.parametrize(
    ("written", "refine"),
    [
        (True, Refine()),
        (False, None),
        (1, Refine(max_solves=1)),
        ({"tolerance": "2%"}, Refine(tolerance=0.02)),
    ],
)
def test_forms_of_refine(folder, written, refine):
    assert folder.study({"optimize.refine": written}).search.refine == refine


def test_search_and_verify_settings(folder):
    optimize = {"method": "PSO_TS", "seed": 0, "polish": "no", "front": {**FRONT, "points": 2}}
    verify = {"mesh": "Fine", "time_limit": "2 min", "max_cells": "1e6", "keep_fields": False}
    study = folder.study({"sink.fins": [5, 9], "optimize": optimize, "verify": verify})
    front = Front(("mass", "entropy"), points=2, verify=2)
    assert study.search == Search("ntu", methods=("pso-ts",), seed=0, polish=False, front=front)
    assert study.verify == Verify(mesh="fine", time_limit=120, max_cells=10**6, keep_fields=False)


@pytest.mark.parametrize(
    "changes",
    [
        {"heat.source": SOURCE, "sink.length": ["10 mm", "20 mm"]},
        {"sink.fins": 60, "sink.width": ["40 mm", "90 mm"]},
        {"sink.fin_thickness": ["0.25 mm", "0.3 mm"], "optimize.step": "0.1 mm"},
        {"sink.fins": [5, 9], "optimize.step": "100 mm"},
        {"sink.fins": [5, 9], "optimize.model": "classic", "flow": {"volume_flow": "5 CFM"}},
        {
            "sink.fins": [5, 9],
            "verify.domain": "channel",
            "heat.source": {"length": "6 cm", "width": "5 cm"},
        },
    ],
)
def test_a_search_with_room_for_a_design_is_accepted(folder, changes):
    assert len(folder.study(changes).ranges) == 1


def test_a_message_has_file_line_key_and_fix(folder):
    message = folder.refusal(folder.load, folder.text().replace("fin_height", "fin_hieght"))
    place = f"{folder.path / 'study.yaml'}, line 11, sink.fin_hieght"
    assert message == f"{place}: unknown key. Did you mean fin_height?"


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"heat.power": 30}, "heat.power", "such as 30 W"),
        ({"heat.power": None}, "heat.power", "missing"),
        ({"heat.power": ["1 W", "2 W"]}, "heat.power", "single value"),
        ({"heat": "30 W"}, "heat", "power, source"),
        ({"heat.source.length": "5 mm"}, "heat.source.width", "missing"),
        ({"heat.source": {**SOURCE, "width": "51 mm"}}, "heat.source.width", "larger than"),
        ({"air": None}, "air.temperature", "missing"),
        ({"power": "30 W"}, "power", "belongs under heat"),
        ({"sink.fins": 1}, "sink.fins", "2 to"),
        ({"sink.fins": 50}, "sink.fins", "overlap"),
        ({"sink.fins": [50, 60]}, "sink.fins", "overlap"),
        ({"sink.fins": [20, 10]}, "sink.fins", "Write [10, 20]"),
        ({"sink.fins": [5, 10, 15]}, "sink.fins", "pair"),
        ({"sink.width": [40, 60]}, "sink.width", "such as 40 mm"),
        ({"sink.material": "al6064"}, "sink.material", "al6063"),
        ({"sink.material": None}, "sink.material", "missing"),
        (
            {"sink.material": None, "sink.conductivity": "390 W/mK", "optimize.objective": "mass"},
            "sink.conductivity",
            "Give a density",
        ),
        ({"flow.volume_flow": "5 CFM"}, "flow.volume_flow", "only one"),
        ({"flow": None}, "flow.velocity", "volume_flow or a fan"),
        ({"flow": {"fan": "absent.csv"}}, "flow.fan.curve", "no file"),
        ({"limits.base_temperature": "25 C"}, "limits.base_temperature", "not above"),
        ({"limits.case_temperature": "90 C"}, "limits.case_temperature", "interface_resistance"),
        ({"limits.process": "extrude"}, "limits.process", "Did you mean extruded"),
        (
            {"limits": {"process": "skived", "fin_thickness": "2 mm"}},
            "limits.fin_thickness",
            "above the process's maximum",
        ),
        ({"optimize.method": ["cpso", "psots"]}, "optimize.method", "Did you mean pso-ts"),
        ({"optimize.model": "classic", "heat.source": SOURCE}, "optimize.model", "model: ntu"),
        ({"optimize.model": "classic", "flow.clearance.top": "1 mm"}, "optimize.model", "ntu"),
        ({"verify.domain": "channel", "heat.source": SOURCE}, "verify.domain", "domain: sink"),
        ({"verify.screen": 3}, "verify.screen", "Add candidates"),
        ({"optimize.refine": "often"}, "optimize.refine", "number of solves"),
        ({"optimize.refine": True, "candidates": SWEEP}, "optimize.refine", "candidates"),
        ({"optimize.front": FRONT, "candidates": SWEEP}, "optimize.front", "candidates"),
        ({"optimize": {"refine": 3, "front": FRONT}}, "optimize.refine", "refine or front"),
        ({"optimize.front": FRONT}, "optimize.front", "something to search"),
        ({"optimize.front": {**FRONT, "verify": 13}}, "optimize.front.verify", "only 12"),
        ({"optimize.front.objectives": ["mass"] * 2}, "optimize.front.objectives", "different"),
        (
            {"sink.fin_thickness": ["1.1 mm", "1.4 mm"], "optimize.step": "0.5 mm"},
            "optimize.step",
            "sink.fin_thickness",
        ),
        ({"candidates": "absent.csv"}, "candidates", "no file"),
        ({"candidates": {**SWEEP, "latin_hypercube": 5}}, "candidates", "exactly one"),
    ],
)
def test_mistakes_name_the_key_and_the_cause(folder, changes, key, cause):
    message = folder.refusal(folder.study, changes)
    assert cause in message.partition(f", {key}: ")[2], message


WORDS = st.sampled_from(["5", "0", "5 mm", "2 m/s", "90 C", "true", "mass", ".", "~x", "\0", ""])
KEYS = st.sampled_from(["from", "to", "steps", "curve", "grid", "fins", "length", "<<"])
VALUES = st.recursive(
    WORDS | st.none() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)


def assert_study_or_message(folder, content):
    try:
        assert folder.load(content).design.air.temperature > 0
    except InputError as error:
        assert "study.yaml" in str(error)


@settings(max_examples=120)
@given(st.sampled_from(list(StudyFile.dotted_keys())), VALUES)
def test_any_value_at_any_key_gives_a_study_or_a_message(folder, key, value):
    assert_study_or_message(folder, folder.text({key: value}))


@settings(max_examples=150)
@given(st.integers(0, 200), st.integers(0, 9), st.binary(max_size=4))
def test_any_damage_gives_a_study_or_a_message(folder, start, length, damage):
    content = folder.text().encode()
    assert_study_or_message(folder, content[:start] + damage + content[start + length :])


def test_the_template_is_a_search_with_a_temperature_limit():
    study = load_study(TEMPLATES / "study.yaml")
    assert study.ranges
    assert study.limits.max_base_temperature == 343.15


def test_an_ordinary_study_needs_no_slow_library():
    script = (
        "import sys; from pipeline.study.load import load_study; load_study(sys.argv[1]);"
        "print(*sorted({'pint', 'scipy', 'openpyxl'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", script, TEMPLATES / "study.yaml"]
    assert subprocess.check_output(command, cwd=DATA_ROOT, text=True).split() == []
