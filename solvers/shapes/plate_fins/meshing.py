"""The meshing of plate fins."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvers.shapes.meshing import Meshing

if TYPE_CHECKING:
    from solvers.shapes.plate_fins.geometry import PlateFins


@dataclass(frozen=True)
class FinMeshing(Meshing):
    sink: PlateFins
