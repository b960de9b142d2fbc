"""What the study reader asks about a shape."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from pipeline.study.inputs import Inputs, Named
from pipeline.study.rules.rule import Rule
from pipeline.study.types import Study
from solvers.heatsink.design import Design
from solvers.real import Real
from solvers.shapes.base import Shape


class Need(NamedTuple):
    """A value that a design cannot do without."""

    name: str
    fix: str  # a sentence without its full stop
    others: tuple[str, ...] = ()  # the values that could be given in its place


class ShapeReader(ABC):
    """An argument that is a `Collection[str]` holds the names of the values that are given."""

    shape: type[Shape]
    names: tuple[str, ...]  # its own fields of Inputs
    marks: tuple[str, ...]  # those of them that say that a sink has this shape

    # Every shape's rules are asked about every sink, and say nothing without their own values.
    rules: tuple[Rule, ...] = ()  # these come first
    flow_rules: tuple[Rule, ...] = ()  # these come once it is clear what moves the air
    limit_rules: tuple[Rule, ...] = ()  # these come after the rules on temperature limits

    @abstractmethod
    def build(self, given: Inputs) -> Shape:
        """From values that have passed the rules. What is left to the rows of a batch is None."""

    @abstractmethod
    def needs(self, given: Collection[str], known: Inputs) -> Iterator[Need]:
        """The values that the sink still lacks. `known` holds the values that are known so far."""

    @abstractmethod
    def is_described(self, row: Collection[str], study: Collection[str] = ()) -> bool:
        """Whether a row with these values, over those of the study, is a sink of this shape."""

    # The rest only matters to a shape whose values depend on each other or replace each other.

    reach: Mapping[str, tuple[str, ...]] = {}  # by column, the other values that it can change
    sizes_the_base: tuple[str, ...] = ()  # the values from which the base's size may follow

    def displaced(self, row: Named, study: Named) -> Iterable[str]:
        """The study's values that do not hold under a row's."""
        return ()

    def derived(self, given: Collection[str]) -> Collection[str]:
        """The values that its rules may work out or drop, so that each row has its own."""
        return ()

    def optional(self, known: Inputs) -> Iterable[str]:
        """The values with a default, which a row must not fall back on if the study has a range."""
        return ()

    def set_by_grid(self, axes: Collection[str], study: Collection[str]) -> Iterable[str]:
        """The values that follow from the axes of a grid. Raises BadValue if those clash."""
        return ()

    def completed(self, study: Study, given: Inputs, settled: Inputs) -> Study:
        """With what `design_at` must know, from the values before the rules and after them."""
        return study

    def stated(self, study: Study) -> Mapping[str, float]:
        """The values that the study gives in place of a parameter."""
        return {}

    def design_at(self, study: Study, values: Mapping[str, Real]) -> Design:
        return study.design.with_values(values)

    def by_hand(self, study: Study, values: Mapping[str, float]) -> Mapping[str, float]:
        """The values that a script chose, with those that they imply. Raises InputError."""
        return values
