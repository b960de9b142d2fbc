from itertools import combinations
from xml.etree import ElementTree

import matplotlib.style
import numpy as np
import pytest

from pipeline.report import style
from pipeline.report.base_map import base_map
from pipeline.report.chart import image
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.shapes.plate_fins.geometry import PlateFins


@pytest.fixture(autouse=True)
def styled():
    with matplotlib.style.context(style.STYLE):
        yield


def drawn(names, columns):
    """Devices of 6 mm at a pitch of 10 mm, on a base of 100 mm."""
    devices = tuple(
        Device(name, 1, 0.006, 0.006, 0.005 + n % columns / columns / 10, 0.01 * (n // 10) - 0.045)
        for n, name in enumerate(names)
    )
    geometry, load = PlateFins(0.1, 0.1, 0.005, 10, 0.02, 0.001), Load(len(names), devices=devices)
    design = Design(geometry, Material(200, 2700), air_at(298), load, Flow(velocity=2))
    return base_map(design, np.array([0, 100]), np.array([-50, 50]), np.eye(2), names[0])


def test_names_stay_text_in_a_well_formed_picture(recwarn):
    names = ["<b>$x^{&", "熱\x00\ud800"]
    texts = set(ElementTree.fromstring(image(drawn(names, 2), "svg")).itertext())
    assert {"<b>$x^{&", "熱"} <= texts
    assert not recwarn.list


def test_a_hundred_labels_do_not_overlap_and_long_names_give_way_to_numbers():
    names = [f"D{n}" if n % 7 else f"a name far too long for its place {n}" for n in range(100)]
    labels = drawn(names, 10).axes[0].texts
    assert [labels[n].get_text() for n in (1, 35, 99)] == ["D1", "#36", "D99"]
    boxes = [label.get_window_extent() for label in labels]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
