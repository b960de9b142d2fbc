from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import MM, OPEN
from solvers.arrangements import case_of
from solvers.heatsink.devices import Device, Load


def heating_by(*devices):
    load = Load(sum(device.power for device in devices), devices=devices)
    case = case_of(replace(OPEN.with_values({"fins": 5}), load=load), "sink", 2 / 3)
    return case, case.heating


@given(st.floats(10, 40), st.floats(1, 15), st.floats(2, 18), st.booleans())
def test_a_device_anywhere_puts_in_its_power_at_its_place(along, across, size, is_disc):
    device = Device("Q", 7.0, size * MM, size * MM, along * MM, across * MM, is_disc)
    case, heating = heating_by(device)
    assert case.layout.mirrors == ()
    assert heating.power == pytest.approx(7.0)
    centres = case.layout.faces("solid", "heated").centres
    centre = np.average(centres, axis=0, weights=heating.flux * heating.areas)
    assert centre[:2] == pytest.approx([along * MM, across * MM], abs=0.03 * size * MM)


def test_mirrored_devices_halve_the_domain_and_are_both_measured():
    left, right = (
        Device(n, 5.0, 8 * MM, 8 * MM, 20 * MM, y * MM) for n, y in (("L", -9), ("R", 9))
    )
    case, heating = heating_by(left, right)
    assert case.layout.mirrors == (1,)
    assert heating.power == pytest.approx(5.0)
    one, other = heating.under_devices(case.layout.faces("solid", "heated").centres[:, 1])
    assert one == pytest.approx(other)
    assert one[0] == pytest.approx(9 * MM, rel=0.01)
    assert heating_by(left, replace(right, power=6.0))[0].layout.mirrors == ()
