"""The dimensions of a plate-fin sink, and what follows from them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np

from solvers.display import MILLIMETRE, NUMBER
from solvers.real import Real
from solvers.shapes.base import Parameter, Solid
from solvers.shapes.box import Box, Span
from solvers.shapes.plate_fins.meshing import FinMeshing
from solvers.shapes.plate_fins.surface import FinSurface

# What every plate-fin sink has. With CUTS these are its fields.
DIMENSIONS = ("length", "width", "base_thickness", "fins", "fin_height", "fin_thickness")
CUTS = ("cross_cuts", "cut_width")
_OF_FINS = ("fin_height", "fin_thickness", "fin_gap", "aspect_ratio")


@dataclass(frozen=True, slots=True)
class PlateFins(Solid):
    """Equally spaced fins on a base, the outer two flush with its sides.

    A bare plate has 0 fins of no height and no thickness.
    """

    length: Real  # along the fins
    width: Real
    base_thickness: Real
    fins: Real
    fin_height: Real
    fin_thickness: Real
    cross_cuts: Real = 0  # equal slots across the fins, down to the base
    cut_width: Real = 0.0
    kind: Literal["plate_fins"] = "plate_fins"

    predicted_by = "model"
    parameters = (
        Parameter("length", "length"),
        Parameter("width", "width"),
        Parameter("base_thickness", "base thickness"),
        Parameter("fins", "fins", NUMBER, is_count=True),
        Parameter("fin_height", "fin height", decimals=1),
        Parameter("fin_thickness", "fin thickness", decimals=2),
        Parameter("cross_cuts", "cross-cuts", NUMBER, is_count=True),
        Parameter("cut_width", "cut width"),
    )
    derived = (
        Parameter("fin_gap", "fin gap", decimals=2),
        Parameter("aspect_ratio", "aspect ratio", NUMBER),
    )
    recorded = (
        *("fins", "fin_height", "fin_thickness", "fin_gap"),
        *("length", "width", "base_thickness", *CUTS),
    )

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        values: dict[str, Any] = {name: record.get(name) or 0 for name in (*DIMENSIONS, *CUTS)}
        return cls(**values)

    def describe(self) -> str:
        if not self.fins:
            return "a bare plate"
        height, thickness, gap = map(
            MILLIMETRE.show, (self.fin_height, self.fin_thickness, self.fin_gap)
        )
        fins = f"{self.fins} fins, {height} high, {thickness} thick, {gap} apart"
        if not self.cross_cuts:
            return fins
        cuts = f"{self.cross_cuts} cross-cut{'s' if self.cross_cuts > 1 else ''}"
        return f"{fins}, with {cuts}, {MILLIMETRE.show(self.cut_width)} wide"

    @property
    def variant(self) -> bool:
        """A bare plate has a model of its own."""
        return bool(self.fins == 0)

    def absent(self) -> tuple[str, ...]:
        return (
            *(() if np.count_nonzero(self.fins) else _OF_FINS),
            *(() if np.count_nonzero(self.cross_cuts) else CUTS),
        )

    def as_plate_fins(self) -> PlateFins:
        return self

    def meshing(self) -> FinMeshing:
        return FinMeshing(self)

    def surface(self) -> FinSurface:
        return FinSurface(self)

    @property
    def is_possible(self) -> Real:
        return (self.fin_gap > 0) & (self.strip_length > 0)

    def why_impossible(self) -> str:
        if self.fin_gap > 0:
            return "The cuts leave nothing of the fins"
        thickness, width = map(MILLIMETRE.show, (self.fin_thickness, self.width))
        return f"The {self.fins} fins of {thickness} overlap on a base {width} wide"

    @property
    def pitch(self) -> Real:
        """A bare plate counts as one gap as wide as itself."""
        return (self.width - self.fin_thickness) / abs(self.fins - 1)

    @property
    def fin_gap(self) -> Real:
        return self.pitch - self.fin_thickness

    @property
    def height(self) -> Real:
        return self.base_thickness + self.fin_height

    @property
    def aspect_ratio(self) -> Real:
        return self.fin_height / self.fin_gap

    @property
    def finned_length(self) -> Real:
        """The length of a fin, less its cross-cuts."""
        return self.length - self.cross_cuts * self.cut_width

    @property
    def strip_length(self) -> Real:
        """Of a fin between two cuts."""
        return self.finned_length / (self.cross_cuts + 1)

    @property
    def volume(self) -> Real:
        """Of the metal."""
        fins = self.fins * self.fin_thickness * self.fin_height
        return self.length * self.width * self.base_thickness + self.finned_length * fins

    def fin_spans(self) -> list[Span]:
        """Where each fin begins and ends in y. This and the two below are for one sink."""
        starts = [index * self.pitch - self.width / 2 for index in range(int(self.fins))]
        return _flush([(start, start + self.fin_thickness) for start in starts], self.width / 2)

    def strip_spans(self) -> list[Span]:
        """Where each strip of a fin begins and ends in x."""
        step = self.strip_length + self.cut_width
        starts = [index * step for index in range(int(self.cross_cuts) + 1)]
        return _flush([(start, start + self.strip_length) for start in starts], self.length)

    def boxes(self) -> list[Box]:
        """The base, then every strip of every fin. They touch and do not overlap."""
        across = (-self.width / 2, self.width / 2)
        base = Box((0.0, self.length), across, (-self.base_thickness, 0.0))
        strips, upward = self.strip_spans(), (0.0, self.fin_height)
        return [base, *(Box(x, y, upward) for y in self.fin_spans() for x in strips)]


def _flush(spans: list[Span], end: float) -> list[Span]:
    """Make the last span end exactly on the edge of the base, despite round-off."""
    return spans[:-1] + [(start, end) for start, _ in spans[-1:]]
