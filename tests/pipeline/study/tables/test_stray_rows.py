"""Every column, row and cell of a table is used, refused, or named in a notice."""

import io

import openpyxl
import pytest

from pipeline.study.notices import MOST_NOTICES

HEADER = "name,fins,fin_height [mm]\n"
ROWS = "low,10,15\nhigh,20,35\n"
BOTH = [("low", 10, 0.015), ("high", 20, 0.035)]


def read(folder, table):
    rows, notices = folder.batch(table)
    sinks = [(row.name, row.design.geometry) if row.design else row.problem for row in rows]
    shown = [s if isinstance(s, str) else (s[0], s[1].fins, s[1].fin_height) for s in sinks]
    return shown, " ".join(notices)


def saved(rows, *merged):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.create_sheet("Old")
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (HEADER + ROWS + "Total,30,50", "Total"),
        (HEADER + ROWS + "SUM:,,50", "SUM"),
        (HEADER + "Bonded,,\n" + ROWS + "All from one supplier", "'Bonded'"),
        ("Options by alloy, width, length, fins\n" + HEADER + ROWS, "Options by alloy"),
        (HEADER + "low,10,15\n# taller from here\nhigh,20,35", "taller from here"),
        (HEADER + "low,10,15\nSubtotal,10,15\nhigh,20,35", "Subtotal"),
        ("#," + HEADER + "1,low,10,15\n2,high,20,35\nTotal,,30,50", "Total"),
        (HEADER + ROWS + "#old,12,20", "#old"),
        (HEADER + '# the 2" one, "tall\n' + ROWS + "// old,12,20", "// old"),
        (HEADER + ROWS + "All prices are without tax", "prices"),
        (HEADER + "Extruded:\n" + ROWS, "Extruded"),
        ("# width, length, material and fins as quoted\n" + HEADER + ROWS, ""),
        ("# fins, length, width\n" + HEADER + ROWS, ""),
        ("# " + HEADER + ROWS, "read as the header"),
        ("Power [W],95\n" + HEADER + ROWS, "Power [W], 95"),
        (HEADER + ROWS + "NAME,Fins,Fin height (mm)\n", ""),
        ("name,fins,fin_height [mm],Verlust [W]\nlow,10,15,9\nhigh,20,35,9", "'Verlust [W]'"),
        ("name;fins;fin_height [mm]\nlow;10;15;;copper\nhigh;20;35", "under no heading"),
        ("name,fins,fin_height [mm],TIM,back\nlow,10,15,pad,tape\nhigh,20,35,gel,clip", "'TIM'"),
        ("name,fins,fin_height [mm],fin gap,Rth\nlow,10,15,4,2\nhigh,20,35,2,1", "'Rth'"),
        ("name,fins,fin_height [mm],Rth [K/W]\nlow,10,15,2\nhigh,20,35,1", "is computed"),
        ("name,fins,fin_height [mm],orientation\nlow,10,15,flat\nhigh,20,35", "is not used"),
        ("name,fins (outer),fin_height [mm]\n" + ROWS, "'outer'"),
        ("name,fins,fin_height [mm],fins/in\nlow,10,15,5\nhigh,20,35,9", "'fins/in'"),
        ("name,fins,fin_height [mm],Fan speed [rpm]\nlow,10,15,900\nhigh,20,35,9", "rpm"),
        ('name,fins,fin_height [mm],note\nlow,10,15,"a, b,\nand c"\nhigh,20,35', "'note'"),
        (
            "name  fins  cost  fin_height [mm]\nlow   10          15\nhigh  20    3     35",
            "",
        ),
        (saved([["name", "fins", "fin_height [mm]"], ["low", 10, 15], ["high", 20, 35]]), "'Old'"),
    ],
)
def test_what_is_no_design_is_left_out_and_named(folder, table, named):
    sinks, notices = read(folder, table)
    assert sinks == BOTH
    assert named in notices


def test_a_row_that_is_the_sum_of_the_others_is_a_design(folder):
    assert read(folder, f"{HEADER}{ROWS}large,30,50")[0] == [*BOTH, ("large", 30, 0.05)]


@pytest.mark.parametrize(
    "rows", ["Average,15,25.0", "Mean,12,22", ",30,50", "Total,30,50\nMax,20,35"]
)
def test_a_row_that_may_be_a_summary_is_refused_with_the_way_to_mark_it(folder, rows):
    *sinks, doubt = read(folder, HEADER + ROWS + rows)[0]
    assert sinks == BOTH
    assert "begin the row with #" in doubt


@pytest.mark.parametrize("name", ["Max", "#2", "Totality", "#N/A"])
def test_a_design_may_have_such_a_name(folder, name):
    assert read(folder, f"{HEADER}{ROWS}{name},12,22")[0] == [*BOTH, (name, 12, 0.022)]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (HEADER + ROWS + "name,fins,fin_height [cm]\nc,9,2", "row 4: this header differs"),
        (HEADER + ROWS + "name,fin_height [mm],fins\nc,20,9", "two tables"),
        (HEADER + ROWS + ",,cm\nc,9,2", "two tables"),
        (HEADER + ROWS + "name,fins,fin_height [mm],width [mm]\nc,9,20,40", "two tables"),
        ("name,fins\na,9\n\nname,fins,width [mm]\nc,9,40", "two tables"),
        ('name,fins,maker\na,9,X\nb,10,"\nc,11,"\nd,12,Y', "ditto"),
        ('name,maker,fins\na,X,9\nb,",10\nc,",11', "ditto"),
        ('name,maker,shop,fins\na,X,Y,9\nb,",",10', "ditto"),
        ("name,Fins per inch\na,9", "cannot set the pitch"),
        ("name,fins [1/cm]\na,9", "cannot set the pitch"),
        ("name,fins,FPI\na,,9\nfins,name", "two tables"),
        ("name,fins (x10)\na,2", "plain number"),
        ("name,fins,fin_height x10 [mm]\na,9,2", "looks like fin_height"),
        ("Part,Rth typ (C/W),Rth max (C/W)\na,9,3", "looks like a rating"),
        ("name,fins,TDP\na,9,95", "no unit"),
        ("name,fins,flow [SCFM]\na,9,15", "standard density"),
    ],
)
def test_what_could_be_read_two_ways_is_refused(folder, table, cause):
    assert cause in folder.refusal(folder.batch, table)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("name fins fin_height[mm] width[mm]\nb 12 40\na 10 20 50", "unclear which is which"),
        ("name fins fin_height[mm]\nType 2 12 40\na 10 20", "unclear which is which"),
        ("name\tfins\tfin_height [mm]\nb\t\t12\t40\na\t10\t20", "unclear which is which"),
        ("name\taltitude [m]\nb\t1.500\na\t800", "could mean 1500"),
        ("name,fin_height [mm]\nb,20-30\na,20", "more than one value"),
    ],
)
def test_a_row_that_could_be_read_two_ways_is_bad(folder, table, cause):
    bad, good = folder.candidates(table)
    assert cause in bad.problem
    assert good.design


def test_a_long_table_gets_no_endless_notices(folder):
    notices = folder.batch("finish\n" + "".join(f"code {n}\n" for n in range(500))).notices
    assert len(notices) == MOST_NOTICES + 1
    assert "'code 0' is unknown" in notices[0]


def test_an_empty_cell_is_named(folder):
    sinks, notices = read(folder, "name  fins  fin_height [mm]\na     9     20\nb           40\n")
    assert sinks[1] == ("b", 15, 0.04)
    assert "row 3: fins is empty, and keeps the study's value" in notices


@pytest.mark.parametrize(
    "header",
    [
        "Fin ht (mm),Base thk (mm),TDP (W),Tamb (C),k [W/mK],Rθjc (°C/W),Vel (m/s)",
        "FinHt_mm,BaseThk_mm,Pd_W,Ta_degC,lambda_W/mK,Rth_jc_K/W,U_m_s",
        "H_fin [mm],t_base [mm],Q [W],T_air [°C],Cond. [W/m·K],Rth(j-c) [K/W],V_air [m/s]",
        "FIN HGT. (MM),BASE THICK. (MM),PWR (W),AMB. TEMP (°C),K (W/M-K),RJC (C/W),AIR VEL (M/S)",
    ],
)
def test_short_headings(folder, header):
    design = folder.candidates(f"{header}\n35,5,80,45,380,0.4,3")[0].design
    sink, load = design.geometry, design.load
    assert (sink.fin_height, sink.base_thickness, design.flow.velocity) == (0.035, 0.005, 3)
    assert (load.power, load.junction_to_case, design.air.temperature) == (80, 0.4, 318.15)
    assert design.material.conductivity == 380


def test_a_heading_in_full_outranks_a_short_one(folder):
    (row,), notices = folder.batch("TDP [W],power [W],k [$]\n95,60,3")
    assert row.design.load.power == 60
    assert "'k [$]' is not used" in notices[0]
    assert "'TDP [W]' is not used" in notices[1]


def test_merged_cells_count_wherever_they_reach(folder):
    rows = [
        ["name", "material", "Source", None, "width [mm]", "length [mm]"],
        [None, None, "length [mm]", "width [mm]"],
        ["a", "Cu", 10, 12, 44],
        ["b", None, 10, 12, 46, 48],
    ]
    table = saved(rows, "A1:A2", "B1:B2", "C1:D1", "E1:E2", "F1:F2", "B3:B4", "E3:F3")
    first, second = (row.design for row in folder.candidates(table))
    assert (first.geometry.length, first.load.source_length) == (0.044, 0.01)
    assert (second.geometry.length, second.material.conductivity) == (0.048, 391)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("ヒートシンク", "cp932"), ("標準型", "cp932"), ("放熱器A", "cp932")),
        *(("détecté", "cp1252"), ("Bob’s “best”", "cp1252"), ("Größe", "cp1252")),
    ],
)
def test_a_code_page_is_told_and_named(folder, name, encoding):
    sinks, notices = read(folder, f"{HEADER}{name},10,15".encode(encoding))
    assert sinks == [(name, 10, 0.015)]
    assert ("Shift-JIS" if encoding == "cp932" else "Windows-1252") in notices
