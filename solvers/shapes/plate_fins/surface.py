"""The surface of plate fins."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvers.shapes.surface import Surface

if TYPE_CHECKING:
    from solvers.shapes.plate_fins.geometry import PlateFins


@dataclass(frozen=True)
class FinSurface(Surface):
    sink: PlateFins
