"""`python -m benchmarks.cross_cuts`: cross-cut fins, against CFD and against a measured sink."""

import numpy as np

from benchmarks.designs import MM, REFERENCE_AIR
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.shape import Geometry


def random_cut(seed: int, count: int, fins: tuple[int, int]) -> list[Design]:
    """Laminar, in a sealed duct. Every fourth has square pins, the others one to six slots."""
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs: list[Design] = []
    while len(designs) < count:
        gap, thickness, number = between(1.2, 5) * MM, between(0.5, 2.5) * MM, round(between(*fins))
        cuts, slot, strip = round(between(1, 6)), between(1, 6) * MM, between(4, 25) * MM
        if len(designs) % 4 == 3:
            thickness = between(1.2, 3) * MM
            cuts, slot, strip = round(between(4, 8)), gap, thickness
        length, width = cuts * slot + (cuts + 1) * strip, number * (thickness + gap) - gap
        height, base = between(8, 35) * MM, between(2, 6) * MM
        geometry = Geometry(length, width, base, number, height, thickness, cuts, slot)
        material, flow = Material(between(130, 400), 2700.0), Flow(between(0.5, 5))
        reynolds = flow.velocity * 2 * geometry.pitch / REFERENCE_AIR.kinematic_viscosity
        if 20 * MM < length < 120 * MM and 150 < reynolds < 2200:
            designs.append(Design(geometry, material, REFERENCE_AIR, Load(10.0), flow))
    return designs
