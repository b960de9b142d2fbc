"""`python -m benchmarks.open_flow`: open flow's model against CFD, and the size of its domain."""

from dataclasses import replace

import numpy as np

from benchmarks.designs import MM
from solvers.arrangements import predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.shape import Geometry


def random_open(seed: int, count: int, most_fins: int, slowest: float = 0.5) -> list[Design]:
    """Laminar board-level sinks in real air at up to 5 m/s, which is 1,000 LFM."""
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs: list[Design] = []
    while len(designs) < count:
        fins, gap, thickness = round(between(5, most_fins)), between(1, 6), between(0.4, 2)
        width, length = fins * (thickness + gap) - gap, between(18, 110)
        base, height = between(1.5, 6), between(6, 50)
        geometry = Geometry(length * MM, width * MM, base * MM, fins, height * MM, thickness * MM)
        material = Material(between(130, 400), 2700.0)
        flow = Flow(between(slowest, 5), arrangement="open")
        ducted_reynolds = flow.velocity * 2 * geometry.pitch / 1.55e-5
        if (
            18 < width < 100
            and 0.4 < length / width < 3
            and 400 * slowest < ducted_reynolds < 1800 + 1000 * slowest
        ):
            designs.append(Design(geometry, material, air_at(298.15), Load(1.0), flow))
    return designs


def with_clearance(designs: list[Design], seed: int) -> list[Design]:
    """In a duct with 0.1 to 3 fin heights above and beside, or only one of the two."""
    rng = np.random.default_rng(seed)
    ducted = []
    for index, design in enumerate(designs):
        top, side = design.geometry.fin_height * np.exp(rng.uniform(np.log(0.1), np.log(3), 2))
        top, side = [(top, side), (top, 0.0), (side, side), (0.0, side)][index % 4]
        flow = Flow(design.flow.velocity, top_clearance=float(top), side_clearance=float(side))
        ducted.append(replace(design, flow=flow))
    return ducted


def with_cuts(designs: list[Design], seed: int) -> list[Design]:
    """With two to five slots, which take 10 to 40% of the fins' length."""
    rng = np.random.default_rng(seed)
    counts, shares = rng.integers(2, 6, len(designs)), rng.uniform(0.1, 0.4, len(designs))
    return [
        design.with_values(
            {"cross_cuts": count, "cut_width": share * design.geometry.length / count}
        )
        for design, count, share in zip(designs, counts.tolist(), shares.tolist(), strict=True)
    ]


def loaded(design: Design) -> Design:
    """To a rise of about 40 K."""
    return replace(design, load=Load(round(40 / predict(design).thermal_resistance, 1)))
