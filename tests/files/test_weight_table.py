import contextlib
import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullkit import HullkitWarning, InputError
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weight_table import read_weight_table


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "load.csv"

    def read(text):
        path.write_text(text, encoding="utf-8")
        return read_weight_table(path)

    return read


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "load.xlsx")
    return folder / "load.xlsx"


def test_every_field_is_read(read):
    rows = read("Weight list\n\nTank,%,Weight,X,Y,KG,From,To,FSM\nFO,35,2,3,4,5,6,7,8\n")
    assert rows == [WeightRow("load.csv, line 4", "FO", 2, 0.35, 3, 4, 5, 6, 7, 8)]


@pytest.mark.parametrize(
    ("heading", "field", "value"),
    [
        ("L.C.G. [mm]", "lcg", 0.05),
        ("x from AP (m)", "lcg", 50),
        ("x_from", "aft", 50),
        ("KG (ft)", "vcg", 15.24),
        ("VCG in m above BL", "vcg", 50),
        ("z (in)", "vcg", 1.27),
        ("FSM (t·m)", "free_surface_moment", 50),
        ("free_surface_moment_kg_m", "free_surface_moment", 0.05),
        ("fillPercent", "fill", 0.5),
    ],
)
def test_heading_gives_field_and_unit(read, heading, field, value):
    assert getattr(read(f"mass,{heading}\n1,50")[0], field) == value


@pytest.mark.parametrize(
    "header",
    [
        "Item,Mass (kg),LCG (mm)",
        "Item,Mass,LCG\n-,[kg],[mm]",
        "Item,Mass,Centre of gravity\n,kg,x (mm)",
    ],
)
def test_units_come_from_either_header_row(read, header):
    assert [(row.mass, row.lcg) for row in read(f"{header}\nA,1500,2500")] == [(1.5, 2.5)]


@pytest.mark.parametrize(
    "heading", ["LCG moment", "mass_per_length", "Mass (t/m)", "Weight x LCG", "x (t·m)", "x*mass"]
)
def test_moment_is_neither_centre_nor_mass(read, heading):
    with pytest.warns(HullkitWarning, match="not used"):
        rows = read(f"item,{heading},mass\nA,9,2")
    assert [(row.mass, row.lcg) for row in rows] == [(2, None)]


@pytest.mark.parametrize(
    "header", [",,Moments,\nitem,mass,x,z", "item,mass,Moments,\n,,x,z", "item,mass,x,z\n,t,tm,tm"]
)
def test_moments_under_two_header_rows_are_not_centres(read, header):
    with pytest.warns(HullkitWarning, match="not used"):
        rows = read(f"{header}\nA,2,8,9")
    assert [(row.lcg, row.vcg) for row in rows] == [(None, None)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("item,mass (stone)\nA,1", 'column B: .* unknown unit or reference, "stone"'),
        ("item,mass,x\n,t,furlong\nA,1,2", "furlong"),
        ("item,mass,x (m)\n,t,mm\nA,1,2", "unknown unit"),
        ("item,mass,LCG from midships\nA,1,2", "unknown unit or reference"),
        ("item,mass,FSM (m4)\nA,1,2", "m4"),
        ("item,mass\nA,1 kN", "unknown unit"),
        ("item,mass,x,LCG\nA,1,2,3", "could both be the lcg"),
        ("item,wieght,x\nA,1,2", 'Did you mean "weight"'),
        ("item;mass\nA;1.234", "line 2, column B: .* ambiguous"),
        ('item,mass\nA,"1,234"', "ambiguous"),
        ("item,mass\nA,tbd\nB,1", "tbd"),
        ("item,mass,x\nA,1,5,2", "4 cells under 3 headings"),
        ("item,mass,x,z\nA,1,2,\nB,1,5,2,", "line 3: 5 cells"),
        ("tank,fill\nA,1\nB,0", "full or 1 %"),
        ("tank,fill\nA,101", "from 0 to 100"),
        ("mass,y\n1,-2 S", "contradicts"),
        ("mass,y,side\n1,-2,P", "not the side"),
        ("item,mass\nA,1\nB,2\nTotal,4", "line 4, .* not a sum"),
        ("item,mass\nLightship,500\nDeadweight,500", "not a sum"),
        ("item,mass\nA,1\nB,2\n,3", "has no name"),
        ("item,mass\n", "no weights"),
    ],
)
def test_doubtful_table_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("item,mass,LGC\nA,1,2", 'Did you mean "lcg"'),
        ("item,qty,mass\nA,4,2", "whole row"),
        ("tank,fill %\nA,0.98", "per cent"),
        ("item,mass\nA,1\nB,2\nC,4\nGesamt,7", "counted as an item"),
    ],
)
def test_likely_slip_is_warned_of(read, text, message):
    with pytest.warns(HullkitWarning, match=message):
        read(text)


@pytest.mark.parametrize(
    ("first", "second", "fills"),
    [("0.5", "1", [0.5, 1]), ("50", "1", [0.5, 0.01]), ("50 %", "0.2", [0.5, 0.2])],
)
def test_fill_without_a_unit_is_judged_by_its_column(read, first, second, fills):
    assert [row.fill for row in read(f"tank,fill\nA,{first}\nB,{second}")] == fills


@pytest.mark.parametrize(
    ("text", "tcg"), [("1.59 S", -1.59), ("1.59P", 1.59), ("S 1.59", -1.59), ("CL", 0)]
)
def test_tcg_is_positive_to_port(read, text, tcg):
    assert read(f"mass,tcg\n1,{text}")[0].tcg == tcg


@pytest.mark.parametrize("heading", ["LCG (m)", "LCG in m", "LCG (m from AP)", "LCG (metres)"])
def test_metres_said_twice_are_not_millimetres(read, heading):
    assert read(f"item,mass (t),{heading}\n,t,m\nA,1,50")[0].lcg == 50


def test_side_column_signs_the_tcg(read):
    assert [row.tcg for row in read("mass,tcg,P/S\n1,2,S\n1,2,P")] == [-2, 2]


def test_totals_and_section_headings_are_not_items(read):
    rows = read(
        "item,mass\nLightship,1000\nTanks,\nFO,100.04\nSump,20.04\nSub-total,120.1\n"
        "item,mass\nCargo,500\nTotal cargo,500\nDeadweight,620.08\nDISPLACEMENT:,1620.08"
    )
    assert [row.name for row in rows] == ["Lightship", "FO", "Sump", "Cargo"]


def test_total_in_a_list_without_names_is_skipped(read):
    assert [row.mass for row in read("x,mass\n0,1.5\n5,2\nTotal,3.5")] == [1.5, 2]


def test_dashed_cell_is_empty(read):
    assert read("item,mass,x\nA,1,—")[0].lcg is None


def test_only_sheet_with_a_table_is_found(tmp_path):
    path = workbook(tmp_path, Notes=[["Weight list"]], A=[[], ["item", "mass"], ["B", "1,5"]])
    assert read_weight_table(path) == [WeightRow('load.xlsx, sheet "A", row 3', "B", 1.5)]


@pytest.fixture
def two_sheets(tmp_path):
    return workbook(tmp_path, A=[["item", "mass"], ["a", 1]], B=[["item", "mass"], ["b", 2]])


def test_named_sheet_is_read(two_sheets):
    assert read_weight_table(two_sheets, "B")[0].mass == 2


@pytest.mark.parametrize("sheet", [None, "C"])
def test_sheets_are_listed_when_the_choice_is_open(two_sheets, sheet):
    with pytest.raises(InputError, match='"A", "B"'):
        read_weight_table(two_sheets, sheet)


HUNDREDTHS = st.integers(-(10**7), 10**7).map(lambda number: number / 100)


@given(
    st.lists(
        st.tuples(st.text('ab,;"é1', min_size=1), HUNDREDTHS, HUNDREDTHS), min_size=1, max_size=3
    ),
    st.sampled_from(",;\t"),
    st.sampled_from([".", ",", ".,", ",.", ",\u00a0"]),
)
def test_table_reads_back_however_it_is_saved(read, rows, separator, marks):
    style = {ord("."): marks[0], ord(","): marks[1:]}
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerows([["Departure, 2024"], [], ["Item", "Mass", "LCG"]])
    writer.writerows([name, *(f"{n:,.2f}".translate(style) for n in rest)] for name, *rest in rows)
    assert [(row.name, row.mass, row.lcg) for row in read(text.getvalue())] == rows


@given(st.text('0123,,,.;"\n-%eSP( ', max_size=40))
def test_any_text_gives_rows_or_an_input_error(read, text):
    with contextlib.suppress(InputError, HullkitWarning):
        assert read(f"item,mass,fill,y\n{text}")
