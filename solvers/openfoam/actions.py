"""What a monitor can answer each time that the solver has written its fields."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar, TypeAlias


class Edit(ABC):
    """A change to the fields of a stopped solver, which then starts again from them."""

    goal: ClassVar[str]  # completes the sentence "The solve did not converge on ..."

    @abstractmethod
    def apply(self, folder: Path, time_folders: list[Path]) -> None:
        """`folder` is the case's. `time_folders` holds the last iteration of every rank."""


@dataclass(frozen=True)
class GoOn:
    pass


@dataclass(frozen=True)
class Converged:
    window: int  # how many of the last samples the result is the mean of; 1 if it is steady


@dataclass(frozen=True)
class Intervene:
    """Stop the solver, change the case, and start it again. Convergence is then tested afresh."""

    edits: tuple[Edit, ...] = ()
    under_relax: bool = False  # go on with the cautious settings


@dataclass(frozen=True)
class Diverged:
    pass


Action: TypeAlias = GoOn | Converged | Intervene | Diverged
