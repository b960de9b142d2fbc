"""Small cases whose answers come from an OpenFOAM set-up and a ray tracer built without this code.

Each tolerance covers the coarse mesh that is solved here and the reference's own error.
"""

from dataclasses import replace
from typing import NamedTuple

from solvers.heatsink.air import Air, air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.shapes.plate_fins.geometry import PlateFins


class Figure(NamedTuple):
    field: str  # of a Measurement
    label: str
    unit: str
    value: float
    tolerance: float  # as a share of the value


class Known(NamedTuple):
    design: Design
    domain: str
    figures: tuple[Figure, ...]


_DUCTED = Design(
    PlateFins(0.05, 0.05, 0.002, fins=12, fin_height=0.03, fin_thickness=0.001),
    Material(200.0, 2700.0),
    Air(298.0, 0.0267, 1.177, 1.6e-5, 0.707),
    Load(30.0),
    Flow(velocity=2.0),
)
# Isothermal at 50 K above the room, it loses 21.1 W by convection and 7.49 W by radiation.
_UPRIGHT = Design(
    PlateFins(0.1, 0.092, 0.005, fins=10, fin_height=0.03, fin_thickness=0.002),
    Material(1e4, 2700.0, emissivity=0.85),
    air_at(298.15),
    Load(21.1 + 7.49),
    Flow(arrangement="still", orientation="vertical"),
)

FORCED_CONVECTION = Known(
    _DUCTED,
    "channel",
    (
        Figure("rise", "rise", "K", 27.86, 0.02),
        Figure("pressure_drop", "pressure drop", "Pa", 5.05, 0.075),
    ),
)
# The idle devices change no temperature. They make the flux differ from face to face and from rank
# to rank, so that an installation which puts heat on the wrong faces gets a wrong answer.
_DEVICES = (
    Device("source", 30.0, 0.015, 0.015),
    Device("idle left", 0.0, 0.015, 0.01, across=-0.02),
    Device("idle right", 0.0, 0.015, 0.01, across=0.02),
)
SMALL_SOURCE = Known(
    replace(_DUCTED, load=Load(30.0, devices=_DEVICES)),
    "sink",
    (Figure("rise", "rise", "K", 35.7, 0.03), Figure("peak_rise", "peak rise", "K", 37.9, 0.03)),
)
RADIATION = Known(
    _UPRIGHT,
    "sink",
    (
        Figure("rise", "rise", "K", 50.0, 0.03),
        Figure("radiated_power", "radiated power", "W", 7.49, 0.04),
    ),
)
