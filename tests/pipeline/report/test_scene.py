import numpy as np
import pytest

from pipeline.api import read_result
from pipeline.export.grid import centres
from pipeline.report.scene import Scene, X
from tests.pipeline.report.runs import whole_sink

pytestmark = pytest.mark.system


def scene_of(out):
    return Scene.read(out, read_result(out)["designs"][0])


@pytest.fixture(scope="module")
def scenes(batch, tmp_path_factory):
    sink = whole_sink(tmp_path_factory.getbasetemp())
    return {"channel": scene_of(batch), "sink": scene_of(sink)}


@pytest.mark.parametrize(("domain", "fins", "width"), [("channel", 12, 34), ("sink", 5, 13)])
def test_mirroring_restores_every_fin_in_its_place(scenes, domain, fins, width):
    scene = scenes[domain]
    _, y, z = scene.grid.edges
    in_fin = scene.section(scene.grid.solid, X, 15)[:, -1]
    faces = y[np.flatnonzero(np.diff(in_fin, prepend=False, append=False))]
    expected = [3 * fin + side - width / 2 for fin in range(fins) for side in (0, 1)]
    assert faces == pytest.approx(expected, abs=1e-4)
    assert (z[0], z[-1]) == pytest.approx((0, 23), abs=1e-4)


def test_the_air_between_mirrored_fins_is_all_that_entered_the_duct(scenes):
    scene = scenes["sink"]
    areas = np.outer(*map(np.diff, scene.grid.edges[1:]))
    flow = np.nansum(scene.section(scene.grid.velocity[..., X], X, 15) * areas)
    assert flow == pytest.approx(1.5 * 13 * 20, rel=0.03)


def test_the_hot_spot_is_on_a_small_source(scenes):
    x, y, z = scenes["sink"].hot_spot
    assert 12 < x < 18
    assert abs(y) < 2.5
    assert z == 0


def test_an_evenly_heated_base_is_hottest_where_the_air_leaves(scenes):
    x = centres(scenes["channel"].grid.edges[X])
    assert scenes["channel"].hot_spot[X] == x[x < 30].max()
