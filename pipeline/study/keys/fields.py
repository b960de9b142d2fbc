"""Validators that turn the text at a key into a value, for the schema to declare its keys with."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import BeforeValidator, PlainValidator

from pipeline.study.values.names import BOOLEANS, SAME_CHOICE, choice_name
from pipeline.study.values.quantities import Quantity
from pipeline.study.values.ranges import parse_range
from pipeline.study.wording import BadValue

Pair = tuple[float, ...] | None
JsonSchema = Mapping[str, Any]

TEXT: JsonSchema = {"type": ["string", "number"]}
_MAX_TEXT = 1000
_NAMED_ENDS = (("min", "max"), ("from", "to"), ("low", "high"))


@dataclass(frozen=True)
class Reader(PlainValidator):
    """Reads one key, and says for editors what may stand there."""

    schema: JsonSchema = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Shorthand(BeforeValidator):
    """Writes out the short forms of a section, and says for editors what they are."""

    schema: JsonSchema = field(default_factory=dict, hash=False)


def scalar(value: Any, example: str) -> str:
    if not isinstance(value, str) or not value:
        raise BadValue("this takes a single value.", f"Give one, such as {example}.")
    if len(value) > _MAX_TEXT:
        raise BadValue(f"this is longer than the limit of {_MAX_TEXT} characters.", "Shorten it.")
    return value


def scalars(values: list[Any], example: str) -> list[str]:
    items = [scalar(value, example) for value in values]
    if len(items) == 1 and "," in items[0]:
        first, second = items[0].split(",", 1)
        raise BadValue(
            f"[{items[0]}] could be one value or two.",
            f"Write {first}.{second} or [{first}, {second}].",
        )
    return items


def boolean(value: Any) -> bool | None:
    return BOOLEANS.get(value.lower()) if isinstance(value, str) else None


def choose(value: Any, options: Iterable[str]) -> str:
    options = list(options)
    return choice_name(scalar(value, " or ".join(options)), options)


def schema_of(quantity: Quantity) -> JsonSchema:
    if quantity.dimension:
        return {"type": "string", "examples": [quantity.example]}
    return TEXT


def text(example: str, parse: Callable[[str], Any] = str, usual: Iterable[str] = ()) -> Reader:
    schema = {**TEXT, "examples": list(usual) or [example]}
    return Reader(lambda value: parse(scalar(value, example)), schema=schema)


def one(quantity: Quantity) -> Reader:
    example = quantity.example
    return Reader(lambda value: quantity.parse(scalar(value, example)), schema=schema_of(quantity))


def choice(*options: str) -> Reader:
    forms: list[JsonSchema] = [{"enum": list(options)}]
    # The synonyms are a pattern, so that an editor accepts them without offering them.
    if others := [word for word, meant in SAME_CHOICE.items() if meant in options]:
        forms.append({"type": "string", "pattern": f"^({'|'.join(others).replace('_', '[_ -]')})$"})
    return Reader(lambda value: choose(value, options), schema={"anyOf": forms})


def switch() -> Reader:
    return Reader(lambda value: boolean(choose(value, BOOLEANS)), schema={"type": "boolean"})


def one_or_pair(quantity: Quantity) -> Reader:
    """Gives a tuple of one value, or of a low and a high one."""

    def validate(value: Any) -> tuple[float, ...]:
        for ends in _NAMED_ENDS:
            if isinstance(value, dict) and value.keys() == set(ends):
                value = [value[end] for end in ends]
        if isinstance(value, str):
            return parse_range([scalar(value, quantity.example)], quantity)
        if not isinstance(value, list) or not 1 <= len(value) <= 2:
            raise BadValue(
                "this is neither one value nor a pair.",
                f"Give one value, such as {quantity.example}, or a pair [low, high].",
            )
        return parse_range(scalars(value, quantity.example), quantity)

    pair = {"type": "array", "items": TEXT, "minItems": 1, "maxItems": 2}
    named = [{"type": "object", "required": list(ends)} for ends in _NAMED_ENDS]
    return Reader(validate, schema={"anyOf": [schema_of(quantity), pair, *named]})
