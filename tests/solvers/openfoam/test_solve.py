"""Real solves."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks import measured, theory
from benchmarks.designs import OPEN
from benchmarks.harness import solved, solving
from benchmarks.references import REFERENCES, WARM
from solvers.arrangements import arrangement_of, case_of
from solvers.arrangements.forced import errors
from solvers.heatsink.design import Fan, Flow
from solvers.heatsink.devices import Load
from solvers.openfoam import convergence, solve
from solvers.openfoam.case import Controls
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.installation import find_openfoam
from solvers.openfoam.writing import write_case

pytestmark = pytest.mark.system

COARSE = FINENESS["coarse"]


@pytest.mark.parametrize("other", REFERENCES, ids=lambda r: f"{r.name} {r.domain}")
def test_cfd_matches_an_independent_set_up(other):
    ours = solved(case_of(other.design, other.domain)).measured
    rise, drop = (0.02, 0.03) if other.domain == "channel" else (0.04, 0.06)
    assert other.rise is None or ours.rise == pytest.approx(other.rise, rel=rise)
    assert ours.peak_rise == pytest.approx(other.peak_rise, rel=rise)
    assert ours.pressure_drop == pytest.approx(other.pressure_drop, rel=drop)
    assert ours.energy_imbalance < 0.01


@pytest.mark.parametrize("check", theory.CHECKS, ids=lambda check: check.__name__)
def test_cfd_matches_theory(check):
    is_turbulent = check is theory.turbulent_plates
    for result in check(COARSE if is_turbulent else 1.0):
        assert abs(result.error) < (0.15 if is_turbulent else 0.03), result


def test_a_fast_channel_is_turbulent_resolved_and_not_cooled_by_its_own_speed():
    fast = OPEN.at_velocity(40.0)
    assert case_of(fast, "channel").turbulent and not case_of(OPEN, "channel").turbulent
    strong, weak = (
        solved(case_of(replace(fast, load=Load(power)), "channel", COARSE)).measured
        for power in (300.0, 3.0)
    )
    assert 0.3 < strong.y_plus < 3
    assert weak.rise / 3 == pytest.approx(strong.rise / 300, rel=0.01)


# In turbulent flow the whole of this sink takes minutes, so benchmarks/hardware.py solves that.
@pytest.mark.parametrize(
    ("speed", "domain", "most_too_hot"), [(6.36, "sink", 0.05), (20.67, "channel", 0.15)]
)
def test_a_measured_sink_lies_inside_the_uncertainty_and_is_not_flattered(
    speed, domain, most_too_hot
):
    case = case_of(measured.plate_fins(speed), domain, COARSE)
    ratio = solved(case).measured.rise / case.design.load.power / measured.PLATE_RESISTANCE[speed]
    assert -0.05 < ratio - 1 < most_too_hot
    error = errors.mesh_error("coarse", case.model) + errors.flow_model_error(case.model)
    assert -error.fall < 1 / ratio - 1 < error.rise


def test_a_whole_sink_in_turbulent_flow_agrees_with_its_channel():
    small = OPEN.with_values({"fins": 4, "width": 0.013, "length": 0.03, "velocity": 20.0})
    whole, channel = (case_of(small, domain, COARSE) for domain in ("sink", "channel"))
    assert whole.turbulent
    (of_domain,) = arrangement_of(small).domain_errors("channel", whole.model).values()
    error = of_domain + errors.mesh_error("coarse", whole.model)
    assert (
        -error.fall < solved(whole).measured.rise / solved(channel).measured.rise - 1 < error.rise
    )


def test_stopping_early_is_covered_by_the_remainder():
    case = case_of(WARM, "channel")
    early, precise = solved(case), solved(case, precise=True)
    assert len(early.solution.history) < len(precise.solution.history)
    moved = abs(precise.measured.peak_rise / early.measured.peak_rise - 1)
    assert moved <= early.measured.remainder[0] <= 0.005


def test_a_black_sink_in_a_duct_radiates_no_more_than_its_front_can():
    small = OPEN.with_values({"fins": 4, "width": 0.02, "velocity": 0.5})
    black = replace(small, material=replace(small.material, emissivity=0.9), load=Load(10.0))
    result = solved(case_of(black, "sink", COARSE)).measured
    black_front = 5.67e-8 * 0.02 * 0.03 * ((298 + result.peak_rise) ** 4 - 298**4)
    assert 0.6 * black_front < result.radiated_power < black_front
    assert result.energy_imbalance < 0.01


def test_the_flow_converges_on_the_fan_curve():
    curve = Fan((0, 0.002, 0.005), (12, 9, 0), system_loss=1e5)
    result = solved(case_of(replace(OPEN, flow=Flow(fan=curve)), "channel", COARSE))
    flow = result.solution.velocity * 0.05 * 0.03
    supplied = np.interp(flow, curve.flows, curve.pressures) - 1e5 * flow**2
    assert result.solution.velocity != result.case.velocity
    assert result.measured.pressure_drop == pytest.approx(supplied, rel=0.015)


def test_a_solve_says_which_limit_stopped_it(tmp_path, monkeypatch):
    case = case_of(replace(OPEN, flow=Flow(fan=Fan((0, 0.005), (12, 0)))), "channel", COARSE)
    write_case(tmp_path, case)
    short = solve.solve(tmp_path, case, Controls(max_iterations=10), find_openfoam())
    assert (short.state, short.history[-1].iteration) == ("iteration_limit", 10)
    monkeypatch.setattr(solve, "MOST_INTERVENTIONS", 1)
    cut = solve.solve(tmp_path, case, Controls(precise=True), find_openfoam())
    assert (cut.state, cut.unmet_goal) == ("intervention_limit", "a point of the fan curve")
    assert cut.velocity == case.velocity  # that of its last fields, and not the next to try


@pytest.mark.alone
def test_two_ranks_give_the_serial_answer():
    # The second rank holds none of the heated face.
    design = replace(OPEN, load=Load(30.0, 0.02, 0.006)).with_values({"fins": 6, "width": 0.025})
    case = case_of(design, "sink", COARSE)
    serial = solved(case).measured
    with solving(case, ranks=2) as parallel:
        assert "nProcs : 2" in (parallel.folder / "log.chtMultiRegionSimpleFoam").read_text()
        assert not list(parallel.folder.glob("processor*"))
    assert parallel.measured.rise == pytest.approx(serial.rise, rel=1e-3)
    assert parallel.measured.pressure_drop == pytest.approx(serial.pressure_drop, rel=1e-3)


def test_a_damped_solve_carries_on_to_the_same_answer(monkeypatch):
    monkeypatch.setattr(convergence, "is_oscillating", lambda samples: len(samples) == 3)
    result = solved(case_of(OPEN, "channel"))
    iterations = [sample.iteration for sample in result.solution.history]
    assert result.solution.damped and not result.solution.retried
    assert iterations == list(range(5, iterations[-1] + 1, 5))
    assert result.measured.rise == pytest.approx(27.86, rel=0.02)
