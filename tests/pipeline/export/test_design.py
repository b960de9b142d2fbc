import sys

import meshio
import numpy as np
import pytest
import pyvista

from pipeline.api import read_result
from pipeline.export.design import export_design
from pipeline.storage import files, outputs
from tests.pipeline.report.runs import optimized, whole_sink

SHAPES = {"heat-sink.stl", "profile.dxf", "heat-sink.step"}


def names_in(out):
    return {path.name for path in (out / "exports").iterdir()} - {"index.json"}


def missing(out):
    return {m["file"]: m["reason"] for m in files.read_json(out / outputs.EXPORTS)["missing"]}


@pytest.mark.system
def test_the_fields_read_back_as_the_whole_sink_in_si_units(tmp_path_factory):
    out = whole_sink(tmp_path_factory.getbasetemp())
    export_design(out)
    assert names_in(out) == SHAPES | {"fields.vtu"}
    assert set(meshio.read(out / "exports/fields.vtu").cell_data) == {"T", "U", "p", "solid"}

    cells = pyvista.read(out / "exports/fields.vtu").compute_cell_sizes()
    volume, solid = cells["Volume"], cells["solid"] == 1
    x, y, _ = cells.cell_centers().points.T
    assert volume.min() > 0
    assert volume[solid].sum() == pytest.approx(30 * (13 * 3 + 5 * 20 * 1) * 1e-9, rel=1e-4)
    assert (cells.bounds.y_min, cells.bounds.y_max) == pytest.approx((-0.0065, 0.0065))

    inlet = x < x.min() + 1e-6
    cfd = read_result(out)["designs"][0]["cfd"]
    rise = cfd["base_temperature_max"] - 298.15
    assert cells["T"][inlet] == pytest.approx(298.15, abs=0.01 * rise)
    in_gaps = ~solid & (x > 0.005) & (x < 0.025)  # 8 mm of the duct's 13 are open
    as_if_cold = cells["U"][:, 0] * 298.15 / cells["T"]
    speed = np.average(as_if_cold[in_gaps], weights=volume[in_gaps])
    assert speed == pytest.approx(1.5 * 13 / 8, rel=0.01)
    assert cells["p"][inlet].mean() == pytest.approx(cfd["pressure_drop"], rel=0.1)
    sideways = cells["U"][:, 1]
    assert sideways[y < 0].max() == -sideways[y > 0].min() > 0


def test_without_cfd_the_shapes_are_exported_under_fixed_names(tmp_path):
    export_design(tmp_path, optimized(tmp_path, name="../../other name"))
    assert names_in(tmp_path) == SHAPES
    assert "no CFD solution" in missing(tmp_path)["fields.vtu"]


def test_without_the_step_extra_the_index_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "pipeline.export.step", raising=False)
    monkeypatch.setitem(sys.modules, "OCP.BOPAlgo", None)
    export_design(tmp_path, optimized(tmp_path))
    assert names_in(tmp_path) == SHAPES - {"heat-sink.step"}
    assert "pip install" in missing(tmp_path)["heat-sink.step"]


def test_with_nothing_recommended_our_stale_files_go_and_the_users_stay(tmp_path):
    export_design(tmp_path, optimized(tmp_path))
    (tmp_path / "exports/quote.dxf").write_text("the user's")
    optimized(tmp_path, limits={"base_temperature": "26 degC"})
    export_design(tmp_path)
    assert names_in(tmp_path) == {"quote.dxf"}
    assert files.read_json(tmp_path / outputs.EXPORTS)["files"] == []
