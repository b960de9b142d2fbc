"""Match the headings of a table to the values that they set."""

import re
from collections.abc import Callable, Collection

from pipeline.study.notices import notice
from pipeline.study.tables.headings import is_scaled, is_short, readings, simplify
from pipeline.study.tables.meanings import IGNORE, Meanings
from pipeline.study.tables.rows import Row
from pipeline.study.tables.vocabulary import DoubtfulHeading, Heading, Vocabulary
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.values.ratings import condition_in
from pipeline.study.values.units import Unit, dimension_of
from pipeline.study.wording import BadValue, quote, within

_PLAIN_COUNT = re.compile(r"pcs?\.?|no\.?|n|#|count|qty|number|total|each|1|0-1", re.IGNORECASE)
_A_RATE = re.compile(r"\bper\b|/|fpi", re.IGNORECASE)
_RATING = "thermal_resistance"  # several columns may give it, each under its own conditions


def score(cells: list[str], known: Vocabulary, meanings: Meanings) -> int:
    """How much a row looks like the header. A doubtful heading counts for half."""
    total = 0
    for cell in filter(None, cells):
        if meanings.restated(cell, known.spellings):
            total += 2
        elif not starts_with_number(cell):
            spelling, unit = next(readings(cell))
            is_near = spelling in known.stand_ins or _misspelt(spelling, known)
            is_doubtful = is_near or (unit and known.doubt(spelling, unit, ()))
            total += 2 if _recognize(cell, known) else bool(is_doubtful)
    return total


def read_header(
    header: Row, known: Vocabulary, meanings: Meanings, unit_at: Callable[[int], str]
) -> list[Heading]:
    """The headings of the columns that are used. Those that the study drops are named IGNORE."""
    found = []
    for position, text in enumerate(header.cells):
        stated = meanings.restated(text, known.spellings)
        if stated == IGNORE or (not stated and simplify(text).startswith("note")):
            found.append((Heading(IGNORE, position, text, is_stated=bool(stated)), ""))
        elif match := _recognize(stated or text, known):
            heading = match[0]._replace(position=position, text=text, is_stated=bool(stated))
            if _fits(known, unit_at(position), other := known.by_unit.get(heading.name, "name")):
                heading = heading._replace(name=other)
            if heading.name == _RATING and not heading.conditions:
                heading = heading._replace(conditions=condition_in(text)[1])
            found.append((heading, match[1]))
    in_full = {(one.name, one.conditions) for one, _ in found if not one.is_symbol}
    units = {one.position: unit for one, unit in found}
    kept = [h for h, _ in found if not (h.is_symbol and (h.name, h.conditions) in in_full)]
    kept = [one._replace(unit=_unit(known, one, units[one.position])) for one in known.settle(kept)]

    first: dict[tuple[str, str], Heading] = {}
    for one in kept:
        earlier = first.setdefault((one.name, one.conditions), one)
        if earlier is not one and one.name != IGNORE:
            twice = f"duplicate column: {quote(earlier.text)} gives {one.name} too."
            raise DoubtfulHeading(one.text, twice, IGNORE)
    present = {one.name for one in kept}
    others = {at: text for at, text in enumerate(header.cells) if text and at not in units}
    for text in others.values():
        spelling, unit = next(readings(text))
        if doubt := known.doubt(spelling, unit, present):
            raise DoubtfulHeading(text, *doubt)
        if meant := _misspelt(spelling, known) or _resembled(spelling, unit, known, present):
            raise DoubtfulHeading(text, f"this looks like {meant}.", meant)
    for stand_in in () if "name" in present else known.stand_ins:
        for position, text in others.items():
            if simplify(text) == stand_in:
                return [*kept, Heading("name", position, text, is_symbol=True)]
    return kept


def with_groups(header: Row, above: Row, known: Vocabulary) -> Row | None:
    """The header joined with a row of groups above it, such as "Source" over "length", if any."""
    cells, group = list(header.cells), ""
    for position, text in enumerate(header.cells):
        group = above.cell(position) or group
        joined, alone = _recognize(f"{group} {text}", known), _recognize(text, known)
        if group and joined and (not alone or alone[0].name != joined[0].name):
            cells[position] = f"{group} {text}"
        elif not text:
            cells[position] = above.cell(position)
    is_joined = any(old and new != old for old, new in zip(header.cells, cells, strict=True))
    return header._replace(cells=cells + above.cells[len(cells) :]) if is_joined else None


def _recognize(text: str, known: Vocabulary) -> tuple[Heading, str] | None:
    """The heading, with no position yet, and its unit as written."""
    bare, conditions = condition_in(text)
    if conditions and (match := _recognize(bare, known)) and match[0].name == _RATING:
        return match[0]._replace(conditions=conditions, is_symbol=False), match[1]
    for spelling, unit in readings(text):
        is_symbol = spelling not in known.spellings
        name = known.symbols.get(spelling) if is_symbol else known.spellings[spelling]
        if name is None:
            continue
        if name in known.by_unit and _fits(known, unit, known.by_unit[name]):
            name = known.by_unit[name]
        quantity, is_rare = known.columns[name].quantity, known.columns[name].is_rare
        has_dimension = quantity is not None and quantity.dimension is not None
        if unit and (is_symbol or is_rare) and has_dimension and not _fits(known, unit, name):
            continue
        # "Speed [rpm]", "Fan [V]" and "Fins (per inch)" are about something else.
        if unit.lower() in ("rpm", "1/min") or (quantity is None and dimension_of(unit)):
            return None
        is_rate = not has_dimension and (_A_RATE.search(unit) or text.count("/"))
        is_lone_letter = is_symbol and len(spelling) == 1 and has_dimension and not unit
        if (quantity and is_rate) or is_lone_letter:
            return None
        return Heading(name, 0, text, is_symbol=is_symbol or is_short(text)), unit
    return None


def _fits(known: Vocabulary, unit: str, name: str) -> bool:
    quantity = known.columns[name].quantity
    return quantity is not None and quantity.knows_unit(unit)


def _unit(known: Vocabulary, heading: Heading, text: str) -> Unit | None:
    quantity = known.columns[heading.name].quantity if text else None
    if not text or (quantity and not quantity.dimension and _PLAIN_COUNT.fullmatch(text)):
        return None
    if quantity and (quantity.dimension or dimension_of(text) or text == "%" or is_scaled(text)):
        try:
            return quantity.unit(text)
        except BadValue as error:
            meant = f"{heading.name} [{quantity.example_unit}]".removesuffix(" []")
            raise DoubtfulHeading(heading.text, error.problem, meant, error.fix) from None
    notice(f"The remark {quote(text)} in the heading of {heading.name} is not used.")
    return None


def _resembled(spelling: str, unit: str, known: Vocabulary, present: Collection[str]) -> str | None:
    """An absent column that the heading may stand for."""
    for right, name in known.spellings.items():
        overlaps = right == simplify(name) and right in spelling
        is_cut_short = len(spelling) >= 3 and right.startswith(spelling)
        is_absent = name not in present and not known.columns[name].is_rare
        if is_absent and (overlaps or is_cut_short) and _fits(known, unit, name):
            return name
    return None


def _misspelt(spelling: str, known: Vocabulary) -> str | None:
    """The column whose name is one typing error away."""
    if len(spelling) < 3 or spelling in known.spellings or spelling in known.symbols:
        return None
    for right, name in known.spellings.items():
        # Short synonyms are too near other words: "lead" is not "load".
        is_distinct = len(right) > 6 or (right == name and name != "fan")
        is_near = is_distinct and within(spelling, right, 2 if len(right) > 7 else 1)
        if is_near and not known.columns[name].is_rare:
            return name
    return None
