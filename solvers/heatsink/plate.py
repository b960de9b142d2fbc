"""The base with its fins smeared over it, and how it answers each cosine mode of a load."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.heatsink import wake
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Between two cuts, heat runs along a fin only this many strip lengths up from its root: 7ζ(3)/π³.
_STRIP_DEPTH = 0.271
_DOUBLINGS = 5


class Plate(NamedTuple):
    length: Real
    width: Real
    thickness: Real
    conductivity: Real
    fin_height: Real
    filled: Real  # the share of the footprint under fins
    lengthwise: Real  # the share of a fin that conducts along the base
    fin_parameter: Real
    floor_conductance: Real
    mean: Real
    transfer_units: Real
    entry_part: Real
    carried: Real

    @staticmethod
    def of(design: Design, cooling: Cooling) -> Plate:
        geometry = design.geometry
        roots = geometry.fins * geometry.fin_thickness * geometry.finned_length
        depth = _STRIP_DEPTH * geometry.strip_length
        return Plate(
            geometry.length,
            geometry.width,
            geometry.base_thickness,
            design.material.conductivity,
            geometry.fin_height,
            roots / (geometry.length * geometry.width),
            np.where(geometry.cross_cuts > 0, depth / np.hypot(depth, geometry.fin_height), 1.0),
            np.where(geometry.fins > 0, cooling.fin_parameter, 0.0),
            cooling.floor_conductance,
            cooling.mean,
            cooling.transfer_units,
            cooling.entry_part,
            cooling.carried,
        )

    def mapped(self, change: Callable[[Real], Real]) -> Plate:
        return Plate(*map(change, self))

    def base(self, wave_x: Real, wave_y: Real) -> tuple[Real, Real, Real]:
        """For each mode: the resistance across the base, the share of the mode that reaches its
        top, and the conductance sideways within it."""
        wave = np.sqrt(wave_x * wave_x + wave_y * wave_y + 1e-12)
        depth, stiffness = np.tanh(wave * self.thickness), self.conductivity * wave
        return depth / stiffness, np.sqrt(1 - depth * depth), stiffness * depth

    def top(self, wave_x: Real, uptake: Real = 1.0) -> Real:
        """The conductance that a mode meets on top of the base, in W/(m² K)."""
        decay = np.sqrt(uptake * self.fin_parameter**2 + self.lengthwise * wave_x * wave_x)
        fins = self.filled * self.conductivity * decay * np.tanh(decay * self.fin_height)
        return fins + uptake * self.floor_conductance

    def rise(self, load: Real, path: Path) -> Real:
        """The modes of the underside's rise in K/W, from those of a load of one watt.

        Both have axes for the design, the mode along and the mode across, and so has every field.
        """
        wave_x = np.pi * np.arange(load.shape[1])[:, None] / self.length
        wave_y = np.pi * np.arange(load.shape[2]) / self.width
        across, damping, sideways = self.base(wave_x, wave_y)
        air = (value[:, 0, 0] for value in (self.transfer_units, self.entry_part, self.carried))
        uptake, low = wake.uptake(path, *air), slice(wake.MODES)
        area = self.length * self.width
        # The arrangement knows of more than fins and floor, so its resistance sets the scale.
        convection = area * self.mean - self.thickness / self.conductivity
        scale = 1 / (convection * self.top(0.0))

        arriving = damping * load
        on_top = arriving / (sideways + scale * self.top(wave_x, uptake[:, -1:, -1:]))
        # The air ties the long waves along the base together. Short ones hardly reach it.
        system = (scale * self._coupled_top(wave_x[:, low], uptake))[:, None]
        system = system + _diagonal(sideways[:, low, low].swapaxes(1, 2))
        loads = np.zeros((*system.shape[:-1], 2))
        loads[..., 0], loads[:, 0, 0, 1] = arriving[:, low, low].swapaxes(1, 2), 1
        solved = np.linalg.solve(system, loads)
        on_top[:, low, low] = solved[..., 0].swapaxes(1, 2)

        rise = across * load + damping * on_top
        rise[:, 0, 0] += convection[:, 0, 0] - solved[:, 0, 0, 1]  # an even load gives `mean`
        return rise / area

    def _coupled_top(self, wave_x: Real, uptake: Real) -> Real:
        """`top` as a matrix. tanh(x)/x comes from a short fin's, by doubling its height."""
        decay = self.fin_parameter**2 * uptake + _diagonal((self.lengthwise * wave_x**2)[..., 0])
        one, square = np.eye(wake.MODES), decay * self.fin_height**2 / 4**_DOUBLINGS
        efficiency = np.linalg.solve(one + square * 0.4, one + square / 15)
        for _ in range(_DOUBLINGS):
            efficiency = np.linalg.solve(one + square @ efficiency @ efficiency, efficiency)
            square = 4 * square
        fins = self.filled * self.conductivity * self.fin_height * (decay @ efficiency)
        return fins + self.floor_conductance * uptake


def _diagonal(values: Real) -> Real:
    return values[..., None] * np.eye(values.shape[-1])
