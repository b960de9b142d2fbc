"""Pieces that the messages about bad input share."""

from collections.abc import Iterable
from difflib import get_close_matches


class BadValue(ValueError):
    """What is wrong with a value. The caller knows the file and the place, and adds them."""


def quote(text: str) -> str:
    """A user's text, short and on one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def nearest(word: str, options: Iterable[str]) -> str | None:
    return next(iter(get_close_matches(word[:60].lower(), list(options), n=1)), None)


def suggest(word: str, options: Iterable[str]) -> str:
    """A sentence that offers the nearest of the options, or else all of them."""
    options = list(options)
    match = nearest(word, options)
    return f"Did you mean {match}?" if match else f"Use one of: {', '.join(options)}."


def millimetres(length: float) -> str:
    return f"{length * 1e3:.6g} mm"


def celsius(temperature: float) -> str:
    return f"{temperature - 273.15:.6g} °C"
