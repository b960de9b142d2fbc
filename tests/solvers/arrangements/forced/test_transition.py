import numpy as np
import pytest

from benchmarks.constants.registry import changed, predict_with
from benchmarks.designs import OPEN
from benchmarks.measured import PLATE_RESISTANCE, plate_fins
from solvers.arrangements import predict
from solvers.arrangements.forced import transition
from solvers.heatsink import correlations


@pytest.mark.parametrize(("speed", "measured"), PLATE_RESISTANCE.items())
def test_the_model_errs_hot_against_the_measured_plate_fins(speed, measured):
    assert -0.05 < predict(plate_fins(speed)).thermal_resistance / measured - 1 < 0.15


@pytest.mark.parametrize("length", [0.03, 0.1, 0.5])
def test_a_rig_that_stays_laminar_is_less_than_5_percent_hotter(length):
    design = OPEN.with_values({"length": length, "velocity": np.linspace(3, 7, 200)})
    shipped = predict(design)
    laminar = predict_with(design, changed({"channel.turbulent_gain_onset": np.inf}))
    ratio = shipped.thermal_resistance / laminar.thermal_resistance
    assert shipped.reynolds[-1] > 3200
    assert np.all(ratio[shipped.reynolds <= 2800] == 1)
    assert np.all(ratio[shipped.reynolds <= 3200] > 0.96)


def test_friction_is_charged_before_any_heat_is_credited():
    assert transition.turbulent_weight(2700.0) > 0.1
    assert transition.heat_gain(8.0, 12.0, 2700.0, 100.0) == 1


@pytest.mark.parametrize("reynolds", [7e3, 2e4, 1e5])
def test_a_long_fast_channel_is_fully_turbulent(reynolds):
    turbulent = correlations.gnielinski_nusselt(reynolds, 0.7)
    assert 8.0 * transition.heat_gain(8.0, turbulent, reynolds, 100.0) == pytest.approx(
        turbulent, rel=0.02
    )
