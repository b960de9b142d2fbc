"""The hot side of the uncertainty, for flow that stays laminar where it might turn turbulent."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.constants.registry import changed, predict_with
from benchmarks.designs import MM, OPEN
from benchmarks.devices.layouts import TWO_DEVICES
from benchmarks.harness import solved
from benchmarks.measured import RATED_RESISTANCE, rated_fins
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.arrangements.duct.case import DuctCase
from solvers.arrangements.forced import errors, laminar
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Load
from solvers.openfoam.grading import FINENESS

NEVER_TURBULENT = changed({"channel.turbulent_gain_onset": np.inf})
FAST = {speed: rating for speed, rating in RATED_RESISTANCE.items() if speed > 10}


class LaminarCase(DuctCase):
    turbulent = False


def hot_side(model):
    return arrangement_of(model.design).physical_errors(model)["turbulence"].rise


def peaks(model):
    return np.array([under.peak for under in model.under_devices] or [model.peak_resistance])


@pytest.mark.parametrize(("speed", "rating"), RATED_RESISTANCE.items())
def test_a_makers_ratings_lie_within_the_hot_side_of_the_model(speed, rating):
    model = predict(rated_fins(speed))
    hotter_by = rating / model.thermal_resistance - 1
    if speed in FAST:
        assert hot_side(model) / 3 < hotter_by < hot_side(model)
    else:
        assert hot_side(model) == 0 and abs(hotter_by) < 0.03


@pytest.mark.system
@pytest.mark.parametrize("speed", [15.56, 18.89])
def test_a_makers_ratings_lie_within_the_hot_side_of_cfd(speed):
    case = case_of(rated_fins(speed), "channel", FINENESS["coarse"])
    hotter_by = FAST[speed] * case.design.load.power / solved(case).measured.rise - 1
    assert 0.1 < hotter_by < errors.flow_model_error(case.model).rise


@pytest.mark.system
def test_the_hot_side_of_turbulent_cfd_covers_laminar_cfd():
    design = OPEN.with_values({"velocity": 12.0, "length": 100 * MM})
    turbulent = solved(case_of(design, "channel", FINENESS["coarse"]))
    case = LaminarCase(design, "channel", FINENESS["coarse"], arrangement_of(design))
    hotter = solved(case).measured.peak_rise
    assert 0.2 < hotter / turbulent.measured.peak_rise - 1 < hot_side(turbulent.case.model)


@pytest.mark.parametrize(
    "design",
    [
        OPEN.with_values({"velocity": 12.0, "length": 100 * MM}),
        replace(OPEN, load=Load(30.0, 8 * MM, 8 * MM)).with_values({"velocity": 14.0}),
        TWO_DEVICES.with_values({"velocity": 12.0}),
        TWO_DEVICES.with_values({"velocity": 14.0, "top_clearance": 5 * MM}),
        TWO_DEVICES.with_values({"velocity": 18.0, "arrangement": "open"}),
        replace(TWO_DEVICES, flow=Flow(volume_flow=0.025, arrangement="fan_on_end")),
        replace(TWO_DEVICES, flow=Flow(volume_flow=0.09, arrangement="fan_on_top")),
    ],
)
def test_the_hot_side_covers_the_same_sink_in_laminar_flow(design):
    model = predict(design)
    hotter_by = (peaks(predict_with(design, NEVER_TURBULENT)) / peaks(model)).max() - 1
    assert 0.05 < hotter_by < hot_side(model) < 2 * hotter_by + 0.06


def test_the_allowance_fades_in_a_channel_far_longer_than_a_laminar_run():
    model = predict(OPEN.with_values({"velocity": 40.0, "length": np.array([0.1, 0.4, 2.0])}))
    short, long, longest = laminar.added_rise(model)
    assert short > 3 * long > 9 * longest > 0


def test_the_warning_says_why_the_hot_side_is_wide():
    design = rated_fins(18.89)
    texts = [c.text for c in arrangement_of(design).caveats(design, predict(design), "ntu")]
    assert any("may stay laminar" in text and "hot side" in text for text in texts)
