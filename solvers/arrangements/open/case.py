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
from solvers.openfoam import spacing
from solvers.openfoam.case import CellValues
from solvers.openfoam.fields import patch_values
from solvers.openfoam.layout import Layout
from solvers.shapes.box import Box
from solvers.shapes.stretch import Stretch

_GROWTH = 0.55  # of the cells above and beside the sink, where the bypass air flows


@dataclass(frozen=True)
class OpenCase(ForcedCase):
    @property
    def upstream(self) -> float:
        return float(model.board_ahead(self.design))

    @cached_property
    def layout(self) -> Layout:
        design, sizes = self.design, self.sizes
        ducted = model.in_duct(design)
        room, upstream = ducted.flow.top_clearance, self.upstream
        end, side = design.solid.length + walls.lengths(ducted)[1], design.solid.width / 2
        beside = Stretch(side, side + room, sizes.wall, math.inf, _GROWTH)
        upward = spacing.up_sink(design, sizes)
        top = upward[-1].end
        upward.append(Stretch(top, top + room, upward[-1].end_size, math.inf, _GROWTH))
        return Layout.of(
            design,
            (self.along(-upstream, end), spacing.across_sink(design, sizes, [beside]), upward),
            self.fineness,
            air=[Box(z=(0, math.inf))],
            patches=[
                ("inlet", Box(x=(-upstream, -upstream))),
                ("outlet", Box(x=(end, end))),
                ("walls", Box(z=(0, 0))),
                ("slip", Box()),
            ],
            air_symmetries=(1,),
        )

    def initial_fields(self) -> CellValues:
        return initial_fields(self.layout, ntu.evaluate(model.in_duct(self.design)))

    def drop_factor(self, time_folder: Path) -> float:
        """The inlet's pressure depends on the domain's size. The sink's drag does not."""
        pressure, flux = (patch_values(time_folder / f"air/{n}", "inlet") for n in ("p_rgh", "phi"))
        at_inlet = np.sum(pressure * flux) / np.sum(flux)
        return float(drag(self.layout, time_folder) / walls.face_area(self.design) / at_inlet)
