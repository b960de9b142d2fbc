"""What must hold of the temperatures under devices, in every arrangement of the air."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.designs import MM
from benchmarks.devices.layouts import load_of
from solvers.arrangements import ARRANGEMENTS, predict
from solvers.arrangements.natural.conditions import GRAVITY_OF
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Fan, Flow, Material
from solvers.heatsink.devices import Device, Load, clearance
from solvers.shapes.plate_fins.geometry import PlateFins

SITUATIONS = [(name, None) for name in ARRANGEMENTS if name != "still"]
SITUATIONS += [("still", orientation) for orientation in GRAVITY_OF]
pytestmark = pytest.mark.parametrize("situation", SITUATIONS, ids=lambda s: s[1] or s[0])

seeds = st.integers(0, 10**6)
quick = settings(max_examples=12)


def between(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def any_flow(rng, arrangement, orientation, geometry):
    flow = Flow(arrangement=arrangement, orientation=orientation)
    if arrangement == "still":
        return replace(flow, open_back=bool(rng.random() < 0.3))
    speed = between(rng, 0.2, 8)
    if arrangement == "open":
        return replace(flow, velocity=speed)
    if arrangement == "duct" and rng.random() < 0.4:
        flow = replace(flow, top_clearance=between(rng, 1, 20) * MM, side_clearance=2 * MM)
    if arrangement == "fan_on_top" and rng.random() < 0.7:
        flow = replace(flow, fan_size=between(rng, 0.3, 1.2) * geometry.width)
    volume_flow = speed * geometry.width * geometry.fin_height
    if rng.random() < 0.3:
        return replace(flow, fan=Fan((0.0, 2 * volume_flow), (between(rng, 20, 200), 0.0)))
    return replace(flow, volume_flow=volume_flow)


def any_devices(rng, geometry, count):
    devices = []
    while len(devices) < count:
        is_disc, side = bool(rng.random() < 0.25), min(geometry.length, geometry.width)
        long = between(rng, 0.5 * MM, min(side / 2, 60 * MM))
        wide = long if is_disc else long * between(rng, 0.5, 2)
        # Some lie against an edge.
        along, across = np.clip(rng.uniform(-0.6, 0.6, 2), -0.5, 0.5).tolist()
        along = geometry.length / 2 + along * (geometry.length - long)
        power = between(rng, 1e-3, 1) if not devices or rng.random() < 0.7 else 0.0
        place = along, across * (geometry.width - wide)
        device = Device(str(len(devices)), power, long, wide, *place, is_disc)
        if all(clearance(device, other) >= 0 for other in devices):
            devices.append(device)
    return devices


def any_design(seed, situation, count=3):
    """From stubby to long and thin, from steel to copper, at an even rise of 3 to 100 K."""
    rng = np.random.default_rng(seed)
    fins, thickness = int(rng.integers(4, 30)), between(rng, 0.4, 2) * MM
    width = fins * thickness + (fins - 1) * between(rng, 1.5, 10) * MM
    length, base = between(rng, 30, 800) * MM, between(rng, 0.8, 10) * MM
    geometry = PlateFins(length, width, base, fins, between(rng, 8, 60) * MM, thickness)
    if situation[0] == "still" and rng.random() < 0.3:
        geometry = PlateFins(length, width, base, 0, 0.0, 0.0)
    elif rng.random() < 0.2:
        geometry = replace(geometry, cross_cuts=3, cut_width=3 * MM)
    material = Material(between(rng, 40, 400), 2700.0, [None, 0.1, 0.9][rng.integers(3)])
    design = Design(
        geometry, material, air_at(300.0), Load(1.0), any_flow(rng, *situation, geometry)
    )
    power, rise = 1.0, between(rng, 3, 100)
    for _ in range(2):
        power = rise / predict(replace(design, load=Load(power))).thermal_resistance
    devices = any_devices(rng, geometry, count)
    scale = power / sum(device.power for device in devices)
    return with_devices(design, *(replace(d, power=scale * d.power) for d in devices))


def with_devices(design, *devices):
    return replace(design, load=load_of(*devices))


def rises(design):
    """By device, the mean and the peak."""
    chains = predict(design).devices
    return np.array([(d.base_temperature, d.base_temperature_max) for d in chains]) - 300.0


@quick
@given(seed=seeds)
def test_no_device_is_cooler_than_the_air(situation, seed):
    means, peaks = rises(any_design(seed, situation)).T
    assert np.all(means > 0) and np.all(peaks >= means)


@quick
@given(seed=seeds, index=st.integers(0, 2), share=st.sampled_from([0.01, 0.3, 1.0]))
def test_more_power_cools_nothing(situation, seed, index, share):
    design = any_design(seed, situation)
    devices = list(design.devices)
    devices[index] = replace(devices[index], power=devices[index].power + share * design.load.power)
    assert np.all(rises(with_devices(design, *devices)) >= rises(design))


@quick
@given(seed=seeds, count=st.integers(1, 3))
def test_a_small_move_makes_no_jump(situation, seed, count):
    """Its steps are a ten-thousandth of the device, from the very middle and from anywhere."""
    design = any_design(seed, situation, count)
    first, *others = design.devices
    if not others:
        first = replace(first, along=design.geometry.length / 2, across=0.0)
    step = 1e-4 * min(first.length, first.width)
    moved = replace(first, along=first.along + step, across=first.across + step)
    before, after = (rises(with_devices(design, each, *others)) for each in (first, moved))
    assert after == pytest.approx(before, rel=1e-3)


@quick
@given(seed=seeds)
def test_a_source_is_the_same_as_one_device_in_the_middle(situation, seed):
    design = any_design(seed, situation, 1)
    (device,) = design.devices
    device = replace(device, along=None, across=0.0, is_disc=False)
    source = replace(design, load=Load(device.power, device.length, device.width))
    assert rises(source) == pytest.approx(rises(with_devices(design, device)), rel=1e-9)


@quick
@given(seed=seeds)
def test_a_source_that_nearly_covers_the_base_is_an_even_load(situation, seed):
    design = any_design(seed, situation, 1)
    geometry, power = design.geometry, design.load.power
    nearly = Load(power, (1 - 1e-6) * geometry.length, (1 - 1e-6) * geometry.width)
    assert rises(replace(design, load=nearly)) == pytest.approx(
        rises(replace(design, load=Load(power))), rel=1e-3
    )


@quick
@given(seed=seeds)
def test_an_idle_device_hardly_changes_the_others(situation, seed):
    design = any_design(seed, situation, 2).with_values({"open_back": False})
    first, second = design.devices
    with_idle = rises(with_devices(design, first, replace(second, power=0.0)))
    assert with_idle[:1] == pytest.approx(rises(with_devices(design, first)), rel=0.03)


def test_impossible_designs_in_an_array_leave_the_others_as_they_are(situation):
    design = any_design(1, situation)
    geometry, along = design.geometry, design.devices[0].along
    values = {
        "width": geometry.width * np.array([1, 1e-3, 1, 1, 1]),
        "length": geometry.length * np.array([1, 1, 0, 1, 1]),
        "devices.0.along": along * np.array([1, 1, 1, np.nan, -5]),
    }
    assert rises(design.with_values(values))[..., 0] == pytest.approx(rises(design), rel=1e-3)
