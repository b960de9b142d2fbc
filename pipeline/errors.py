"""Errors and warnings that are shown as one message, without a traceback."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Self

_LONGEST_SHOWN = 60  # characters of a user's text


class ExitStatus(IntEnum):
    SUCCESS = 0
    NONE_PASSES = 1
    BAD_INPUT = 2
    BROKEN_ENVIRONMENT = 3
    INTERRUPTED = 130


@dataclass(frozen=True, slots=True)
class Mistake:
    """One thing that is wrong with the input. A part of its place that it lacks is None."""

    problem: str
    fix: str
    file: str | None = None  # None for a mapping, and for the arguments of a function
    key: str | None = None  # such as heat.devices.1.power; for a table, the key that names it
    line: int | None = None
    row: int | None = None  # of a table, as a spreadsheet numbers it
    column: str | None = None  # of a table, by its heading

    def __str__(self) -> str:
        # A table's row says more than the key that names the table, and a line more than an index.
        key = self.key if self.line or not self.file else None
        if key and self.line:
            key = ".".join(part for part in key.split(".") if not part.isdecimal())
        place = (
            self.file,
            self.line and f"line {self.line}",
            key and (key if key.isprintable() and len(key) <= _LONGEST_SHOWN else quote(key)),
            self.row and f"row {self.row}",
            self.column and f"column {quote(self.column)}",
        )
        where = ", ".join(part for part in place if part)
        return f"{where}{': ' if where else ''}{self.problem} {self.fix}".rstrip()


class InputError(Exception):
    """Bad input. The text names the file, the place and the fix, and is shown as it stands.

    `mistakes` holds the same as data. There is at least one, and the text is about the first.
    """

    def __init__(self, text: object = "", mistakes: Iterable[Mistake] = ()) -> None:
        super().__init__(text)
        self.mistakes = tuple(mistakes) or (Mistake(str(text), fix=""),)

    @classmethod
    def of(cls, first: Mistake, *others: Mistake) -> Self:
        return cls(str(first), (first, *others))


class BrokenEnvironmentError(RuntimeError):
    """A run gave no result, for a cause outside the study. The text says which."""


class StepError(Exception):
    """A step met a fault outside the study, such as a killed solver. The text gives the cause."""


def quote(text: str) -> str:
    """A user's text, short and on one line."""
    return repr(text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 3] + "...")


def warn(text: str) -> None:
    """`finwright run` passes such lines on to the user."""
    print(f"Warning: {text}", file=sys.stderr)
