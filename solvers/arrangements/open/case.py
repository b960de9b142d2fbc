"""Open flow as a CFD domain: a board, and far walls along which the air slips."""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from solvers.arrangements.duct import ntu, walls
from solvers.arrangements.duct.initial import initial_fields
from solvers.arrangements.forced.case import ForcedCase
from solvers.arrangements.open import model
from solvers.arrangements.open.drag import drag
from solvers.heatsink.devices import is_mirrored
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.fields import patch_values
from solvers.openfoam.grading import Stretch
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box

_GROWTH = 0.55  # of the cells, by their distance from the sink


@dataclass(frozen=True)
class OpenCase(ForcedCase):
    @property
    def upstream(self) -> float:
        return float(model.board_ahead(self.design))

    @cached_property
    def layout(self) -> Layout:
        design, geometry = self.design, self.design.plate_fins
        sizes = spacing.driven_sizes(geometry, float(self.model.reynolds))
        ducted = model.in_duct(design)
        room, upstream = ducted.flow.top_clearance, self.upstream
        end = geometry.length + walls.lengths(ducted)[1]
        height, side = geometry.fin_height, geometry.width / 2
        along = [
            Stretch(-upstream, 0, math.inf, sizes.leading, sizes.ahead_slope),
            *spacing.along_sink(design, sizes),
            Stretch(geometry.length, end, sizes.trailing, math.inf, sizes.behind_slope),
        ]
        across = [
            *spacing.across_half_sink(design, sizes),
            Stretch(side, side + room, sizes.wall, math.inf, _GROWTH),
        ]
        upward = [
            *spacing.up_sink(design, sizes),
            Stretch(height, height + room, min(sizes.floor, height / 12), math.inf, _GROWTH),
        ]
        is_halved = is_mirrored(design.devices, 1, 0.0)
        if not is_halved:
            across = spacing.whole(across)
        return Layout.of(
            design,
            (along, spacing.near_devices(across, design, axis=1), upward),
            self.fineness,
            air=[Box(z=(0, math.inf))],
            patches=[
                ("inlet", Box(x=(-upstream, -upstream))),
                ("outlet", Box(x=(end, end))),
                ("walls", Box(z=(0, 0))),
                ("slip", Box()),
            ],
            mirrors=(1,) if is_halved else (),
        )

    def initial_fields(self) -> CellValues:
        return initial_fields(self.layout, ntu.evaluate(model.in_duct(self.design)))

    def drop_factor(self, time_folder: Path) -> float:
        """The inlet's pressure depends on the domain's size. The sink's drag does not."""
        pressure, flux = (patch_values(time_folder / f"air/{n}", "inlet") for n in ("p_rgh", "phi"))
        at_inlet = np.sum(pressure * flux) / np.sum(flux)
        return float(drag(self.layout, time_folder) / walls.face_area(self.design) / at_inlet)
