"""Say where in a YAML file a mistake is."""

import re
from pathlib import Path

import yaml

from pipeline.errors import InputError, Mistake

Key = tuple[str | int, ...]

MAPPING = "<mapping>"  # stands for the name of the file, in the path of a study that has none
MAX_DEPTH = 20
TOO_DEEP = f"the nesting passes the limit of {MAX_DEPTH} levels.", "Check the brackets."


def file_of(path: Path) -> str | None:
    """The file to name in a mistake. A mapping has none, and so has no lines either."""
    return None if path.name == MAPPING else str(path)


def mistake_at(path: Path, line: int, key: Key, problem: str, fix: str) -> Mistake:
    file = file_of(path)
    return Mistake(problem, fix, file, dotted(key) or None, line if file else None)


def error_at(path: Path, line: int, key: Key, problem: str, fix: str) -> InputError:
    return InputError.of(mistake_at(path, line, key, problem, fix))


def dotted(key: Key) -> str:
    return ".".join(map(str, key))


def syntax_error(path: Path, text: str, error: yaml.YAMLError) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        return error_at(path, line, (), "this line has a control character.", "Remove it.")
    mark = error.problem_mark
    if "nesting depth" in str(error.problem):  # libyaml looks ahead, and meets its own limit first
        return error_at(path, mark.line + 1, (), *TOO_DEEP)
    if error.context_mark and re.search("flow|quoted|simple key", error.context or ""):
        mark = error.context_mark  # where the unfinished bracket, quotation or key began
    if re.match(r" *\t", "".join(text.split("\n")[mark.line : mark.line + 1])):
        return error_at(path, mark.line + 1, (), "this line is indented with a tab.", "Use spaces.")
    return error_at(
        path,
        mark.line + 1,
        (),
        f"this is not valid YAML ({error.problem}).",
        "Check the indentation, that brackets and quotation marks are closed, and that each key "
        "has a colon and a space after it.",
    )
