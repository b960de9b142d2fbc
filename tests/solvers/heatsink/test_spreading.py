from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.devices.conduction import series_over_volumes
from benchmarks.devices.layouts import (
    FAR_FROM_THE_FAN,
    FAR_FROM_THE_FAN_CELSIUS,
    TWO_DEVICE_RISES,
    TWO_DEVICES,
    load_of,
    random_layouts,
)
from benchmarks.harness import solved
from solvers.arrangements import case_of, predict
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Device, Load
from solvers.heatsink.spreading import base_map, spread
from solvers.shapes.plate_fins.geometry import PlateFins

COOLING = Cooling(mean=0.5, peak=0.5, fin_parameter=15.0, floor_conductance=40.0)
PLATE = replace(TWO_DEVICES, geometry=PlateFins(0.1, 0.06, 0.003, 0, 0.0, 0.0))
DISC = Device("disc", 20.0, 0.03, 0.03, 0.025, 0.008, is_disc=True)
CORNER = Device("corner", 5.0, 0.01, 0.008, 0.095, -0.026)

layouts = st.builds(lambda seed: random_layouts(seed, 4)[-1], st.integers(0, 10**6))


def means_with_only(design, heated, cooling):
    devices = [replace(d, power=float(i == heated)) for i, d in enumerate(design.devices)]
    return spread(replace(design, load=load_of(*devices)), cooling).means


@pytest.mark.parametrize(
    ("design", "coefficient", "mesh"),
    [
        (replace(PLATE, load=load_of(DISC, CORNER)), 1500, 2),
        (replace(PLATE, load=Load(30.0, 0.01, 0.015)), 1500, 2),
        (TWO_DEVICES, 50, 1),
    ],
)
def test_the_series_agrees_with_finite_volumes(design, coefficient, mesh):
    assert np.abs(series_over_volumes(design, coefficient, mesh)).max() < 0.01


@settings(max_examples=10)
@given(design=layouts, path=st.sampled_from(Path))
def test_two_devices_warm_each_other_alike_in_air_that_stays_cool(design, path):
    cooling = replace(COOLING, path=path)
    one, other = (means_with_only(design, heated, cooling) for heated in (0, 1))
    assert one[1] == pytest.approx(other[0], rel=1e-6)


@pytest.mark.parametrize(
    ("path", "upstream", "downstream"),
    [(Path.ALONG, 0.02, 0.08), (Path.OUTWARD, 0.055, 0.09), (Path.INWARD, 0.09, 0.055)],
)
def test_warm_air_carries_heat_downstream(path, upstream, downstream):
    pair = (Device(str(at), 1.0, 0.01, 0.01, at) for at in (upstream, downstream))
    design = replace(TWO_DEVICES, load=load_of(*pair))
    cooling = replace(COOLING, path=path, transfer_units=2.0)
    assert means_with_only(design, 0, cooling)[1] > 1.02 * means_with_only(design, 1, cooling)[0]


def test_without_conduction_along_it_a_wall_follows_the_air():
    """Heat enters the front half. Behind it the wall has the air's temperature: power/capacity."""
    capacity, units, length = 2.0, 1.0, 3.0
    mean = 1 / (capacity * units) + 1 / (2 * capacity)  # the film, and half the air's warming
    front = Device("front", 1.0, length / 2, 0.06, length / 4)
    rear = Device("rear", 0.0, length / 4, 0.06, 0.8 * length)
    design = replace(PLATE, load=load_of(front, rear)).with_values({"length": length})
    cooling = replace(COOLING, mean=mean, transfer_units=units)
    assert spread(design, cooling).means[1] == pytest.approx(1 / capacity, rel=0.08)


@pytest.mark.parametrize("size", [2e-4, 4e-3])
def test_a_tiny_square_meets_the_resistance_of_a_half_space(size):
    block = replace(PLATE, geometry=PlateFins(0.3, 0.3, 0.3, 0, 0.0, 0.0))
    design = replace(block, load=load_of(Device("die", 1.0, size, size, 0.14)))
    added = spread(design, COOLING).means[0] - COOLING.mean
    assert added == pytest.approx(0.4732 / (200 * size), rel=0.04)


@settings(max_examples=5)
@given(design=layouts)
def test_a_design_gives_the_same_alone_as_among_others(design):
    lengths = design.geometry.length * np.array([1.0, 1.7, 3.0])
    together = predict(design.with_values({"length": lengths}))
    assert np.array(together.under_devices)[..., 0] == pytest.approx(
        np.array(predict(design).under_devices), rel=1e-9
    )


def test_devices_that_tile_the_base_are_an_even_load():
    tiles = [
        Device(f"{i}, {j}", 0.6, 0.01, 0.006, 0.005 + 0.01 * i, -0.027 + 0.006 * j)
        for i in range(10)
        for j in range(10)
    ]
    tiled, even = (
        predict(replace(TWO_DEVICES, load=load)) for load in (load_of(*tiles), Load(60.0))
    )
    # Each tile gets back what the blur took from it, and keeps what it got from its neighbours.
    assert 1 <= tiled.thermal_resistance / even.thermal_resistance < 1.001
    assert tiled.peak_resistance == pytest.approx(even.peak_resistance, rel=0.015)


def test_a_source_barely_off_centre_is_as_hot_as_a_centred_one():
    design = replace(TWO_DEVICES, load=load_of(Device("die", 30.0, 0.02, 0.02)))
    both = predict(design.with_values({"devices.0.along": np.array([0.05, 0.05001])}))
    source = predict(replace(design, load=Load(30.0, 0.02, 0.02)))
    assert both.peak_resistance[0] == pytest.approx(source.peak_resistance, rel=1e-12)
    assert both.peak_resistance[1] == pytest.approx(source.peak_resistance, rel=1e-4)


def test_a_device_on_a_long_base_makes_no_jump_as_it_leaves_the_middle():
    geometry = PlateFins(0.4, 0.06, 0.004, 16, 0.02, 0.001)
    design = replace(FAR_FROM_THE_FAN, geometry=geometry, flow=Flow(1.0))
    design = replace(design, load=load_of(Device("A", 40.0, 0.02, 0.02)))
    middle, moved = (
        predict(design.with_values({"devices.0.along": at})).peak_resistance
        for at in (0.2, 0.20001)
    )
    assert moved == pytest.approx(middle, rel=1e-4)


def test_an_arrangements_own_excess_reaches_the_device_that_lies_on_it():
    plain = spread(TWO_DEVICES, COOLING)
    sloped = spread(TWO_DEVICES, replace(COOLING, excess=lambda x, y: (x - 0.05) / 10))
    assert sloped.means - plain.means == pytest.approx([-0.0032, 0.0028], rel=0.1)


def test_the_map_is_hottest_under_the_hottest_device():
    model = predict(replace(TWO_DEVICES, load=load_of(DISC, replace(CORNER, power=1.0))))
    x, y, kelvin = base_map(model)
    row, column = np.unravel_index(kelvin.argmax(), kelvin.shape)
    assert np.hypot(x[column] - DISC.along, y[row] - DISC.across) < DISC.length / 2
    assert kelvin.max() == pytest.approx(model.base_temperature_max, abs=0.05)


def test_the_model_meets_the_two_device_reference():
    rises = np.array(predict(TWO_DEVICES).under_devices) * TWO_DEVICES.load.power
    assert rises == pytest.approx(np.array(TWO_DEVICE_RISES), rel=0.05)


def test_the_model_meets_cfd_where_little_air_reaches_the_strong_device():
    air = FAR_FROM_THE_FAN.air.temperature
    weak, strong = (
        (device.base_temperature_max - air) / (celsius + 273.15 - air)
        for device, celsius in zip(
            predict(FAR_FROM_THE_FAN).devices, FAR_FROM_THE_FAN_CELSIUS, strict=True
        )
    )
    assert 1 <= strong < 1.08
    assert 1 <= weak < 1.3


@pytest.mark.system
def test_cfd_meets_the_two_device_reference():
    measured = solved(case_of(TWO_DEVICES, fineness=0.8)).measured
    assert np.array(measured.devices) == pytest.approx(np.array(TWO_DEVICE_RISES), rel=0.03)
