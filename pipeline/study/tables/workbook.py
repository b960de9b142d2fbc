"""The cells of an xlsx workbook, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl

from pipeline.errors import InputError

MAX_UNPACKED_BYTES = 200_000_000
MAX_PACKING_RATIO = 100  # spreadsheets reach about 20

_SMALL_BYTES = 5_000_000
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_sheets(data: bytes, path: Path) -> Iterator[Iterator[list[str]]]:
    """The rows of each visible sheet, starting with the one that was open when it was saved."""
    try:
        has_formulas = _inspect(data, path)
        book = _open(data, results=True)
        formulas = _open(data, results=False) if has_formulas else None
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        sheets.sort(key=lambda sheet: sheet is not book.active)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise _damaged(path) from None
    return (_rows(sheet, formulas and formulas[sheet.title], path) for sheet in sheets)


def _inspect(data: bytes, path: Path) -> bool:
    """Refuse a workbook that unpacks to too much, and tell whether it has formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never reads past the size that a member declares.
        size = sum(member.file_size for member in archive.infolist())
        if size > min(MAX_UNPACKED_BYTES, max(_SMALL_BYTES, MAX_PACKING_RATIO * len(data))):
            raise InputError(
                f"{path}: the workbook unpacks to {size / 1e6:.0f} MB. The limit is "
                f"{MAX_UNPACKED_BYTES / 1e6:.0f} MB and {MAX_PACKING_RATIO} times the file's "
                "size. Save the table as CSV."
            )
        for name in archive.namelist():
            if "worksheets/" in name:
                with archive.open(name) as member:
                    tail = b""
                    while chunk := member.read(1_000_000):
                        if _FORMULA.search(tail + chunk):
                            return True
                        tail = chunk[-20:]
    return False


def _open(data: bytes, results: bool) -> Any:
    with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
        return openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=results, keep_links=False
        )


def _rows(sheet: Any, formulas: Any, path: Path) -> Iterator[list[str]]:
    try:
        sheet.reset_dimensions()  # some programs record a wrong size
        if formulas is None:
            for values in sheet.iter_rows(values_only=True):
                yield list(map(_text, values))
            return
        formulas.reset_dimensions()
        for cells, sources in zip(sheet.rows, formulas.iter_rows(values_only=True), strict=True):
            # A formula that was never calculated must not pass for an empty cell.
            yield [
                _text(source if cell.value is None and cell.data_type == "n" else cell.value)
                for cell, source in zip(cells, sources, strict=True)
            ]
    except Exception:
        raise _damaged(path) from None


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # as many digits as a spreadsheet shows
    return "" if value is None else str(value)


def _damaged(path: Path) -> InputError:
    return InputError(f"{path}: this is not an xlsx workbook, or it is damaged. Save it as CSV.")
