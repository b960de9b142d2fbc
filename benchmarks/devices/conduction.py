"""Conduction in the real metal by finite volumes. It shares nothing with the Fourier series.

The fins' faces and the floor between them lose heat at one coefficient, to air that stays cool.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from solvers.heatsink.cooling import Cooling
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device
from solvers.heatsink.spreading import spread
from solvers.real import Real

_LAYERS = 3  # across the base, and up a fin, before refinement
_SAMPLES = 12  # to a face's side, to find how much of it a device covers


class Conduction:
    def __init__(self, design: Design, coefficient: float, refinement: int) -> None:
        self.design, self.coefficient, layers = design, coefficient, _LAYERS * refinement
        geometry, k = design.plate_fins, design.material.conductivity
        self.edges = self._edges(refinement)
        sizes = np.meshgrid(*map(np.diff, self.edges), indexing="ij")
        centres = np.meshgrid(*((e[1:] + e[:-1]) / 2 for e in self.edges), indexing="ij")
        metal = np.zeros(sizes[0].shape, bool)
        for box in geometry.boxes():
            metal |= np.all([(a < c) & (c < b) for (a, b), c in zip(box, centres, strict=True)], 0)
        self.number = np.where(metal, metal.cumsum().reshape(metal.shape) - 1, -1)
        count, volume = int(metal.sum()), sizes[0] * sizes[1] * sizes[2]

        matrix, lost = sparse.csr_array((count, count)), np.zeros(metal.shape)
        for axis, size in enumerate(sizes):
            number, area, half = (
                np.moveaxis(a, axis, 0) for a in (self.number, volume / size, size / 2)
            )
            joined = (number[:-1] >= 0) & (number[1:] >= 0)
            conductance = (k * area[1:] / (half[:-1] + half[1:]))[joined]
            pairs = (number[:-1][joined], number[1:][joined])
            matrix += sparse.coo_array((conductance, pairs), shape=(count, count))
            bare = np.zeros(number.shape)
            if axis == 1:  # the fins' faces, but for the outermost
                bare[:-1] += number[1:] < 0
                bare[1:] += number[:-1] < 0
            elif axis == 2:  # the floor
                bare[layers - 1] = number[layers] < 0 if len(number) > layers else 1
            lost += np.moveaxis(bare * area / (1 / coefficient + half / k), 0, axis)
        matrix = matrix + matrix.T
        matrix = sparse.diags_array(matrix.sum(axis=1) + lost[metal]) - matrix
        self.solver = splu(matrix.tocsc(), "MMD_AT_PLUS_A", options={"SymmetricMode": True})
        self.areas = np.outer(*map(np.diff, self.edges[:2]))

    def cooling(self) -> Cooling:
        """What an arrangement would say of this sink."""
        geometry, k = self.design.plate_fins, self.design.material.conductivity
        even = self._underside(self.areas / self.areas.sum())
        mean = np.average(even, weights=self.areas)
        faces = 2 * self.coefficient * (geometry.fins - 1) / max(geometry.fins, 1)
        return Cooling(
            mean=mean,
            peak=mean,
            fin_parameter=np.sqrt(faces / (k * geometry.fin_thickness)) if geometry.fins else 0.0,
            floor_conductance=self.coefficient
            * (1 - geometry.fins * geometry.fin_thickness / geometry.width),
        )

    def under_devices(self) -> Real:
        """By device: its mean and its peak rise, per watt of the whole load."""
        devices = self.design.devices
        covered = [self._covered(device) * self.areas for device in devices]
        heat = sum(d.power * c / c.sum() for d, c in zip(devices, covered, strict=True))
        rise = self._underside(heat / self.design.load.power)
        return np.array(
            [(np.average(rise, weights=c), rise[c > self.areas / 2].max()) for c in covered]
        )

    def _underside(self, heat: Real) -> Real:
        source = np.zeros(self.solver.shape[0])
        source[self.number[..., 0]] = heat
        half = np.diff(self.edges[2])[0] / 2 / self.design.material.conductivity
        return self.solver.solve(source)[self.number[..., 0]] + heat / self.areas * half

    def _covered(self, device: Device) -> Real:
        within = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        x, y = (e[:-1, None] + np.diff(e)[:, None] * within for e in self.edges[:2])
        x = np.abs(x - device.along)[:, :, None, None] / (device.length / 2)
        y = np.abs(y - device.across) / (device.width / 2)
        return ((np.hypot if device.is_disc else np.maximum)(x, y) < 1).mean(axis=(1, 3))

    def _edges(self, refinement: int) -> list[Real]:
        """Cells end where fins and devices do, and are smaller on a device."""
        geometry, devices = self.design.plate_fins, self.design.devices
        edges = []
        for axis in range(2):
            heated = [device.footprint[axis] for device in devices]
            breaks = np.unique(np.round([box[axis] for box in geometry.boxes()] + heated, 9))
            pieces = [breaks[:1]]
            for low, high in pairwise(breaks):
                sizes = [(b - a) / 4 for a, b in heated if a < (low + high) / 2 < b]
                count = np.ceil((high - low) / min([geometry.length / 16, *sizes]) - 1e-6)
                shares = np.linspace(0, 1, int(count) * refinement + 1)[1:]
                pieces.append(low + (high - low) * (shares - np.sin(2 * np.pi * shares) / 12))
            edges.append(np.concatenate(pieces))
        upward = np.linspace(0, 1, _LAYERS * refinement + 1) ** 1.7
        fins = geometry.fin_height * upward[1:] if geometry.fins else []
        return [*edges, np.concatenate([geometry.base_thickness * (upward - 1), fins])]


def series_over_volumes(design: Design, coefficient: float, coarser: int = 2) -> Real:
    """By device, the series' error in its mean and its peak, against two meshes extrapolated."""
    errors = []
    for refinement in (coarser, coarser + 1):
        volumes = Conduction(design, coefficient, refinement)
        series = spread(design, volumes.cooling())
        errors.append(np.transpose([series.means, series.peaks]) / volumes.under_devices() - 1)
    return errors[1] + (errors[1] - errors[0]) / (((coarser + 1) / coarser) ** 2 - 1)
