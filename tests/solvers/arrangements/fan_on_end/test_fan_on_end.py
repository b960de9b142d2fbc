from dataclasses import replace

import numpy as np
import pytest

from benchmarks.designs import MM, OPEN
from benchmarks.harness import solved
from solvers.arrangements import case_of, predict
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Load
from solvers.openfoam.grading import FINENESS
from solvers.shapes.plate_fins.geometry import PlateFins

SEALED = replace(
    OPEN,
    geometry=PlateFins(70 * MM, 18 * MM, 3 * MM, 7, 14 * MM, 0.8 * MM),
    load=Load(5.0),
    flow=Flow(volume_flow=5e-4),
)
ON_END = SEALED.with_values({"arrangement": "fan_on_end"})


def test_an_open_top_is_hotter_than_a_lid_and_needs_less_pressure():
    lengths = {"length": np.array([70, 140, 280]) * MM}
    opened, sealed = (predict(design.with_values(lengths)) for design in (ON_END, SEALED))
    assert np.all(opened.peak_resistance > sealed.peak_resistance)
    assert np.all(opened.pressure_drop < sealed.pressure_drop)
    assert np.all(np.diff(opened.channel_share) < 0)


def test_the_shroud_feeds_the_fins_face_alone():
    layout = case_of(ON_END.with_values({"cross_cuts": 2, "cut_width": 3 * MM})).layout
    assert 2 * layout.faces("air", "inlet").areas.sum() == pytest.approx(18 * MM * 14 * MM)


@pytest.mark.system
def test_cfd_agrees_with_the_model_and_is_hotter_than_under_a_lid():
    opened, sealed = (
        solved(case_of(design, fineness=FINENESS["coarse"])).measured for design in (ON_END, SEALED)
    )
    model = predict(ON_END)
    assert opened.rise == pytest.approx(5 * model.thermal_resistance, rel=0.1)
    assert opened.pressure_drop == pytest.approx(model.pressure_drop, rel=0.2)
    assert opened.rise > sealed.rise and opened.pressure_drop < 0.7 * sealed.pressure_drop
