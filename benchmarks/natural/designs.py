"""Sinks in natural convection: the reference ones, and seeded sets independent of the model."""

from dataclasses import replace

import numpy as np
from scipy.stats import qmc

from solvers.arrangements.natural.conditions import GRAVITY_OF
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

PAGE = "validation/natural-convection.md"
ROOM = air_at(298.15)
ISOTHERMAL = 1e4  # W/(m K)
GROUPS = (*GRAVITY_OF, "bare plate")
# Seeds. The vertical model and the uncertainty were both revised on the second sample, and so are
# tested on the third.
FIT, TEST, RETEST = 1, 2, 3


def sink(
    orientation: str,
    fins: tuple[float, float, float],
    base: tuple[float, float, float],
    power: float,
    emissivity: float = 0.05,
    conductivity: float = 200.0,
    open_back: bool = False,
) -> Design:
    """`fins` is count, height and thickness, and `base` length, width and thickness, in mm."""
    (count, height, thickness), (length, width, depth) = fins, np.divide(base, 1000).tolist()
    return Design(
        PlateFins(length, width, depth, count, height / 1000, thickness / 1000),
        Material(conductivity, 2700.0, emissivity),
        ROOM,
        Load(power),
        Flow(arrangement="still", orientation=orientation, open_back=open_back),
    )


# Isothermal and 50 K above the room, from a separate OpenFOAM case and ray tracer: the fins, the
# base, the watts of convection, and those of radiation by emissivity.
REFERENCES = {
    "vertical": ((10, 30, 2), (100, 92, 5), 21.1, {0.05: 1.11, 0.85: 7.49}),
    "fins_up": ((7, 20, 2), (100, 100, 4), 13.8, {0.05: 0.71, 0.85: 6.30}),
}
REFERENCE_RISE = 50.0


def reference(orientation: str, emissivity: float) -> Design:
    fins, base, convected, radiated = REFERENCES[orientation]
    return sink(orientation, fins, base, convected + radiated[emissivity], emissivity, ISOTHERMAL)


def sample(group: str, count: int, seed: int) -> list[Design]:
    """A longer sample begins with the shorter one."""
    draws = qmc.Halton(11, rng=100 * seed + GROUPS.index(group)).random(count).tolist()
    return [_drawn(group, index, draw) for index, draw in enumerate(draws)]


def _drawn(group: str, index: int, draw: list[float]) -> Design:
    def between(low: float, high: float) -> float:
        return round(low * (high / low) ** draw.pop(0), 2)

    gap, length, height, count = between(3, 20), between(25, 250), between(6, 60), between(3, 16)
    flux, thickness, depth = between(100, 800), between(0.8, 3), between(2, 8)
    emissivity = (0.05, 0.05, 0.3, 0.85)[int(4 * draw.pop(0))]
    conductivity = between(100, 390)
    fins = round(count)
    width, orientation = fins * (gap + thickness) - gap, group
    if group == "bare plate":
        fins, height, thickness, width = 0, 0.0, 0.0, between(25, 250)
        orientation = list(GRAVITY_OF)[index % 4]
    tall = height + depth
    envelope = length * width + 2 * tall * (length + width)
    design = sink(
        orientation,
        (fins, height, thickness),
        (length, width, depth),
        round(flux * (1 + emissivity) * envelope * 1e-6, 3),
        emissivity,
        conductivity,
    )
    is_open = index // 4 % 2 == 1 if group == "bare plate" else index % 5 == 4
    if not is_open:
        return design
    load = Load(design.load.power, 0.3 * design.plate_fins.length, 0.3 * design.plate_fins.width)
    return replace(design.with_values({"open_back": True}), load=load)


_FIT_COUNTS = {"vertical": 20, "fins_up": 22, "sideways": 15, "fins_down": 14, "bare plate": 14}
# Each with the mesh on which it is solved.
FITTING = [
    *((one, "coarse") for group, n in _FIT_COUNTS.items() for one in sample(group, n, FIT)),
    *((one, "standard") for one in sample("vertical", 20, TEST)),
]
