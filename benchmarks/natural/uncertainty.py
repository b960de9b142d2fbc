"""Whether the uncertainty of CFD in natural convection holds on designs that did not set it."""

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.natural import designs
from solvers.arrangements import case_of
from solvers.arrangements.natural.arrangement import NaturalConvection
from solvers.arrangements.natural.case import NaturalCase
from solvers.arrangements.natural.room import ROOM, Room
from solvers.heatsink.design import Design
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.uncertainty import Error

FINEST = 2.0
LARGE_ROOM = ROOM._replace(around=2.5 * ROOM.around, above=2.5 * ROOM.above)


def chosen() -> list[Design]:
    """The two of each group with the fewest cells, as the finest mesh has eight times as many."""
    samples = (designs.sample(group, 10, designs.RETEST) for group in designs.GROUPS)
    return [sink for sinks in samples for sink in sorted(sinks, key=_cells)[:2]]


def _cells(sink: Design) -> int:
    return case_of(sink).layout.cells


def rows() -> list[list[str]]:
    sinks, arrangement = chosen(), NaturalConvection()

    def rises(fineness: float, room: Room = ROOM) -> np.ndarray:
        solves = remembered_all(NaturalCase(sink, "sink", fineness, room) for sink in sinks)
        return np.array([solve["rise"] for solve in solves])

    def row(name: str, shares: np.ndarray, allowances: list[Error]) -> list[str]:
        inside = sum(
            -b.fall <= share <= b.rise for b, share in zip(allowances, shares, strict=True)
        )
        allowed = f"{-allowances[0].fall:+.1%} to {allowances[0].rise:+.1%}"
        return [
            name,
            allowed,
            f"{shares.min():+.1%} to {shares.max():+.1%}",
            f"{inside} of {len(sinks)}",
        ]

    standard, finest = rises(1.0), rises(FINEST)
    truth = finest + (finest - standard) / (FINEST - 1)  # to first order, as sharp edges allow
    models = [case_of(sink).model for sink in sinks]
    meshes = [
        row(
            f"{mesh} mesh",
            truth / rises(fineness) - 1,
            [arrangement.mesh_error(mesh, m) for m in models],
        )
        for mesh, fineness in FINENESS.items()
    ]
    room = [arrangement.domain_errors("sink", m)["room and radiation"] for m in models]
    return [*meshes, row("room", rises(1.0, LARGE_ROOM) / standard - 1, room)]


if __name__ == "__main__":
    publish(
        designs.PAGE,
        "uncertainty",
        ["error of", "uncertainty", "reference over CFD", "inside"],
        rows(),
    )
