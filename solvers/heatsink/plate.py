"""The base with its fins as a uniform layer, and its response to each cosine mode of a load."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.heatsink.cooling import Cooling
from solvers.heatsink.design import Design
from solvers.real import Real

# Between two cuts, heat runs along a fin only this many strip lengths up from its root: 7ζ(3)/π³.
_STRIP_DEPTH = 0.271


class Plate(NamedTuple):
    length: Real
    width: Real
    thickness: Real
    conductivity: Real
    fin_height: Real
    filled: Real  # the share of the footprint under fins
    lengthwise: Real  # the share of a fin that conducts along the base
    # The rest is as in Cooling.
    fin_parameter: Real
    floor_conductance: Real
    mean: Real
    transfer_units: Real
    developing_share: Real
    escape: Real
    residual_flow: Real
    convective_share: Real

    @staticmethod
    def of(design: Design, cooling: Cooling) -> Plate:
        geometry = design.plate_fins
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
            cooling.developing_share,
            cooling.escape,
            cooling.residual_flow,
            cooling.convective_share,
        )

    def mapped(self, change: Callable[[Real], Real]) -> Plate:
        return Plate(*map(change, self))

    @property
    def area(self) -> Real:
        return self.length * self.width

    @property
    def efficiency(self) -> Real:
        """The overall surface efficiency, of the fins and the floor together."""
        faces = self.filled * self.conductivity * self.fin_height * self.fin_parameter**2
        return (self._fins(0.0) + self.floor_conductance) / (faces + self.floor_conductance)

    def response(self, wave_x: Real, wave_y: Real, conductance: Real) -> Real:
        """The underside's rise in a mode, per watt in it, with this W/(m² K) on top.

        This is the slab of Muzychka, Culham and Yovanovich, but the fins also carry heat along x.
        """
        fins = self._fins(wave_x)  # the first mode along is the even one
        biot = (conductance + fins - fins[..., :1, :]) * (self.thickness / self.conductivity)
        wave = np.sqrt(
            np.square(wave_x * self.thickness) + np.square(wave_y * self.thickness + 1e-9)
        )
        depth, across = np.tanh(wave), self.thickness / (self.conductivity * self.area)
        return (across + across * biot * (depth / wave)) / (wave * depth + biot)

    def _fins(self, wave_x: Real) -> Real:
        decay = np.sqrt(self.fin_parameter**2 + self.lengthwise * wave_x * wave_x)
        return self.filled * self.conductivity * decay * np.tanh(decay * self.fin_height)
