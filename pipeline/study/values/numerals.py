"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable

from pipeline.study.wording import BadValue, quote, unquote

_NUMERAL = re.compile(
    r"([+-]?(?:\d{1,3}(?:[ '’_]\d{3})+(?!\d)[\d.,]*|[.,]?\d[\d.,]*))([eE][+-]?\d+)?\s*(.*)",
    re.DOTALL,
)
_SHOWS_MARK = {
    mark: re.compile(
        rf"^[+-]?(?![1-9]\d{{0,2}}[{mark}]\d{{3}}(?!\d))\d*+[{mark}]\d++(?![.,])", re.MULTILINE
    )
    for mark in ".,"
}
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_TYPOGRAPHY = str.maketrans("−–\u00a0\u202f\u2009．，－", "--   .,-")
_WITHOUT_GROUPING = str.maketrans("", "", " '’_")
_FRACTION = re.compile(r'(?:(\d{1,3})[ -])?(\d{1,2})/([1-9]\d?)\s*(in.*|["”″])', re.IGNORECASE)
_IN_TWO_UNITS = re.compile(r"(.*?\S)\s*[(\[]\s*([+\-−]?\.?\d(?:[^()\[\]]|\([^()]*\))*?)\s*[)\]]")
_MAX_LENGTH = 100


class NotANumber(BadValue):
    def __init__(self, text: str) -> None:
        super().__init__(f"{quote(text)} is not a number.", "Write it in digits.")


def _match(text: str) -> re.Match[str] | None:
    if len(text) > _MAX_LENGTH:
        return None
    return _NUMERAL.fullmatch(text if text.isascii() else text.translate(_TYPOGRAPHY))


def starts_with_number(text: str) -> bool:
    return _match(text) is not None


def is_fraction(text: str) -> bool:
    return _FRACTION.fullmatch(text) is not None


def split_bracket(text: str) -> tuple[str, str]:
    """The two figures of "1 in (25.4 mm)". The second is empty if there is none."""
    may_be = text.endswith((")", "]")) and len(text) <= _MAX_LENGTH
    match = _IN_TWO_UNITS.fullmatch(text) if may_be else None
    return (match[1], match[2]) if match else (text, "")


def decimals(text: str) -> int:
    """How many digits of the number at the start of the text follow its decimal mark."""
    match = re.match(r"[+\-−]?\d*[.,](\d+)", text)
    return len(match[1]) if match else 0


def as_thousands(text: str) -> float | None:
    """The other reading of a number such as 1.500, in which the point sets thousands apart."""
    match = _match(text)
    doubtful = _COULD_BE_THOUSANDS.fullmatch(match[1]) if match and not match[2] else None
    return float(doubtful[0].replace(".", "")) if doubtful and doubtful[1] == "." else None


def decimal_mark(cells: Iterable[str], default: str | None) -> str | None:
    """The mark that the numbers among these cells use beyond doubt, or None if they mix both."""
    text = "\n".join(cells)
    marks = [mark for mark, shows in _SHOWS_MARK.items() if mark in text and shows.search(text)]
    if not marks:
        return default
    return marks.pop() if len(marks) == 1 else None


def split_number(text: str, mark: str | None = None) -> tuple[float, str]:
    """The number at the start of the text, and what follows it.

    `mark` is the file's decimal mark, where it is known. A number such as 1,500, which could be
    read in two ways, is refused unless its mark is that one.
    """
    if "/" in text and (inches := _FRACTION.fullmatch(text)):
        return int(inches[1] or 0) + int(inches[2]) / int(inches[3]), inches[4]
    match = _match(text)
    if match is None:
        raise NotANumber(text)
    digits, exponent, rest = match.groups("")
    try:
        number = float(_plain(digits, mark) + exponent)
    except BadValue:
        raise
    except ValueError:
        raise NotANumber(text) from None
    if not math.isfinite(number):
        raise BadValue(f"{quote(text)} is too large a number.", "Check its exponent.")
    return number, rest


def unit_in(text: str) -> str:
    """What follows the number, up to any figure in brackets. Nothing, if there is no number."""
    try:
        return split_number(split_bracket(unquote(text))[0], ".,")[1]
    except BadValue:
        return ""


def _plain(digits: str, mark: str | None) -> str:
    if doubtful := _COULD_BE_THOUSANDS.fullmatch(digits):
        if doubtful[1] not in (mark or "."):
            whole, decimal = digits.replace(doubtful[1], ""), digits.replace(",", ".")
            raise BadValue(
                f"{digits} could mean {whole} or {float(decimal):g}.",
                f"Write {whole} or {digits}0.",
            )
    elif grouped := _GROUPED.fullmatch(digits):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    return digits.replace(",", ".").translate(_WITHOUT_GROUPING)
