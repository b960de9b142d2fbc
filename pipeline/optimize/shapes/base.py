"""How a shape is searched. The defaults suit one whose parameters are independent of each other."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from pipeline.results.limits import Limit
from pipeline.results.records import Record
from pipeline.study.types import Study
from solvers.heatsink.design import Design
from solvers.real import Real
from solvers.shapes.base import Solid

Ranges = dict[str, tuple[float, float]]


class Trim(NamedTuple):
    """Parameters that are reduced together, until a design meets some geometric limits."""

    parameters: tuple[str, ...]
    limits: tuple[tuple[str, bool], ...]  # each is a limit's key, and whether it is an upper one
    # If set, their whole range is mapped onto what the limits allow, and not only cut off there.
    rescales: bool = False


class Misfit(NamedTuple):
    """Why a design cannot be built at all, as the two halves of a sentence."""

    subject: str
    fault: str


class SearchRules:
    count: ClassVar[str | None] = None  # the whole number at each of which the optimum is reported
    trims: ClassVar[tuple[Trim, ...]] = ()  # in the order in which they are applied

    def ranges(self, study: Study) -> Ranges:
        """The variables of the search."""
        return study.ranges

    def dependents(self, study: Study) -> Sequence[str]:
        """The parameters that are no variables, but move with them."""
        return ()

    def implied_limits(self, study: Study) -> list[Limit]:
        """Those that hold although the study does not set them."""
        return []

    def constraints(self, study: Study, design: Design) -> list[Real]:
        """Each is positive where designs cannot be built. Their numbers are arrays."""
        return []

    def misfit(self, design: Design) -> Misfit | None:
        """Those constraints in words, if one design breaks them."""
        return None

    def can_be_built(self, shape: Solid) -> bool:
        return bool(shape.is_possible)

    def explaining_keys(self, shape: Solid) -> Sequence[str] | None:
        """The only limits that mean something for a shape that is impossible. None is all."""
        return None

    def study_key(self, study: Study, name: str) -> str:
        """Where the study gives the range of this parameter."""
        return f"sink.{name}"

    def reported(self, shape: Solid) -> Sequence[str]:
        """The parameters that describe a point of the search in the result."""
        return [parameter.name for parameter in shape.parameters]

    def open_processes(self, study: Study) -> dict[str, list[Limit]]:
        """The ordinary ways to make this shape, with the limits that the study leaves open."""
        return {}

    def causes(self, broken: list[str]) -> list[str]:
        """Of the keys of broken limits, those that do not merely follow from the others."""
        return broken

    def best_gap(self, study: Study, design: Design) -> Record | None:
        """`best_gap` of result.json, for a shape that has one."""
        return None
