"""Sinks with several devices."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from benchmarks.designs import MM, REFERENCE_AIR
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load, clearance
from solvers.shapes.plate_fins.geometry import PlateFins


def load_of(*devices: Device) -> Load:
    return Load(sum(device.power for device in devices), devices=devices)


TWO_DEVICES = Design(
    PlateFins(100 * MM, 60 * MM, 5 * MM, 14, 30 * MM, 1 * MM),
    Material(200.0, 2700.0),
    REFERENCE_AIR,
    load_of(*(Device(f"at {at} mm", 30.0, 16 * MM, 20 * MM, at * MM) for at in (18, 78))),
    Flow(2.0),
)
# By device, the mean and the peak rise, from a separately built OpenFOAM case of 150,000 cells.
TWO_DEVICE_RISES = ((33.9, 34.9), (36.3, 37.4))
TWO_DEVICE_DROP = 7.85

# Little air reaches the strong device: most of it leaves through the open tips long before.
FAR_FROM_THE_FAN = Design(
    PlateFins(300 * MM, 60 * MM, 3 * MM, 14, 20 * MM, 1 * MM),
    Material(201.0, 2700.0),
    air_at(313.15),
    load_of(
        Device("A", 1.0, 10 * MM, 10 * MM, 8 * MM), Device("B", 60.0, 20 * MM, 20 * MM, 280 * MM)
    ),
    Flow(volume_flow=4.719e-3, arrangement="fan_on_end"),
)
FAR_FROM_THE_FAN_CELSIUS = (45.2, 121.4)  # by CFD on the coarse mesh


def long_layouts(seed: int, arrangements: Sequence[str]) -> list[Design]:
    """Long, thin bases, with a strong device and a weak one at least 0.4 of the length apart."""
    rng, designs = np.random.default_rng(seed), []
    for index, arrangement in enumerate(arrangements):
        is_natural = arrangement == "still"
        fins, thickness = int(rng.integers(5, 9)), rng.uniform(0.8, 1.3) * MM
        gap, height = rng.uniform(2.5, 5) * MM + is_natural * 4 * MM, rng.uniform(12, 28) * MM
        width, length = fins * thickness + (fins - 1) * gap, rng.uniform(200, 400) * MM
        geometry = PlateFins(length, width, rng.uniform(1.5, 4) * MM, fins, height, thickness)
        places = rng.uniform(0.05, 0.3) * length, rng.uniform(0.7, 0.95) * length
        strong, weak = places if index % 3 == 2 else places[::-1]
        power, speed = width * (200 if is_natural else 500), rng.uniform(1, 4)
        load = load_of(
            Device("strong", power, 15 * MM, 15 * MM, strong),
            Device("weak", power / 20, 10 * MM, 10 * MM, weak),
        )
        flow = Flow(None if is_natural else speed, arrangement=arrangement)
        if arrangement.startswith("fan"):
            flow = Flow(volume_flow=speed * width * height, arrangement=arrangement)
        designs.append(Design(geometry, Material(200.0, 2700.0), air_at(298.15), load, flow))
    return designs


def random_layouts(seed: int, count: int) -> list[Design]:
    """2 to 8 unequal devices anywhere, a quarter of them discs. Every third duct has clearance."""
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    designs = []
    for index in range(count):
        fins, gap, thickness = int(rng.integers(8, 17)), between(2, 5) * MM, between(0.6, 2) * MM
        width, length = fins * thickness + (fins - 1) * gap, between(70, 200) * MM
        geometry = PlateFins(
            length, width, between(2.5, 8) * MM, fins, between(15, 45) * MM, thickness
        )
        devices: list[Device] = []
        while len(devices) < 2 + index % 7:
            is_disc, long = bool(rng.random() < 0.25), between(8, 22) * MM
            wide = long if is_disc else between(8, 22) * MM
            along = rng.uniform(long / 2, length - long / 2)
            across = rng.uniform(-0.5, 0.5) * (width - wide)
            name, power = f"Q{len(devices) + 1}", between(3, 20)
            device = Device(name, power, long, wide, along, across, is_disc)
            if all(clearance(device, other) > MM for other in devices):
                devices.append(device)
        flow = Flow(between(0.8, 2.8))
        if index % 3 == 2:
            flow = replace(
                flow, top_clearance=between(2, 8) * MM, side_clearance=between(1, 4) * MM
            )
        material = Material(between(150, 390), 2700.0)
        designs.append(Design(geometry, material, air_at(298.15), load_of(*devices), flow))
    return designs
