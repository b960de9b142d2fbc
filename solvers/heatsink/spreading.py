"""Heat spreading: the base's temperature under any devices, from how an even load is cooled.

The rise is in proportion to the powers here. docs/devices.md describes the method.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from solvers.heatsink import series
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Design
from solvers.heatsink.footprints import PROBES, Footprints
from solvers.heatsink.network import ALONG, Network
from solvers.heatsink.performance import Performance
from solvers.heatsink.plate import Plate
from solvers.heatsink.thermal_wake import CELLS
from solvers.real import Real

_PROBE_WEIGHTS = np.gradient(PROBES) * np.where(np.abs(PROBES) < 0.5, 1, 0.5)
_NUMBERS_AT_ONCE = 300_000  # bounds the memory, and keeps the work in the cache
_MODES_OVER_BASE = ALONG.at(0.5 + PROBES).T
_MAP_MODES = 480


class Spread(NamedTuple):
    """The underside's rise in K/W. The designs' axes come last."""

    means: Real  # under each device, per watt of the whole load
    peaks: Real
    mutual: Real  # under each device (first axis), per watt in each (second axis)
    even_peak: Real  # of a device that covered the base


def spread(design: Design, cooling: Cooling) -> Spread:
    """Fields of both may be arrays."""
    plate, footprints, shape = _in_a_row(design, cooling)
    count, cutoff = footprints.powers.shape[1], series.cutoffs(plate, footprints)
    if not len(cutoff):
        return Spread(*(np.empty((count,) * axes + shape) for axes in (1, 1, 2, 0)))
    along, across = cutoff.max(axis=(0, 1))
    each = along * across + count * (count + len(PROBES)) * (along + across) + 3 * CELLS**2
    step = max(int(_NUMBERS_AT_ONCE / each), 1)
    parts = [
        _under(plate.mapped(itemgetter(group)), footprints.part(group), cutoff[group], cooling.path)
        for group in (slice(start, start + step) for start in range(0, len(cutoff), step))
    ]
    mutual, probed, even = (
        parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))
    )

    # Scale the network's result to the arrangement's own resistance, and to any local excess.
    resistance = even[:, :1, None, None]
    at_probes = over_base = in_mean = plate.mean[..., None] / resistance
    if cooling.excess:
        excess = _at_probes(cooling.excess, plate, footprints, shape) / plate.mean[..., None]
        averages = (excess @ _PROBE_WEIGHTS @ _PROBE_WEIGHTS)[..., None, None]
        at_probes, over_base = np.split(in_mean * _factor(excess), [count], axis=1)
        in_mean = in_mean * _factor(averages[:, :-1] - averages[:, -1:])

    # They scale all of a device's rise but for its own spreading resistance.
    powers = footprints.powers[..., None, None]
    own = powers * np.maximum(mutual.diagonal(axis1=1, axis2=2)[..., None, None] - resistance, 0)
    means = own + in_mean * (mutual[:, :, None] @ powers[:, None, :, 0] - own)
    peaks = (own + at_probes * (probed - own)).max(axis=(2, 3))
    even_peak = (over_base * (even @ _MODES_OVER_BASE)[:, None, :, None]).max(axis=(1, 2, 3))
    mutual = mutual * in_mean[..., 0]

    def shaped(values: Real) -> Real:
        return values.reshape(len(values), -1).T.reshape(values.shape[1:] + shape)

    return Spread(*map(shaped, (means[..., 0, 0], peaks, mutual, even_peak)))


def base_map(
    performance: Performance, columns: int = 120, rows: int = 80
) -> tuple[Real, Real, Real]:
    """x, y and, by row and column, the underside's temperature in K. It takes no arrays."""
    design, cooling = performance.design, performance.cooling
    along, across = np.linspace(0, 1, columns), np.linspace(0, 1, rows)
    x, y = along * design.geometry.length, (across - 0.5) * design.geometry.width
    rise = np.full((rows, columns), performance.thermal_resistance)
    if cooling:
        plate, footprints, _ = _in_a_row(design, cooling)
        network, places = Network.of(plate, cooling.path), (along[None, None], across[None, None])
        cutoff = np.full((1, 1, 2), _MAP_MODES)
        cooled = series.rises(plate, network.best_conductance(), footprints, cutoff, places)
        rise = (cooled.probed + network.added(footprints, places)[0].probed)[0, 0].T
        if cooling.excess:
            rise = rise * _factor(cooling.excess(x, y[:, None]) / cooling.mean)
        rise = rise * performance.peak_resistance / rise.max()
    return x, y, design.air.temperature + design.load.power * rise


def _in_a_row(design: Design, cooling: Cooling) -> tuple[Plate, Footprints, tuple[int, ...]]:
    """With all designs along the first axis. The third value is their original array shape."""
    plate = Plate.of(design, cooling)
    own = (v for d in design.devices for v in (d.along, d.across, d.length, d.width, d.power))
    shape = np.broadcast_shapes(*{getattr(value, "shape", ()) for value in (*plate, *own)})
    table = np.empty((len(plate), *shape))
    for field, value in enumerate(plate):
        table[field] = value
    return Plate(*table.reshape(len(plate), -1, 1, 1)), Footprints.of(design, shape), shape


def _under(
    plate: Plate, footprints: Footprints, cutoff: Real, path: Path
) -> tuple[Real, Real, Real]:
    """The fields of `Rises`, and the modes of an even load's rise."""
    network, places = Network.of(plate, path), (footprints.x.probes, footprints.y.probes)
    best = network.best_conductance()
    blurred = series.rises(plate, best, footprints, cutoff, places)
    lost = series.lost_to_blur(plate, best, footprints, cutoff)
    added, even = network.added(footprints, places)
    mutual, probed = (a + b + c for a, b, c in zip(blurred, lost, added, strict=True))
    return mutual, probed, even


def _factor(change: Real) -> Real:
    """1 + change for a rise, and 1/(1 − change) for a fall, so that it is always positive."""
    return np.where(change > 0, 1 + change, 1 / (1 + np.abs(change)))


def _at_probes(
    field: Callable[[Real, Real], Real],
    plate: Plate,
    footprints: Footprints,
    shape: tuple[int, ...],
) -> Real:
    """The field at each device's probes, and then the whole base's. Its designs' axes are last."""

    def places(probes: Real, extent: Real, origin: float) -> Real:
        whole = np.broadcast_to(0.5 + PROBES, (len(probes), 1, len(PROBES)))
        metres = (np.concatenate([probes, whole], axis=1) - origin) * extent
        return np.moveaxis(metres, 0, -1).reshape(metres.shape[1:] + shape)

    x, y = (
        places(footprints.x.probes, plate.length, 0),
        places(footprints.y.probes, plate.width, 0.5),
    )
    values = field(x[:, :, None], y[:, None])
    values = np.broadcast_to(values, (len(x), len(PROBES), len(PROBES), *shape))
    return np.moveaxis(values.reshape(*values.shape[:3], -1), -1, 0)
