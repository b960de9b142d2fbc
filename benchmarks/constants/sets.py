"""For each model: the constants that are fitted together, their fitting set, and a fresh set."""

from typing import NamedTuple

from benchmarks import model_designs as draw
from benchmarks.designs import random_anything, random_laminar
from benchmarks.fans import designs as fans
from benchmarks.natural import designs as natural
from solvers.arrangements import case_of
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS

_MOST_CELLS = 50_000  # of a fresh design, which keeps its solve to seconds


class Model(NamedTuple):
    groups: tuple[str, ...]  # fields of Constants
    fitting: list[Case]
    drawn: list[Design]  # with seeds that no fit and no other validation uses
    weight_if_cool: float = 1.0  # of a temperature that is too low, against one that is too high

    @property
    def fresh(self) -> list[Case]:
        return [case for case in map(case_of, self.drawn) if case.layout.cells <= _MOST_CELLS]


# The shipped constants were fitted in stages, on sets that `origins` describes but that were not
# all kept. These are of the same kinds and have the same seeds, but are not the same designs.
_ALONG_THE_FINS = [
    *random_laminar(1, 30, False, 24),
    *random_laminar(2, 21, True, 20)[:18],
    *draw.all_warmed(random_laminar(4, 14, False), 60, 110),
    *draw.random_cut(5, 28, (5, 12)),
    *draw.random_open(6, 36, 18),
    *draw.with_cuts(draw.random_open(7, 8, 18), 7),
    *draw.with_clearance(draw.random_open(8, 42, 18), 8),
    *draw.fast(random_anything(13, 60), 2400),
]

MODELS = {
    "fan_on_top": Model(
        ("fan_on_top",),
        list(map(case_of, fans.FITTING["fan_on_top"])),
        fans.random_with_fan("fan_on_top", 701, 30),
    ),
    "fan_on_end": Model(
        ("fan_on_end",),
        list(map(case_of, fans.FITTING["fan_on_end"])),
        fans.random_with_fan("fan_on_end", 702, 20) + fans.long_on_end(703, 10),
        weight_if_cool=3,
    ),
    # All orientations are fitted together, because an open back ties two of them.
    "natural": Model(
        ("natural",),
        [case_of(design, "sink", FINENESS[mesh]) for design, mesh in natural.FITTING],
        [design for group in natural.GROUPS for design in natural.sample(group, 6, 7)],
    ),
    "duct": Model(
        ("channel", "cuts", "duct"),
        list(map(case_of, _ALONG_THE_FINS)),
        [
            *draw.all_warmed(random_laminar(704, 10, False, 20)[:6], 15, 50, 100),
            *draw.all_warmed(draw.with_clearance(draw.random_open(705, 6, 10, 1.0), 705), 25),
            *draw.all_warmed(draw.random_open(706, 6, 10, 1.0), 25),
            *draw.all_warmed(draw.random_cut(707, 6, (5, 12)), 20, 50),
        ],
    ),
}
