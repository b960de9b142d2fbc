"""Validators that turn the text at a key into a value, for the schema to declare its keys with."""

from collections.abc import Callable, Iterable
from typing import Any

from pydantic import PlainValidator

from pipeline.study.values.quantities import Quantity
from pipeline.study.wording import BadValue, quote, suggest

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_MAX_TEXT = 1000


def scalar(value: Any, example: str) -> str:
    if not isinstance(value, str) or not value:
        raise BadValue(f"this takes a single value, such as {example}.")
    if len(value) > _MAX_TEXT:
        raise BadValue(f"this is longer than the limit of {_MAX_TEXT} characters.")
    return value


def boolean(value: Any) -> bool | None:
    return _BOOLEANS.get(value.lower()) if isinstance(value, str) else None


def choose(value: Any, options: Iterable[str]) -> str:
    """The option that the value names, whatever its case, hyphens and underscores."""

    def simple(word: str) -> str:
        return word.lower().replace("_", "-").replace(" ", "-")

    spellings = {simple(option): option for option in options}
    word = scalar(value, " or ".join(spellings.values()))
    if simple(word) not in spellings:
        raise BadValue(f"{quote(word)} is not a choice. {suggest(word, spellings.values())}")
    return spellings[simple(word)]


def text(example: str, parse: Callable[[str], Any] = str) -> PlainValidator:
    return PlainValidator(lambda value: parse(scalar(value, example)))


def one(quantity: Quantity) -> PlainValidator:
    return text(quantity.example, quantity.parse)


def choice(*options: str) -> PlainValidator:
    return PlainValidator(lambda value: choose(value, options))


def switch() -> PlainValidator:
    return PlainValidator(lambda value: boolean(choose(value, _BOOLEANS)))


def one_or_pair(quantity: Quantity) -> PlainValidator:
    """Gives a tuple of one value, or of a low and a high one."""

    def validate(value: Any) -> tuple[float, ...]:
        items = value if isinstance(value, list) else [value]
        if isinstance(value, dict) or (isinstance(value, list) and len(value) != 2):
            raise BadValue(
                f"this takes one value, such as {quantity.example}, or a pair [low, high]."
            )
        values = tuple(quantity.parse(scalar(item, quantity.example)) for item in items)
        if values[0] > values[-1]:
            raise BadValue(f"the low end comes first. Write [{items[1]}, {items[0]}].")
        return values

    return PlainValidator(validate)
