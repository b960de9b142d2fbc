from dataclasses import replace

import numpy as np
import pytest

from benchmarks.designs import MM, OPEN
from benchmarks.harness import solved
from benchmarks.measured import STRIP_DROP, STRIP_RESISTANCE, strip_fins
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.arrangements.forced import cuts
from solvers.arrangements.forced.channel import Channel
from solvers.heatsink import correlations

SLOTTED = OPEN.with_values({"cross_cuts": 3, "cut_width": 3 * MM})


@pytest.mark.parametrize(("speed", "measured"), STRIP_RESISTANCE.items())
def test_the_model_errs_hot_against_the_measured_strip_fins(speed, measured):
    predicted = predict(strip_fins(speed))
    assert -0.10 < predicted.thermal_resistance / measured - 1 < 0.25
    assert predicted.pressure_drop == pytest.approx(STRIP_DROP[speed], rel=0.2)


def test_no_cuts_among_cuts_are_plain_fins_and_hairline_cuts_nearly_so():
    mixed = predict(SLOTTED.with_values({"cross_cuts": np.array([0, 3])}))
    hairline, plain = predict(SLOTTED.with_values({"cut_width": 1e-7})), predict(OPEN)
    assert mixed.peak_resistance == pytest.approx(
        [plain.peak_resistance, predict(SLOTTED).peak_resistance]
    )
    assert mixed.pressure_drop[0] == pytest.approx(plain.pressure_drop)
    assert hairline.pressure_drop == pytest.approx(plain.pressure_drop, rel=1e-3)
    # Even a hairline stops the fins from carrying heat along the flow.
    assert hairline.thermal_resistance == pytest.approx(plain.thermal_resistance, rel=0.02)


def test_strips_far_apart_each_start_afresh():
    apart = replace(OPEN.geometry, length=30.04, cross_cuts=3, cut_width=10.0)
    one = Channel.of(OPEN.with_values({"length": apart.strip_length}))
    four = Channel.of(replace(OPEN, geometry=apart))
    assert four.exchange(1.0).transfer_units == pytest.approx(
        4 * one.exchange(1.0).transfer_units, rel=0.005
    )
    assert four.friction(1.0).heads == pytest.approx(4 * one.friction(1.0).heads, rel=0.005)


def test_narrow_slots_get_no_credit_for_vortices():
    narrow = strip_fins(11.13).with_values({"cut_width": 2.5 * MM})
    channel, x_star = Channel.of(narrow), 0.01
    separate = correlations.stephan_nusselt(x_star / 5, 0.7) / correlations.stephan_nusselt(
        x_star, 0.7
    )
    assert 1 < channel.cuts.heat_gain(x_star, 0.7, 2100.0) < separate
    assert channel.cuts.similarity == 0 and Channel.of(strip_fins(11.13)).cuts.similarity > 0.95


def test_the_uncertainty_for_cuts_opens_toward_cool_and_the_verdict_says_why():
    design = strip_fins(11.13)
    model = predict(design)
    error = arrangement_of(design).physical_errors(model)["vortices behind the cuts"]
    assert error.rise == 0 and error.fall > 0.3 and error.drop > 0.3
    (caveat,) = cuts.caveats(design.geometry, model.reynolds)
    assert "errs hot" in caveat.text and not caveat.blocks_verdict
    assert not cuts.errors(predict(OPEN)) and not list(cuts.caveats(OPEN.geometry, 2000.0))


@pytest.mark.system
def test_cfd_of_cut_fins_agrees_with_the_model():
    design = SLOTTED.with_values({"fins": 48, "width": 210 * MM})
    measured, predicted = solved(case_of(design, "channel")).measured, predict(design)
    assert predicted.base_temperature - 298 == pytest.approx(measured.rise, rel=0.07)
    assert predicted.pressure_drop == pytest.approx(measured.pressure_drop, rel=0.15)
