import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.study.tables import entries
from pipeline.study.tables import rows as table_rows
from pipeline.study.tables.columns import CANDIDATES
from pipeline.study.tables.entries import EntryTable

HEADER = ["name", "fins", "fin_height [mm]"]
EXPECTED = [
    ("Kühler A", {"fins": 12, "fin_height": 0.0255}, None),
    ("007", {"fins": 20, "fin_height": 0.04}, None),
]


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet() if index else book.active
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def rewritten(data, change):
    """A workbook with the XML of its first sheet changed."""
    result = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return result.getvalue()


@pytest.fixture(scope="module")
def read(folder):
    return lambda content: list(EntryTable(folder.write("rows.csv", content), CANDIDATES).entries())


LAYOUTS = {
    "clean": "name,fins,fin_height [mm]\nKühler A,12,25.5\n007,20,40\n",
    "tabs": "name\tfins\tfin_height_mm\nKühler A\t12\t25,5\n007\t20\t40".encode("utf-16"),
    "sep": "\ufeffsep=|\r\nname|fins|fin height in mm\r\nKühler A|12|25.5\r\n007|20|40\r\n",
    "spreadsheet": "Fins, by vendor;;;\n;;;\n NAME ;Fin count;Fin Height (CM);Preis €\n"
    "Kühler A ;12,0;2,55;3\n;;;\n007;20;4;;unheaded note\n".encode("cp1252"),
    "quoted": 'name, fins, "fin height, mm"\n"Kühler A", 12, "25,5"\n007, 20, 40\n',
    "units in cells": "Part,fins,fin_height\nKühler A,12,25.5 mm\n# old one\n007,20,4cm\n",
    "unheaded": "name,fins,fin_height [mm],\nKühler A,12,25.5,\n007,20,40,3 left\n",
    "unit row": "name,fins,fin height\n,-,[mm]\nKühler A,12,25.5\n007,20,4 cm\n",
    "pasted": "name,fins,fin_height [mm]\nKühler A,12,25.5\nname,fins,fin_height [mm]\n007,20,40",
    "extras": "name,fins,fin_height [mm],fin pitch [mm],height [mm],colour,Weight [g],note: powr\n"
    "Kühler A,12,25.5,1,2,black,3,4\n007,20,40\n",
    "xlsx": workbook([["Cover"]], [["Title"], [], HEADER, ["Kühler A", 12, 25.5], ["007", 20, 40]]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_give_the_clean_result(read, layout):
    assert [(row.name, row.values, row.fault) for row in read(LAYOUTS[layout])] == EXPECTED


@pytest.mark.parametrize(("layout", "rows"), [("spreadsheet", [4, 6]), ("xlsx", [4, 5])])
def test_rows_are_numbered_as_in_a_spreadsheet(read, layout, rows):
    assert [entry.row for entry in read(LAYOUTS[layout])] == rows


NAMES = st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1).map(str.strip)


@given(st.lists(NAMES.filter(bool), min_size=1, max_size=4, unique=True), st.sampled_from(",;\t"))
def test_names_stay_the_users_text(read, names, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([HEADER, *([name, 9, 20] for name in names)])
    assert [entry.name for entry in read(text.getvalue())] == names


def test_a_row_without_a_name_gets_one_that_is_free(read):
    names = [entry.name for entry in read("name,fins\n,10\n,11\nrow 2,12")]
    assert names == ["row 2 (unnamed)", "row 3", "row 2"]


def test_a_formula_gives_its_result_and_never_passes_for_an_empty_cell(read):
    data = workbook([HEADER, ["=1+1", "=2*6", 20], ["b", "=3*5", 20]])
    saved = rewritten(data, lambda xml: xml.replace(b"2*6</f><v />", b"2*6</f><v>12</v>"))
    first, second = read(saved)
    assert (first.name, first.values["fins"]) == ("=1+1", 12)
    assert "'=3*5' is not a number" in second.fault.problem


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("fins,fin_height [mm]\n12,25,5\n12,25", "3 cells and the header has 2"),
        ("fins;fin_height [mm]\n12;1.250\n12;25,5", "could mean 1250 or 1.25"),
        ("fins,fin_height\n12,25\n12,25 mm", "no unit"),
    ],
)
def test_an_ambiguous_cell_spoils_only_its_row(read, content, cause):
    bad, good = read(content)
    assert cause in bad.fault.problem
    assert good.fault is None


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(content, cause, id=cause)
        for content, cause in [
            ("12,30\n14,40", "no table was found"),
            ("name,fins\n\n", "no rows"),
            ("name,price\na,3", "no column sets a value"),
            ("fins,fin_height\n12,30", "column 'fin_height': the numbers have no unit"),
            ("fins,fin_height [W]\n12,30", "unit of power"),
            ("name,fins\na,12\n a ,14", "row 3: duplicate name 'a', first used in row 2"),
            ("fins,Fin count\n12,12", "duplicate column"),
            ("fins,fin_hieght [mm]\n12,30", "looks like fin_height"),
            ("name,fnis\na,12", "looks like fins"),
            ("velocty [m/s]\n2", "looks like velocity"),
            ("fins,Max power [W]\n12,30", "looks like power"),
            ("fins,thickness [mm]\n12,1", "fin_thickness or base_thickness"),
            ("width [mm],fin pitch [mm]\n50,3", "Add a column fins"),
            ('name,fins\na,12\n"b,14\nc,16', "row 3: a quotation mark is not closed"),
            ("fins" + ",x" * 500 + "\n12", "500 columns"),
            ("fins\n" + "\n" * 1_100_000 + "12", "250,000 rows"),
            (b"\xd0\xcf\x11\xe0 and so on", ".xls"),
            (LAYOUTS["xlsx"][:900], "not an xlsx workbook"),
            (rewritten(workbook([HEADER]), lambda xml: xml[:-40]), "damaged"),
            (rewritten(workbook([HEADER]), lambda xml: xml + b" " * 9_000_000), "unpacks to 9 MB"),
        ]
    ],
)
def test_trouble_with_the_whole_table(folder, read, content, cause):
    message = folder.refusal(read, content)
    assert message.startswith(str(folder.path / "rows.csv"))
    assert cause in message


def test_the_row_limit_is_exact(folder, read, monkeypatch):
    for module in (table_rows, entries):
        monkeypatch.setattr(module, "MAX_ROWS", 100)
    assert len(read("fins\n" + "12\n" * 100)) == 100
    for rows in (101, 1000):
        assert "limit of 100 rows" in folder.refusal(read, "fins\n" + "12\n" * rows)


@settings(max_examples=150)
@given(st.sampled_from(list(LAYOUTS)), st.floats(0, 1), st.binary(max_size=3))
def test_any_damage_gives_rows_or_a_message(read, layout, where, damage):
    content = LAYOUTS[layout]
    content = content if isinstance(content, bytes) else content.encode()
    start = int(where * len(content))
    try:
        assert all(entry.name for entry in read(content[:start] + damage + content[start + 1 :]))
    except InputError as error:
        assert "rows.csv" in str(error)
