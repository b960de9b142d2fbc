"""The rows of a table of candidates, devices or fans, as names and values in SI."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.study import notices
from pipeline.study.files import find_file
from pipeline.study.notices import notice
from pipeline.study.tables.cells import NOTHING, cell_readers, reader
from pipeline.study.tables.header import read_header, score, with_groups
from pipeline.study.tables.headings import readings
from pipeline.study.tables.meanings import IGNORE, Meanings, ask, say
from pipeline.study.tables.rows import MAX_ROWS, SET_APART, Row, too_large
from pipeline.study.tables.stray_rows import entry_rows
from pipeline.study.tables.table import note_columns, note_unused, read_table
from pipeline.study.tables.vocabulary import DoubtfulHeading, Heading, Vocabulary
from pipeline.study.values import units
from pipeline.study.values.numerals import starts_with_number, unit_in
from pipeline.study.wording import BadValue, bad_file, quote

# A column in such a unit may be a load, a limit or a part of the heat's path.
_THERMAL = (units.POWER, units.TEMPERATURE, units.THERMAL_RESISTANCE, units.RESISTANCE_PER_AREA)
_MEANT = {units.POWER: "power", units.THERMAL_RESISTANCE: "thermal_resistance"}


class Entry(NamedTuple):
    name: str
    row: int
    values: dict[str, Any]  # by column, without the empty cells
    fault: BadValue | None = None


def in_row(fault: BadValue) -> str:
    """What to say after the number of its row."""
    return f"in column {quote(fault.column)}, {fault}" if fault.column else str(fault)


class EntryTable:
    """A table whose header has been checked. Its rows can be read once."""

    def __init__(self, path: Path, known: Vocabulary, meanings: Meanings | None = None) -> None:
        self.path, self._known, meanings = path, known, meanings or Meanings()
        rate = partial(score, known=known, meanings=meanings)
        expected = f"a header, such as '{known.example}', or {say('Your heading', 'power')}"
        self._table = read_table(path, rate, expected)
        titles, self._header = self._table.titles, self._table.header
        if titles and (grouped := with_groups(self._header, titles[-1], known)):
            titles, self._header = titles[:-1], grouped
        note_unused(path, [row for row in titles if not row.mark], "a title above the header")
        with self._asking():
            found = read_header(self._header, known, meanings, self._unit)
            self.headings = [
                h for h in found if h.name != IGNORE and not self._means_something_else(h)
            ]
            self.columns = {heading.name: heading for heading in self.headings}
            self._account_for_columns([one.text for one in found if one.name == IGNORE])

    def files(self, column: str) -> list[Path]:
        """The files that the rows name. One that is missing is left to its row to report."""
        files = []
        if heading := self.columns.get(column):
            for name in dict.fromkeys(row.cell(heading.position) for row in self._table.rows):
                with suppress(BadValue):
                    files.append(find_file(name, self.path))
        return files

    def entries(self) -> Iterator[Entry]:
        rows, doubts = entry_rows(self.path, self._table, self.headings, self._known)
        if len(rows) > MAX_ROWS:
            raise too_large(self.path)
        if not rows:
            problem = "there are no rows with values below the header."
            fix = f"Add one for each {self._known.row_is}."
            raise bad_file(self.path, problem, fix, self._header.number)
        with self._asking():
            mark = self._table.decimal_mark
            readers = cell_readers(self.path, rows, self.headings, self._known, mark)
        columns = [(heading.name, heading.position, read) for heading, read in readers]
        has_gaps = not all(self._header.cells) or self._header.line is not None
        remarks: dict[str, list[int]] = defaultdict(list)
        names = self._names(rows)
        rows.reverse()
        for name in names:
            row = rows.pop()  # frees the text as the designs take its place
            cells, fault, failures = row.cells, doubts.get(row.number), []
            values: dict[str, Any] = {}
            for column, position, read in columns:
                if position < len(cells) and (cell := cells[position]):
                    try:  # a rating in several columns has the points of them all
                        value = read(cell)
                        values[column] = values[column] + value if column in values else value
                    except BadValue as error:
                        failures.append((column, cell, self._header.cell(position), error.args))
            for column, cell, heading, (problem, fix) in failures:
                if self._known.can_skip(column, cell, values):
                    remark = f"the cell in column {quote(heading)} holds no value, and is not used."
                    remarks[remark].append(row.number)
                else:
                    fault = fault or BadValue(problem, fix, column=heading)
            if has_gaps or len(cells) > len(self._header.cells):
                fault = self._misfit(row, values, remarks) or fault
            yield Entry(name, row.number, values, fault)
        for remark, numbers in remarks.items():
            notice(f"{self.path.name}, {notices.rows(numbers)}: {remark}")

    @contextmanager
    def _asking(self) -> Iterator[None]:
        try:
            yield
        except DoubtfulHeading as error:
            text, doubt, meant, *fixes = error.args
            fix = " ".join([*fixes, ask(text, meant)])
            raise bad_file(self.path, doubt, fix, self._header.number, text) from None

    def sample(self, position: int) -> list[str]:
        """The first cells of a column that hold something."""
        cells = (row.cell(position) for row in self._table.first_rows if not row.mark)
        return [cell for cell in cells if not NOTHING.fullmatch(cell)]

    def _means_something_else(self, heading: Heading) -> bool:
        """A heading such as "TIM" or "back" may stand above something else."""
        column, cells = self._known.columns[heading.name], self.sample(heading.position)
        if heading.is_stated or heading.unit or not (column.is_rare or heading.is_symbol):
            return False
        with notices.gathering():  # the notices come when the rows are read
            for cell in cells:
                with suppress(BadValue):
                    reader(column, heading, ".,")(cell)
                    return False
        # Numbers that lack their unit are refused, unless the design can do without them.
        has_fins = "fins" in map(str.lower, self._header.cells)
        is_spare = heading.name in ("fan_speed", "fan_size") or (column.is_redundant and has_fins)
        return bool(cells) and (is_spare or not any(map(starts_with_number, cells)))

    def _account_for_columns(self, ignored: list[str]) -> None:
        """Name the columns that are not used. The verdict names one that may hide a load."""
        used = {one.position for one in self.headings}
        unused = {at: text for at, text in enumerate(self._header.cells) if text and at not in used}
        unclear = {at: text for at, text in unused.items() if text not in ignored}
        dimensions = {text: units.dimension_of(self._unit(at)) for at, text in unclear.items()}
        lacking = [name for name in self._known.required if name not in self.columns]
        if lacking or self.columns.keys() <= {"name"}:
            likely = [(text, _MEANT[its]) for text, its in dimensions.items() if its in _MEANT]
            text, meant = [*likely, (self._header.cells[-1], self._known.example.split(", ")[1])][0]
            what, names = (*lacking, "a value")[0], ", ".join(self._known.columns)
            raise DoubtfulHeading(
                text, f"no column sets {what}.", meant, f"The columns are {names}."
            )
        risky = [text for at, text in unclear.items() if self._may_err_cool(at)]
        note_columns(self.path, [quote(text) for text in unused.values() if text not in risky])
        for text in risky:
            notice(
                f"{self.path.name}: the column {quote(text)} is not used, though it may add to the "
                f"load or set a limit. Confirm that with {say(text, IGNORE)} in the study, or say "
                "there what it means.",
                errs_cool=True,
            )
        for one in self.headings:
            if one.is_symbol and one.name != "name":
                notice(f"{self.path.name}: the column {quote(one.text)} is read as {one.name}.")

    def _unit(self, position: int) -> str:
        """The column's unit, from its heading or else from its first cells."""
        in_heading = next(readings(self._header.cell(position)))[1]
        return in_heading or next(filter(None, map(unit_in, self.sample(position))), "")

    def _may_err_cool(self, position: int) -> bool:
        if unit := self._unit(position):
            return "power" in self._known.columns and units.dimension_of(unit) in _THERMAL
        # Bare numbers beside a device may count it, unless they come first and number the rows.
        has_numbers = any(map(starts_with_number, self.sample(position)))
        return has_numbers and position > 0 and "quantity" in self._known.columns

    def _misfit(
        self, row: Row, values: dict[str, Any], remarks: dict[str, list[int]]
    ) -> BadValue | None:
        """What is wrong with a row that does not line up with the header."""
        header, delimiter = self._header, self._table.delimiter
        count = f"it has {len(row.cells)} cells and the header has {header.width}"
        if len(row.cells) > header.width and delimiter == ",":
            fix = "Put quotation marks around a value with a comma in it, or give the last column"
            return BadValue(f"{count}.", f"{fix} a heading.")
        is_short = len(values) < len(self.columns) - ("name" in self.columns)
        has_more = any(map(starts_with_number, row.cells[header.width :]))
        if (has_more and (is_short or row.line)) or (
            row.line and is_short and row.width < header.width
        ):
            return BadValue(f"{count}, so it is unclear which is which.", SET_APART)
        if any(cell and not header.cell(at) for at, cell in enumerate(row.cells)):
            remarks["a cell under no heading is not used."].append(row.number)
        return None

    def _names(self, rows: list[Row]) -> list[str]:
        heading = self.columns.get("name")
        names = [row.cell(heading.position) if heading else "" for row in rows]
        taken: dict[str, int] = {}
        for index, (name, row) in enumerate(zip(names, rows, strict=True)):
            if name and taken.setdefault(name, row.number) != row.number:
                if heading and heading.is_symbol:  # a part number, which a list may well repeat
                    names[index] = f"{name} (row {row.number})"
                    if taken.setdefault(names[index], row.number) == row.number:
                        continue
                problem = f"duplicate name {quote(name)}, first used in row {taken[name]}."
                raise bad_file(self.path, problem, "Give each row its own name.", row.number)
        for index, row in enumerate(rows):
            if not names[index]:
                names[index] = f"row {row.number}"
                while names[index] in taken:
                    names[index] += " (unnamed)"
        return names
