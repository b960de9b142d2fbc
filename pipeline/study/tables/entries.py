"""The rows of a table of candidates or of devices, as names and values in SI."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import InputError
from pipeline.study import notices
from pipeline.study.files import find_file
from pipeline.study.tables.cells import can_read_any, cell_readers
from pipeline.study.tables.header import is_written_out, read_header, score, with_groups
from pipeline.study.tables.rows import MAX_ROWS, Row, too_large
from pipeline.study.tables.stray_rows import entry_rows, refuse_table_above
from pipeline.study.tables.table import note_unused, read_table
from pipeline.study.tables.vocabulary import Vocabulary
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.wording import BadValue, quote


class Entry(NamedTuple):
    name: str
    row: int
    values: dict[str, Any]  # by column, without the empty cells
    problem: str | None = None


class EntryTable:
    """A table whose header has been checked. Its rows can be read once."""

    def __init__(self, path: Path, known: Vocabulary) -> None:
        self.path, self._known = path, known
        rate = partial(score, known=known)
        self._table = read_table(path, rate, f"a header, such as '{known.example}'")
        titles, self._header = self._table.titles, self._table.header
        if titles and (grouped := with_groups(self._header, titles[-1], known)):
            titles, self._header = titles[:-1], grouped
        refuse_table_above(path, titles, known)
        note_unused(path, [row for row in titles if not row.mark], "a title above the header")
        self.columns = read_header(path, self._header, known)
        self._drop_foreign_columns()
        if self.columns.keys() <= {"name"}:
            raise InputError(
                f"{path}, row {self._header.number}: no column sets a value. "
                f"Use any of: {', '.join(name for name in known.columns if name != 'name')}."
            )

    def _drop_foreign_columns(self) -> None:
        """A heading such as "TIM" or "back" may stand above something else."""
        sample = [row for row in self._table.first_rows if not row.mark]
        for name, heading in list(self.columns.items()):
            column = self._known.columns[name]
            if not column.is_rare and is_written_out(heading.text, self._known):
                continue
            cells = [cell for row in sample if (cell := row.cell(heading.position))]
            if can_read_any(column, heading, cells):
                continue
            if heading.unit is None and self._known.is_foreign(name, cells, self.columns):
                del self.columns[name]
                notices.notice(
                    f"{self.path.name}: the column {quote(heading.text)} is not used: "
                    f"{quote(cells[0])} is no {name}."
                )

    def files(self, column: str) -> list[Path]:
        """The files that the rows name. One that is missing is left to its row to report."""
        files = []
        if heading := self.columns.get(column):
            for name in dict.fromkeys(row.cell(heading.position) for row in self._table.rows):
                with suppress(BadValue):
                    files.append(find_file(name, self.path))
        return files

    def entries(self) -> Iterator[Entry]:
        rows = self._read_rows()
        names = self._names(rows)
        readers = cell_readers(self.path, self._table, rows, self.columns, self._known)
        headed = len(self._header.cells)
        has_gaps = not all(self._header.cells) or self._header.line is not None
        remarks: dict[str, list[int]] = defaultdict(list)
        rows.reverse()
        for name in names:
            row = rows.pop()  # frees the text as the designs take its place
            cells, values, problem = row.cells, {}, None
            failures = []
            for column, position, read in readers:
                if position < len(cells) and (cell := cells[position]):
                    try:
                        values[column] = read(cell)
                    except BadValue as error:
                        failures.append((column, cell, str(error)))
            if failures:
                problem = self._account_for(row, values, failures, remarks)
            if has_gaps or len(cells) > headed:
                problem = self._misfit(row, values, remarks) or problem
            yield Entry(name, row.number, values, problem)
        for remark, numbers in remarks.items():
            notices.notice(f"{self.path.name}, {notices.rows(numbers)}: {remark}")

    def _account_for(
        self,
        row: Row,
        values: dict[str, Any],
        failures: list[tuple[str, str, str]],
        remarks: dict[str, list[int]],
    ) -> str | None:
        """The problem of a row with unreadable cells. Those it can do without go to `remarks`."""
        for column, cell, error in failures:
            heading = quote(self.columns[column].text)
            if not self._known.excuses(column, cell, values):
                return f"in column {heading}, {error}"
            remarks[f"the cell in column {heading} holds no value, and is not used."].append(
                row.number
            )
        return None

    def _misfit(
        self, row: Row, values: dict[str, Any], remarks: dict[str, list[int]]
    ) -> str | None:
        """What is wrong with a row that does not line up with the header."""
        header, delimiter = self._header, self._table.delimiter
        count = f"it has {len(row.cells)} cells and the header has {header.width}"
        if len(row.cells) > header.width and delimiter == ",":
            return (
                f"{count}. Put quotation marks around a value with a comma in it, or give the "
                "last column a heading."
            )
        is_short = len(values) < len(self.columns) - ("name" in self.columns)
        has_more = any(map(starts_with_number, row.cells[header.width :]))
        if (has_more and (is_short or row.line)) or (
            row.line and is_short and row.width < header.width
        ):
            return f"{count}, so it is unclear which is which. Set them apart with commas."
        if any(cell and not header.cell(at) for at, cell in enumerate(row.cells)):
            remarks["a cell under no heading is not used."].append(row.number)
        return None

    def _read_rows(self) -> list[Row]:
        rows = entry_rows(self.path, self._table, self.columns, self._known)
        if len(rows) > MAX_ROWS:
            raise too_large(self.path)
        if not rows:
            raise InputError(
                f"{self.path}, row {self._header.number}: there are no rows below the header, or "
                f"only comments. Add one for each {self._known.row_is}."
            )
        return rows

    def _names(self, rows: list[Row]) -> list[str]:
        heading = self.columns.get("name")
        names = [row.cell(heading.position) if heading else "" for row in rows]
        taken: dict[str, int] = {}
        for index, (name, row) in enumerate(zip(names, rows, strict=True)):
            if name and taken.setdefault(name, row.number) != row.number:
                if heading and not is_written_out(heading.text, self._known):  # a stand-in
                    names[index] = f"{name} (row {row.number})"
                    if taken.setdefault(names[index], row.number) == row.number:
                        continue
                raise InputError(
                    f"{self.path}, row {row.number}: duplicate name {quote(name)}, first used in "
                    f"row {taken[name]}. Give each row its own name."
                )
        for index, row in enumerate(rows):
            if not names[index]:
                names[index] = f"row {row.number}"
                while names[index] in taken:
                    names[index] += " (unnamed)"
        return names
