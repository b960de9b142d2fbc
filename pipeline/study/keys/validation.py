"""Check a document against a schema, and put its mistakes into words."""

from collections.abc import Iterator
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from pipeline.errors import InputError, Mistake
from pipeline.study.keys.document import Document
from pipeline.study.keys.hints import unknown_key
from pipeline.study.keys.mistakes import Key
from pipeline.study.keys.unsupported import unsupported_value
from pipeline.study.wording import BadValue

MOST_MISTAKES = 50


class Section(BaseModel):
    """A mapping of known keys. A key with nothing after it counts as left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_empty_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = cls.subsections()
        return {key: value for key, value in data.items() if value is not None or key not in known}

    @classmethod
    @cache
    def subsections(cls) -> dict[str, type["Section"] | None]:
        """Each key, with the section that it opens if it opens one."""
        return {name: _section_in(field.annotation) for name, field in cls.model_fields.items()}

    @classmethod
    def dotted_keys(cls) -> Iterator[str]:
        for name, section in cls.subsections().items():
            yield name
            if section:
                yield from (f"{name}.{key}" for key in section.dotted_keys())


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, get_args(annotation))), None)


SectionT = TypeVar("SectionT", bound=Section)


def validate(document: Document, schema: type[SectionT]) -> SectionT:
    try:
        return schema.model_validate(document.data)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
        # A misspelt key also makes the right one go missing, so unknown keys come first.
        errors.sort(key=lambda error: error["type"] != "extra_forbidden")
        mistakes = (_explain(document, schema, error) for error in errors[:MOST_MISTAKES])
        raise InputError.of(*mistakes) from None


def _explain(document: Document, schema: type[Section], error: Any) -> Mistake:
    key: Key = error["loc"]
    if error["type"] == "extra_forbidden":
        return document.mistake(key, *_unknown(schema, key, error["input"]))
    if error["type"] == "missing":
        fix = f"Add it beside {', '.join(_others(schema, key))}."
        return document.mistake(key, "this key is missing.", fix)
    if isinstance(cause := error.get("ctx", {}).get("error"), BadValue):
        problem, fix = cause.problem, cause.fix
    else:
        problem = "this takes keys, each written as 'key: value'."
        fix = f"Use the keys {', '.join(_keys_at(schema, key))}."
    name = next((part for part in reversed(key) if isinstance(part, str)), "")
    if asked := unsupported_value(name, error["input"]):
        problem, fix = f"{problem} {asked.problem}", f"{asked.nearest} {fix}"
    return document.mistake(key, problem, fix)


def _keys_at(schema: type[Section], key: Key) -> list[str]:
    for name in key:
        schema = schema.subsections().get(str(name)) or schema
    return list(schema.subsections())


def _others(schema: type[Section], key: Key) -> list[str]:
    return [name for name in _keys_at(schema, key[:-1]) if name != key[-1]]


def _unknown(schema: type[Section], key: Key, value: Any) -> tuple[str, str]:
    section = ".".join(part for part in key[:-1] if isinstance(part, str))
    siblings, all_keys = _keys_at(schema, key[:-1]), list(schema.dotted_keys())
    return unknown_key(section, str(key[-1]), siblings, all_keys, value)
