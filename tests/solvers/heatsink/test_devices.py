import pytest

from solvers.heatsink.devices import Device, clearance, overhang
from solvers.shapes.plate_fins.geometry import PlateFins


def square(along, across):
    return Device("square", 1.0, 2.0, 2.0, along, across)


def disc(along, across):
    return Device("disc", 1.0, 2.0, 2.0, along, across, is_disc=True)


@pytest.mark.parametrize(
    ("one", "other", "distance"),
    [
        (square(0, 0), square(5, 1), 3),
        (square(0, 0), square(5, 6), 5),
        (square(0, 0), square(1.5, 0), -0.5),
        (disc(0, 0), disc(3, 4), 3),
        (square(0, 0), disc(4, 5), 4),
        (square(0, 0), disc(0, 1.5), -0.5),
    ],
)
def test_clearance_is_the_shortest_distance(one, other, distance):
    assert clearance(one, other) == clearance(other, one) == pytest.approx(distance)


@pytest.mark.parametrize(("along", "across", "beyond"), [(5, 0, -2), (0.5, 0, 0.5), (5, -3, 1)])
def test_overhang_is_that_of_the_worst_side(along, across, beyond):
    assert overhang(square(along, across), PlateFins(10, 6, 1, 2, 1, 1)) == beyond
