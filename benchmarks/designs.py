"""Designs that the benchmarks share."""

import numpy as np

from solvers.heatsink.air import Air
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.shape import Geometry

MM = 1e-3
REFERENCE_AIR = Air(298.0, 0.0267, 1.177, 1.6e-5, 0.707)


def reference(fins: int, height_mm: float, thickness_mm: float, velocity: float) -> Design:
    """A sink on the reference problem's base, with its air and load."""
    geometry = Geometry(50 * MM, 50 * MM, 2 * MM, fins, height_mm * MM, thickness_mm * MM)
    return Design(geometry, Material(200.0, 2700.0), REFERENCE_AIR, Load(30.0), Flow(velocity))


TALL = reference(17, 117.8, 1.95, 1.49)
DENSE = reference(28, 25, 1, 2)
OPEN = reference(12, 30, 1, 2)


def random_laminar(seed: int, count: int, bypass: bool, most_fins: int = 60) -> list[Design]:
    """Fin counts are spread evenly in their logarithm; every second design has a small source."""
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs = []
    for index, fins in enumerate(np.geomspace(5, most_fins, count).round().astype(int).tolist()):
        while True:
            gap, thickness = between(1, 8) * MM, between(0.3, 2.5) * MM
            width, length = fins * thickness + (fins - 1) * gap, between(30, 150) * MM
            geometry = Geometry(
                length, width, between(2, 10) * MM, fins, between(12, 80) * MM, thickness
            )
            source = [between(0.15, 0.6) * side for side in (length, width)] if index % 2 else []
            top, side = between(2, 25) * MM, between(2, 20) * MM
            top, side = [(top, side), (top, 0.0), (0.0, side)][index % 3] if bypass else (0.0, 0.0)
            design = Design(
                geometry,
                Material(between(130, 400), 2700.0),
                REFERENCE_AIR,
                Load(30.0, *source),
                Flow(between(0.5, 6), top_clearance=top, side_clearance=side),
            )
            ducted_reynolds = (
                design.flow.velocity * 2 * geometry.pitch / REFERENCE_AIR.kinematic_viscosity
            )
            if 25 * MM < width < 150 * MM and 100 < ducted_reynolds < 2200:
                break
        designs.append(design)
    return designs
