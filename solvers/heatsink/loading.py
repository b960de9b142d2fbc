"""From an arrangement's model of an even load to the temperatures under the real devices.

A sink's resistance depends on its load, through buoyancy, radiation and the air's properties. If
the cooling of the whole base followed the total load, one device would get cooler when a distant
one is given more power. So the heat is spread at a cooling that does not depend on any power. Each
device then gets the change in resistance for the part of the load that reaches it.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.heatsink.constants import SpreadingConstants
from solvers.heatsink.cooling import Cooling
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance, UnderDevice
from solvers.heatsink.spreading import spread
from solvers.real import Real


def under_load(
    design: Design,
    evenly: Callable[[Design], Performance],
    reference: Callable[[Design], Cooling] | None,
    constants: SpreadingConstants,
) -> Performance:
    """`evenly` is the model of an even load. `reference` must not depend on the power.

    A single device has no neighbour that it could cool. It needs no `reference`, and its heat is
    then spread at the cooling of its own load.
    """
    even, load = evenly(design), design.load
    if even.cooling is None or (not load.devices and load.source_length is None):
        return even
    cooling = reference(design) if reference else even.cooling
    means, peaks, mutual, even_peak = spread(design, cooling)
    shares, covered = np.empty_like(means), np.empty_like(means)
    for index, device in enumerate(design.devices):
        shares[index] = device.power / load.power
        covered[index] = device.area / (design.geometry.length * design.geometry.width)

    coupling = np.minimum(mutual / (constants.full_coupling * cooling.mean), 1)
    effective_share, local = 1.0, even
    if len(means) > 1 and (coupling < 1).any():
        effective_share = np.maximum((coupling * shares).sum(axis=1), 1e-12)
        local = evenly(at_power(design, effective_share * load.power))
    change = effective_share * (local.thermal_resistance - cooling.mean)
    means, peaks = means + change, peaks + change

    # The arrangement has its own figure for the peak of an even load. It takes over as a device
    # comes to cover the base.
    ratio = local.peak_resistance / (even_peak + local.thermal_resistance - cooling.mean)
    peaks = np.maximum(peaks * ratio**covered, means)
    return replace(
        even,
        thermal_resistance=(means * shares).sum(axis=0),
        peak_resistance=peaks.max(axis=0),
        under_devices=tuple(map(UnderDevice, means, peaks)) if len(means) > 1 else (),
    )


def at_power(design: Design, power: Real) -> Design:
    """For a model of an even load, which asks only for the whole power."""
    return replace(design, load=replace(design.load, power=power))
