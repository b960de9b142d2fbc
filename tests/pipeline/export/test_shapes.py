from collections import Counter

import ezdxf
import meshio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID

from pipeline.export.dxf import write_dxf
from pipeline.export.step import write_step
from pipeline.export.stl import write_stl
from solvers.heatsink.shape import Geometry

SINK = Geometry(
    length=0.06, width=0.05, base_thickness=0.004, fins=8, fin_height=0.03, fin_thickness=0.001
)
BASE_AREA, FIN_AREA = 50 * 4, 8 * 30 * 1  # mm²


@settings(max_examples=15)
@given(fins=st.integers(2, 80), thickness=st.floats(0.1, 3), gap=st.floats(0.1, 9))
def test_the_stl_is_watertight_and_has_the_size_and_volume(tmp_path_factory, fins, thickness, gap):
    width = fins * thickness + (fins - 1) * gap
    path = tmp_path_factory.mktemp("stl") / "sink.stl"
    write_stl(path, Geometry(0.06, width / 1000, 0.004, fins, 0.03, thickness / 1000))

    mesh = meshio.read(path)
    triangles, points = mesh.cells_dict["triangle"], mesh.points.astype(float)
    edges = Counter((t[i], t[(i + 1) % 3]) for t in triangles.tolist() for i in range(3))
    assert all(count == 1 == edges[end, start] for (start, end), count in edges.items())
    assert points.min(axis=0) == pytest.approx([0, 0, 0])
    assert points.max(axis=0) == pytest.approx([60, width, 34])
    signed_volume = np.linalg.det(points[triangles]).sum() / 6
    assert signed_volume == pytest.approx(60 * (4 * width + fins * 30 * thickness), rel=1e-3)


def test_the_dxf_is_one_closed_outline_in_millimetres(tmp_path):
    write_dxf(tmp_path / "profile.dxf", SINK)

    document = ezdxf.readfile(tmp_path / "profile.dxf")
    (profile,) = document.modelspace()
    x, y = np.array(profile.get_points("xy")).T
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    assert profile.closed
    assert sorted(x[y > 33]) == pytest.approx([7 * fin + s for fin in range(8) for s in (0, 1)])
    assert (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 == pytest.approx(BASE_AREA + FIN_AREA)


def test_the_step_file_is_one_valid_solid_and_is_written_quietly(tmp_path, capfd):
    write_step(tmp_path / "sink.step", SINK)
    assert capfd.readouterr() == ("", "")

    reader = STEPControl_Reader()
    reader.ReadFile(str(tmp_path / "sink.step"))
    reader.TransferRoots()
    shape, properties = reader.OneShape(), GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    assert shape.ShapeType() == TopAbs_SOLID
    assert BRepCheck_Analyzer(shape).IsValid()
    assert properties.Mass() == pytest.approx(60 * (BASE_AREA + FIN_AREA))
    height = (BASE_AREA * 2 + FIN_AREA * 19) / (BASE_AREA + FIN_AREA)
    assert properties.CentreOfMass().Coord() == pytest.approx((30, 25, height))
