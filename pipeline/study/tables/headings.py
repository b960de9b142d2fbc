"""Take a column heading apart into a name and a unit."""

import re
import unicodedata
from collections.abc import Iterator

from pipeline.study.values.units import dimension_of

_MAX_LENGTH = 120
_MAX_UNIT_WORDS = 4
_BRACKETED = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{(.*)\})[\s:*]*")
_BREAK = re.compile(r"[\s_,/:-]+")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[^\W_][^\W_A-Z]*")
_SHORT_FOR = (
    "height ht hgt hght, thickness thk thick thck thkn, length len lgth, width wd wdth, "
    "temperature temp, ambient amb, velocity vel, power pwr, number no num nr qty, "
    "conductivity cond, resistance res, volume vol"
)
_WRITTEN_OUT = {
    short: word for word, *shorts in map(str.split, _SHORT_FOR.split(",")) for short in shorts
}
_SCALE = re.compile(
    r"(?:(?<![^\W_])x|[×*/÷·])[\s_]*(?:10+|0[.,]0*1)(?!\d)|10(?:\^|[-−]\d)|1e[+-]?\d|thousand|hundred",
    re.I,
)


def simplify(name: str) -> str:
    """The same for names that differ in case, spaces, punctuation or the usual abbreviations."""
    words = _WORD.findall(unicodedata.normalize("NFKC", name[:_MAX_LENGTH]))
    simple = "".join(_WRITTEN_OUT.get(word, word) for word in map(str.casefold, words))
    simple = re.sub(r"^r?(?:θ|theta)", "rth", simple)
    run_together = r"(?<=^t)amb$|(?<=^fin)(?:ht|thk)$|(?<=^base)thk$"
    return re.sub(run_together, lambda match: _WRITTEN_OUT[match[0]], simple)


def is_short(heading: str) -> bool:
    return heading.casefold().rstrip(".") in _WRITTEN_OUT


def is_scaled(heading: str) -> bool:
    """Whether it has a factor, as "flow x10" does. It is unclear whether that has been applied."""
    return _SCALE.search(unicodedata.normalize("NFKC", heading[:_MAX_LENGTH])) is not None


def readings(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to read a heading as a simplified name and a unit, which may be empty.

    "Base width (mm)", "base_width_mm" and "base width in mm" all have ("basewidth", "mm").
    """
    heading = heading[:_MAX_LENGTH].replace("º", "°").replace("˚", "°")  # NFKC makes o of º
    heading = " ".join(unicodedata.normalize("NFKC", heading).split())
    if match := _BRACKETED.fullmatch(heading):
        unit = (match[2] or match[3] or match[4] or "").strip()
        yield simplify(match[1]), "" if unit == "-" else unit
    else:
        for gap in list(_BREAK.finditer(heading))[-_MAX_UNIT_WORDS - 1 :]:
            rest = heading[gap.end() :].replace("_per_", "/")
            name = re.sub(r"[\s_]in$", "", heading[: gap.start()])
            for unit in dict.fromkeys((rest, rest.replace("_", "/"))):
                if dimension_of(unit) or unit == "%":
                    yield simplify(name), unit
    yield simplify(heading), ""
