"""The columns that one kind of table can have, and the headings that they go by."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from pipeline.study.tables.headings import simplify
from pipeline.study.values.quantities import Quantity


class Column(NamedTuple):
    quantity: Quantity | None  # None for text
    synonyms: str = ""  # other headings, set apart by commas
    symbols: str = ""  # headings that count only if no other gives this value, and the unit fits
    read: Callable[[str], Any] = str  # of text
    is_rare: bool = False  # so that a heading which is merely like it is no cause for refusal
    # For a cell with more than one number: the text of each, and what to make of their values.
    split: Callable[[str], list[str]] | None = None
    join: Callable[[list[float]], Any] = tuple


@dataclass(frozen=True)
class Vocabulary:
    columns: Mapping[str, Column]
    example: str  # of a header
    row_is: str  # what a row stands for
    name_stand_ins: tuple[str, ...]  # with no name column, the first of these gives the names
    # A column that is another where the heading's unit is the other's.
    by_unit: Mapping[str, str] = field(default_factory=dict)
    # Given a heading of no column, its unit and the columns found: why it cannot be ignored.
    objection: Callable[[str, str, Mapping[str, Any]], str | None] = lambda *_: None
    # Given a column, its unreadable cell and the row's values: whether the row can do without it.
    excuses: Callable[[str, str, Mapping[str, Any]], bool] = lambda *_: False
    # Given a column under a short or rare heading, its first cells, which are all unreadable, and
    # the columns found: whether the heading is about something else.
    is_foreign: Callable[[str, list[str], Collection[str]], bool] = lambda *_: False

    @cached_property
    def spellings(self) -> dict[str, str]:
        columns = self.columns.items()
        listed = ((name, [name, *column.synonyms.split(",")]) for name, column in columns)
        return {simplify(text): name for name, texts in listed for text in texts if text}

    @cached_property
    def symbols(self) -> dict[str, str]:
        listed = ((name, column.symbols.split(",")) for name, column in self.columns.items())
        return {simplify(text): name for name, texts in listed for text in texts if text}
