"""A YAML file as plain data that remembers its lines.

Every scalar stays text, so that YAML cannot turn the name `no` into False or 010 into 8.
"""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from pipeline.errors import InputError, Mistake
from pipeline.study.files import decode, find_file, read_bytes
from pipeline.study.keys.mistakes import (
    MAX_DEPTH,
    TOO_DEEP,
    Key,
    dotted,
    error_at,
    mistake_at,
    syntax_error,
)
from pipeline.study.wording import BadValue, bad_file

MAX_BYTES = 1_000_000
MAX_ALIASES = 100
MAX_VALUES = 20_000  # with aliases written out

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NO_TAGS = "YAML tags are not read.", "Remove the word with the !."
_ENDS_IN_UNIT = re.compile(r"\d+(?![\d.,])\s*\S.*")
# YAML allows nothing after a list, as in [0.5, 1.5] mm.
_UNIT_AFTER_LIST = re.compile(r"(\d) *\] *([^\s\d#,\]}:][^\n#,\]}:]{0,30})")


@dataclass(frozen=True)
class Document:
    path: Path
    text: str
    data: dict[str, Any]
    lines: dict[Key, int]
    found: list[tuple[Key, str, Path]] = field(default_factory=list)  # by find_file

    def mistake(self, key: str | Key, problem: str, fix: str) -> Mistake:
        """At the line of a key such as "sink.fins", or of its section if the key is absent."""
        known: Key = ()
        for part in _parts(key):
            known = (*known, part) if (*known, part) in self.lines else known
        return mistake_at(self.path, self.lines.get(known, 1), (self.written(key),), problem, fix)

    def error(self, key: str | Key, problem: str, fix: str) -> InputError:
        return InputError.of(self.mistake(key, problem, fix))

    def written(self, key: str | Key) -> str:
        """The dotted key, with an index only where the study has a list of sections or points."""
        parts, kept = _parts(key), []
        node: Any = self.data
        for part, following in itertools.zip_longest(parts, parts[1:]):
            if isinstance(part, str):
                node = node.get(part) if isinstance(node, dict) else node
            elif not isinstance(node, list) or (following and isinstance(node[part], list)):
                continue  # one fan or device is written without a list, and may itself be points
            else:
                node = node[part]
            kept.append(part)
        return dotted(tuple(kept))

    def find_file(self, key: str | Key, name: str) -> Path:
        try:
            path = find_file(name, self.path)
        except BadValue as error:
            raise self.error(key, error.problem, error.fix) from None
        self.found.append((_parts(key), name, path))
        return path


def _parts(key: str | Key) -> Key:
    return tuple(key.split(".")) if isinstance(key, str) else key


def read_document(path: Path) -> Document:
    return parse_document(decode(read_bytes(path, MAX_BYTES), path), path)


def parse_document(text: str, path: Path) -> Document:
    # Text pasted from a web page brings no-break spaces, which YAML takes for letters.
    plain = text.replace("\u00a0", " ")
    reader = _Reader(path, plain)
    try:
        try:
            data = reader.read()
        except yaml.YAMLError:
            reader = _Reader(path, _UNIT_AFTER_LIST.sub(r"\1 \2]", plain))
            data = reader.read()
    except yaml.YAMLError as error:
        raise syntax_error(path, text, error) from None
    except UnicodeError:  # libyaml decodes the %-escapes of a tag, and may get no text
        raise bad_file(path, *_NO_TAGS) from None
    if not isinstance(data, dict):
        what = "is empty" if data is None else "has no keys"
        fix = "Write lines of the form 'key: value'; `finwright init` writes an example study."
        raise bad_file(path, f"the file {what}.", fix)
    return Document(path, text, data, reader.lines)


class _Reader:
    """Builds the data from the parser's events, so that limits apply before any work is done."""

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self.lines: dict[Key, int] = {}
        self.anchors: dict[str, tuple[Any, int]] = {}  # the value, and how many values it holds
        self.values = 0
        self.aliases = 0

    def read(self) -> Any:
        data = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if data is not None and value is not None:
                    raise self._fail(event, (), "a second document starts here.", "Remove the ---.")
                data = data if value is None else value
        return data

    def _until(self, end: type) -> Iterator[Any]:
        return itertools.takewhile(lambda event: not isinstance(event, end), self.events)

    def _fail(self, event: Any, key: Key, problem: str, fix: str) -> InputError:
        return error_at(self.path, _line(event), key, problem, fix)

    def _value(self, event: Any, key: Key) -> Any:
        if len(key) > MAX_DEPTH:
            raise self._fail(event, key[:2], *TOO_DEEP)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, key)
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool)", event.tag):
            raise self._fail(event, key, *_NO_TAGS)
        before = self.values
        self._count(1, event, key)
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("", "~", "null", "Null", "NULL")
            value = None if is_null else event.value.strip()
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(key)
        else:
            value = self._mapping(key)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.values - before)
        return value

    def _count(self, values: int, event: Any, key: Key) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise self._fail(
                event,
                key,
                f"with its aliases written out, this passes the limit of {MAX_VALUES:,} values.",
                "Put long lists in a candidates table.",
            )

    def _alias(self, event: Any, key: Key) -> Any:
        self.aliases += 1
        if self.aliases > MAX_ALIASES:
            raise self._fail(
                event,
                key,
                f"the file passes the limit of {MAX_ALIASES} aliases.",
                "Write the values out.",
            )
        if event.anchor not in self.anchors:
            raise self._fail(
                event, key, "this alias has no finished anchor above it.", "Write the value out."
            )
        value, size = self.anchors[event.anchor]
        self._count(size, event, key)
        return value

    def _sequence(self, key: Key) -> list[Any]:
        items: list[Any] = []
        joined: list[Any] = []
        previous = None
        for event in self._until(yaml.SequenceEndEvent):
            self.lines[(*key, len(items))] = _line(event)
            items.append(self._value(event, (*key, len(items))))
            # [2,40] is a pair, so in a list only a unit marks the digits as decimals.
            if _split_at_decimal_comma(previous, event) and _ENDS_IN_UNIT.fullmatch(event.value):
                joined[-1] += f",{items[-1]}"
            else:
                joined.append(items[-1])
            previous = event
        return joined

    def _mapping(self, key: Key) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        name, previous = "", None
        for event in self._until(yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fail(
                    event, key, "this key is not a plain word.", "Remove its brackets."
                )
            if _split_at_decimal_comma(previous, event):
                mapping[name] += f",{event.value}"
                if self._value(next(self.events), key) is not None:
                    raise self._fail(
                        event, (*key, name), "a comma is missing after this value.", "Add one."
                    )
                previous = None
                continue
            name = re.sub(r"[\s-]+", "_", event.value.strip().lower())
            if name in mapping:
                first = self.lines[(*key, name)]
                raise self._fail(
                    event, (*key, name), f"duplicate key, first given on line {first}.", "Keep one."
                )
            self.lines[(*key, name)] = _line(event)
            previous = next(self.events)
            mapping[name] = self._value(previous, (*key, name))
        if isinstance(mapping.get("<<"), dict):
            return mapping.pop("<<") | mapping
        return mapping


def _line(event: Any) -> int:
    return event.start_mark.line + 1


def _split_at_decimal_comma(first: Any, second: Any) -> bool:
    """Whether YAML cut a value such as 0,2 mm in two, as it does inside brackets."""
    return (
        all(isinstance(event, yaml.ScalarEvent) for event in (first, second))
        and first.value.isdecimal()
        and first.end_mark.line == second.start_mark.line
        and first.end_mark.column + 1 == second.start_mark.column
        and second.value[:1].isdecimal()
    )
