"""Match the headings of a table to the values that they set."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import InputError
from pipeline.study.notices import listing, notice
from pipeline.study.tables.headings import is_scaled, is_short, readings, simplify
from pipeline.study.tables.rows import Row
from pipeline.study.tables.vocabulary import Vocabulary
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.units import Unit, dimension_of
from pipeline.study.wording import BadValue, quote, within

_PLAIN_COUNT = re.compile(r"pcs?\.?|no\.?|n|#|count|qty|number|total|each|1|0-1", re.IGNORECASE)
_A_RATE = re.compile(r"\bper\b|/|fpi", re.IGNORECASE)


class Heading(NamedTuple):
    position: int
    text: str
    unit: Unit | None


class _Match(NamedTuple):
    name: str
    unit: str
    is_symbol: bool


def score(cells: list[str], known: Vocabulary) -> int:
    """How much a row looks like the header. A misspelt heading counts too, for less."""
    words = (cell for cell in cells if cell and not starts_with_number(cell))
    return sum(2 if _recognize(word, known) else _is_near(word, known) for word in words)


def _is_near(heading: str, known: Vocabulary) -> bool:
    spelling, unit = next(readings(heading))
    return bool(_misspelt(heading, known) or (unit and known.objection(spelling, unit, {})))


def read_header(path: Path, header: Row, known: Vocabulary) -> dict[str, Heading]:
    """The heading of each value that the table sets. A notice names the other columns."""
    place = f"{path}, row {header.number}"
    headings: dict[str, Heading] = {}
    matches = [(position, _recognize(text, known)) for position, text in enumerate(header.cells)]
    found = [(position, match) for position, match in matches if match]
    in_full = {match.name for _, match in found if not match.is_symbol}
    for position, (name, unit, is_symbol) in found:
        text = header.cells[position]
        if is_symbol and name in in_full:
            continue
        if name in headings:
            raise InputError(
                f"{place}: duplicate column: {quote(headings[name].text)} and {quote(text)} both "
                f"give {name}. Keep one."
            )
        try:
            headings[name] = Heading(position, text, _unit(known, name, unit))
        except BadValue as error:
            raise InputError(f"{place}, column {quote(text)}: {error}") from None
        if is_symbol:
            notice(f"{path.name}: the column {quote(text)} is read as {name}.")
    others = dict(_others(header, headings))
    for text in others.values():
        if objection := _objection(text, known, headings):
            raise InputError(
                f"{place}, column {quote(text)}: {objection} To have it ignored, call it "
                f"{quote('note: ' + text)}."
            )
    for stand_in in map(simplify, known.name_stand_ins):
        for position, text in others.items():
            if simplify(text) == stand_in:
                headings.setdefault("name", Heading(position, text, None))
    if unused := [quote(text) for _, text in _others(header, headings)]:
        columns = "the columns {} are" if unused[1:] else "the column {} is"
        notice(f"{path.name}: {columns.format(listing(unused, 40))} not used.")
    return headings


def is_written_out(heading: str, known: Vocabulary) -> bool:
    """Whether it names its column beyond doubt, and not by a symbol or one short word."""
    match = _recognize(heading, known)
    return match is not None and not match.is_symbol and not is_short(heading)


def with_groups(header: Row, above: Row, known: Vocabulary) -> Row | None:
    """The header joined with groups above it, as "Source" over "length", if it is one."""
    cells, group = list(header.cells), ""
    for position, text in enumerate(header.cells):
        group = above.cell(position) or group
        joined, alone = _recognize(f"{group} {text}", known), _recognize(text, known)
        if group and joined and (not alone or alone.name != joined.name):
            cells[position] = f"{group} {text}"
        elif not text:
            cells[position] = above.cell(position)
    is_joined = any(old and new != old for old, new in zip(header.cells, cells, strict=True))
    return header._replace(cells=cells + above.cells[len(cells) :]) if is_joined else None


def _others(header: Row, headings: dict[str, Heading]) -> Iterator[tuple[int, str]]:
    taken = {heading.position for heading in headings.values()}
    return ((at, text) for at, text in enumerate(header.cells) if text and at not in taken)


def _recognize(heading: str, known: Vocabulary) -> _Match | None:
    for spelling, unit in readings(heading):
        is_symbol = spelling not in known.spellings
        name = known.symbols.get(spelling) if is_symbol else known.spellings[spelling]
        if name is None:
            continue
        if name in known.by_unit and _fits(known, unit, known.by_unit[name]):
            return _Match(known.by_unit[name], unit, is_symbol)
        column = known.columns[name]
        has_dimension = column.quantity is not None and column.quantity.dimension is not None
        if (
            unit
            and (is_symbol or column.is_rare)
            and has_dimension
            and not _fits(known, unit, name)
        ):
            continue
        # "Speed [rpm]", "Fan [V]" and "Fins (per inch)" are about something else.
        if unit.lower() in ("rpm", "1/min") or (column.quantity is None and dimension_of(unit)):
            return None
        is_rate = not has_dimension and (_A_RATE.search(unit) or heading.count("/"))
        is_lone_letter = is_symbol and len(spelling) == 1 and has_dimension and not unit
        if (column.quantity and is_rate) or is_lone_letter:
            return None
        return _Match(name, unit, is_symbol)
    return None


def _fits(known: Vocabulary, unit: str, name: str) -> bool:
    quantity = known.columns[name].quantity
    return quantity is not None and quantity.knows_unit(unit)


def _unit(known: Vocabulary, name: str, text: str) -> Unit | None:
    quantity = known.columns[name].quantity
    if not text or (quantity and not quantity.dimension and _PLAIN_COUNT.fullmatch(text)):
        return None
    if quantity and (quantity.dimension or dimension_of(text) or text == "%" or is_scaled(text)):
        return quantity.unit(text)
    notice(f"The remark {quote(text)} in the heading of {name} is not used.")
    return None


def _objection(heading: str, known: Vocabulary, present: dict[str, Heading]) -> str | None:
    """Why ignoring this column might lose a value."""
    spelling, unit = next(readings(heading))
    if spelling.startswith("note"):
        return None
    if objection := known.objection(spelling, unit, present):
        return objection
    meant = _misspelt(heading, known) or _resembles(spelling, unit, known, present)
    return meant and f"this looks like {meant}. Call it that."


def _common_spellings(known: Vocabulary) -> Iterator[tuple[str, str]]:
    pairs = known.spellings.items()
    return ((spelling, name) for spelling, name in pairs if not known.columns[name].is_rare)


def _misspelt(heading: str, known: Vocabulary) -> str | None:
    """The column whose name is a slip of the finger away."""
    spelling = next(readings(heading))[0]
    if len(spelling) < 3 or spelling in known.spellings or spelling in known.symbols:
        return None
    for right, name in _common_spellings(known):
        # Short synonyms are too near other words: "lead" is not "load".
        is_distinct = len(right) > 6 or (right == name and name != "fan")
        if is_distinct and within(spelling, right, 2 if len(right) > 7 else 1):
            return name
    return None


def _resembles(spelling: str, unit: str, known: Vocabulary, present: Collection[str]) -> str | None:
    """An absent column that the heading may mean."""
    for right, name in _common_spellings(known):
        overlaps = right == simplify(name) and right in spelling
        is_cut_short = len(spelling) >= 3 and right.startswith(spelling)
        if name not in present and (overlaps or is_cut_short) and _fits(known, unit, name):
            return name
    return None
