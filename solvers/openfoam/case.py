"""A design in one domain and on one mesh. Each arrangement of the air has its own kind."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, TypeAlias

from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.openfoam.heating import Heating
from solvers.openfoam.layout import Array, Layout
from solvers.openfoam.monitor import Monitor

# By a field's path inside a time folder, such as air/T.
CellValues: TypeAlias = dict[str, Array]


@dataclass(frozen=True)
class Controls:
    max_iterations: int = 2000
    write_interval: int = 5
    ranks: int = 1
    cautious: bool = False  # stronger under-relaxation and limited gradients: slower, but safer
    precise: bool = False  # a stricter test of convergence, for the small steps of a mesh study


@dataclass(frozen=True)
class Case(ABC):
    design: Design
    domain: str  # sink or channel
    fineness: float

    # Folders of templates/. A file in an earlier one replaces one of that name in a later one.
    templates: ClassVar[tuple[str, ...]] = ("openfoam",)

    @cached_property
    @abstractmethod
    def model(self) -> Performance:
        """The analytic prediction, which sizes the mesh and gives the first guess."""

    @cached_property
    @abstractmethod
    def layout(self) -> Layout: ...

    @abstractmethod
    def initial_fields(self) -> CellValues:
        """The first guess of U, p, p_rgh and T of the air, and of T of the solid."""

    @abstractmethod
    def settings(self) -> dict[str, Any]:
        """What the templates need beyond that which every case has."""

    @property
    def turbulent(self) -> bool:
        return False

    @property
    def likely_iterations(self) -> int:
        """For estimates of time only. Turbulence and a fan each need about twice the usual."""
        return 100 if self.turbulent or self.design.flow.fan else 45

    @cached_property
    def heating(self) -> Heating:
        return Heating.of(self.layout)

    def drop_factor(self, time_folder: Path) -> float:
        """The pressure drop to report, divided by the inlet's mean pressure in this iteration."""
        return 1.0

    def monitor(self) -> Monitor:
        """A new one for each attempt at a solve."""
        return Monitor(self.model, self.layout, self.heating.power)
