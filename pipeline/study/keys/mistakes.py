"""Say where in a YAML file a mistake is."""

import re
from pathlib import Path

import yaml

from pipeline.errors import InputError
from pipeline.study.wording import quote

Key = tuple[str | int, ...]

MAPPING = "<mapping>"  # stands for the name of the file, in the path of a study that has none
MAX_DEPTH = 20
TOO_DEEP = f"the nesting passes the limit of {MAX_DEPTH} levels. Check the brackets."


def error_at(path: Path, line: int | None, key: Key, message: str) -> InputError:
    return InputError(f"{place_of(path, line, key)}: {message}".removeprefix(": "))


def place_of(path: Path, line: int | None, key: Key) -> str:
    name = ".".join(part for part in key if isinstance(part, str))
    if not name.isprintable() or len(name) > 60:
        name = quote(name)
    return name if path.name == MAPPING else f"{path}, line {line}{', ' if name else ''}{name}"


def syntax_error(path: Path, text: str, error: yaml.YAMLError) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        return error_at(path, line, (), "this line has a control character. Remove it.")
    mark = error.problem_mark
    if "nesting depth" in str(error.problem):  # libyaml looks ahead, and meets its own limit first
        return error_at(path, mark.line + 1, (), TOO_DEEP)
    if error.context_mark and re.search("flow|quoted|simple key", error.context or ""):
        mark = error.context_mark  # where the unfinished bracket, quotation or key began
    if re.match(r" *\t", "".join(text.split("\n")[mark.line : mark.line + 1])):
        return error_at(path, mark.line + 1, (), "this line is indented with a tab. Use spaces.")
    return error_at(
        path,
        mark.line + 1,
        (),
        f"this is not valid YAML ({error.problem}). Check the indentation, that brackets and "
        "quotation marks are closed, and that each key has a colon and a space after it.",
    )
