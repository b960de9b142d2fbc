"""Seeded designs on which the models of air along the fins are fitted and tested."""

from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.designs import MM, REFERENCE_AIR
from solvers.arrangements import predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

ROOM_AIR = air_at(298.15)


def _between(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def warmed(design: Design, rise: float) -> Design:
    """In real air, with a load that would give about this rise in a sealed duct.

    The load follows from a simple law for parallel plates, so no set changes with the model.
    """
    geometry, air = design.plate_fins, ROOM_AIR
    capacity = air.density * air.specific_heat * design.flow.velocity * geometry.pitch
    plates = 7.5 * air.conductivity * geometry.finned_length / geometry.fin_gap + 0.14 * capacity
    conductance = (
        0.7 * (geometry.fins - 1) * geometry.fin_height / np.hypot(1 / plates, 1 / capacity)
    )
    return replace(design, air=air, load=replace(design.load, power=float(rise * conductance)))


def all_warmed(designs: list[Design], *rises: float) -> list[Design]:
    """The designs take the rises in turn."""
    return [warmed(design, rises[at % len(rises)]) for at, design in enumerate(designs)]


def fast(designs: list[Design], reynolds: float) -> list[Design]:
    """Those of more than three fins with an imposed speed, and over this Reynolds number."""
    imposed = (design for design in designs if design.flow.velocity and design.plate_fins.fins > 3)
    return [design for design in imposed if predict(design).reynolds > reynolds]


def random_cut(seed: int, count: int, fins: tuple[int, int]) -> list[Design]:
    """Laminar, in a sealed duct. Every fourth has square pins, the others one to six slots."""
    between = partial(_between, np.random.default_rng(seed))
    designs: list[Design] = []
    while len(designs) < count:
        gap, thickness, number = between(1.2, 5) * MM, between(0.5, 2.5) * MM, round(between(*fins))
        cuts, slot, strip = round(between(1, 6)), between(1, 6) * MM, between(4, 25) * MM
        if len(designs) % 4 == 3:
            thickness = between(1.2, 3) * MM
            cuts, slot, strip = round(between(4, 8)), gap, thickness
        length, width = cuts * slot + (cuts + 1) * strip, number * (thickness + gap) - gap
        height, base = between(8, 35) * MM, between(2, 6) * MM
        geometry = PlateFins(length, width, base, number, height, thickness, cuts, slot)
        material, flow = Material(between(130, 400), 2700.0), Flow(between(0.5, 5))
        reynolds = flow.velocity * 2 * geometry.pitch / REFERENCE_AIR.kinematic_viscosity
        if 20 * MM < length < 120 * MM and 150 < reynolds < 2200:
            designs.append(Design(geometry, material, REFERENCE_AIR, Load(10.0), flow))
    return designs


def random_open(seed: int, count: int, most_fins: int, slowest: float = 0.5) -> list[Design]:
    """Laminar board-level sinks in real air at up to 5 m/s, which is 1,000 LFM."""
    between = partial(_between, np.random.default_rng(seed))
    designs: list[Design] = []
    while len(designs) < count:
        fins, gap, thickness = round(between(5, most_fins)), between(1, 6), between(0.4, 2)
        width, length = fins * (thickness + gap) - gap, between(18, 110)
        base, height = between(1.5, 6), between(6, 50)
        geometry = PlateFins(length * MM, width * MM, base * MM, fins, height * MM, thickness * MM)
        material = Material(between(130, 400), 2700.0)
        flow = Flow(between(slowest, 5), arrangement="open")
        ducted_reynolds = flow.velocity * 2 * geometry.pitch / ROOM_AIR.kinematic_viscosity
        if (
            18 < width < 100
            and 0.4 < length / width < 3
            and 400 * slowest < ducted_reynolds < 1800 + 1000 * slowest
        ):
            designs.append(Design(geometry, material, ROOM_AIR, Load(1.0), flow))
    return designs


def with_clearance(designs: list[Design], seed: int) -> list[Design]:
    """In a duct with 0.1 to 3 fin heights above and beside, or only one of the two."""
    rng = np.random.default_rng(seed)
    ducted = []
    for index, design in enumerate(designs):
        top, side = design.plate_fins.fin_height * np.exp(rng.uniform(np.log(0.1), np.log(3), 2))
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
            {"cross_cuts": count, "cut_width": share * design.plate_fins.length / count}
        )
        for design, count, share in zip(designs, counts.tolist(), shares.tolist(), strict=True)
    ]


def narrowed(design: Design, fins: int) -> Design:
    """With fewer of the same fins and gaps, and their share of the load."""
    width = (fins - 1) * design.plate_fins.pitch + design.plate_fins.fin_thickness
    load = replace(design.load, power=design.load.power * width / design.plate_fins.width)
    return replace(design.with_values({"fins": fins, "width": width}), load=load)
