"""The base's temperature under any devices, from how an arrangement cools an even load.

docs/devices.md describes the method.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from solvers.heatsink import centred
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Design
from solvers.heatsink.footprints import PROBES, Footprints
from solvers.heatsink.performance import Performance, UnderDevice
from solvers.heatsink.plate import Plate
from solvers.heatsink.real import Real
from solvers.heatsink.wake import cosines

_PROBE_WEIGHTS = np.gradient(PROBES) * np.where(np.abs(PROBES) < 0.5, 1, 0.5)
_ON_DISC = np.hypot(PROBES[:, None], PROBES) < 0.54  # with those just beyond its rim
_NUMBERS_AT_ONCE = 200_000  # bounds the memory, and keeps the work in the cache


class Spread(NamedTuple):
    """The underside's rise, per watt of the whole load."""

    mean: Real  # under the devices, weighted by power
    peak: Real
    under_devices: tuple[UnderDevice, ...] = ()  # left out for a single device


def spread(design: Design, cooling: Cooling) -> Spread:
    """Fields of both may be arrays."""
    load, geometry, (first, *others) = design.load, design.geometry, design.devices
    if not load.devices and load.source_length is None:
        return Spread(cooling.mean, cooling.peak)
    if others or first.is_disc or cooling.path is not Path.ALONG or cooling.excess:
        return _anywhere(design, cooling)

    is_centred = np.hypot(first.along - geometry.length / 2, first.across) < 1e-9
    size, tilt = (first.length, first.width), cooling.peak - cooling.mean
    mean, peak = centred.resistances(Plate.of(design, cooling), size, tilt)
    mean, peak = cooling.mean + mean, cooling.peak + peak
    if np.all(is_centred):
        return Spread(mean, peak)
    off = _anywhere(design, cooling)
    if not np.any(is_centred):
        return off
    return Spread(np.where(is_centred, mean, off.mean), np.where(is_centred, peak, off.peak))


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
        (modes,) = plate.rise(footprints.load, cooling.path)
        rise = cosines(across, modes.shape[1]) @ modes.T @ cosines(along, modes.shape[0]).T
        if cooling.excess:
            rise = rise + cooling.excess(x, y[:, None])
        rise = rise * performance.peak_resistance / spread(design, cooling).peak  # if corrected
        rise = np.minimum(rise, performance.peak_resistance)
    return x, y, design.air.temperature + design.load.power * rise


def _in_a_row(design: Design, cooling: Cooling) -> tuple[Plate, Footprints, tuple[int, ...]]:
    """With all designs on one first axis; and the shape that they came in."""
    plate = Plate.of(design, cooling)
    own = (v for d in design.devices for v in (d.along, d.across, d.length, d.width, d.power))
    shape = np.broadcast_shapes(*{np.shape(value) for value in (*plate, *own)})
    plate = plate.mapped(lambda value: np.broadcast_to(value, shape).reshape(-1, 1, 1))
    return plate, Footprints.of(design, shape), shape


def _anywhere(design: Design, cooling: Cooling) -> Spread:
    plate, footprints, shape = _in_a_row(design, cooling)
    along, across = footprints.counts
    each = along * across + len(footprints.is_disc) * len(PROBES) * (along + across)
    step = max(_NUMBERS_AT_ONCE // each, 1)
    groups = (slice(start, start + step) for start in range(0, len(plate.length), step))
    parts = [_under(plate.mapped(itemgetter(g)), footprints.part(g), cooling.path) for g in groups]
    means, probed = (np.concatenate(part) for part in zip(*parts, strict=True))

    inside = np.where(footprints.is_disc[:, None, None], _ON_DISC, True)
    if cooling.excess:
        excess = _at_probes(cooling.excess, plate, footprints, shape)
        weights = inside * np.outer(_PROBE_WEIGHTS, _PROBE_WEIGHTS)
        means = means + (excess * weights).sum(axis=(2, 3)) / weights.sum(axis=(1, 2))
        probed = probed + excess
    peaks = np.where(inside, probed, -np.inf).max(axis=(2, 3))

    def shaped(values: Real) -> Real:
        return values.reshape(shape)[()]

    under = tuple(map(UnderDevice, map(shaped, means.T), map(shaped, peaks.T)))
    mean, peak = shaped((means * footprints.powers).sum(axis=1)), shaped(peaks.max(axis=1))
    return Spread(mean, peak, under if len(under) > 1 else ())


def _under(plate: Plate, footprints: Footprints, path: Path) -> tuple[Real, Real]:
    """Each device's mean rise, and the rise at its probes."""
    modes = plate.rise(footprints.load, path)
    means, probed = footprints.means(modes), footprints.probed(modes)
    x, y = footprints.x, footprints.y
    if not (np.any(x.sizes < x.resolved) or np.any(y.sizes < y.resolved)):
        return means, probed

    # A tiny device was enlarged. It adds to its own rise what it would in the base's middle.
    plate = plate.mapped(lambda value: value[..., 0])
    side = np.where(footprints.is_disc, np.sqrt(np.pi) / 2, 1)  # of a square as large
    true, enlarged = (
        centred.resistances(plate, (side * long * plate.length, side * wide * plate.width), 0)
        for long, wide in ((x.sizes, y.sizes), (x.resolved, y.resolved))
    )
    mean, peak = footprints.powers * np.subtract(true, enlarged)
    return means + mean, probed + peak[..., None, None]


def _at_probes(
    field: Callable[[Real, Real], Real],
    plate: Plate,
    footprints: Footprints,
    shape: tuple[int, ...],
) -> Real:
    """`field` takes the designs on its last axes, in their own shape."""
    x = (footprints.x.probes * plate.length)[..., None]
    y = ((footprints.y.probes - 0.5) * plate.width)[..., None, :]
    x, y = (np.moveaxis(v, 0, -1).reshape(v.shape[1:] + shape) for v in np.broadcast_arrays(x, y))
    return np.moveaxis(field(x, y).reshape(*x.shape[:3], -1), -1, 0)
