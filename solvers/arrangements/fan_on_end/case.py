"""A fan on the end as a CFD domain: a short shroud, the sink, and a room above and behind it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrangements.mounted_fan.case import ROOM_GROWTH, MountedFanCase, warmed_share
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.first_guess import gap_profile
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box
from solvers.shapes.stretch import Stretch

_SHROUD_PITCHES = 1.5  # the shroud's length, in which the even inflow can divide among the gaps
_LEAST_SHARE = 1e-3  # of the air that reaches the far end, so that its logarithm is finite


@dataclass(frozen=True)
class FanOnEndCase(MountedFanCase):
    @cached_property
    def layout(self) -> Layout:
        design, room = self.design, self.room
        start, end = -_SHROUD_PITCHES * design.plate_fins.pitch, design.solid.length + room
        upward = spacing.up_sink(design, self.sizes)
        height, side = upward[-1].end, design.solid.width / 2
        upward.append(Stretch(height, height + room, upward[-1].end_size, math.inf, ROOM_GROWTH))
        return Layout.of(
            design,
            (self.along(start, end), self.across(), upward),
            self.fineness,
            air=[Box(y=(-side, side), z=(0, height)), Box(x=(0, end), z=(0, math.inf))],
            patches=[
                ("inlet", Box(x=(start, start))),
                ("walls", Box(x=(start, 0))),
                ("outlet", Box(x=(end, end))),
                ("outlet", Box(z=(height + room, height + room))),
                *self.sides_and_board(),
            ],
            air_symmetries=(1,),
        )

    def initial_fields(self) -> CellValues:
        """The flow between the fins decays along them, as air escapes through the open tips."""
        geometry, model = self.design.plate_fins, self.model
        assert model.cooling
        x, y, z = self.layout.cell_centres("air")
        progress, height = np.clip(x / geometry.length, 0, 1), geometry.fin_height
        profile, is_low = gap_profile(self.layout, x, y, z), z < height
        decay = -np.log(max(model.channel_share, _LEAST_SHARE))
        speed = np.where((x > 0) & is_low, profile * geometry.pitch / geometry.fin_gap, 1.0)
        speed = self.velocity * speed * np.exp(-decay * progress)
        is_within = np.abs(y) < geometry.width / 2
        speed, is_low = speed * is_within, is_low & is_within
        velocity = np.zeros((len(x), 3))
        velocity[:, 0] = speed * np.exp(-np.maximum(z - height, 0) / geometry.pitch) ** 0.5
        velocity[:, 2] = (x > 0) * speed * decay * np.minimum(z, height) / geometry.length
        pressure = model.pressure_drop * is_low * (1 - progress) * np.exp(-progress * decay)
        still_cool = np.exp(-model.cooling.transfer_units * progress)
        warmed = (x > 0) * is_low * warmed_share(still_cool, profile)
        return self.guess(velocity, pressure, warmed)
