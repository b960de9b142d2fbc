import json

import pytest

from pipeline.cli import main
from solvers.resources import DATA_ROOT, TEMPLATES

STUDY = """
air: {temperature: 104 degF}
sink: {material: Cu, length: 2 in, width: 40 mm, base_thickness: 3 mm, fin_height: 2 cm,
       fin_thickness: 1 mm}
flow: {fan: {curve: [[0 CFM, 50 Pa], [20 CFM, 0 Pa]], speed: 50%}}
candidates: rows.csv
"""


def checked(folder, capsys, rows):
    (folder / "study.yaml").write_text(STUDY)
    (folder / "rows.csv").write_text(rows)
    return main(["check", str(folder / "study.yaml")]), " ".join(capsys.readouterr().out.split())


def test_check_shows_values_columns_points_bad_rows_notices_and_cost(tmp_path, capsys):
    status, shown = checked(tmp_path, capsys, "name,fins,TDP (W),price\na\x1b,9,35,3\nb,90,35,4")
    assert status == 0
    for part in (
        *("40 °C", "length: 50.8 mm", "column 'TDP (W)': power", "0 CFM 12.5 Pa", "10 CFM 0 Pa"),
        *("1 of 2 rows", "row 3: the fins overlap", "'price' is not used", "cells and"),
    ):
        assert part in shown
    assert "\x1b" not in shown
    assert sorted(path.name for path in tmp_path.iterdir()) == ["rows.csv", "study.yaml"]


def test_a_batch_without_a_good_row_is_bad_input(tmp_path, capsys):
    assert checked(tmp_path, capsys, "fins,power [W]\n90,35")[0] == 2


@pytest.mark.parametrize("case", sorted((DATA_ROOT / "cases").glob("*.yaml")), ids=lambda p: p.stem)
def test_every_shipped_case_has_a_likely_cost(case, capsys):
    assert main(["check", str(case)]) == 0
    assert "on one core" in capsys.readouterr().out


def test_init_names_a_schema_beside_the_study_and_offers_the_cases(tmp_path, capsys):
    assert main(["init", str(tmp_path)]) == 0
    first_line = (tmp_path / "study.yaml").read_text().partition("\n")[0]
    schema = tmp_path / first_line.removeprefix("# yaml-language-server: $schema=")
    assert json.loads(schema.read_text()) == json.loads((TEMPLATES / schema.name).read_text())
    assert "fanless" in capsys.readouterr().out
    assert main(["init", str(tmp_path / "second.yaml"), "--case", "fanless"]) == 0
