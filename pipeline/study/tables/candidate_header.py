"""Match the headings of a candidates table to the values that they set."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.tables.columns import COLUMNS, FIN_SPACINGS, NAME_STAND_INS, VAGUE
from pipeline.study.tables.headings import readings, simplify
from pipeline.study.tables.table import Row
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.units import Unit, dimension_of
from pipeline.study.wording import BadValue, quote

_SPELLINGS = {
    simplify(spelling): name
    for name, column in COLUMNS.items()
    for spelling in (name, *column.synonyms)
}
_VAGUE = {simplify(heading): meant for heading, meant in VAGUE.items()}


class Heading(NamedTuple):
    position: int
    text: str
    unit: Unit | None


def score(cells: list[str]) -> int:
    """How much a row looks like the header. A misspelt heading counts too, for less."""
    words = (cell for cell in cells if cell and not starts_with_number(cell))
    return sum(2 if _recognize(word) else bool(_misspelt(word)) for word in words)


def read_header(path: Path, header: Row) -> dict[str, Heading]:
    """The heading of each value that the table sets. Other columns are left out."""
    place = f"{path}, row {header.number}"
    headings: dict[str, Heading] = {}
    others = {}
    for position, text in enumerate(header.cells):
        if not (match := _recognize(text)):
            others[position] = text
            continue
        name, unit = match
        if name in headings:
            raise InputError(
                f"{place}: duplicate column: {quote(headings[name].text)} and {quote(text)} both "
                f"give {name}. Keep one."
            )
        try:
            headings[name] = Heading(position, text, _unit(name, unit))
        except BadValue as error:
            raise InputError(f"{place}, column {quote(text)}: {error}") from None
    for text in others.values():
        if "fins" not in headings and next(readings(text))[0] in map(simplify, FIN_SPACINGS):
            raise InputError(
                f"{place}, column {quote(text)}: a row cannot set the spacing, which follows from "
                "the number of fins. Add a column fins."
            )
        if meant := _misspelt(text) or _resembles(text, headings):
            raise InputError(
                f"{place}, column {quote(text)}: this looks like {meant}. Call it that, or to "
                f"have it ignored, call it {quote('note: ' + text)}."
            )
    for stand_in in map(simplify, NAME_STAND_INS):
        for position, text in others.items():
            if simplify(text) == stand_in:
                headings.setdefault("name", Heading(position, text, None))
    return headings


def _recognize(heading: str) -> tuple[str, str] | None:
    for spelling, unit in readings(heading):
        name = _SPELLINGS.get(spelling)
        if name is None:
            continue
        if spelling in ("flow", "airflow") and _fits(unit, "velocity"):
            return "velocity", unit
        # "Speed [rpm]" and "Fan [V]" are about something else.
        is_other = (spelling == "speed" and unit.lower() in ("rpm", "1/min")) or (
            COLUMNS[name].quantity is None and dimension_of(unit)
        )
        return None if is_other else (name, unit)
    return None


def _fits(unit: str, name: str) -> bool:
    quantity, dimension = COLUMNS[name].quantity, dimension_of(unit)
    return quantity is not None and dimension is not None and dimension is quantity.dimension


def _unit(name: str, text: str) -> Unit | None:
    quantity = COLUMNS[name].quantity
    if text and quantity and (quantity.dimension or dimension_of(text)):
        return quantity.unit(text)
    return None  # a remark, as in "Fins (pcs)"


def _misspelt(heading: str) -> str | None:
    """The column whose name is a slip of the finger away."""
    spelling = next(readings(heading))[0]
    if len(spelling) < 3 or spelling in _SPELLINGS:
        return None
    for known, name in _SPELLINGS.items():
        # Short synonyms are too near other words: "lead" is not "load".
        is_distinct = len(known) > 6 or (known == name and name != "fan")
        if is_distinct and _within(spelling, known, 2 if len(known) > 7 else 1):
            return name
    return None


def _resembles(heading: str, present: Collection[str]) -> str | None:
    """An absent column that the heading may mean, so that ignoring it would lose a value."""
    spelling, unit = next(readings(heading))
    if spelling.startswith("note"):
        return None
    if spelling in _VAGUE:
        meant = _VAGUE[spelling]
        return None if all(name in present for name in meant.split(" or ")) else meant
    for known, name in _SPELLINGS.items():
        overlaps = known == simplify(name) and known in spelling
        is_cut_short = len(spelling) >= 3 and known.startswith(spelling)
        if name not in present and (overlaps or is_cut_short) and _fits(unit, name):
            return name
    return None


def _within(a: str, b: str, edits: int) -> bool:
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
    return any(_within(*rest, edits - 1) for rest in rests)
