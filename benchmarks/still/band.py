"""Where the band of CFD in still air comes from, and whether it holds on other designs."""

from dataclasses import replace

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.still import designs
from solvers.arrangements import arrangement_of, case_of
from solvers.arrangements.still.case import StillCase
from solvers.arrangements.still.room import ROOM
from solvers.heatsink.design import Design
from solvers.openfoam.grading import FINENESS

MOST_CELLS = 11_000  # on the standard mesh, so that the finest stays within a minute or two
FINEST = 2.0
LARGE_ROOM = ROOM._replace(around=2.5 * ROOM.around, above=2.5 * ROOM.above)


def chosen(seed: int, each: int = 2) -> list[Design]:
    """The first of each group that are small enough."""
    return [
        sink
        for group in designs.GROUPS
        for sink in [
            sink
            for sink in designs.sample(group, 12, seed)
            if case_of(sink).layout.cells <= MOST_CELLS
        ][:each]
    ]


def errors(sinks: list[Design]) -> dict[str, np.ndarray]:
    """By how much the truth is hotter than each mesh's rise, and than that in the usual room."""

    def rises(fineness: float, precise: bool = False, **room: object) -> np.ndarray:
        cases = [replace(StillCase(sink, "sink", fineness), **room) for sink in sinks]
        return np.array([solved["rise"] for solved in remembered_all(cases, precise)])

    found = {mesh: rises(fineness) for mesh, fineness in FINENESS.items()}
    # To first order from the standard mesh, which leaves more than the schemes' order would.
    finest = rises(FINEST)
    truth = finest + (finest - found["standard"]) / (FINEST**1.5 - 1)
    shares = {mesh: truth / values - 1 for mesh, values in found.items()}
    return shares | {"room": rises(1.0, room=LARGE_ROOM) / found["standard"] - 1}


def rows(name: str, seed: int) -> list[list[object]]:
    sinks, table = chosen(seed), []
    models = [case_of(sink).model for sink in sinks]
    for source, shares in errors(sinks).items():
        still = arrangement_of(sinks[0])
        bands = [
            still.mesh_error(source, model)
            if source in FINENESS
            else still.domain_errors("sink", model)["room and radiation"]
            for model in models
        ]
        inside = sum(-band.fall <= s <= band.rise for band, s in zip(bands, shares, strict=True))
        table.append(
            [
                name,
                source,
                f"{shares.min():+.1%} to {shares.max():+.1%}",
                f"{inside} of {len(sinks)}",
            ]
        )
    return table


if __name__ == "__main__":
    table = rows("fitted", designs.FIT) + rows("tested", designs.TEST)
    publish(
        designs.PAGE,
        "band",
        ["designs", "error of", "truth is hotter by", "inside the band"],
        table,
    )
