"""Read a user's file, within a size limit and in whichever encoding it was saved."""

import codecs
import re
import stat
from pathlib import Path

from pipeline.errors import InputError, Mistake
from pipeline.study.notices import notice
from pipeline.study.wording import BadValue, bad_file, quote, unquote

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
_CODE_PAGES = {"cp1252": "Windows-1252", "cp932": "Shift-JIS"}
_WIDE_JAPANESE = re.compile(r"[\u0100-\u9fff\uff01-\uff5e]+")
_HALF_WIDTH = re.compile(r"[\uff61-\uff9f]")


def find_file(name: str, beside: Path) -> Path:
    """The absolute path of the file `name`, which is relative to the folder of `beside`."""
    folder = beside.absolute().parent
    for spelling in (name, unquote(name).replace("\\", "/")):
        try:
            path = folder / Path(spelling).expanduser()
            if path.is_file():
                return path.parent.resolve() / path.name
        except (OSError, ValueError, RuntimeError):
            continue
    raise BadValue(f"there is no file {quote(name)}.", f"Give its path from the folder {folder}.")


def read_bytes(path: Path, max_bytes: int) -> bytes:
    try:
        # Opening a pipe or a device could wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            what = "a folder" if path.is_dir() else "not an ordinary file"
            raise bad_file(path, f"this is {what}.", "Name a file.")
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise bad_file(path, "there is no such file.", "Check the path.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        fix = "Check its path and its permissions."
        raise bad_file(path, f"the file cannot be read ({cause}).", fix) from None
    if len(data) > max_bytes:
        problem = f"the file is larger than the limit of {max_bytes / 1e6:g} MB."
        raise bad_file(path, problem, "Check that it is the right file, or split it.")
    return data


def decode(data: bytes, path: Path) -> str:
    """The text of a file, with every line ending as a line feed."""
    code_page = None if _unicode_encoding(data) else _code_page(data)
    encoding = _unicode_encoding(data) or code_page or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise _not_text(path, line, "the encoding of a character is unclear.") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise _not_text(path, line, "this is binary data.")
    if code_page and (word := re.search(r"[^\s,;]{0,20}[^\0-\x7f][^\s,;]{0,20}", text)):
        notice(
            f"{path.name} is not UTF-8, and is read as {_CODE_PAGES[code_page]}. If "
            f"{quote(word[0])} looks wrong, save it as UTF-8."
        )
    text = text.lstrip("\ufeff").rstrip("\x1a")  # old DOS tools end a file with Ctrl-Z
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _not_text(path: Path, line: int, problem: str) -> InputError:
    return InputError.of(Mistake(problem, "Save the file as UTF-8 text.", str(path), line=line))


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:1000]
    if start.count(0) > len(start) / 4:  # UTF-16 without a mark: Latin letters have a zero byte
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _code_page(data: bytes) -> str | None:
    """None for UTF-8, even with a stray byte, and for a code page that cannot be told."""
    valid = data.decode("utf-8", "ignore")
    stray_bytes = len(data) - len(valid.encode())
    wide_characters = len(valid) - len(valid.encode("ascii", "ignore"))
    if stray_bytes and _is_japanese(data):
        return "cp932"
    return "cp1252" if stray_bytes > wide_characters and not _OTHER_SCRIPT.search(data) else None


def _is_japanese(data: bytes) -> bool:
    """Most of Shift-JIS begins with bytes that are punctuation in Windows-1252, or nothing."""
    try:
        text = data.decode("cp932")
    except UnicodeDecodeError:
        return False
    runs = [run.encode("cp932") for run in _WIDE_JAPANESE.findall(text)]
    is_telling = any(run[0] <= 0x83 or (len(run) > 2 and min(run[::2]) < 0xA0) for run in runs)
    # Other code pages come out as half-width katakana, and broken UTF-8 does too.
    return is_telling and sum(map(len, runs)) > 4 * len(_HALF_WIDTH.findall(text))
