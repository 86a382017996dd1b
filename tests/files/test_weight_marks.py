"""Columns of text and section headings that sign a weight's figures, or leave it out."""

import pytest

import hullkit as hk
import weight_sheets
from weight_sheets import HEADER, save


@pytest.fixture(scope="module")
def read(samples, tmp_path_factory):
    barge, folder = hk.load_hull(samples / "barge.hull", lpp=40), tmp_path_factory.mktemp("marks")
    return lambda text: weight_sheets.read(save(folder / "load.csv", text), barge)


@pytest.mark.parametrize("heading", ["Port/Stbd", "PS/SB", "BB/StB", "Dir", "Pos.", ""])
@pytest.mark.parametrize("sides", [("P", "S"), ("BB", "StB"), ("Port", "Stbd.")])
def test_column_of_sides_signs_the_tcg(read, heading, sides):
    rows, said = read("Item,Mass,TCG,{}\nA,1,2,{}\nB,2,3,{}\nC,4,0,C".format(heading, *sides))
    assert ([row.tcg for row in rows], said) == ([2, -3, 0], "")


@pytest.mark.parametrize("heading", ["F/A", "Fwd/Aft", ""])
@pytest.mark.parametrize(
    ("origin", "figures"),
    [
        ("from midships", (5, 12)),
        ("from midships", (5, -12)),
        ("from midships + aft", (-5, 12)),
        ("(m)", (25, 8)),
    ],
)
def test_column_of_ends_signs_an_lcg_from_midships(read, heading, origin, figures):
    rows, said = read("Item,Mass,LCG {},{}\nA,1,{},F\nB,2,{},A".format(origin, heading, *figures))
    assert ([row.lcg for row in rows], said) == ([25, 8], "")


@pytest.mark.parametrize(
    ("heading", "first", "second", "message"),
    [
        ("Add/Remove", "Add", "Remove", 'every row is added, "Winch" too'),
        ("Status", "New", "To be removed", '"Winch" too'),
        ("", "+", "-", '"Winch" too'),
        ("Action", "On", "Off", '"Winch" too'),
        ("Included", "Yes", "No", '"Winch" too'),
        ("Use", "x", "", '"Winch" too'),
        ("Exclude", "no", "yes", '"Winch" too'),
        ("Where", "P", "S", 'TCG of "Winch" is to port'),
        ("F/A", "F", "A", '"Crane" on the other side of midships'),
    ],
)
def test_column_that_would_change_a_weight_is_named(read, heading, first, second, message):
    text = f"{HEADER},{{}}\nCrane,30,5,2,7,{first}\nWinch,20,12,2,6,{second}"
    rows, said = read(text.format(heading))
    assert [(row.mass, row.lcg, row.tcg) for row in rows] == [(30, 5, 2), (20, 12, 2)]
    assert message in said
    assert read(text.format(f"# {heading}"))[1] == ""


@pytest.mark.parametrize(
    "text",
    [
        "Item,Mass,Add/Remove\nCrane,30,Add\nWinch,-20,Remove",
        "Item,Mass,Included\nCrane,30,Yes\nWinch,20,Yes",
        "Item,Mass,Weighed\nCrane,30,Yes\nWinch,20,No",
        "Item,Mass,LCG,Class\nCrane,30,35,A\nWinch,20,8,B",
        "Item,Mass\nItems to come on\nCrane,30\nItems to come off\nWinch,-20",
    ],
)
def test_text_that_agrees_with_the_figures_is_not_remarked_on(read, text):
    assert read(text)[1] == ""


@pytest.mark.parametrize("heading", ["Items to come off", "Deductions", "Starboard side"])
def test_section_heading_that_would_sign_its_rows_is_quoted(read, heading):
    rows, said = read(f"{HEADER}\nCrane,30,5,2,7\n{heading}\nWinch,20,12,2,6")
    assert (rows[1].mass, rows[1].tcg) == (20, 2)
    assert f'"{heading}" is not applied' in said
