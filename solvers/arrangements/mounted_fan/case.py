"""A CFD case with a fan on the sink, whose air leaves into a room."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from solvers.arrangements.forced.case import ForcedCase
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.arrangements.mounted_fan.monitor import MountedFanMonitor
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.fields import patch_values
from solvers.openfoam.layout import Array
from solvers.openfoam.monitor import Monitor
from solvers.shapes.box import Box
from solvers.shapes.stretch import Stretch

ROOM_GROWTH = 0.9  # of the cells in the room, whose flow needs no accuracy

_ROOM_PITCHES = 5  # the room's depth, in which the jets from the gaps can spread
_LEAST_ROOM = 0.04  # m; through less, slow air would conduct heat to the boundary
_FLAT_SHARE = 0.25  # of the first guess's temperature profile across a gap


@dataclass(frozen=True)
class MountedFanCase(ForcedCase):
    templates = ("openfoam-fan", "openfoam")

    def settings(self) -> dict[str, Any]:
        settings = super().settings()
        is_blowing = settings["inlet_velocity"].any(axis=-1)
        return settings | {"outlet_speed": 0, "is_blowing": 1.0 * is_blowing}

    def monitor(self) -> Monitor:
        return MountedFanMonitor(self, self.arrangement)

    def drop_factor(self, time_folder: Path) -> float:
        """Raises the drop to `least_drop`, as the monitor does."""
        pressure, flux = (patch_values(time_folder / f"air/{n}", "inlet") for n in ("p_rgh", "phi"))
        at_inlet = np.sum(pressure * flux) / np.sum(flux)
        flux = np.broadcast_to(flux, len(areas := self.layout.faces("air", "inlet").areas))
        velocity = -flux.sum() / (self.design.air.density * areas.sum())
        return float(max(at_inlet, least_drop(self.design, velocity)) / at_inlet)

    @property
    def room(self) -> float:
        """How far the domain reaches beyond the metal where air leaves it."""
        return float(max(_ROOM_PITCHES * self.design.plate_fins.pitch, _LEAST_ROOM))

    def across(self) -> list[Stretch]:
        """The y axis. It has room beside the sink only if air can leave the sink sideways."""
        sink, sizes = self.design.solid, self.sizes
        side = sink.width / 2
        room = Stretch(side, side + self.room, 2 * sizes.wall, math.inf, ROOM_GROWTH)
        beside = [room] if sink.meshing().has_open_sides else []
        return spacing.across_sink(self.design, sizes, beside)

    def sides_and_board(self) -> list[tuple[str, Box]]:
        """The last of the patches. Air slips along whatever else bounds the room."""
        side = self.design.solid.width / 2 + self.room
        outlets = [("outlet", Box(y=(y, y))) for y in (-side, side)]
        return [*outlets, ("walls", Box(z=(0, 0))), ("slip", Box())]

    def guess(self, velocity: Array, pressure: Array, warmed: Array) -> CellValues:
        """The first fields. `warmed` is the air's rise as a share of the nearby fin's."""
        design, model = self.design, self.model
        height, m = design.plate_fins.fin_height, model.fin_parameter

        def wall_rise(region: str) -> Array:
            z = np.clip(self.layout.cell_centres(region)[2], 0, height)
            along_fin = (np.exp(-m * z) + np.exp(m * (z - 2 * height))) / (
                1 + np.exp(-2 * m * height)
            )
            return np.asarray(design.load.power * model.root_resistance * along_fin)

        return {
            "air/U": velocity,
            "air/p": pressure,
            "air/p_rgh": pressure,
            "air/T": design.air.temperature + warmed * wall_rise("air"),
            "solid/T": design.air.temperature + wall_rise("solid"),
        }


def warmed_share(still_cool: Array, profile: Array) -> Array:
    """The air's rise as a share of the fin's, where the mixed mean of that is 1 − `still_cool`.

    The air is coolest in the middle of a gap, though its profile is flatter than the velocity's.
    """
    return 1 - np.minimum(still_cool * (_FLAT_SHARE + (1 - _FLAT_SHARE) * profile), 1)
