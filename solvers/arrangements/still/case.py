"""Still air as a CFD case."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from solvers.arrangements.still.model import evaluate
from solvers.arrangements.still.room import ROOM, Room, layout_of
from solvers.heatsink.performance import Performance
from solvers.openfoam.case import Case, CellValues
from solvers.openfoam.layout import Layout


@dataclass(frozen=True)
class StillCase(Case):
    room: Room = ROOM

    @cached_property
    def model(self) -> Performance:
        with np.errstate(all="ignore"):
            return evaluate(self.design)

    @cached_property
    def layout(self) -> Layout:
        rise = float(self.design.load.power * self.model.root_resistance)
        return layout_of(self.design, rise, self.fineness, self.room)

    def initial_fields(self) -> CellValues:
        raise NotImplementedError("Still air has no CFD case yet")

    def settings(self) -> dict[str, Any]:
        return {}
