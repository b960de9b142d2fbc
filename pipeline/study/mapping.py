"""A study from a mapping. It is written out as YAML, so that it is read exactly as a file is."""

import datetime
import hashlib
import itertools
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from pipeline.errors import InputError, Mistake
from pipeline.storage.files import write_text
from pipeline.study.keys.document import MAX_BYTES, MAX_VALUES, Document, parse_document
from pipeline.study.keys.mistakes import MAPPING, MAX_DEPTH, Key, dotted
from pipeline.study.load import load_study, read_study, with_notices
from pipeline.study.notices import gathering
from pipeline.study.types import Study

_SHORTEN = "Put long lists in a table of candidates."
_LARGEST_NUMBER = 10**100


def make_study(mapping: Mapping[str, Any], folder: str | os.PathLike[str] = ".") -> Study:
    """The study that a file with these keys and values would give, if it lay in `folder`."""
    if not isinstance(mapping, Mapping):
        problem = f"A study is made from a mapping, and this is of type {type(mapping).__name__}."
        raise _error((), problem, "Pass a dict of its keys, or read a file with load_study.")
    path = _existing(folder) / MAPPING
    text = _as_yaml(_plain(mapping, (), itertools.count(1)))
    if len(text.encode()) > MAX_BYTES:
        raise _error((), f"The study passes the limit of {MAX_BYTES / 1e6:g} MB.", _SHORTEN)
    return _from_text(text, path)


def file_for(study: Study, folder: str | os.PathLike[str]) -> Path:
    """A study file that means the same as `study`: its own, or else one written under `folder`.

    The same mapping always gives the same path. A study is refused if reading it again gives
    another one, as it does after one of its files has been edited.
    """
    path, text = Path(study.path), study.portable_text
    if study != (load_study(path) if text is None else _from_text(study.text, path)):
        if text is None:
            problem = f"{path} no longer says what this study holds, and a run reads the file."
            raise _error((), problem, "Load it again, or pass its path.")
        problem = "This study, or a file that it names, has changed since it was made."
        raise _error((), problem, "Make it again with make_study.")
    if text is None:
        return path
    # Each mapping has its own file, so that none replaces a file that another run is reading.
    digest = hashlib.sha256(text.encode()).hexdigest()[:12]
    file = Path(folder).expanduser().absolute() / f"mapping-{digest}" / "study.yaml"
    try:
        if not file.is_file() or file.read_bytes() != text.encode():
            write_text(file, text)
    except OSError as error:
        problem = f"The study cannot be written under {folder} ({error.strerror})."
        raise _error((), problem, "Choose another folder.") from None
    return file


def _existing(folder: str | os.PathLike[str]) -> Path:
    with suppress(TypeError, OSError, RuntimeError):  # each says that it is no usable path
        if (path := Path(folder).expanduser().absolute()).is_dir():
            return path
    raise _error((), f"There is no folder {folder!r}.", "Name the folder of the study's files.")


def _from_text(text: str, path: Path) -> Study:
    with gathering() as notices:
        document = parse_document(text, path)
        study = read_study(document)
    return replace(with_notices(study, notices), portable_text=_portable_text(document))


def _portable_text(document: Document) -> str:
    data = document.data
    for key, name, path in document.found:
        data = _with_path(data, key, name, str(path))
    return _as_yaml(data) if document.found else document.text


def _with_path(data: Any, key: Key, name: str, path: str) -> Any:
    """A copy of the data in which the file's name, at the key or below it, is its path."""
    if not isinstance(data, dict | list):
        return path if data == name else data
    items = dict(data) if isinstance(data, dict) else dict(enumerate(data))
    if key and key[0] not in items:  # a short form, such as one fan in place of a list of fans
        return _with_path(data, key[1:], name, path)
    for part in key[:1] or list(items):
        items[part] = _with_path(items[part], key[1:], name, path)
    return items if isinstance(data, dict) else list(items.values())


def _as_yaml(data: Any) -> str:
    return yaml.safe_dump(data, sort_keys=False, allow_unicode=True, width=MAX_BYTES)


def _plain(value: Any, key: Key, counter: Iterator[int]) -> Any:
    """A copy in the types that YAML has."""
    if len(key) > MAX_DEPTH:
        problem = f"the nesting passes the limit of {MAX_DEPTH} levels."
        raise _error(key[:2], problem, "Check that no section contains itself.")
    if next(counter) > MAX_VALUES:
        raise _error(key, f"the study passes the limit of {MAX_VALUES:,} values.", _SHORTEN)
    if type(value) is np.ndarray:  # a subclass may carry a unit or a mask, which would be lost
        value = list(value) if value.ndim else value[()]
    if isinstance(value, list | tuple):
        return [_plain(item, (*key, index), counter) for index, item in enumerate(value)]
    if not isinstance(value, Mapping):
        return _scalar(value, key)
    plain = {}
    for name, item in value.items():
        if not isinstance(name, str):
            problem = f"a key here is of type {type(name).__name__}."
            raise _error(key, problem, "Write each key as text.")
        plain[_scalar(name, key)] = _plain(item, (*key, name), counter)
    return plain


def _scalar(value: Any, key: Key) -> str | float | bool | None:
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str | os.PathLike):
        text = "".join(os.fsdecode(value))  # a plain str, also of an enum's member
        if any("\ud800" <= character <= "\udfff" for character in text):
            raise _error(key, "this text is not valid Unicode.", "Decode it as it was encoded.")
        return text.replace("\u00a0", " ")  # as in a file
    if isinstance(value, np.floating):
        return float(str(value))  # 0.85 in single precision stays 0.85
    if isinstance(value, float | Decimal | datetime.date):
        return float(value) if isinstance(value, float) else str(value)
    if isinstance(value, Real) and not isinstance(value, np.timedelta64):
        if value < -_LARGEST_NUMBER or not value < _LARGEST_NUMBER:
            raise _error(key, "this number is too large.", "Check the number.")
        return int(value) if isinstance(value, Integral) else float(value)
    raise _error(
        key,
        f"a study cannot hold a value of type {type(value).__name__}.",
        "Give text such as '50 mm', a number, a list such as [low, high], or a mapping.",
    )


def _error(key: Key, problem: str, fix: str) -> InputError:
    return InputError.of(Mistake(problem, fix, key=dotted(key) or None))
