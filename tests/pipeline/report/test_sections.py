"""The cuts of every arrangement, drawn from a case's first guess in place of a solution."""

import numpy as np
import pytest

from pipeline.export.grid import Grid, mirrored
from pipeline.report.scene import Scene, X
from pipeline.report.sections import temperature_sections, velocity_sections
from solvers.arrangements import case_of
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

SINK = PlateFins(0.04, 0.03, 0.003, 5, 0.015, 0.001)
ON_TOP = Flow(volume_flow=1e-3, arrangement="fan_on_top", fan_size=0.03, fan_hub=0.012)


def guessed(flow, geometry=SINK):
    design = Design(geometry, Material(200, 2700), air_at(298), Load(4), flow)
    case = case_of(design, fineness=0.6)
    layout, fields = case.layout, case.initial_fields()
    edges = [np.unique(np.hstack([s.edges for s in axis]).round(10)) for axis in layout.axes]
    shape = [len(axis) - 1 for axis in edges]
    grid = Grid(edges, np.zeros(shape, bool), *np.full((2, *shape), np.nan), None)
    grid = grid._replace(velocity=np.full((*shape, 3), np.nan))
    for region in ("solid", "air"):
        at = zip(edges, layout.cell_centres(region), strict=True)
        cells = tuple(axis.searchsorted(middles) - 1 for axis, middles in at)
        grid.solid[cells], grid.temperature[cells] = region == "solid", fields[f"{region}/T"]
    grid.velocity[cells] = fields["air/U"]
    for axis in layout.mirrors:
        grid = mirrored(grid, axis)
    return Scene.of(design, grid)


def test_two_mirrors_restore_the_whole_sink_and_turn_the_air_round():
    scene = guessed(ON_TOP)
    volumes = np.einsum("i,j,k", *map(np.diff, scene.grid.edges))
    assert volumes[scene.grid.solid].sum() == pytest.approx(40 * (30 * 3 + 5 * 15 * 1))
    along = scene.grid.velocity[..., X]
    assert np.nanmax(scene.section(along, X, 2)) <= 0 <= np.nanmin(scene.section(along, X, 38))
    assert np.nanmax(scene.section(along, X, 38)) == -np.nanmin(scene.section(along, X, 2)) > 0


def test_the_hub_stands_over_the_middle_of_the_fins():
    along = velocity_sections(guessed(ON_TOP)).axes[0]
    _, fan, hub = (patch.get_path().get_extents() for patch in along.patches)
    assert (fan.x0, fan.x1, hub.x0, hub.x1) == pytest.approx((5, 35, 14, 26))
    assert 18 <= hub.y0 < hub.y1 <= along.get_ylim()[1]


@pytest.mark.parametrize(
    ("orientation", "label", "top", "way"),
    [("vertical", "along", 40, 1), ("sideways", "across", 15, 1), ("fins_down", "height", 0, -1)],
)
def test_gravity_points_down_and_there_is_room_for_the_plume(orientation, label, top, way):
    figure = temperature_sections(guessed(Flow(arrangement="still", orientation=orientation)))
    upright = [axes for axes in figure.axes if "gravity ↓" in axes.get_title()]
    assert len(upright) == 2
    for axes in upright:
        assert axes.get_ylabel().startswith(label)
        assert way * (axes.get_ylim()[1] - top) > 20


def test_the_cut_across_never_falls_into_a_slot():
    slotted = PlateFins(0.04, 0.03, 0.003, 5, 0.015, 0.001, cross_cuts=1, cut_width=0.008)
    figure = velocity_sections(guessed(Flow(velocity=1), slotted))
    (across,) = (axes for axes in figure.axes if axes.get_title().startswith("Across"))
    (metal,) = across.patches
    area = sum(np.ptp(cell, axis=0).prod() for cell in metal.get_path().to_polygons())
    assert area == pytest.approx(30 * 3 + 5 * 15 * 1)
