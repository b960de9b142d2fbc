"""Natural convection as a CFD case: the sink in a room whose air is at rest."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from solvers.arrangements.natural import conditions, initial
from solvers.arrangements.natural.model import evaluate
from solvers.arrangements.natural.monitor import NaturalMonitor
from solvers.arrangements.natural.room import ROOM, Room, layout_of
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.performance import Performance
from solvers.openfoam.case import Case, CellValues
from solvers.openfoam.cubics import air_cubics
from solvers.openfoam.first_guess import metal_rise
from solvers.openfoam.layout import Array, Layout
from solvers.openfoam.monitor import Monitor


@dataclass(frozen=True)
class NaturalCase(Case):
    room: Room = ROOM

    templates: ClassVar[tuple[str, ...]] = ("openfoam-natural", "openfoam")

    @cached_property
    def model(self) -> Performance:
        with np.errstate(all="ignore"):
            return evaluate(self.design)

    @cached_property
    def layout(self) -> Layout:
        rise = float(self.design.load.power * self.model.root_resistance)
        return layout_of(self.design, rise, self.fineness, self.room)

    @property
    def gravity(self) -> Array:
        return GRAVITY * np.array(conditions.GRAVITY_OF[conditions.orientation_of(self.design)])

    @property
    def reference_height(self) -> float:
        """The sink's middle on the upright axis, from which hydrostatic pressure is counted."""
        sink = self.design.solid
        centre = (sink.length / 2, 0, sink.height / 2 - sink.base_thickness)
        return float(centre[conditions.upright_axis(self.design)])

    def room_pressure(self, points: Array) -> Array:
        return self.design.air.density * ((points - self.reference_height) @ self.gravity)

    def opening_centres(self) -> Array:
        return self.layout.faces("air", "opening").centres

    def initial_fields(self) -> CellValues:
        layout, room = self.layout, self.design.air.temperature
        rise, velocity = initial.air_fields(layout, self.model)
        return {
            "air/U": velocity,
            "air/p": self.room_pressure(layout.cell_centres("air").T),
            "air/p_rgh": np.zeros(1),
            "air/T": room + rise,
            "solid/T": room + metal_rise(self.model, layout.cell_centres("solid")[2]),
        }

    @property
    def likely_iterations(self) -> int:
        return 140

    def monitor(self) -> Monitor:
        return NaturalMonitor(self)

    def settings(self) -> dict[str, Any]:
        hottest = float(self.model.base_temperature_max)
        return {
            "cubics": air_cubics(conditions.buoyant(self.design.air), hottest),
            "gravity": self.gravity,
            "reference_height": self.reference_height,
            "room_pressure": self.room_pressure(self.opening_centres()),
            "radiates": True,
        }
