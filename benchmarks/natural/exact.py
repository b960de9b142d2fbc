"""The buoyant case against exact solutions, and against the two reference sinks."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.natural import designs
from solvers.arrangements import case_of, predict
from solvers.arrangements.natural import room
from solvers.arrangements.natural.case import NaturalCase
from solvers.arrangements.natural.convection import rayleigh
from solvers.heatsink.design import Design
from solvers.openfoam.case import Controls
from solvers.openfoam.grading import Segment
from solvers.openfoam.installation import find_openfoam
from solvers.openfoam.layout import Layout
from solvers.openfoam.monitor import Monitor, Run
from solvers.openfoam.solve import solve
from solvers.openfoam.writing import write_case
from solvers.radiation import channels, view
from solvers.radiation.radiator import Radiator
from solvers.shapes.box import Box
from solvers.shapes.stretch import Stretch

CAVITY_NUSSELT = {1e3: 1.118, 1e4: 2.245, 1e5: 4.522, 1e6: 8.825}  # de Vahl Davis; Hortmann
_RISE = 2.0  # K: small, since the exact solutions hold the properties constant


@dataclass(frozen=True)
class Slice(NaturalCase):
    """An infinitely wide plate in the usual room, on the usual cells."""

    @cached_property
    def layout(self) -> Layout:
        whole, side = super().layout, self.design.plate_fins.width / 2
        return replace(
            whole,
            axes=(whole.axes[0], [Segment(0, side, 1, 0.0)], whole.axes[2]),
            patches=(("side_symmetry", Box(y=(side, side))), *whole.patches),
        )


@dataclass(frozen=True)
class Cavity(NaturalCase):
    """The plate is its hot wall, and an inlet that lets nothing in its cold one."""

    @cached_property
    def layout(self) -> Layout:
        geometry = self.design.plate_fins
        size, side, back = geometry.length, geometry.width / 2, geometry.base_thickness
        sizes = room.sizes_of(self.design, room.layer_thickness(self.design, _RISE))
        between_walls = Stretch(0, size, sizes.wall, sizes.wall, sizes.wall_growth, size / 24)
        one = (math.inf, math.inf, 1.0, side)
        stretches = (
            [between_walls],
            [Stretch(0, side, *one)],
            [Stretch(-back, 0, *one), between_walls],
        )
        patches = [("side_symmetry", Box(y=(side, side))), ("inlet", Box(z=(size, size)))]
        return Layout.of(self.design, stretches, self.fineness, [Box()], patches, (1,))

    def opening_centres(self) -> np.ndarray:
        return np.zeros((1, 3))

    def settings(self) -> dict[str, Any]:
        return super().settings() | {"inlet_velocity": np.zeros(3)}

    def initial_fields(self) -> dict[str, np.ndarray]:
        fields = super().initial_fields()
        return fields | {"air/U": 0.01 * fields["air/U"]}

    def monitor(self) -> Monitor:
        return _ClosedMonitor(self.model, self.layout, self.heating.power)


class _ClosedMonitor(Monitor):
    def start(self, folder: Path) -> None:
        self.open_patches = []
        with (folder / "system/air/fvSolution").open("a") as file:
            file.write("SIMPLE { pRefCell 0; pRefValue 0; }\n")
        pressure = folder / "0/air/p_rgh"
        pressure.write_bytes(pressure.read_bytes().replace(b'"(walls|', b'"(inlet|walls|'))

    def converged_window(self, run: Run) -> int | None:
        samples = run.samples
        rises = [sample.rise for sample in samples[-max(10, len(samples) // 3) :]]
        return 1 if len(samples) > 20 and np.ptp(rises) < 1e-3 * rises[-1] else None


def plate(number: float, nusselt: float, prandtl: float) -> Design:
    """As tall as the Rayleigh number asks, with the load that the exact solution carries."""
    air = replace(designs.ROOM, prandtl=prandtl)
    length = 1000 * (number / rayleigh(air, _RISE, 1.0)) ** (1 / 3)
    power = nusselt * air.warmed_to(air.temperature + _RISE / 2).conductivity * _RISE * length / 1e3
    design = designs.sink("vertical", (0, 0, 0), (length, length, length / 1e4), power, 0.0, 1e6)
    return replace(design, air=air)


def nusselt_error(case: NaturalCase, exponent: float) -> float:
    """Nu goes as Ra to the `exponent`, which carries the result to the Rayleigh number meant."""
    with TemporaryDirectory(prefix="finwright-") as scratch:
        controls = Controls(max_iterations=4000, cautious=isinstance(case, Cavity), precise=True)
        write_case(Path(scratch), case)
        solution = solve(Path(scratch), case, controls, find_openfoam())
    if solution.state != "converged":
        raise RuntimeError(f"{case} ended {solution.state}")
    return float((_RISE / solution.history[-1].rise) ** (1 + exponent) - 1)


def exact_rows() -> list[list[str]]:
    cases: list[tuple[str, float, float, NaturalCase, float]] = [
        ("square cavity", number, nusselt, Cavity(plate(number, nusselt, 0.71), "sink", 1), 0.29)
        for number, nusselt in CAVITY_NUSSELT.items()
    ]
    for number in 1e8, 1e9:
        nusselt = 4 / 3 * 0.5046 * (number / 0.72 / 4) ** 0.25  # Ostrach's, over the length
        vertical = Slice(plate(number, nusselt, 0.72), "sink", 1)
        cases.append(("vertical plate", number, nusselt, vertical, 0.25))
    return [
        [name, f"{number:.0e}", f"{nusselt:.4g}"]
        + [f"{nusselt_error(replace(case, fineness=f), exponent):+.1%}" for f in (1, 1.5)]
        for name, number, nusselt, case, exponent in cases
    ]


def reference_rows() -> list[list[object]]:
    keys = [(orientation, e) for orientation in designs.REFERENCES for e in (0.05, 0.85)]
    cases = [case_of(designs.reference(*key)) for key in keys]
    rows, rise = [], designs.REFERENCE_RISE
    for (orientation, emissivity), case, cfd in zip(
        keys, cases, remembered_all(cases), strict=True
    ):
        design, layout = case.design, case.layout
        radiator, due = Radiator(layout, emissivity, view.ROOM), designs.REFERENCES[orientation][3]
        wall = np.full(len(radiator.areas), design.air.temperature + rise)
        by_rays = radiator.power(radiator.flux(wall)) * 2 ** len(layout.mirrors)
        area = channels.black_areas(design, emissivity, view.ROOM).total(design.plate_fins.fins)
        by_model = area * view.coefficient(rise, design.air.temperature) * rise
        model = predict(design).thermal_resistance * design.load.power
        shares = (
            cfd["rise"] / rise,
            model / rise,
            by_rays / due[emissivity],
            by_model / due[emissivity],
        )
        rows.append(
            [
                f"`{orientation}`",
                emissivity,
                f"{design.load.power:.2f}",
                *(f"{s - 1:+.1%}" for s in shares),
            ]
        )
    return rows


if __name__ == "__main__":
    headings = ["case", "Ra", "exact Nu", "standard mesh", "fine mesh"]
    publish(designs.PAGE, "exact", headings, exact_rows())
    headings = [
        "sink",
        "emissivity",
        "load W",
        "CFD's rise",
        "model's rise",
        "CFD's radiation",
        "model's radiation",
    ]
    publish(designs.PAGE, "references", headings, reference_rows())
