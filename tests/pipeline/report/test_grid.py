import numpy as np
import pytest

from pipeline.api import read_result
from pipeline.report.grid import centres, read_grid
from solvers.heatsink.shape import Geometry
from tests.pipeline.report.runs import whole_sink


def grid_of(out):
    lead = read_result(out)["designs"][0]
    geometry = Geometry(**lead["design"]["geometry"])
    return read_grid(out / lead["cfd"]["case"], geometry, lead["cfd"]["domain"])


@pytest.fixture(scope="module")
def grids(batch, tmp_path_factory):
    return {"channel": grid_of(batch), "sink": grid_of(whole_sink(tmp_path_factory.getbasetemp()))}


@pytest.mark.parametrize(("domain", "fins", "width"), [("channel", 12, 34), ("sink", 5, 13)])
def test_mirroring_restores_every_fin_in_its_place(grids, domain, fins, width):
    grid = grids[domain]
    in_fin = grid.across(grid.solid, x=15)[:, -1]
    faces = grid.y[np.flatnonzero(np.diff(in_fin, prepend=False, append=False))]
    expected = [3 * fin + side - width / 2 for fin in range(fins) for side in (0, 1)]
    assert faces == pytest.approx(expected, abs=1e-4)
    assert (grid.z[0], grid.z[-1]) == pytest.approx((0, 23), abs=1e-4)


def test_the_air_between_mirrored_fins_is_all_that_entered_the_duct(grids):
    grid = grids["sink"]
    areas = np.outer(np.diff(grid.y), np.diff(grid.z))
    flow = np.nansum(grid.across(grid.speed, x=15) * areas)
    assert flow == pytest.approx(1.5 * 13 * 20, rel=0.02)


def test_the_hot_spot_is_on_a_small_source(grids):
    x, y, z = grids["sink"].hot_spot
    assert 12 < x < 18
    assert abs(y) < 2.5
    assert z == 0


def test_an_evenly_heated_base_is_hottest_where_the_air_leaves(grids):
    grid = grids["channel"]
    assert grid.hot_spot[0] == centres(grid.x)[centres(grid.x) < 30].max()
