"""The cells of an xlsx workbook, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from pipeline.errors import InputError
from pipeline.study.notices import listing
from pipeline.study.tables.rows import MAX_COLUMNS, as_comment
from pipeline.study.wording import bad_file, quote

MAX_UNPACKED_BYTES = 200_000_000
MAX_PACKING_RATIO = 100  # spreadsheets reach about 20

_SMALL_BYTES = 5_000_000
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_PLAIN_NUMBER = re.compile(r"-?[\d.,]+")


def read_sheets(data: bytes, path: Path) -> Iterator[tuple[Iterator[list[str]], list[str]]]:
    """The rows of each visible sheet, with remarks on it. The one that was open comes first."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_size(archive, len(data), path)
        book = _open(data, results=True)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sorted(sheets, key=lambda sheet: sheet is not book.active):
            markup = archive.read(
                sheet._worksheet_path
            )  # for what openpyxl's read-only mode does not tell
            merged = [range_boundaries(ref.decode()) for ref in _MERGED.findall(markup)]
            formulas = _open(data, results=False)[sheet.title] if _FORMULA.search(markup) else None
            remarks = []
            if others := [quote(other.title) for other in book.worksheets if other is not sheet]:
                remarks.append(
                    f"the sheet {quote(sheet.title)} is read, and not {listing(others)}."
                )
            if b' hidden="1"' in markup or b' hidden="true"' in markup:
                remarks.append("its hidden rows and columns are read like the others.")
            del markup
            yield map(as_comment, _unmerged(_rows(sheet, formulas, path), merged)), remarks
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise _damaged(path) from None


def _check_size(archive: zipfile.ZipFile, packed: int, path: Path) -> None:
    # zipfile never reads past the size that a member declares.
    size = sum(member.file_size for member in archive.infolist())
    if size > min(MAX_UNPACKED_BYTES, max(_SMALL_BYTES, MAX_PACKING_RATIO * packed)):
        problem = (
            f"the workbook unpacks to {size / 1e6:.0f} MB. The limit is "
            f"{MAX_UNPACKED_BYTES / 1e6:.0f} MB and {MAX_PACKING_RATIO} times the file's size."
        )
        raise bad_file(path, problem, "Save the table as CSV.")


def _unmerged(rows: Iterator[list[str]], merged: list[Any]) -> Iterator[list[str]]:
    """Repeats a merged cell's value in each row that it spans, and a number in each column."""
    waiting = sorted(merged, key=lambda block: -block[1])
    spanning: list[tuple[range, int, str]] = []
    for number, cells in enumerate(rows, start=1):
        while waiting and waiting[-1][1] == number:
            left, _, right, bottom = waiting.pop()
            value = cells[left - 1] if left <= len(cells) else ""
            right = min(right, MAX_COLUMNS) if _PLAIN_NUMBER.fullmatch(value) else left
            spanning.append((range(left - 1, right), bottom, value))
        spanning = [block for block in spanning if block[1] >= number and block[2]]
        for columns, _, value in spanning:
            cells += [""] * (columns.stop - len(cells))
            cells[columns.start : columns.stop] = [value] * len(columns)
        yield cells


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
    return bad_file(path, "this is not an xlsx workbook, or it is damaged.", "Save it as CSV.")
