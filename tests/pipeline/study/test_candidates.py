from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter

from pipeline.study.candidates import load_candidates
from pipeline.study.types import Study
from solvers.heatsink.design import Fan, Flow, Material
from solvers.heatsink.devices import Load


def through_json(study):
    adapter = TypeAdapter(Study)
    return adapter.validate_json(adapter.dump_json(study))


def test_a_study_that_is_no_batch_has_no_candidates(folder):
    assert load_candidates(folder.study()) == []


def test_an_empty_cell_keeps_the_studys_value(folder):
    kept, changed = folder.candidates("name,fins,width [in]\nbaseline,,\nb,20,2\n")
    assert kept.design == folder.study().design
    assert changed.design == kept.design.with_values({"fins": 20, "width": 0.0508})


def test_a_row_sets_material_load_and_air(folder):
    table = (
        "material,density [g/cc],power [W],source size [mm],"
        "interface resistance [C/W],ambient [F]\n"
        "Cu,,50,10,0.2,104\n,3,,,,\n"
    )
    first, second = (c.design for c in folder.candidates(table, {"sink.conductivity": "150 W/mK"}))
    assert (first.material, second.material) == (Material(391, 8900), Material(150, 3000))
    assert first.load == Load(50, 0.01, 0.01, 0.2)
    assert first.air.temperature == 313.15
    assert first.air.density / second.air.density == pytest.approx(298.15 / 313.15)


def test_a_rows_flow_replaces_the_studys_kind(folder):
    files = [
        folder.write("a.csv", "0,50\n10,0"),
        folder.write(
            "batch/rows.csv", "name,flow [L/s],fan,top clearance [mm]\nbaseline\nb,4,,2\nc,,b.csv"
        ),
        folder.write("batch/b.csv", "flow [m3/s],pressure\n0,80\n0.02,0"),
    ]
    fan = {"curve": "a.csv", "flow_unit": "L/s", "pressure_unit": "Pa", "count": 2}
    study = folder.study({"flow": {"fan": fan}, "candidates": "batch/rows.csv"})
    assert study.files == tuple(map(str, files))
    assert through_json(study) == study
    assert [candidate.design.flow for candidate in load_candidates(through_json(study))] == [
        Flow(fan=Fan((0, 0.01), (50, 0), count=2)),
        Flow(volume_flow=0.004, top_clearance=0.002),
        Flow(fan=Fan((0, 0.02), (80, 0), count=2)),
    ]


def test_the_study_may_leave_out_what_the_table_supplies(folder):
    absent = {"heat": None, "flow": None, "sink.fins": None, "sink.material": None}
    folder.write("rows.csv", "power [W],velocity [m/s],fins,material\n30,2,15,al6063")
    study = through_json(folder.study({**absent, "candidates": "rows.csv"}))
    assert load_candidates(study)[0].design == folder.study().design
    assert "heat.power: this key is missing" in folder.refusal(folder.candidates, "fins\n9", absent)


@pytest.mark.parametrize(
    ("heading", "bad", "good", "changes", "cause"),
    [
        ("fin_height [mm]", "n/a", "20", {}, "'n/a' is not a number"),
        ("fin_height [mm]", "-5", "20", {}, "sensible range"),
        ("fins", "12.5", "12", {}, "not a whole number"),
        ("fins", "50", "49", {}, "overlap"),
        ("fins", "", "12", {"sink.fins": 60}, "overlap"),
        ("fins", "", "12", {"sink.fins": [5, 20]}, "fins is still a range"),
        ("fins", "", "12", {"sink.fins": None}, "fins is missing"),
        ("flow [CFM]", "", "5", {"flow.velocity": ["1 m/s", "2 m/s"]}, "velocity is still a range"),
        ("velocity [m/s],flow [CFM]", "2,5", "2,", {}, "only one"),
        ("material", "brass", "Cu", {}, "not a known material"),
        ("fan", "absent.csv", "", {}, "no file 'absent.csv'"),
        ("source_size [mm]", "55", "50", {}, "source is larger than the base"),
        ("source_length [mm]", "10", "", {}, "source has no width"),
        ("source_size [mm]", "10", "", {"verify.domain": "channel"}, "domain: sink"),
        ("top_clearance [mm]", "1", "0", {"optimize.model": "classic"}, "model: ntu"),
        ("air_temperature [C]", "70", "69", {"limits.base_temperature": "70 C"}, "not above"),
        ("interface_resistance [K/W]", "", "0", {"limits.case_temperature": "90 C"}, "needs"),
    ],
)
def test_a_bad_row_says_why_and_spares_the_others(folder, heading, bad, good, changes, cause):
    first, second = folder.candidates(
        f"name,{heading},back\na,{bad},insulated\nb,{good},insulated", changes
    )
    assert (first.name, first.row, first.design) == ("a", 2, None)
    assert first.problem.startswith("rows.csv, row 2: ")
    assert cause in first.problem
    assert second.problem is None


def test_a_grid_has_every_combination(folder):
    grid = {"fins": [10, 60], "fin_height": {"from": "20 mm", "to": "4 cm", "steps": 3}}
    study = folder.study({"candidates.grid": grid, "verify.screen": 0})
    rows = load_candidates(through_json(study))
    assert study.verify.screen == 0
    assert [row.design.geometry.fin_height for row in rows[:3]] == [0.02, 0.03, 0.04]
    assert ["overlap" in row.problem for row in rows[3:]] == [True] * 3
    assert [(row.name, row.row) for row in rows] == [(f"grid {n}", n) for n in range(1, 7)]


MANY = {"from": "10 mm", "to": "90 mm", "steps": 1000}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"candidates.grid": {}}, "empty"),
        ({"candidates.grid.fin_hight": ["1 mm"]}, "Did you mean fin_height"),
        ({"candidates.grid.width": [40, 50]}, "no unit"),
        ({"candidates.grid.fins": {"from": 5, "to": 9}}, "from, to and steps"),
        ({"candidates.grid": {"length": MANY, "width": MANY}}, "1,000,000 designs"),
        ({"candidates.grid.power": ["5 W"], "sink.fins": [5, 9]}, "fins is still a range"),
        ({"candidates.latin_hypercube": 5}, "nothing to sample"),
    ],
)
def test_bad_sweeps(folder, changes, cause):
    assert cause in folder.refusal(folder.study, changes)


def sample(folder, seed):
    ranges = {"sink.fins": [10, 13], "flow.velocity": ["1 m/s", "21 m/s"]}
    study = folder.study({**ranges, "candidates.latin_hypercube": 20, "optimize.seed": seed})
    return [candidate.design for candidate in load_candidates(through_json(study))]


@given(st.integers(0, 2**32 - 1))
def test_a_latin_hypercube_fills_every_stratum(folder, seed):
    designs = sample(folder, seed)
    assert sorted(int(design.flow.velocity) for design in designs) == list(range(1, 21))
    assert Counter(design.geometry.fins for design in designs) == {10: 5, 11: 5, 12: 5, 13: 5}
    assert {type(design.geometry.fins) for design in designs} == {int}


def test_the_seed_decides_the_sample(folder):
    assert sample(folder, 1) == sample(folder, 1) != sample(folder, 2)


def test_a_row_that_quotes_a_rating_beside_its_fins_still_needs_every_value(folder):
    table = "fins,fin_height [mm],thermal_resistance [K/W],length [mm]\n9,20,3,\n9,20,3,50"
    lacking, whole = folder.candidates(table, {"sink.length": None})
    assert "length is missing" in lacking.problem
    assert whole.design.geometry.length == 0.05
