"""Rays and closed forms, against reference values, theory and each other."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.natural import designs
from solvers.arrangements import ARRANGEMENTS, case_of
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Device, Load
from solvers.radiation.channels import black_areas
from solvers.radiation.forced import with_radiation
from solvers.radiation.radiator import Radiator
from solvers.radiation.view import ROOM, STEFAN_BOLTZMANN, View

BLACK_FLUX = STEFAN_BOLTZMANN * (348.15**4 - 298.15**4)
UPSTREAM = View(tips=False, front=True, rear=False, sides=False)


def by_rays(design, emissivity, view=ROOM, domain="sink"):
    case = case_of(design, domain, 2 / 3)
    radiator = Radiator(case.layout, emissivity, view)
    power = radiator.power(radiator.flux(np.full(len(radiator.areas), 348.15)))
    return power * design.load.power / case.heating.power


def by_closed_form(design, emissivity, view=ROOM):
    return BLACK_FLUX * black_areas(design, emissivity, view).total(design.geometry.fins)


@pytest.mark.parametrize("method", [by_rays, by_closed_form])
@pytest.mark.parametrize("emissivity", [0.05, 0.85])
@pytest.mark.parametrize("orientation", designs.REFERENCES)
def test_reference_sinks(method, orientation, emissivity):
    expected = designs.REFERENCES[orientation][3][emissivity]
    found = method(designs.reference(orientation, emissivity), emissivity)
    assert found == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("method", [by_rays, by_closed_form])
def test_a_bare_plate_radiates_from_all_that_its_device_leaves(method):
    plate = designs.sink("vertical", (0, 0, 0), (100, 80, 2), 5, open_back=True)
    plate = replace(plate, load=Load(5, 0.02, 0.01))
    area = (2 * 100 * 80 + 2 * 2 * 180 - 20 * 10) * 1e-6
    assert method(plate, 0.6) == pytest.approx(0.6 * BLACK_FLUX * area)


def test_mirrors_stand_for_the_rest_of_a_cut_sink():
    design = designs.sink("fins_up", (5, 20, 2), (60, 40, 4), 5)
    design = design.with_values({"cross_cuts": 2, "cut_width": 0.005})
    lopsided = replace(design, load=Load(5, devices=(Device("Q", 5, 0.01, 0.01, 0.02, 0.01),)))
    assert (case_of(design).layout.mirrors, case_of(lopsided).layout.mirrors) == ((0, 1), ())
    assert by_rays(design, 0.3) == pytest.approx(by_rays(lopsided, 0.3), rel=0.005)


def test_a_cool_fin_gains_from_a_hot_neighbour():
    layout = case_of(designs.sink("vertical", (4, 40, 2), (100, 20, 4), 5), "sink", 2 / 3).layout
    radiator = Radiator(layout, 1.0, ROOM)
    y = radiator.faces.centres[:, 1]
    flux = radiator.flux(np.where(y > 0.0079, 348.15, 298.15))
    facing_it = np.isclose(y, 0.004) & (radiator.faces.normals[:, 1] > 0)
    # Rectangles of 10 and 25 times their distance see 0.874 of each other.
    gained = -np.average(flux[facing_it], weights=radiator.areas[facing_it])
    assert gained == pytest.approx(0.874 * BLACK_FLUX, rel=0.01)


@pytest.mark.parametrize("domain", ["sink", "channel"])
def test_in_a_duct_a_black_sink_radiates_as_its_front(domain):
    design = replace(designs.sink(None, (12, 20, 1), (60, 45, 4), 5), flow=Flow(velocity=2.0))
    front = BLACK_FLUX * 0.045 * 0.02
    assert by_rays(design, 1.0, UPSTREAM, domain) == pytest.approx(front, rel=0.03)
    assert by_closed_form(design, 1.0, UPSTREAM) == pytest.approx(front)


def test_forced_convection_radiates_only_with_a_finish():
    design = replace(
        designs.sink(None, (6, 10, 2), (60, 45, 4), 10, 0.9, 1e5), flow=Flow(velocity=1.0)
    )
    plain = ARRANGEMENTS["duct"].evaluate(design)
    black = with_radiation(plain, ROOM)
    by_air = (black.base_temperature - 298.15) / plain.thermal_resistance
    flux = STEFAN_BOLTZMANN * (black.base_temperature**4 - 298.15**4)
    assert black.radiated_power == pytest.approx(
        flux * black_areas(design, 0.9, ROOM).total(6), rel=0.01
    )
    assert by_air + black.radiated_power == pytest.approx(10, rel=0.002)
    unfinished = replace(design, material=replace(design.material, emissivity=None))
    assert with_radiation(replace(plain, design=unfinished), ROOM).radiated_power == 0
