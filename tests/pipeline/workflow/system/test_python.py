"""`finwright.run`, and the folders that earlier releases left."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import solve_times

import finwright

# By path, in the order of writing: all that a run at that commit left, but for the OpenFOAM case.
# Logs, exports and the report are emptied, and $HERE stands for the study's folder.
EARLIER_FOLDER = Path(__file__).with_name("folder-of-d7206b8.json")


def test_a_thread_can_run_a_study_in_the_folder_of_an_earlier_release(tmp_path, capfd):
    for name, text in json.loads(EARLIER_FOLDER.read_text()).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text.replace("$HERE", str(tmp_path)))
    study, out = finwright.load_study(tmp_path / "study.yaml"), tmp_path / "out"
    (before,), solves = finwright.read_result(out)["designs"], solve_times(out)

    with ThreadPoolExecutor() as threads:
        result = threads.submit(finwright.run, study, out, cores=1).result()

    (design,) = result["designs"]
    assert result == finwright.read_result(out)
    assert (design["verdict"], result["complete"]) == ("pass", True)
    assert design["cfd"]["base_temperature"] - 298 == pytest.approx(27.86, rel=0.03)
    # What older code solved is left alone, and is not served.
    assert design["cfd"]["case"] != before["cfd"]["case"]
    assert solves.items() < solve_times(out).items()
    assert all((out / name).stat().st_size for name in ("report.html", "exports/heat-sink.stl"))
    printed = capfd.readouterr()
    assert "Solving" in printed.err and not printed.out
