"""The CPU time of the vertical reference sink, beside that of a case set up in the usual way."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.harness import publish, solved
from benchmarks.natural import designs
from solvers.arrangements import case_of
from solvers.arrangements.natural.case import NaturalCase
from solvers.arrangements.natural.monitor import NaturalMonitor
from solvers.arrangements.natural.room import Room
from solvers.openfoam.actions import Action
from solvers.openfoam.case import CellValues
from solvers.openfoam.monitor import Monitor, Run

_USUAL_RELAXATION = (
    "relaxationFactors { fields { p_rgh 0.7; rho 1; } equations { U 0.3; h 0.95; } }"
)


@dataclass(frozen=True)
class Untuned(NaturalCase):
    """A taller room of slowly growing cells, cold and at rest, with heights counted from its top.

    It has the product's cells in the gaps, its linear solvers, its radiation and its stopping test.
    """

    room: Room = Room(around=0.6, above=1.35, growth=0.3)  # noqa: RUF009

    @property
    def reference_height(self) -> float:
        return float(self.opening_centres()[:, 0].max())

    def initial_fields(self) -> CellValues:
        at_rest = {"air/U": np.zeros(3), "air/T": np.array([self.design.air.temperature])}
        return super().initial_fields() | at_rest

    def monitor(self) -> Monitor:
        return _UsualMonitor(self)


class _UsualMonitor(NaturalMonitor):
    def start(self, folder: Path) -> None:
        super().start(folder)
        with (folder / "system/air/fvSolution").open("a") as file:
            file.write(_USUAL_RELAXATION)

    def decide(self, run: Run) -> Action:
        """As if it were under-relaxed already, so that its own settings stay."""
        return super().decide(run._replace(cautious=True))


def main() -> None:
    design = designs.reference("vertical", 0.05)
    runs = {"untuned": solved(Untuned(design, "sink", 1.0)), "Finwright": solved(case_of(design))}
    rows = [
        [
            name,
            f"{run.case.layout.cells:,}",
            run.solution.history[-1].iteration,
            f"{run.measured.rise / designs.REFERENCE_RISE - 1:+.1%}",
            f"{run.cpu_seconds:.1f}",
            f"{run.cpu_seconds / runs['untuned'].cpu_seconds:.2f}",
        ]
        for name, run in runs.items()
    ]
    publish(
        "performance.md",
        "natural convection",
        ["case", "cells", "iterations", "rise", "CPU s", "share"],
        rows,
    )


if __name__ == "__main__":
    main()
