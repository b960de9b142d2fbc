"""Pieces that the messages about bad input share."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from pipeline.errors import InputError, Mistake
from pipeline.errors import quote as quote

_IN_CURLY_QUOTES = re.compile(r"[“„‘‚«”’]\s*(.+?)\s*[”“’‘»]", re.DOTALL)


class BadValue(ValueError):
    """What is wrong with a value, and the fix. The caller adds the file and the key.

    `row` is that of a table, or the number of a point in a list.
    """

    def __init__(self, problem: str, fix: str, row: int | None = None, column: str = "") -> None:
        super().__init__(problem, fix)
        self.problem, self.fix, self.row, self.column = problem, fix, row, column or None

    def __str__(self) -> str:
        return f"{self.problem} {self.fix}"

    def in_file(self, path: Path, row: int | None = None) -> InputError:
        return bad_file(path, self.problem, self.fix, row or self.row, self.column)


def bad_file(
    path: Path, problem: str, fix: str, row: int | None = None, column: str | None = None
) -> InputError:
    return InputError.of(Mistake(problem, fix, str(path), row=row, column=column))


def bad_argument(key: str | None, problem: str, fix: str) -> InputError:
    """For an argument of a function or a command. `key` is the study's key for it, if any."""
    return InputError(f"{problem} {fix}", [Mistake(problem, fix, key=key)])


@contextmanager
def named_by(key: str) -> Iterator[None]:
    """Mistakes in the file that is read inside get the key of the study that names the file."""
    try:
        yield
    except InputError as error:
        mistakes = [replace(one, key=one.key or key) for one in error.mistakes]
        raise InputError(str(error), mistakes) from None


def unquote(text: str) -> str:
    """Without the quotation marks of a word processor, which YAML and CSV take for letters."""
    match = None if text.isascii() else _IN_CURLY_QUOTES.fullmatch(text)
    return match[1] if match else text


def within(a: str, b: str, edits: int) -> bool:
    """Whether the words differ by at most so many letters added, dropped, changed or swapped."""
    if abs(len(a) - len(b)) > edits:
        return False
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if a == b or edits == 0:
        return a == b
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return any(within(*rest, edits - 1) for rest in rests)


def misspelt(text: str, options: Iterable[str]) -> str | None:
    """The one option that the text is a typing error for. Looking similar is not enough."""
    words = _words(text[:60])
    found = []
    for option in options:
        meant = _words(option)
        if "".join(words) == "".join(meant):
            return option
        if len(words) == len(meant) and all(map(_is_typo, words, meant)):
            found.append(option)
    return found[0] if len(found) == 1 else None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.lower())


def _is_typo(word: str, meant: str) -> bool:
    """One letter turns "height" into "weight" and "fin" into "fan", yet neither is a typo."""
    if word[0] != meant[0] or (len(word) == len(meant) <= 4 and sorted(word) != sorted(meant)):
        return False
    is_cut_short = len(word) >= 4 and meant.startswith(word)
    return is_cut_short or within(word, meant, 2 if len(meant) > 7 else 1)


def suggest(word: str, options: Iterable[str], synonyms: Mapping[str, str] | None = None) -> str:
    """A sentence that offers the option which means the same, or else all of them."""
    options = list(options)
    match = (synonyms or {}).get("_".join(_words(word[:60])))
    match = match if match in options else misspelt(word, options)
    return f"Did you mean {match}?" if match else f"Use one of: {', '.join(options)}."


def millimetres(length: float) -> str:
    return f"{length * 1e3:.6g} mm"


def celsius(temperature: float) -> str:
    return f"{temperature - 273.15:.6g} °C"
