"""Read a user's file, within a size limit and in whichever encoding it was saved."""

import codecs
import re
import stat
from pathlib import Path

from pipeline.errors import InputError
from pipeline.study.wording import BadValue, quote

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Western text never has this many accented letters in a row, and other scripts always do.
_OTHER_SCRIPT = re.compile(rb"[\xc0-\xff]{4}|[\x80-\xff]{6}")


def find_file(name: str, beside: Path) -> Path:
    """The absolute path of a file that the file `beside` names."""
    folder = beside.absolute().parent
    for spelling in (name, name.replace("\\", "/")):
        try:
            path = folder / Path(spelling).expanduser()
            if path.is_file():
                return path.parent.resolve() / path.name
        except (OSError, ValueError, RuntimeError):
            continue
    raise BadValue(f"there is no file {quote(name)}. Give its path from the folder {folder}.")


def read_bytes(path: Path, max_bytes: int) -> bytes:
    try:
        # Opening a pipe or a device could wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            what = "a folder" if path.is_dir() else "not an ordinary file"
            raise InputError(f"{path}: this is {what}. Name a file.")
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the path.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: the file cannot be read ({cause}).") from None
    if len(data) > max_bytes:
        raise InputError(
            f"{path}: the file is larger than the limit of {max_bytes / 1e6:g} MB. "
            "Check that it is the right file, or split it."
        )
    return data


def decode(data: bytes, path: Path) -> str:
    """The text of a file, with every line ending as a line feed."""
    encoding = _marked_encoding(data) or ("cp1252" if _is_western(data) else "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"{path}, line {line}: the encoding of a character is unclear. "
            "Save the file as UTF-8 text."
        ) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{path}, line {line}: this is binary data. Save the file as UTF-8 text.")
    text = text.lstrip("\ufeff").rstrip("\x1a")  # old DOS tools end a file with Ctrl-Z
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:1000]
    if start.count(0) > len(start) / 4:  # UTF-16 without a mark: Latin letters have a zero byte
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _is_western(data: bytes) -> bool:
    """Whether this is Windows-1252, and not UTF-8 with a stray byte or another code page."""
    valid = data.decode("utf-8", "ignore")
    stray_bytes = len(data) - len(valid.encode())
    wide_characters = len(valid) - len(valid.encode("ascii", "ignore"))
    return stray_bytes > wide_characters and not _OTHER_SCRIPT.search(data)
