"""`python -m benchmarks.mesh_error [meshes] [domain]`: the uncertainty against the real error."""

import sys
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.designs import random_anything, random_laminar
from benchmarks.harness import publish, remembered, remembered_all
from pipeline.cfd.jobs import Job
from pipeline.cfd.uncertainty import Uncertainty, uncertainty_of
from solvers.arrangements import arrangement_of, case_of
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS, REFINEMENT_RATIO
from solvers.openfoam.uncertainty import NO_ERROR, Error, mesh_study
from solvers.shapes.plate_fins.meshing import FEWEST_FINS_FOR_CHANNEL

LEVELS = (*FINENESS.values(), REFINEMENT_RATIO**2)
# The uncertainty was set on seed 11, and frozen before these were solved.
_DRAWN = [
    d for seed, count in ((12, 40), (13, 6), (14, 6), (15, 6)) for d in random_anything(seed, count)
]
_MOST_CELLS = 9000  # on the standard mesh, as the fourth level has eleven times as many
# Finer meshes can test only these parts of the uncertainty.
_NUMERICAL = ("mesh", "last iterations", "unsteady wake", "fan's flow")


def converged(case: Case, key: str = "rise") -> float:
    """Extrapolated from the three finest levels, or the finest itself where they show no order."""
    values = [remembered(level, precise=True)[key] for level in _levels(case)[-3:]]
    study = mesh_study(*values)
    return study.extrapolated if study.trend and study.extrapolated else values[-1]


def _levels(case: Case) -> list[Case]:
    """A turbulent case's fourth level would take many minutes."""
    return [replace(case, fineness=f) for f in LEVELS[: 3 if case.turbulent else 4]]


def meshes() -> None:
    drawn = (case_of(design, _domain(design)) for design in _DRAWN)
    cases = [case for case in drawn if case.layout.cells <= _MOST_CELLS]
    laminar = [case for case in cases if not case.turbulent][:40]
    turbulent = [case for case in cases if case.turbulent][:6]
    remembered_all(laminar + turbulent)
    remembered_all([level for case in laminar + turbulent for level in _levels(case)], precise=True)
    rows = [_row("laminar", laminar, mesh) for mesh in (*FINENESS, "study")]
    rows += [_row("k-ω SST", turbulent, mesh) for mesh in ("coarse", "standard")]
    headings = [
        "Solved as",
        "Mesh",
        "Rise inside",
        "Its error",
        "Numerical uncertainty",
        "Total uncertainty",
    ]
    publish("validation.md", "mesh", [*headings, "Drop inside", "Its error"], rows)


def _row(kind: str, cases: list[Case], mesh: str) -> list[str]:
    tried = np.array([_tried(case, mesh) for case in cases])
    rise, drop, inside, drop_inside, *widths = tried.T
    return [
        kind,
        f"`{mesh}`",
        f"{inside.sum():.0f} of {len(cases)}",
        f"{rise.min():+.1%} to {rise.max():+.1%}",
        *(f"{np.median(width):.1%}" for width in widths),
        f"{drop_inside.sum():.0f} of {len(cases)}",
        f"{drop.min():+.1%} to {drop.max():+.1%}",
    ]


def _domain(design: Design) -> str:
    return "channel" if design.plate_fins.fins >= FEWEST_FINS_FOR_CHANNEL else "sink"


def _tried(case: Case, mesh: str) -> tuple[float, ...]:
    """The errors in peak rise and drop, whether each is inside, and both uncertainties."""
    measured, allowed = with_uncertainty(case, mesh)
    numerical = sum((allowed.sources.get(name, NO_ERROR) for name in _NUMERICAL), NO_ERROR)
    rise, drop = (
        converged(case, key) / measured[key] - 1 for key in ("peak_rise", "pressure_drop")
    )
    widths = (max(error.rise, error.fall) for error in (numerical, allowed.total))
    return -rise, -drop, covers(numerical, rise), abs(drop) <= numerical.drop, *widths


def with_uncertainty(case: Case, mesh: str) -> tuple[dict[str, Any], Uncertainty]:
    """What a study with this verify.mesh measures, and its uncertainty."""
    levels = list(FINENESS) if mesh == "study" else [mesh]
    precise = mesh != "standard"  # the same solves then serve every row
    jobs = [Job(case.design, case.domain, m, 0, precise, 0, 0, False, None, False) for m in levels]
    measured = [remembered(job.case, precise) for job in jobs]
    return measured[-1], uncertainty_of(case.design, jobs, measured)


def covers(allowed: Error, truth_is_hotter_by: float) -> bool:
    return bool(-allowed.fall <= truth_is_hotter_by <= allowed.rise)


def domain() -> None:
    designs = random_laminar(seed=103, count=24, bypass=False, most_fins=30)
    designs = [d for d in designs if not d.has_small_source and _domain(d) == "channel"]
    channels, sinks = (
        remembered_all([case_of(design, name) for design in designs], precise=True)
        for name in ("channel", "sink")
    )
    rows = []
    for design, channel, sink in zip(designs, channels, sinks, strict=True):
        model = case_of(design, "channel").model
        (allowed,) = arrangement_of(design).domain_errors("channel", model).values()
        rise, drop = (sink[key] / channel[key] - 1 for key in ("peak_rise", "pressure_drop"))
        rows.append(
            [
                design.plate_fins.fins,
                _marked(
                    f"{rise:+.1%} ({-allowed.fall:+.1%} to {allowed.rise:+.1%})",
                    covers(allowed, rise),
                ),
                _marked(f"{drop:+.1%} (±{allowed.drop:.1%})", abs(drop) <= allowed.drop),
            ]
        )
    publish("validation.md", "domain", ["Fins", "Peak rise", "Drop"], rows)


def _marked(text: str, is_inside: bool) -> str:
    return text if is_inside else f"**{text}**"


if __name__ == "__main__":
    for part in (meshes, domain):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
