"""docs/study.md and docs/tables.md must say what the code does."""

import json
import re

import jsonschema
import pytest
import yaml

from pipeline.study import sweep
from pipeline.study.candidates import load_candidates
from pipeline.study.fans import MOST_LISTED_FANS
from pipeline.study.keys import document
from pipeline.study.keys.json_schema import SHIPPED, json_schema
from pipeline.study.keys.limits import PRESETS
from pipeline.study.keys.schema import StudyFile
from pipeline.study.tables import fan_curve, fan_points, table, workbook
from pipeline.study.tables import rows as table_rows
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.tables.device_columns import DEVICES
from pipeline.study.types import OBJECTIVES
from pipeline.study.values import units
from solvers.arrangements import ARRANGEMENTS
from solvers.heatsink.materials import MATERIALS
from solvers.heatsink.packages import PACKAGES
from solvers.resources import DATA_ROOT, TEMPLATES
from solvers.swarm import METHODS

PAGE = "".join(
    (DATA_ROOT / "docs" / f"{name}.md").read_text("utf-8") for name in ("study", "tables")
)


def rows(heading):
    section = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    tables = re.findall(r"(?:^\|.*\n)+", section, re.MULTILINE)
    lines = [line for text in tables for line in text.splitlines()[2:]]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def code(cell):
    return re.findall("`(.+?)`", cell)


KEYS = {code(key)[0]: (default, meaning) for key, default, meaning in rows("Keys")}


def test_every_key_is_listed():
    keys = [key for key in StudyFile.dotted_keys() if not key.startswith("candidates.grid.")]
    assert set(KEYS) == {key for key in keys if not any(k.startswith(f"{key}.") for k in keys)}


@pytest.mark.parametrize("key", [key for key, (default, _) in KEYS.items() if code(default)])
def test_writing_a_default_changes_nothing(folder, key):
    changes = {"sink.fins": [5, 9]}
    if ".refine." in key:
        changes["optimize.refine"] = {}
    if ".front." in key:
        changes["optimize.front.objectives"] = ["mass", "entropy"]
    plain = folder.study(changes)
    written = folder.study({**changes, key: yaml.safe_load(code(KEYS[key][0])[0])})
    assert (written.design, written.search) == (plain.design, plain.search)
    assert written.verify == plain.verify


def test_every_choice_and_column_is_listed():
    assert set(code(KEYS["optimize.method"][1])) == set(METHODS)
    assert set(code(KEYS["optimize.objective"][1])) == set(OBJECTIVES)
    assert {name for row in rows("Candidates") for name in code(row[0])} == set(COLUMNS)
    assert set(DEVICES.columns) <= set(code(PAGE.partition("## Devices")[2].split("```")[2]))


def test_arrangements():
    listed = {code(row[0])[0]: tuple(code(row[2])) for row in rows("Arrangements")}
    assert listed == {name: kind.drives for name, kind in ARRANGEMENTS.items()}


def test_packages():
    def shown(sides):
        return " × ".join(f"{side * 1e3:g}" for side in sides)

    assert {code(name)[0]: cells for name, *cells in rows("Packages")} == {
        name: [shown(outline), shown(pad), source or "estimate"]
        for name, (outline, pad, source) in PACKAGES.items()
    }


def test_the_shipped_json_schema_is_the_one_that_the_keys_make():
    """If not, run python -m pipeline.study.keys.json_schema."""
    assert json.loads(SHIPPED.read_text(encoding="utf-8")) == json_schema()


def test_the_json_schema_takes_the_shipped_studies_and_no_misspelt_key():
    validator = jsonschema.Draft7Validator(json_schema())
    validator.check_schema(json_schema())
    for path in [TEMPLATES / "study.yaml", *(DATA_ROOT / "cases").glob("*.yaml")]:
        validator.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    for wrong in ("sink: {fin_hieght: 5 mm}", "flow: {arrangement: wind}", "heat: {power: 30}"):
        assert not validator.is_valid(yaml.safe_load(wrong))


def test_units():
    listed = dict(rows("Units"))
    for dimension in units.DIMENSIONS:
        for unit in code(listed[dimension.name]):
            assert units.dimension_of(unit) is dimension, unit


def test_materials():
    listed = {code(row[0])[0]: (float(row[1]), float(row[2])) for row in rows("Materials")}
    assert listed == {name: (m.conductivity, m.density) for name, m in MATERIALS.items()}


def test_processes(folder):
    listed = {code(name)[0]: " ".join(cells) for name, *cells in rows("Processes")}
    assert set(listed) == {path.stem for path in PRESETS.iterdir()}
    for name, cells in listed.items():
        limits = folder.study({"limits.process": name}).limits
        lengths = limits.min_fin_thickness, limits.max_fin_thickness, limits.min_fin_gap
        actual = [*(length * 1e3 for length in lengths if length), limits.max_aspect_ratio]
        assert list(map(float, re.findall(r"[\d.]+", cells))) == pytest.approx(actual)


def test_size_limits():
    assert [int(limit.replace(",", "")) for _, limit in rows("Size limits")] == [
        *(document.MAX_BYTES, document.MAX_DEPTH, document.MAX_ALIASES, document.MAX_VALUES),
        *(table.MAX_BYTES, table_rows.MAX_ROWS, table_rows.MAX_COLUMNS, table_rows.MAX_CELLS),
        *(table_rows.MAX_TITLE_ROWS, workbook.MAX_UNPACKED_BYTES, workbook.MAX_PACKING_RATIO),
        *(fan_points.MAX_POINTS, MOST_LISTED_FANS, sweep.MAX_DESIGNS),
    ]


def test_the_examples_load(folder):
    study, grid, sample, _ = re.findall("```yaml\n(.*?)```", PAGE, re.DOTALL)
    fan, candidates, sinks, fans, devices = re.findall("```csv\n(.*?)```", PAGE, re.DOTALL)
    assert len(load_candidates(folder.load(study + grid))) == 9
    assert len(load_candidates(folder.load(study + sample))) == 50
    assert len(fan_curve.read_fan_curve(folder.write("fan.csv", fan)).flows) == 5
    assert [row.problem for row in folder.candidates(candidates)] == [None, None]
    assert [len(row.design.geometry.points) for row in folder.candidates(sinks)] == [2, 1]
    folder.write("fans.csv", fans)
    assert len(folder.study({"flow": {"fan": "fans.csv"}}).fan_choices) == 2
    folder.write("devices.csv", devices)
    placed = folder.study({"heat": {"devices": "devices.csv"}})
    assert placed.ranges == {"devices.1.along": (0.035, 0.05)}
