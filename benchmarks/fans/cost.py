"""The CPU time of a fan on top, beside that of an untuned case on the same mesh."""

from dataclasses import dataclass

import numpy as np

from benchmarks import baseline
from benchmarks.fans.designs import REFERENCE
from benchmarks.harness import cpu_seconds, publish, solved
from solvers.arrangements import arrangement_of, case_of
from solvers.arrangements.fan_on_top.case import FanOnTopCase
from solvers.openfoam.case import CellValues


@dataclass(frozen=True)
class _Cold(FanOnTopCase):
    def initial_fields(self) -> CellValues:
        inlet = self.design.air.temperature
        fields = super().initial_fields().items()
        return {name: np.full_like(f, inlet if name.endswith("T") else 0) for name, f in fields}


def cost() -> None:
    rows = []
    ring = REFERENCE.with_values({"fan_size": REFERENCE.plate_fins.length})
    for name, design in ("Even inlet", REFERENCE), ("A 60 mm fan's ring", ring):
        case, cold = case_of(design), _Cold(design, "sink", 1.0, arrangement_of(design))
        with baseline.written(cold, case.layout.cells) as (folder, cells):
            started = cpu_seconds()
            baseline.run(folder)
            theirs = cpu_seconds() - started
            peak = case.monitor().sample([folder / str(baseline.ITERATIONS)]).peak_rise
        ours = solved(case)
        rows.append(
            [
                f"{name}, {cells:,} cells",
                f"{theirs:.1f} s",
                f"{ours.cpu_seconds:.1f} s, {ours.solution.history[-1].iteration} iterations",
                f"{ours.cpu_seconds / theirs:.2f}",
                f"{ours.measured.peak_rise / peak - 1:+.1%}",
            ]
        )
    publish(
        "performance.md",
        "fan on top",
        ["Design", "Baseline", "Ours", "Ratio", "Peak rise against it"],
        rows,
    )
