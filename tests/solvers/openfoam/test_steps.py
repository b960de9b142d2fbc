"""A shape that is no list of boxes, and has no symmetry, is meshed as steps."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from pins import SquarePins
from pins.meshing import PinMeshing

from solvers.arrangements import case_of
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.radiation.radiator import Radiator
from solvers.radiation.view import ROOM
from solvers.shapes.stretch import Stretch

SIDE, RADIUS, HEIGHT, BASE = 0.03, 0.005, 0.015, 0.003
X, Y = 0.012, 0.004  # of the pin's axis


class RoundMeshing(PinMeshing):
    symmetries = ()

    def is_metal(self, x, y, z):
        in_pin = (np.hypot(x - X, y - Y) < RADIUS) & (z < HEIGHT)
        return np.where(z < 0, super().is_metal(x, y, z), in_pin)

    def _stretches(self, start, size, cell, growth):
        centre, step = (Y if start else X), RADIUS / 8
        return [
            Stretch(start, centre - RADIUS, math.inf, cell, growth),
            Stretch(centre - RADIUS, centre + RADIUS, step, step, growth, step, is_stepped=True),
            Stretch(centre + RADIUS, start + size, cell, math.inf, growth),
        ]


@dataclass(frozen=True)
class RoundPin(SquarePins):
    def meshing(self):
        return RoundMeshing(self)


def layout_of(fineness):
    pin = RoundPin(SIDE, SIDE, BASE, pin_height=HEIGHT)
    design = Design(
        pin, Material(200.0, 2700.0), air_at(298.0), Load(1.0), Flow(arrangement="still")
    )
    return case_of(design, "sink", fineness).layout


@pytest.mark.parametrize(("fineness", "tolerance"), [(0.75, 0.04), (2, 0.015)])
def test_the_steps_approach_the_pin_s_volume(fineness, tolerance):
    layout = layout_of(fineness)
    blocks = map(layout.segments, layout.blocks("solid"))
    metal = sum(math.prod(side.end - side.start for side in block) for block in blocks)
    assert layout.mirrors == ()
    assert metal - SIDE**2 * BASE == pytest.approx(math.pi * RADIUS**2 * HEIGHT, rel=tolerance)


def test_view_factors_between_the_steps_and_the_base_are_reciprocal():
    radiator = Radiator(layout_of(0.75), 1.0, ROOM)
    on_pin = radiator.faces.centres[:, 2] > 1e-9
    exchange = radiator.areas[:, None] * radiator.seen.toarray()
    to_base, to_pin = exchange[on_pin][:, ~on_pin].sum(), exchange[~on_pin][:, on_pin].sum()
    assert to_base == pytest.approx(to_pin, rel=0.05)
    # The pin's side would see an endless base with half of its view.
    assert 0.2 < to_base / (2 * math.pi * RADIUS * HEIGHT) < 0.5
