import copy
import itertools
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest
import yaml
from support import ROOT

from pipeline import api
from pipeline.study.candidates import load_batch
from pipeline.study.mapping import file_for

CURVE = "flow [CFM], pressure [Pa]\n0, 60\n15, 40\n30, 0\n"


def meaning(study):
    return replace(study, path="", text="", portable_text=None)


def mapping(folder, changes=None):
    return yaml.safe_load(folder.text(changes))


@pytest.mark.parametrize("case", sorted(ROOT.glob("cases/*.yaml")), ids=lambda case: case.stem)
def test_a_shipped_case_is_the_same_as_a_mapping(case, tmp_path):
    given = yaml.safe_load(case.read_text())
    untouched = copy.deepcopy(given)
    made, loaded = api.make_study(given, case.parent), api.load_study(case)
    assert given == untouched
    assert meaning(made) == meaning(loaded) == meaning(api.load_study(file_for(made, tmp_path)))
    assert load_batch(made) == load_batch(loaded)


def test_it_can_be_evaluated_and_optimized(folder):
    changes = {"sink.fins": [8, 12], "optimize.iterations": 5}
    made, loaded = api.make_study(mapping(folder, changes)), folder.study(changes)
    assert api.evaluate(made, fins=9) == api.evaluate(loaded, fins=9)
    assert api.optimize(made)["designs"] == api.optimize(loaded)["designs"]


def test_python_values_mean_what_their_text_would(folder):
    folder.write("fan.csv", CURVE)
    given = mapping(folder, {"air.prandtl": 0.7})
    given["sink"] |= {"fins": np.array([10, 20]), "fin_height": ("20 mm", np.str_("30 mm"))}
    given["sink"] |= {"emissivity": np.float32(0.85)}
    given["air"]["prandtl"] = Decimal("0.7")
    given["flow"] = MappingProxyType({"fan": {"curve": Path("fan.csv"), "count": np.int64(2)}})
    given["optimize"] = {"polish": np.False_, "seed": 3.0}
    written = {"sink.fins": [10, 20], "sink.fin_height": "20-30 mm", "sink.emissivity": 0.85}
    written |= {"air.prandtl": 0.7, "flow": {"fan": {"curve": "fan.csv", "count": 2}}}
    written |= {"optimize": {"polish": "no", "seed": 3}}
    assert meaning(api.make_study(given, folder.path)) == meaning(folder.study(written))


CIRCLE = []
CIRCLE.append(CIRCLE)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({10, 20}, "sink.fins: a study cannot hold a value of type set"),
        (range(10, 20), "type range"),
        ([10, object()], "sink.fins.1: .* type object"),
        (np.ma.masked_array([10, 20], [0, 1]), "type MaskedArray"),
        ({1: 2}, "key here is of type int"),
        (float("nan"), "not a number"),
        (10**5000, "too large"),
        ("\udc80", "Unicode"),
        (CIRCLE, "contains itself"),
        ([[1] * 200] * 200, "20,000 values"),
        ("9" * 1_000_000, "1 MB"),
        ("ten", "^sink.fins: 'ten' is not a number"),
    ],
    ids=itertools.count(),
)
def test_what_a_study_cannot_hold_is_refused(folder, value, cause):
    given = mapping(folder)
    given["sink"]["fins"] = value
    with pytest.raises(api.InputError, match=cause):
        api.make_study(given)


def test_it_needs_a_mapping_and_a_folder(folder):
    assert "load_study" in folder.refusal(api.make_study, "study.yaml")
    assert "no folder" in folder.refusal(api.make_study, mapping(folder), folder.path / "absent")


@pytest.mark.parametrize(
    "changes",
    [
        {"flow": {"fan": "fan.csv"}, "limits.process": "shop.yaml"},
        {"flow": {"fan": {"name": "fan.csv", "curve": "fan.csv"}}},
        {"flow": {"fan": ["fan.csv", {"curve": "sub/fan.csv", "count": 2}]}},
        {"heat": {"devices": "devices.csv"}},
        {"candidates": {"file": "rows.csv"}, "name": "rows.csv"},
        {"candidates.grid.fan": ["fan.csv", "sub/fan.csv"]},
    ],
)
def test_its_file_finds_the_same_files_from_elsewhere(folder, tmp_path, changes):
    for name in ("fan.csv", "sub/fan.csv"):
        folder.write(name, CURVE)
    folder.write("shop.yaml", "fin_gap: 1 mm")
    folder.write("devices.csv", "name, power [W], package\nQ1, 5, TO-220")
    folder.write("rows.csv", "fins, fan\n9, fan.csv")
    made = api.make_study(mapping(folder, changes), folder.path)
    read = api.load_study(file_for(made, tmp_path))
    assert replace(meaning(read), batch={}) == replace(meaning(made), batch={})
    rows = [[row.design for row in load_batch(study).candidates] for study in (read, made)]
    assert rows[0] == rows[1] and None not in rows[0]


def test_an_unchanged_mapping_leaves_its_file_alone(folder, tmp_path):
    file = file_for(api.make_study(mapping(folder)), tmp_path)
    written = file.stat()
    other = file_for(api.make_study(mapping(folder, {"sink.fins": 9})), tmp_path)
    assert file_for(api.make_study(mapping(folder)), tmp_path) == file != other
    assert (file.stat().st_ino, file.stat().st_mtime_ns) == (written.st_ino, written.st_mtime_ns)


def test_a_study_whose_files_have_changed_has_no_file(folder, tmp_path):
    folder.write("fan.csv", CURVE)
    changes = {"flow": {"fan": "fan.csv"}}
    made, loaded = api.make_study(mapping(folder, changes), folder.path), folder.study(changes)
    assert file_for(loaded, tmp_path) == folder.path / "study.yaml"
    folder.write("fan.csv", CURVE.replace("60", "70"))
    assert "Make it again" in folder.refusal(file_for, made, tmp_path)
    assert "Load it again" in folder.refusal(file_for, loaded, tmp_path)
