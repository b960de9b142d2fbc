"""The columns that one kind of table can have, and the headings that they go by."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from pipeline.study.tables.headings import simplify
from pipeline.study.values.quantities import Quantity
from pipeline.study.values.units import Unit

PART_NUMBERS = (
    *("mfr part number", "mfr part", "manufacturer part number", "mfg part number", "MPN"),
    *("part number", "part", "PN", "model", "model number", "order code"),
)


class Column(NamedTuple):
    quantity: Quantity | None  # None for text
    synonyms: str = ""  # other headings, set apart by commas
    symbols: str = ""  # headings that count only if no other gives this value, and the unit fits
    read: Callable[[str], Any] = str  # reads a cell of text
    is_rare: bool = False  # if so, a heading that only resembles its name is not refused
    is_redundant: bool = False  # other columns can give the same, so that it may go unread
    # Reads a cell that is more than one number, given what reads one.
    compose: Callable[[str, Callable[[str], float]], Any] | None = None


class Heading(NamedTuple):
    name: str  # of the column that it stands for
    position: int
    text: str
    unit: Unit | None = None
    conditions: str = ""  # of a rating, as they would follow each of its figures
    is_symbol: bool = False  # a symbol or an abbreviation, which may mean something else
    is_stated: bool = False  # whether the study's `columns` gives its meaning


class DoubtfulHeading(Exception):
    """Its arguments are the heading, the doubt, its likely meaning, and perhaps a further fix."""


@dataclass(frozen=True)
class Vocabulary:
    columns: Mapping[str, Column]
    example: str  # of a header
    row_is: str  # what a row stands for
    name_stand_ins: tuple[str, ...]  # with no name column, the first of these gives the names
    # By column, the other column that a heading means if it has that column's unit.
    by_unit: Mapping[str, str] = field(default_factory=dict)
    # Given a heading of no column, its unit and the columns found: the rest of a DoubtfulHeading.
    doubt: Callable[[str, str, Collection[str]], tuple[str, ...] | None] = lambda *_: None
    # Changes or removes the headings whose meaning depends on those beside them.
    settle: Callable[[list[Heading]], list[Heading]] = list
    # Given a column, its unreadable cell and the row's values: whether the row can do without it.
    can_skip: Callable[[str, str, Mapping[str, Any]], bool] = lambda *_: False
    # A table with one of these lists parts, so a row without it is an error, not a subheading.
    essential: tuple[str, ...] = ()
    required: tuple[str, ...] = ()  # the columns that every such table has

    @cached_property
    def spellings(self) -> dict[str, str]:
        columns = self.columns.items()
        listed = ((name, [name, *column.synonyms.split(",")]) for name, column in columns)
        return {simplify(text): name for name, texts in listed for text in texts if text}

    @cached_property
    def symbols(self) -> dict[str, str]:
        listed = ((name, column.symbols.split(",")) for name, column in self.columns.items())
        return {simplify(text): name for name, texts in listed for text in texts if text}

    @cached_property
    def stand_ins(self) -> list[str]:
        return list(map(simplify, self.name_stand_ins))
