from collections import Counter

import ezdxf
import meshio
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID

from pipeline.export.dxf import write_dxf
from pipeline.export.step import write_step
from pipeline.export.stl import write_stl
from solvers.shapes.plate_fins.geometry import PlateFins

# Each has a base of 60 × 50 × 4 mm. With it stand the fins' count and what cuts leave of them.
SINKS = {
    "plate fins": (PlateFins(0.06, 0.05, 0.004, 8, 0.03, 0.001), 8, 60),
    "cross cuts": (PlateFins(0.06, 0.05, 0.004, 8, 0.03, 0.001, 4, 0.005), 8, 40),
    "bare plate": (PlateFins(0.06, 0.05, 0.004, 0, 0.0, 0.0), 0, 0),
}
each_sink = pytest.mark.parametrize(("sink", "fins", "finned"), SINKS.values(), ids=SINKS)


@settings(max_examples=15)
@given(
    fins=st.integers(2, 80),
    thickness=st.floats(0.1, 3),
    gap=st.floats(0.1, 9),
    cuts=st.integers(0, 14),
)
@example(fins=0, thickness=0, gap=-40, cuts=0)
def test_the_stl_is_watertight_and_has_the_size_and_volume(
    tmp_path_factory, fins, thickness, gap, cuts
):
    width, height = fins * thickness + (fins - 1) * gap, 30 if fins else 0
    path = tmp_path_factory.mktemp("stl") / "sink.stl"
    sink = PlateFins(0.06, width / 1000, 0.004, fins, height / 1000, thickness / 1000, cuts, 0.002)
    write_stl(path, sink.surface())

    mesh = meshio.read(path)
    triangles, points = mesh.cells_dict["triangle"], mesh.points.astype(float)
    edges = Counter((t[i], t[(i + 1) % 3]) for t in triangles.tolist() for i in range(3))
    assert all(count == 1 == edges[end, start] for (start, end), count in edges.items())
    assert points.min(axis=0) == pytest.approx([0, 0, 0])
    assert points.max(axis=0) == pytest.approx([60, width, 4 + height])
    signed_volume = np.linalg.det(points[triangles]).sum() / 6
    metal = 60 * 4 * width + (60 - 2 * cuts) * fins * 30 * thickness
    assert signed_volume == pytest.approx(metal, rel=1e-3)


@each_sink
def test_the_dxf_is_the_extrusions_closed_outline_in_millimetres(tmp_path, sink, fins, finned):
    write_dxf(tmp_path / "profile.dxf", sink.surface())

    document = ezdxf.readfile(tmp_path / "profile.dxf")
    (profile,) = document.modelspace()
    x, y = np.array(profile.get_points("xy")).T
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    assert profile.closed
    assert sorted(x[y > 33]) == pytest.approx([7 * fin + s for fin in range(fins) for s in (0, 1)])
    assert (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 == pytest.approx(50 * 4 + fins * 30)


@each_sink
def test_the_step_file_is_one_valid_solid_written_quietly(tmp_path, capfd, sink, fins, finned):
    write_step(tmp_path / "sink.step", sink.surface().exact_solid())
    assert capfd.readouterr() == ("", "")

    reader = STEPControl_Reader()
    reader.ReadFile(str(tmp_path / "sink.step"))
    reader.TransferRoots()
    shape, properties = reader.OneShape(), GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    assert shape.ShapeType() == TopAbs_SOLID
    assert BRepCheck_Analyzer(shape).IsValid()
    in_base, in_fins = 60 * 50 * 4, fins * finned * 30
    assert properties.Mass() == pytest.approx(in_base + in_fins)
    height = (in_base * 2 + in_fins * 19) / (in_base + in_fins)
    assert properties.CentreOfMass().Coord() == pytest.approx((30, 25, height))
