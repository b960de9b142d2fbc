"""`python -m benchmarks.cross_cuts`: cross-cut fins against a measured sink and finer meshes."""

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.measured import STRIP_DROP, STRIP_RESISTANCE, strip_fins
from benchmarks.model_accuracy import CUT, PAGE
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.uncertainty import Error

SOLVED = {4.33: "standard", 7.51: "coarse", 11.13: "coarse", 20.76: "coarse"}
ON_THREE_MESHES = CUT[1:5]


def measured_cases() -> list[Case]:
    return [case_of(strip_fins(speed), "sink", FINENESS[mesh]) for speed, mesh in SOLVED.items()]


def mesh_cases(design: Design) -> list[Case]:
    return [case_of(design, "channel", fineness) for fineness in (*FINENESS.values(), 2.25)]


def _uncertainty(design: Design, mesh: str) -> Error:
    arrangement, model = arrangement_of(design), predict(design)
    return sum(arrangement.physical_errors(model).values(), arrangement.mesh_error(mesh, model))


def against_measurements() -> None:
    solved = dict(zip(SOLVED, remembered_all(measured_cases()), strict=True))
    rows = []
    for speed, resistance in STRIP_RESISTANCE.items():
        design, drop = strip_fins(speed), STRIP_DROP[speed]
        model, cells = predict(design), ["", "", ""]
        if speed in solved:
            allowed, cfd = _uncertainty(design, SOLVED[speed]), solved[speed]
            own = cfd["rise"] / design.load.power
            cells = [
                SOLVED[speed],
                f"{own:.3f} ({own * (1 - allowed.fall):.3f} to {own * (1 + allowed.rise):.3f})",
                f"{cfd['pressure_drop']:.0f} ± {allowed.drop * cfd['pressure_drop']:.0f}",
            ]
        off = model.thermal_resistance / resistance - 1, model.pressure_drop / drop - 1
        row = [f"{model.reynolds:,.0f}", resistance, f"{drop:.0f}", *(f"{e:+.1%}" for e in off)]
        rows.append(row + cells)
    headings = [
        "Re",
        "Measured R, K/W",
        "Measured drop, Pa",
        "`ntu`'s error in R",
        "`ntu`'s error in drop",
        "CFD's mesh",
        "CFD's R and its uncertainty",
        "CFD's drop",
    ]
    publish(PAGE, "strips", headings, rows)


def against_finer_meshes() -> None:
    rows = []
    for design in ON_THREE_MESHES:
        solved = remembered_all(mesh_cases(design))
        found = np.array([(each["rise"], each["pressure_drop"]) for each in solved])
        model, cells = predict(design), []
        for mesh, (rise, drop) in zip(FINENESS, found[-1] / found[:-1] - 1, strict=True):
            allowed = arrangement_of(design).mesh_error(mesh, model)
            side = allowed.rise if rise > 0 else allowed.fall
            cells.append(f"{rise:+.1%} ({side:.1%}); {drop:+.1%} ({allowed.drop:.1%})")
        rows.append([design.plate_fins.cross_cuts, f"{model.reynolds:,.0f}", *cells])
    publish(PAGE, "cut-meshes", ["Cuts", "Re", *map(str.capitalize, FINENESS)], rows)


if __name__ == "__main__":
    against_measurements()
    against_finer_meshes()
