"""What the arrangements say of a shape that has no analytic model."""

from dataclasses import replace

import pytest
from pins import SquarePins

from benchmarks.designs import MM, OPEN
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Load

# Its nearest plate fins have gaps of 1.2 mm, which draws a remark on the model in each flow.
DENSE = SquarePins(length=60 * MM, width=30 * MM, rows=10, pin_size=1.9 * MM)
FLOWS = [
    Flow(1.0, arrangement="open"),
    Flow(arrangement="still"),
    Flow(volume_flow=1e-3, arrangement="fan_on_top", fan_size=25 * MM),
]


def all_that_is_said(shape, flow):
    design = replace(OPEN, geometry=shape, flow=flow, load=Load(2.0))
    arrangement, results = arrangement_of(design), predict(design)
    caveats = arrangement.caveats(design, results, arrangement.models[0])
    sentences = [caveat.text for caveat in caveats] + arrangement.statements(design, results)
    return " ".join([*sentences, *arrangement.assumptions(design), arrangement.summary(design)])


@pytest.mark.parametrize("flow", FLOWS)
def test_nothing_is_said_about_a_model_that_the_shape_does_not_have(flow):
    assert "model" in all_that_is_said(DENSE.as_plate_fins(), flow)
    said = all_that_is_said(DENSE, flow)
    assert "model" not in said and not {"fin", "fins"} & set(said.replace(".", " ").split())
