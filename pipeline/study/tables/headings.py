"""Take a column heading apart into a name and a unit."""

import re
import unicodedata
from collections.abc import Iterator

from pipeline.study.values.units import dimension_of

_MAX_LENGTH = 120
_MAX_UNIT_WORDS = 4
_BRACKETED = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{(.*)\})[\s:*]*")
_BREAK = re.compile(r"[\s_,/:-]+(?:in[\s_]+(?=\S))?")


def simplify(name: str) -> str:
    """The same for names that differ in case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name[:_MAX_LENGTH]).casefold())


def readings(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to read a heading as a simplified name and a unit, which may be empty.

    "Fin height (mm)", "fin_height_mm" and "fin height in mm" all have ("finheight", "mm").
    """
    heading = " ".join(unicodedata.normalize("NFKC", heading[:_MAX_LENGTH]).split())
    if match := _BRACKETED.fullmatch(heading):
        unit = (match[2] or match[3] or match[4] or "").strip()
        yield simplify(match[1]), "" if unit == "-" else unit
    else:
        for gap in list(_BREAK.finditer(heading))[-_MAX_UNIT_WORDS:]:
            rest = heading[gap.end() :]
            for unit in (rest.replace("_per_", "/"), rest.replace("_", "/")):
                if dimension_of(unit):
                    yield simplify(heading[: gap.start()]), unit
    yield simplify(heading), ""
