"""The meanings that a study's `columns` gives to the headings of its tables."""

import json
import re
import unicodedata
from collections.abc import Container, Mapping

from pipeline.study.tables.headings import readings, simplify

IGNORE = "ignore"


class Meanings:
    def __init__(self, stated: Mapping[str, str] | None = None) -> None:
        self.stated = dict(stated or {})
        self.unused = dict(self.stated)  # those that no table has had a heading for so far
        self._by_text = {_plain(heading): heading for heading in self.stated}

    def restated(self, heading: str, spellings: Container[str]) -> str | None:
        """The heading to read in place of this one, if its meaning is among the `spellings`.

        The study may leave out the heading's unit, or give a unit that the heading lacks.
        """
        if not self.stated or not heading:
            return None
        name, unit = next(readings(heading))
        by_name = (key for key in self.stated if name and simplify(key) == name)
        if (key := self._by_text.get(_plain(heading)) or next(by_name, None)) is None:
            return None
        meaning = self.stated[key]
        meant, its_unit = next(readings(meaning))
        if meant != IGNORE and meant not in spellings:
            return None
        self.unused.pop(key, None)
        if meant == IGNORE:
            return IGNORE
        return f"{meaning} [{unit}]" if unit and not its_unit else meaning


def say(heading: str, meaning: str) -> str:
    """The line of a study that gives a heading this meaning."""
    value = meaning if meaning.isidentifier() else f'"{meaning}"'
    return f"columns: {{{json.dumps(heading, ensure_ascii=False)}: {value}}}"


def ask(heading: str, meaning: str) -> str:
    if meaning == IGNORE:
        return f"To drop it, add {say(heading, IGNORE)} to the study."
    return f"Say in the study what it means, as in {say(heading, meaning)}, or {IGNORE} to drop it."


def _plain(heading: str) -> str:
    """A study's keys lose their case, and the difference between a space and a hyphen."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", heading.strip()).lower())
