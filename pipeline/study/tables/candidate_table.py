"""The rows of a candidates table, as names and values in SI."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import InputError
from pipeline.study.files import find_file
from pipeline.study.tables.candidate_header import Heading, read_header, score
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.tables.table import MAX_ROWS, Row, read_table, too_large
from pipeline.study.values.material_names import material_name
from pipeline.study.values.numerals import decimal_mark
from pipeline.study.values.quantities import MissingUnit
from pipeline.study.wording import BadValue, quote


class Entry(NamedTuple):
    name: str
    row: int
    values: dict[str, Any]  # by column, without the empty cells
    problem: str | None = None


class CandidateTable:
    """A table whose header has been checked. Its rows can be read once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._table = read_table(path, score, "a header, such as 'name, fins, fin_height [mm]'")
        self.columns = read_header(path, self._table.header)
        if self.columns.keys() <= {"name"}:
            raise InputError(
                f"{path}, row {self._table.header.number}: no column sets a value. "
                f"Use any of: {', '.join(name for name in COLUMNS if name != 'name')}."
            )

    def fan_files(self) -> list[Path]:
        """The fan curves that rows name. One that is missing is left to its row to report."""
        files = []
        if heading := self.columns.get("fan"):
            for name in dict.fromkeys(_cell(row, heading) for row in self._table.rows):
                with suppress(BadValue):
                    files.append(find_file(name, self.path))
        return files

    def entries(self) -> Iterator[Entry]:
        rows = self._read_rows()
        names = self._names(rows)
        readers = self._readers(rows)
        width = self._table.header.width
        rows.reverse()
        for name in names:
            number, cells, _ = rows.pop()  # frees the text as the designs take its place
            values, problem = {}, None
            for column, heading, read in readers:
                if heading.position < len(cells) and (cell := cells[heading.position]):
                    try:
                        values[column] = read(cell)
                    except BadValue as error:
                        problem = problem or f"in column {quote(heading.text)}, {error}"
            if len(cells) > width and self._table.may_split_numbers:
                problem = (
                    f"it has {len(cells)} cells and the header has {width}. Put quotation marks "
                    "around a value with a comma in it, or give the last column a heading."
                )
            yield Entry(name, number, values, problem)

    def _read_rows(self) -> list[Row]:
        header = self._table.header
        # Pasting tables together repeats the header.
        rows = [row for row in self._table.rows if row.cells != header.cells]
        if len(rows) > MAX_ROWS:
            raise too_large(self.path)
        if not rows:
            raise InputError(
                f"{self.path}, row {header.number}: there are no rows below the header. "
                "Add one for each design."
            )
        return rows

    def _names(self, rows: list[Row]) -> list[str]:
        heading = self.columns.get("name")
        names = [_cell(row, heading) if heading else "" for row in rows]
        taken: dict[str, int] = {}
        for name, row in zip(names, rows, strict=True):
            if name and taken.setdefault(name, row.number) != row.number:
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

    def _readers(self, rows: list[Row]) -> list[tuple[str, Heading, Callable[[str], Any]]]:
        numeric = [heading for name, heading in self.columns.items() if COLUMNS[name].quantity]
        positions = [heading.position for heading in numeric]
        cells = (cells[at] for _, cells, _ in rows for at in positions if at < len(cells))
        mark = decimal_mark(cells, self._table.decimal_mark)
        readers: list[tuple[str, Heading, Callable[[str], Any]]] = []
        for name, heading in self.columns.items():
            if quantity := COLUMNS[name].quantity:
                readers.append((name, heading, quantity.column_parser(heading.unit, mark)))
                if quantity.dimension and heading.unit is None:
                    self._check_cells_have_units(rows, name, heading)
            elif name == "material":
                readers.append((name, heading, lru_cache(maxsize=4096)(material_name)))
            elif name == "fan":
                readers.append((name, heading, str))
        return readers

    def _check_cells_have_units(self, rows: list[Row], name: str, heading: Heading) -> None:
        """A column of bare numbers lacks its unit. One among cells with units is a bad row."""
        quantity = COLUMNS[name].quantity
        assert quantity is not None
        has_bare_number = False
        for row in rows:
            try:
                quantity.parse(_cell(row, heading))
                return
            except MissingUnit:
                has_bare_number = True
            except BadValue:
                continue
        if has_bare_number:
            raise InputError(
                f"{self.path}, row {self._table.header.number}, column {quote(heading.text)}: the "
                f"numbers have no unit. Put it in the header, as in "
                f"'{name} [{quantity.example_unit}]'."
            )


def _cell(row: Row, heading: Heading) -> str:
    return row.cells[heading.position] if heading.position < len(row.cells) else ""
