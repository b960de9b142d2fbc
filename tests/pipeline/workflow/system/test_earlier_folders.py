"""The output folders that earlier releases left. Never remake their files.

Each holds, by path and in the order of writing, all that a run at that commit left but for the
OpenFOAM case. Logs, exports and the report are emptied, and $HERE stands for the study's folder.
"""

import html
import json
from pathlib import Path

import pytest
from support import solve_times

import finwright
from pipeline.report.page import write_report


@pytest.mark.parametrize("commit", ["d7206b8", "19fbff7"])
def test_an_earlier_folder_opens_and_can_be_run_again(commit, tmp_path, capfd):
    kept = Path(__file__).with_name(f"folder-of-{commit}.json")
    for name, text in json.loads(kept.read_text()).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text.replace("$HERE", str(tmp_path)))
    study, out = finwright.load_study(*tmp_path.glob("*.yaml")), tmp_path / "out"
    (before,), solves = finwright.read_result(out)["designs"], solve_times(out)
    write_report(out)
    assert before["reasons"][0] in html.unescape((out / "report.html").read_text())
    (out / "report.html").write_text("")

    result = finwright.run(study, out, cores=1)

    (design,) = result["designs"]
    assert result == finwright.read_result(out)
    assert (design["verdict"], result["complete"]) == ("pass", True)
    old = before["cfd"]
    assert design["cfd"]["base_temperature"] == pytest.approx(
        old["base_temperature"], abs=old["base_temperature_uncertainty"]
    )
    # What older code solved is left alone, and is not served.
    assert design["cfd"]["case"] != old["case"]
    assert solves.items() < solve_times(out).items()
    assert all((out / name).stat().st_size for name in ("report.html", "exports/heat-sink.stl"))
    printed = capfd.readouterr()
    assert "Solving" in printed.err and not printed.out
