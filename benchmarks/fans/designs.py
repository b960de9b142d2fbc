"""The reference for a fan on top, and random sinks for both arrangements."""

from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.designs import MM, REFERENCE_AIR
from benchmarks.devices.layouts import long_layouts
from solvers.arrangements import predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

# From a separately built OpenFOAM case, on one mesh and with ducts at both ends.
REFERENCE = Design(
    PlateFins(60 * MM, 60 * MM, 5 * MM, 16, 25 * MM, 1 * MM),
    Material(200.0, 2700.0),
    REFERENCE_AIR,
    Load(40.0),
    Flow(volume_flow=5.4e-3, arrangement="fan_on_top"),
)
REFERENCE_RESULTS = (24.3, 24.4, 10.9)  # mean rise, peak rise and drop


def random_with_fan(arrangement: str, seed: int, count: int) -> list[Design]:
    """Real air, 25 to 70 K of rise, and channel Reynolds numbers of 150 to 2,800.

    Every second has a small source, and every fifth has cuts. On top, two in three have a fan of
    0.6 to 1.3 times the footprint's mean side. Nothing here depends on the models.
    """
    rng, on_top = np.random.default_rng(seed), arrangement == "fan_on_top"

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs, air = [], air_at(298.15)
    for index, reynolds in enumerate(rng.permutation(np.geomspace(150, 2800, count)).tolist()):
        has_ring = on_top and index % 3 > 0
        while True:
            fins = round(between(9, 18) if has_ring else between(6, 12))
            gap, thickness = between(1, 6) * MM, between(0.3, 2) * MM
            width, height = fins * (thickness + gap) - gap, between(10, 50) * MM
            length = width * between(0.7, 2) if has_ring else between(30, 160) * MM
            size = between(0.6, 1.3) * (length * width) ** 0.5 if has_ring else None
            speed = reynolds * air.kinematic_viscosity * (gap + height) / (2 * gap * height)
            intake = height
            if on_top:
                fed = min(1, size / width) if size else 1
                intake = fed * min(2 * height, 0.58 * min(size, length) if size else length)
            if 0.7 < speed < 14 and thickness < 0.6 * gap and 3 * gap < height and length > 0.025:
                break
        geometry = PlateFins(length, width, between(2, 8) * MM, fins, height, thickness)
        if index % 5 == 4:
            cuts = int(rng.integers(1, 4))
            geometry = replace(geometry, cross_cuts=cuts, cut_width=between(1.5, 4) * MM)
        flow = Flow(
            volume_flow=speed * (fins - 1) * gap * intake,
            arrangement=arrangement,
            fan_size=size,
            fan_hub=size and size * between(0.3, 0.55),
        )
        faces = air.conductivity * (7.5 + 0.1 * reynolds * gap / length) * length / gap
        capacity = air.density * air.specific_heat * flow.volume_flow
        conductance = 0.6 / np.hypot(1 / (faces * (fins - 1) * height), 1 / capacity)
        source = [between(0.25, 0.6) * side if index % 2 else None for side in (length, width)]
        load = Load(float(between(25, 70) * conductance), source[0], source[1])
        designs.append(Design(geometry, Material(between(130, 400), 2700.0), air, load, flow))
    return designs


def _with_extreme_hubs(designs: list[Design]) -> list[Design]:
    """With a small and a large hub as well, for every sixth of those that have one."""
    sized = [design for design in designs if design.flow.fan_size][::6]
    hubs = ((design, share * design.flow.fan_size) for design in sized for share in (0.15, 0.7))
    return designs + [design.with_values({"fan_hub": hub}) for design, hub in hubs]


def long_on_end(seed: int, count: int) -> list[Design]:
    """200 to 400 mm long, so that the air may stop before the far end. Half are heated evenly."""
    designs = long_layouts(seed, ["fan_on_end"] * count)
    designs[::2] = [replace(design, load=Load(design.load.power)) for design in designs[::2]]
    return designs


FITTING = {
    "fan_on_top": _with_extreme_hubs(random_with_fan("fan_on_top", 1, 45))
    + random_with_fan("fan_on_top", 3, 12),
    "fan_on_end": random_with_fan("fan_on_end", 1, 25)[:15]
    + random_with_fan("fan_on_end", 2, 12)
    + long_on_end(3, 14),
}
TESTING = {
    "fan_on_top": random_with_fan("fan_on_top", 4, 20),
    "fan_on_end": random_with_fan("fan_on_end", 3, 12) + long_on_end(4, 6),
}


def model_errors(designs: list[Design], measured: list[dict[str, Any]]) -> np.ndarray:
    """For each design, the model's relative error in the mean rise, peak rise and drop."""
    ratios = []
    for design, cfd in zip(designs, measured, strict=True):
        model, power = predict(design), design.load.power
        ours = power * model.thermal_resistance, power * model.peak_resistance, model.pressure_drop
        ratios.append(np.divide(ours, [cfd["rise"], cfd["peak_rise"], cfd["pressure_drop"]]))
    return np.array(ratios) - 1
