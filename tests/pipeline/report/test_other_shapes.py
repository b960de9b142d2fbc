"""The page, the terminal, summary.csv and the exports, for a shape that has no analytic model."""

import csv
import re

import meshio
import numpy as np
import pytest
from pins import SquarePins
from pins.running import every_sink_as

from pipeline import api
from pipeline.export.design import export_design
from pipeline.report.scene import Scene
from pipeline.report.sections import temperature_sections, velocity_sections
from pipeline.storage import files, outputs
from pipeline.study import load
from pipeline.verdict.summary import summary_csv
from solvers.shapes.surface import Surface
from tests.pipeline.report.runs import page_of
from tests.pipeline.verdict.running import optimized, printed, run_in_process, study_file

LIMITS = {"base_temperature": "120 degC", "mass": "50 g"}
ABOUT_FINS = r"(?i)(?<!plate-)\bfins?\b"


class Tetrahedron(Surface):
    """It gives the least that a shape must: triangles. They span three edges of the sink's box."""

    def triangles(self):
        low, high = np.transpose(self.bounds)
        corners = np.vstack([low, low + np.diag(high - low)])
        return corners[[(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)]]


@pytest.fixture
def unsolved(tmp_path):
    with every_sink_as(SquarePins()):
        yield api.optimize(load.load_study(study_file(tmp_path, limits=LIMITS)))


def missing_exports(out):
    return {m["file"]: m["reason"] for m in files.read_json(out / outputs.EXPORTS)["missing"]}


def volume_of_stl(out):
    mesh = meshio.read(out / "exports/heat-sink.stl")
    return np.linalg.det(mesh.points[mesh.cells_dict["triangle"]].astype(float)).sum() / 6


def test_without_cfd_the_shape_is_shown_and_no_temperature(tmp_path, unsolved):
    text, terminal = page_of(tmp_path, unsolved), printed(unsolved, tmp_path)
    assert "pin 4 gap 6" in text("drawing")
    assert "There are no temperatures" in text("overview")
    for said in (text("overview"), terminal):
        assert "3 by 3 square pins" in said
        assert "Only the limits on the geometry are checked" in said
        assert set(re.findall(r"([\d.]+) °C", said)) == {"25", "120"}  # the air, and the limit
        assert not re.search(ABOUT_FINS, said)


def test_tables_have_the_columns_of_each_shape_in_them(tmp_path, unsolved):
    plates = optimized(tmp_path, limits=LIMITS)
    plates["designs"] += unsolved["designs"]
    fins, pins = csv.DictReader(summary_csv(plates["designs"]).splitlines())
    assert (fins["fin_height [mm]"], fins["pin_height [mm]"]) == ("15", "")
    assert (pins["fins"], pins["rows"], pins["pin_size [mm]"]) == ("", "3", "4")
    text = page_of(tmp_path, plates)
    assert "Fin gap mm Rows of pins Pin size mm Pin height mm" in text("ranking")
    assert "none – – – – 3 4.00 15.0" in text("ranking")
    assert not text("unusable")


def test_what_a_shape_cannot_give_is_left_out_with_the_reason(tmp_path, unsolved, monkeypatch):
    monkeypatch.setattr(SquarePins, "surface", lambda pins: Tetrahedron(pins))
    export_design(tmp_path, unsolved | {"recommended": "study"})
    assert volume_of_stl(tmp_path) == pytest.approx(30 * 30 * 18 / 6)
    assert "not an extrusion" in missing_exports(tmp_path)["profile.dxf"]
    assert "no exact solid" in missing_exports(tmp_path)["heat-sink.step"]
    assert "no drawing of this shape (3 by 3" in page_of(tmp_path, unsolved)("overview")


@pytest.mark.system
def test_a_solved_shape_is_reported_drawn_and_exported_from_cfd_alone(tmp_path):
    flow = {"fan": {"max_flow": "2 CFM", "max_pressure": "1 mmH2O"}}
    heat = {"power": "3 W", "source": "8 x 8 mm", "junction_to_case": "2 K/W"}
    study = study_file(tmp_path, limits=LIMITS, flow=flow, heat=heat, verify={"mesh": "coarse"})
    with every_sink_as(SquarePins()):
        result = run_in_process(tmp_path, study)
        export_design(tmp_path)
        text, terminal = page_of(tmp_path, result), printed(result, tmp_path)
        scene = Scene.read(tmp_path, result["designs"][0])

    peak = round(result["designs"][0]["cfd"]["base_temperature_max"] - 273.15, 1)
    for said in (text("comparison"), terminal):
        assert f"Peak base temperature {peak:g} °C" in said
        assert "Model" not in said
    assert "verified by CFD" in text("overview")
    assert "operating point" in text("cooling")
    assert not re.search("by the model|fault", text())

    assert volume_of_stl(tmp_path) == pytest.approx(30 * 30 * 3 + 9 * 4 * 4 * 15)
    assert set(missing_exports(tmp_path)) == {"profile.dxf"}
    *_, from_above, _ = velocity_sections(scene).axes
    cells = from_above.patches[0].get_path().to_polygons()
    assert sum(np.ptp(cell, axis=0).prod() for cell in cells) == pytest.approx(9 * 4 * 4, rel=1e-4)
    titles = [axes.get_title() for axes in temperature_sections(scene).axes]
    assert "From above, at half the height" in titles
