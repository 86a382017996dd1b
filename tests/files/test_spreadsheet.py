import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullkit import HullkitWarning, InputError
from hullkit.core import limits
from hullkit.files.cells import Cell, Number, decimal_mark
from hullkit.files.disk import read_text
from hullkit.files.spreadsheet import read_sheets
from hullkit.files.weight_table import read_weight_table


def cell(text):
    return Cell("a.csv, line 2", 27, text)


def texts(path):
    return [[each.text for each in row.cells] for row in read_sheets(path)[0].rows]


def workbook(folder, value, *, style="General", edit=(b"", b"")):
    """One cell, with `edit` made in the saved XML as another program would have written it."""
    book = openpyxl.Workbook()
    book.active["A1"] = value
    book.active["A1"].number_format = style
    book.save(folder / "plain.xlsx")
    with (
        zipfile.ZipFile(folder / "plain.xlsx") as source,
        zipfile.ZipFile(folder / "a.xlsx", "w") as target,
    ):
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"<v></v>", b"<v />").replace(*edit))
    return folder / "a.xlsx"


def first_number(path):
    return read_sheets(path)[0].rows[0].cell(0).number(None)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,567", 1234.567),
        ("1'234.5", 1234.5),
        ("1.234.567", 1234567),
        ("0,125", 0.125),
        ("−2,5", -2.5),
        ("(2.5)", -2.5),
        ("1,234E+03", 1234),
        (".5", 0.5),
        ("\uff12\uff0e\uff15", 2.5),
    ],
)
def test_number_that_reads_one_way_needs_no_evidence(text, value):
    assert cell(text).number(None) == Number(value)


@pytest.mark.parametrize("text", ["1.2.3", "1,23,4", "nan", "inf", "1e999", "1_0", "1 2", "3-4"])
def test_malformed_number_is_refused(text):
    with pytest.raises(InputError, match=r"line 2, column AB: .* is not a number"):
        cell(text).number(".")


@pytest.mark.parametrize(("other", "value"), [("0.5", 1.234), ("0,5", 1234)])
def test_other_cells_settle_the_decimal_mark(other, value):
    assert cell("1.234").number(decimal_mark([cell(other)])) == Number(value)


@pytest.mark.parametrize("others", [["7"], ["0.5", "0,5"]])
def test_number_is_ambiguous_without_agreed_evidence(others):
    with pytest.raises(InputError, match=r"may be 1\.234 or 1234"):
        cell("1,234").number(decimal_mark(map(cell, others)))


@given(
    st.integers(-(10**10), 10**10),
    st.integers(0, 5),
    st.sampled_from([".", ",", ".,", ",.", ", ", ".'"]),
)
def test_printed_number_reads_back(digits, places, marks):
    value = digits / 10**places
    text = f"{value:,.{places}f}".translate({ord("."): marks[0], ord(","): marks[1:]})
    assert cell(text).number(marks[0]) == Number(value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ending_change_nothing(tmp_path, encoding, ending):
    (tmp_path / "a.csv").write_bytes(f"item;x{ending}é;1,5{ending}".encode(encoding))
    assert texts(tmp_path / "a.csv") == [["item", "x"], ["é", "1,5"]]


def test_place_counts_the_lines_of_the_file(tmp_path):
    (tmp_path / "a.csv").write_text('sep=:\n\n"two\nlines":1\nb:2\n')
    assert read_sheets(tmp_path / "a.csv")[0].rows[1].cell(1).place == "a.csv, line 5, column B"


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Café", "cp1252"),
        ("Brændolie på dæk, 5 m³, 20 °C", "cp1252"),
        ("Tripulação e provisões – nº 2", "cp1252"),
        ("Балластная цистерна правого борта;1\nСудно порожнем;2\nТопливо и масло;3", "cp1251"),  # noqa: RUF001
        ("Ciężar statku pustego;1\nŁadunek na pokładzie głównym;2\nWoda słodka;3", "cp1250"),
        ("軽荷重量;1\nバラストタンク;2\n燃料油タンク;3", "cp932"),
    ],
)
def test_legacy_code_page_is_read_with_a_warning(tmp_path, text, page):
    (tmp_path / "a.csv").write_bytes(text.encode(page))
    with pytest.warns(HullkitWarning, match="line 1 is not UTF-8"):
        assert read_text(tmp_path / "a.csv") == text


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.xlsx", b"item,mass\n", "not an xlsx workbook"),
        ("a.xlsx", b"PK\x03\x04cut short", "damaged"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0", "password"),
        ("a.csv", b"PK\x03\x04", "name it .xlsx"),
        ("a.csv", b"ab\0\0\1", "not a text file"),
        ("a.csv", b'a,1\n"b,2\nc,3\n', "line 2: .* quotes"),
    ],
)
def test_corrupt_or_mislabelled_file_gets_a_message(tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_sheets(tmp_path / name)


def test_stray_byte_leaves_the_rest_of_utf8_intact(tmp_path):
    (tmp_path / "a.csv").write_bytes("Süd, Café, ".encode() + b"20\xb0")
    with pytest.warns(HullkitWarning, match="UTF-8 with some"):
        assert read_text(tmp_path / "a.csv") == "Süd, Café, 20°"


def test_cells_of_text_are_capped(tmp_path):
    (tmp_path / "a.csv").write_text("1,2\n" * 500_001)
    with pytest.raises(InputError, match="more than 1,000,000 cells"):
        read_sheets(tmp_path / "a.csv")


def test_cells_of_a_workbook_are_capped(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "CELLS", limits.CELLS._replace(most=20))
    with pytest.raises(InputError, match="more than 20 cells"):
        read_sheets(workbook(tmp_path, 1, edit=(b'r="A1"', b'r="Z1"')))


@pytest.mark.parametrize(("value", "style"), [(0.35, "0.0%"), (35, '0"%"'), (35, r"0\%")])
def test_percent_format_gives_the_number_shown(tmp_path, value, style):
    assert first_number(workbook(tmp_path, value, style=style)) == Number(35, "%")


def test_formula_gives_its_saved_value(tmp_path):
    assert first_number(workbook(tmp_path, "=2+3", edit=(b"<v />", b"<v>5</v>"))) == Number(5)


@pytest.mark.parametrize("saved", [b"<v />", b"<v>0</v>"])
def test_formula_never_calculated_is_refused(tmp_path, saved):
    with pytest.raises(InputError, match=r"row 1, column A: .* no saved value"):
        first_number(workbook(tmp_path, "=2+3", edit=(b"<v />", saved)))


def test_date_is_not_a_number(tmp_path):
    with pytest.raises(InputError, match="is a date"):
        first_number(workbook(tmp_path, datetime.date(2024, 5, 1), style="d-mmm"))


@pytest.mark.parametrize("style", ['#,##0 "kg"', r"0\ \k\g", '0.0" kg";[Red]-0.0" kg"'])
def test_a_unit_in_the_number_format_is_honoured(tmp_path, style):
    book = openpyxl.Workbook()
    book.active.append(["Item", "Mass", "LCG", "VCG"])
    book.active.append(["Stores", 650, 20, 3])
    book.active["B2"].number_format = style
    book.save(tmp_path / "weights.xlsx")
    assert [row.mass for row in read_weight_table(tmp_path / "weights.xlsx")] == [0.65]
