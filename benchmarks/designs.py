"""Designs that the benchmarks share."""

from dataclasses import replace

import numpy as np

from solvers.heatsink.air import Air, air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

MM = 1e-3
REFERENCE_AIR = Air(298.0, 0.0267, 1.177, 1.6e-5, 0.707)


def reference(fins: int, height_mm: float, thickness_mm: float, velocity: float) -> Design:
    """A sink on the reference problem's base, with its air and load."""
    geometry = PlateFins(50 * MM, 50 * MM, 2 * MM, fins, height_mm * MM, thickness_mm * MM)
    return Design(geometry, Material(200.0, 2700.0), REFERENCE_AIR, Load(30.0), Flow(velocity))


TALL = reference(17, 117.8, 1.95, 1.49)
DENSE = reference(28, 25, 1, 2)
OPEN = reference(12, 30, 1, 2)
SERVER = Design(
    PlateFins(108 * MM, 78 * MM, 4.5 * MM, 48, 21 * MM, 0.3 * MM),
    Material(201.0, 2700.0),
    air_at(298.15),
    Load(205.0, 45 * MM, 45 * MM),
    Flow(4.0, top_clearance=1 * MM),
)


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
            geometry = PlateFins(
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


def random_anything(seed: int, count: int) -> list[Design]:
    """Real air over the duct's whole range: cool and hot, slow and turbulent, every third on a fan.

    Of each eight, one is a narrow sink with clearance or a small source. The rest are channels.
    """
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs = []
    for index, reynolds in enumerate(rng.permutation(np.geomspace(150, 7000, count)).tolist()):
        is_sink = index % 8 == 7
        air = air_at(rng.uniform(273, 333), rng.choice([0, 0, 2000]))
        while True:
            gap, thickness = between(1, 9) * MM, between(0.3, 3) * MM
            height, length = between(10, 70) * MM, between(25, 200) * MM
            speed = reynolds * air.kinematic_viscosity * (gap + height) / (2 * gap * height)
            if 0.5 < speed < 25 and thickness < gap < height / 2:
                break
        fins = 3 if is_sink else int(between(10, 60))
        width = fins * thickness + (fins - 1) * gap
        geometry = PlateFins(length, width, between(2, 10) * MM, fins, height, thickness)
        flow = Flow(speed * gap / (gap + thickness))
        load = Load(1.0)
        if is_sink and index % 16 == 7:
            flow = replace(flow, top_clearance=between(2, 10) * MM, side_clearance=gap)
        elif is_sink:
            load = Load(1.0, between(0.15, 0.5) * length, between(0.3, 0.7) * width)
        design = Design(geometry, Material(between(130, 400), 2700.0), air, load, flow)
        # By a simple law for parallel plates, so that the set does not change with the model.
        plates = air.conductivity * (7.5 + 0.1 * reynolds * gap / length) * length / gap
        capacity = air.density * air.specific_heat * speed * gap
        conductance = 0.7 * (fins - 1) * height / np.hypot(1 / plates, 1 / capacity)
        design = replace(design, load=replace(load, power=float(between(15, 120) * conductance)))
        if index % 3 == 2 and not is_sink:
            volume_flow = flow.velocity * width * height
            drop = air.density * speed**2 / 2 * (0.7 + 60 * length / (gap * reynolds))
            design = replace(design, flow=Flow(fan=Fan((0, 2 * volume_flow), (2 * drop, 0))))
        designs.append(design)
    return designs
