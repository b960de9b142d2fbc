from dataclasses import replace

import numpy as np
import pytest

from benchmarks.designs import MM, OPEN
from benchmarks.harness import solved
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.arrangements.duct.walls import FREE_REACHES
from solvers.arrangements.open.model import in_duct
from solvers.heatsink import correlations
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Device, Load
from solvers.openfoam.grading import FINENESS
from solvers.shapes.plate_fins.geometry import PlateFins

COARSE = FINENESS["coarse"]
FREE = replace(OPEN, flow=Flow(2.0, arrangement="open"))
SMALL = replace(
    FREE, geometry=PlateFins(25 * MM, 22 * MM, 2 * MM, 6, 14 * MM, 1 * MM), load=Load(3.0)
)


def test_more_room_is_hotter_until_the_duct_is_a_free_stream():
    ducted = predict(
        in_duct(FREE, np.array([0.1, 0.2, 0.5, 2, FREE_REACHES, 100]))
    ).thermal_resistance
    assert np.all(np.diff(ducted[:5]) > 0)
    assert ducted[4:] == pytest.approx(predict(FREE).thermal_resistance, rel=0.02)


def test_the_flow_power_is_the_drag_times_the_speed_and_the_drag_is_below_a_block_s():
    model, face = predict(FREE), 50 * MM * 30 * MM
    assert model.design == FREE and model.volume_flow == pytest.approx(2.0 * face)
    assert model.pumping_power == pytest.approx(model.pressure_drop * face * 2.0)
    assert arrangement_of(FREE).pressure_drop(FREE) == model.pressure_drop
    assert 0.2 < model.pressure_drop / (1.177 * 2.0**2 / 2) < 1.2


def test_denser_fins_turn_the_air_away_so_that_fewer_are_best_than_in_a_duct():
    counts = np.arange(4, 36)
    free, sealed = (predict(design.with_values({"fins": counts})) for design in (FREE, OPEN))
    assert np.all(np.diff(free.channel_share) < 0)
    assert 5 < counts[free.thermal_resistance.argmin()] < 20
    assert counts[sealed.thermal_resistance.argmin()] > 25


def test_a_sink_that_turns_nearly_all_the_air_away_is_warned_of():
    def warnings(fins):
        design = FREE.with_values({"fins": fins, "velocity": 5.0})
        return [c.text for c in arrangement_of(design).caveats(design, predict(design), "ntu")]

    assert not warnings(14)
    assert any("bypasses" in text for text in warnings(28))


def test_the_board_s_unknown_length_widens_the_uncertainty_of_low_fins_most():
    model = predict(FREE.with_values({"fin_height": np.array([8, 40]) * MM}))
    low, tall = arrangement_of(FREE).physical_errors(model)["board's length"].rise
    assert low > 2 * tall > 0


def test_the_board_is_the_only_wall_and_only_a_mirrored_load_halves_the_domain():
    layout = case_of(SMALL).layout
    assert np.all(layout.faces("air", "walls").centres[:, 2] == 0)
    assert layout.mirrors == (1,) and "slip" in layout.sides["air"]
    aside = Load(3.0, devices=(Device("Q1", 3.0, 8 * MM, 6 * MM, across=5 * MM),))
    whole = case_of(replace(SMALL, load=aside)).layout
    assert whole.mirrors == () and whole.axes[1][0].start == pytest.approx(-layout.axes[1][-1].end)


@pytest.mark.system
def test_the_domain_is_large_enough_and_the_model_is_near():
    free = solved(case_of(SMALL, "sink", COARSE)).measured
    ducted = solved(case_of(in_duct(SMALL, 2 * FREE_REACHES), "sink", COARSE)).measured
    assert free.rise == pytest.approx(ducted.rise, rel=0.03)
    assert predict(SMALL).base_temperature - 298 == pytest.approx(free.rise, rel=0.1)
    assert predict(SMALL).pressure_drop == pytest.approx(free.pressure_drop, rel=0.2)


@pytest.mark.system
def test_the_drag_of_two_tall_thin_fins_is_that_of_flat_plates():
    geometry = PlateFins(30 * MM, 20 * MM, 2 * MM, 2, 100 * MM, 0.1 * MM)
    measured = solved(case_of(replace(SMALL, geometry=geometry), "sink", COARSE)).measured
    drag = measured.pressure_drop * geometry.width * geometry.fin_height
    friction = correlations.plate_friction(2.0 * geometry.length / 1.6e-5)
    faces = 4 * geometry.length * geometry.fin_height
    assert drag == pytest.approx(friction * faces * 1.177 * 2.0**2 / 2, rel=0.15)
