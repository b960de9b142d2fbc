"""Pieces that the messages about bad input share."""

import re
from collections.abc import Iterable, Mapping

from pipeline.errors import quote as quote

_IN_CURLY_QUOTES = re.compile(r"[“„‘‚«”’]\s*(.+?)\s*[”“’‘»]", re.DOTALL)


class BadValue(ValueError):
    """What is wrong with a value. The caller knows the file and the place, and adds them."""


def unquote(text: str) -> str:
    """Without the quotation marks of a word processor, which YAML and CSV take for letters."""
    match = None if text.isascii() else _IN_CURLY_QUOTES.fullmatch(text)
    return match[1] if match else text


def within(a: str, b: str, edits: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped make one word of the other."""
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
    """The one option that the text is a slip of the finger for. A likeness is not enough."""
    words = _words(text[:60])
    found = []
    for option in options:
        meant = _words(option)
        if "".join(words) == "".join(meant):
            return option
        if len(words) == len(meant) and all(map(_is_slip, words, meant)):
            found.append(option)
    return found[0] if len(found) == 1 else None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.lower())


def _is_slip(word: str, meant: str) -> bool:
    """One letter makes weight of height, and fan of fin. Neither is a slip."""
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
