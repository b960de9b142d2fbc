"""The base's temperature under any devices, from how an arrangement cools an even load.

docs/devices.md describes the method.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solvers.heatsink import centred
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Design
from solvers.heatsink.footprints import Side, Tiles
from solvers.heatsink.performance import Performance, UnderDevice
from solvers.heatsink.plate import Plate
from solvers.heatsink.real import Real
from solvers.heatsink.wake import cosines

# Where a device's hottest point is sought, as shares of its size from its centre.
_PROBES = np.array([-0.5, -0.32, -0.18, -0.08, 0.0, 0.08, 0.18, 0.32, 0.5])
_PROBE_WEIGHTS = np.gradient(_PROBES) * np.where(np.abs(_PROBES) < 0.5, 1, 0.5)
_ON_DISC = np.hypot(_PROBES[:, None], _PROBES) <= 0.5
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
        return _Layout.of(design, cooling).spread()

    is_centred: Real = np.hypot(first.along - geometry.length / 2, first.across) < 1e-9
    size, tilt = (first.length, first.width), cooling.peak - cooling.mean
    mean, peak = centred.resistances(Plate.of(design, cooling), size, tilt)
    mean, peak = cooling.mean + mean, cooling.peak + peak
    if np.all(is_centred):
        return Spread(mean, peak)
    off = _Layout.of(design, cooling).spread()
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
        modes = _Layout.of(design, cooling).solve()[0][0]
        rise = cosines(across, modes.shape[1]) @ modes.T @ cosines(along, modes.shape[0]).T
        if cooling.excess:
            rise = rise + cooling.excess(x, y[:, None])
        rise = rise * performance.peak_resistance / spread(design, cooling).peak  # if corrected
        rise = np.minimum(rise, performance.peak_resistance)
    return x, y, design.air.temperature + design.load.power * rise


class _Layout(NamedTuple):
    """Many designs in a row, with the devices on a second axis."""

    plate: Plate
    x: Side
    y: Side
    powers: Real  # shares of the load
    is_disc: list[bool]
    cooling: Cooling
    shape: tuple[int, ...]  # that the designs came in

    @staticmethod
    def of(design: Design, cooling: Cooling) -> _Layout:
        plate = Plate.of(design, cooling)
        length, width = plate.length, plate.width
        rows = [
            (d.along / length, d.length / length, d.across / width + 0.5, d.width / width, d.power)
            for d in design.devices
        ]
        shapes = {np.shape(value) for row in (plate, *rows) for value in row}
        shape = np.broadcast_shapes(*shapes)
        table = np.empty((5, *shape, len(rows)))
        for device, row in enumerate(rows):
            for field, value in enumerate(row):
                table[field, ..., device] = value
        along, long, across, wide, powers = table.reshape(5, -1, len(rows))
        return _Layout(
            plate.mapped(lambda value: np.broadcast_to(value, shape).reshape(-1, 1, 1)),
            Side(along, long),
            Side(across, wide),
            powers / powers.sum(axis=1, keepdims=True),
            [device.is_disc for device in design.devices],
            cooling,
            shape,
        )

    def solve(self) -> tuple[Real, Tiles]:
        """The modes of the rise."""
        x, y = self.x.resolved(), self.y.resolved()
        taper = x.taper()[:, :, None] * y.taper()[:, None, :]
        tiles = Tiles.of(x, y, self.is_disc, taper.shape[1:])
        return self.plate.rise(tiles.load(self.powers) * taper, self.cooling.path), tiles

    def spread(self) -> Spread:
        along, across = (side.resolved().taper().shape[1] for side in (self.x, self.y))
        each = along * across + len(self.is_disc) * len(_PROBES) * (along + across)
        step = max(_NUMBERS_AT_ONCE // each, 1)
        parts = [
            self._part(slice(at, at + step))._under() for at in range(0, len(self.powers), step)
        ]
        means, probed = (np.concatenate(part) for part in zip(*parts, strict=True))
        inside = np.where(np.array(self.is_disc)[:, None, None], _ON_DISC, True)
        if self.cooling.excess:
            excess, weights = self._excess(), inside * np.outer(_PROBE_WEIGHTS, _PROBE_WEIGHTS)
            means = means + (excess * weights).sum(axis=(2, 3)) / weights.sum(axis=(1, 2))
            probed = probed + excess
        peaks = np.where(inside, probed, -np.inf).max(axis=(2, 3))

        def shaped(values: Real) -> Real:
            return values.reshape(self.shape)[()]

        under = tuple(map(UnderDevice, map(shaped, means.T), map(shaped, peaks.T)))
        mean, peak = shaped((means * self.powers).sum(axis=1)), shaped(peaks.max(axis=1))
        return Spread(mean, peak, under if len(under) > 1 else ())

    def _part(self, designs: slice) -> _Layout:
        return self._replace(
            plate=self.plate.mapped(lambda value: value[designs]),
            x=Side(self.x.centres[designs], self.x.sizes[designs]),
            y=Side(self.y.centres[designs], self.y.sizes[designs]),
            powers=self.powers[designs],
        )

    def _under(self) -> tuple[Real, Real]:
        """Each device's mean rise, and the rise at its probes."""
        modes, tiles = self.solve()
        along = cosines(self.x.places(_PROBES), modes.shape[1])
        across = cosines(self.y.places(_PROBES), modes.shape[2])
        probed = along @ modes[:, None] @ across.swapaxes(2, 3)
        mean, peak = self._unresolved()
        return tiles.means(modes) + mean, probed + peak[..., None, None]

    def _unresolved(self) -> tuple[Real, Real]:
        """What a tiny device adds to its own mean and peak, over the enlarged one."""
        true, enlarged = (self.x, self.y), (self.x.resolved(), self.y.resolved())
        if not any(np.any(a.sizes < b.sizes) for a, b in zip(true, enlarged, strict=True)):
            return np.zeros_like(self.powers), np.zeros_like(self.powers)
        plate = self.plate.mapped(lambda value: value[..., 0])
        side = np.where(self.is_disc, np.sqrt(np.pi) / 2, 1)  # of a square as large
        own = [
            centred.resistances(
                plate, (side * x.sizes * plate.length, side * y.sizes * plate.width), 0
            )
            for x, y in (true, enlarged)
        ]
        mean, peak = self.powers * np.subtract(own[0], own[1])
        return mean, peak

    def _excess(self) -> Real:
        """The arrangement's own, at the probes."""
        assert self.cooling.excess
        x = (self.x.places(_PROBES) * self.plate.length)[..., None]
        y = ((self.y.places(_PROBES) - 0.5) * self.plate.width)[..., None, :]
        x, y = (
            np.moveaxis(v, 0, -1).reshape(v.shape[1:] + self.shape)
            for v in np.broadcast_arrays(x, y)
        )
        return np.moveaxis(self.cooling.excess(x, y).reshape(*x.shape[:3], -1), -1, 0)
