"""Natural convection in CFD."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from benchmarks.harness import solved
from benchmarks.natural import designs, exact, speed
from solvers.arrangements import case_of
from solvers.arrangements.natural.monitor import NaturalMonitor
from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.devices import Device, Load
from solvers.openfoam.case import Controls
from solvers.openfoam.installation import find_openfoam
from solvers.openfoam.solve import solve
from solvers.openfoam.writing import write_case
from solvers.radiation.channels import open_back_area

COARSE = 2 / 3
PAIR = Load(
    3, devices=(Device("a", 2, 0.01, 0.01, 0.012, -0.006), Device("b", 1, 0.01, 0.01, 0.03, 0.006))
)


def small(orientation, **more):
    return designs.sink(orientation, (4, 15, 1.5), (40, 30, 3), 3, **more)


@pytest.mark.parametrize(
    ("orientation", "mirrors"),
    [("vertical", (1,)), ("fins_up", (0, 1)), ("sideways", (0,)), ("fins_down", (0, 1))],
)
def test_gravity_and_the_devices_decide_the_symmetries(orientation, mirrors):
    assert case_of(small(orientation)).layout.mirrors == mirrors
    assert case_of(replace(small(orientation), load=PAIR)).layout.mirrors == ()


@pytest.mark.parametrize(("open_back", "wetted"), [(False, 0), (True, 40 * 30 - 200)])
def test_only_an_open_back_is_wetted(open_back, wetted):
    layout = case_of(replace(small("vertical", open_back=open_back), load=PAIR)).layout
    solid, air = layout.faces("solid", "solid_to_air"), layout.faces("air", "air_to_solid")
    assert solid.areas[solid.normals[:, 2] < 0].sum() == pytest.approx(wetted * 1e-6, rel=0.03)
    assert air.areas.sum() == pytest.approx(solid.areas.sum())


def test_a_package_keeps_the_air_from_all_of_its_outline():
    load = Load(3, 0.007, 0.012, outline_length=0.01, outline_width=0.015)
    design = replace(small("vertical", open_back=True), load=load)
    solid = case_of(design).layout.faces("solid", "solid_to_air")
    half = solid.areas[solid.normals[:, 2] < 0].sum()
    assert 2 * half == pytest.approx((40 * 30 - 150) * 1e-6, rel=0.01)
    assert open_back_area(design) == pytest.approx((40 * 30 - 150) * 1e-6)


def test_a_given_density_still_falls_with_temperature():
    design = small("vertical")
    case = case_of(replace(design, air=replace(design.air, held=PROPERTIES)))
    density = case.settings()["cubics"]["density"] @ 330.0 ** np.arange(4)
    assert density == pytest.approx(design.air.density * 298.15 / 330, rel=1e-3)


@pytest.mark.system
@pytest.mark.parametrize(("orientation", "emissivity"), [("vertical", 0.85), ("fins_up", 0.05)])
def test_cfd_matches_the_reference_sinks(orientation, emissivity):
    result = solved(case_of(designs.reference(orientation, emissivity))).measured
    assert result.rise == pytest.approx(designs.REFERENCE_RISE, rel=0.05)
    radiated = designs.REFERENCES[orientation][3][emissivity]
    assert result.radiated_power == pytest.approx(radiated, rel=0.05)
    assert result.energy_imbalance < 0.005


@pytest.mark.system
def test_cfd_matches_the_square_cavity():
    cavity = exact.Cavity(exact.plate(1e5, exact.CAVITY_NUSSELT[1e5], 0.71), "sink", 1)
    assert abs(exact.nusselt_error(cavity, 0.29)) < 0.03


@pytest.mark.system
@pytest.mark.alone
def test_two_ranks_radiate_as_one_does():
    """The fins conduct so poorly that a flux on the wrong face would show."""
    design = replace(small("vertical", emissivity=0.9, conductivity=10), load=PAIR)
    one, two = (solved(case_of(design, "sink", 0.5), ranks).measured for ranks in (1, 2))
    assert two.radiated_power == pytest.approx(one.radiated_power, rel=0.01)
    assert [peak for _, peak in two.devices] == pytest.approx(
        [p for _, p in one.devices], rel=0.005
    )


class NoisyMonitor(NaturalMonitor):
    def start(self, folder):
        super().start(folder)
        with (folder / "system/air/fvSolution").open("a") as file:
            file.write("relaxationFactors { fields { p_rgh 0.3; rho 1; } equations { U 0.7; } }")


@dataclass(frozen=True)
class Noisy(speed.Untuned):
    def initial_fields(self):
        return super(speed.Untuned, self).initial_fields()

    def monitor(self):
        return NoisyMonitor(self)


@pytest.mark.system
def test_numerical_noise_is_damped_and_not_averaged(tmp_path):
    case = Noisy(designs.reference("vertical", 0.05), "sink", 0.5)
    write_case(tmp_path, case)
    solution = solve(tmp_path, case, Controls(), find_openfoam())
    quiet = solved(case_of(case.design, "sink", 0.5)).measured.rise
    assert min(sample.rise for sample in solution.history[12:22]) < 0.97 * quiet
    assert (solution.state, solution.damped) == ("converged", True)
    assert solution.history[-1].rise == pytest.approx(quiet, rel=0.015)
