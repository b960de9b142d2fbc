"""What a run reports while it lasts. The terminal and `finwright.run` get the same values."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Stage: TypeAlias = Literal[
    "reading", "planning", "solving", "refining", "judging", "drawing", "reporting", "stopping"
]


@dataclass(frozen=True)
class SolveProgress:
    """One running CFD solve. Its figures are None unless its step is `solving`."""

    key: str  # the name of its folder in cfd/
    step: Literal["meshing", "solving", "measuring"]
    iteration: int | None = None
    peak_rise: float | None = None  # of the base over the air, in K
    pressure_drop: float | None = None  # in Pa; None in natural convection
    energy_imbalance: float | None = None  # the heat that leaves over the heat put in, less one

    def __str__(self) -> str:
        if self.iteration is None:
            return self.step
        drop = f", drop {self.pressure_drop:.3g} Pa" if self.pressure_drop else ""
        return (
            f"iteration {self.iteration}, peak rise {self.peak_rise:.2f} K{drop}, "
            f"imbalance {self.energy_imbalance:+.1%}"
        )


@dataclass(frozen=True)
class Progress:
    """The state of a run at one moment."""

    stage: Stage
    seconds: float = 0.0  # since the run began
    solves: int = 0  # of the latest round, with those that an earlier run finished
    solved: int = 0
    seconds_left: float | None = None  # an estimate for that round's solves
    running: tuple[SolveProgress, ...] = ()
    cluster: str = ""  # what Slurm's queue holds, such as "2 running, 5 waiting (Priority)"
    warnings: tuple[str, ...] = ()  # all so far, the oldest first


class RunCancelledError(Exception):
    """The run was cancelled and has stopped. Running it again resumes it."""
