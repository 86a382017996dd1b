"""Units, signs and origins that a weight table states outside its cells."""

import contextlib
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.comments import Comment

import hullkit as hk
import weight_sheets
from hullkit.files.weights.statements import statement_in
from hullkit.ship.layout import Frames
from weight_sheets import FOOT, HEADER, LONG_TON, POUND, SHORT_TON, save

ROW = "Pump,10,12,2,3"
PLAIN = {"mass": 10, "lcg": 12, "tcg": 2, "vcg": 3}
KG = {"mass": 0.01}
MM = {"lcg": 0.012, "tcg": 0.002, "vcg": 0.003}
FEET = {"lcg": 12 * FOOT, "tcg": 2 * FOOT, "vcg": 3 * FOOT}
STARBOARD = {"tcg": -2}
AFT_OF_FP, FORWARD_OF_MIDSHIPS, AFT_OF_MIDSHIPS = {"lcg": 28}, {"lcg": 32}, {"lcg": 8}


@pytest.fixture(scope="module")
def barge(samples):
    return hk.load_hull(samples / "barge.hull", lpp=40)


@pytest.fixture(scope="module")
def read(barge, tmp_path_factory):
    folder = tmp_path_factory.mktemp("notes")

    def read(text, name="load.csv", hull=barge, **ship):
        return weight_sheets.read(save(folder / name, text), hull, **ship)

    return read


def figures(row):
    return {key: getattr(row, key) for key in PLAIN}


STATEMENTS = {
    "All weights in kg": KG,
    "WEIGHTS IN KG": KG,
    "Weight list (kg)": KG,
    "Masses are given in kilograms.": KG,
    "Departure condition [kg]": KG,
    "Unit: kg": KG,
    "Units:,kg": KG,
    "Note 2: all masses in kgs": KG,
    "# weights in kg": KG,
    "Alle Gewichte in kg": KG,
    "Poids en kg": KG,
    "Harbour barge: weights in kg": KG,
    "Harbour barge weight list (kg)": KG,
    "All item weights are quoted in kg": KG,
    "From midships, positive aft": AFT_OF_MIDSHIPS,
    "Weights in kg unless stated otherwise": KG,
    "Weights in kg (1000 kg = 1 t)": KG,
    "Draught 3.2 m, weights in kg": KG,
    "Weight in kg, LCG in m": KG,
    "Weights in lbs, centres in m": {"mass": 10 * POUND},
    "All weights are in pounds and arms in metres": {"mass": 10 * POUND},
    "Weights in short tons, centres in feet": {"mass": 10 * SHORT_TON, **FEET},
    "Units: LT and ft": {"mass": 10 * LONG_TON, **FEET},
    "Units: L.T., ft.": {"mass": 10 * LONG_TON, **FEET},
    "Units - LT / ft": {"mass": 10 * LONG_TON, **FEET},
    "Tons of 2000 lb, feet": {"mass": 10 * SHORT_TON, **FEET},
    "Единицы: кг": KG,
    "TCG S = +, P = -": STARBOARD,
    "Units: lb-ft": {"mass": 10 * POUND, **FEET},
    "Long tons (2240 lb) and feet": {"mass": 10 * LONG_TON, **FEET},
    "Weight: kg; Length: mm": KG | MM,
    "(kg, mm)": KG | MM,
    "Units: kg/mm": KG | MM,
    "kg for weights, mm for centres": KG | MM,
    "All dimensions in mm": MM,
    "Centres of gravity in millimetres": MM,
    "LCG, TCG and VCG in mm": MM,
    "Weights in tonnes and levers in mm": MM,
    "Dimensions in mm, KG in m": MM | {"vcg": 3},
    "Units: lb, in": {"mass": 10 * POUND, "lcg": 0.3048, "tcg": 0.0508, "vcg": 0.0762},
    "TCG positive to starboard": STARBOARD,
    "TCG +ve stbd": STARBOARD,
    "T.C.G. (+) STBD, (-) PORT": STARBOARD,
    "Starboard positive": STARBOARD,
    "Port is negative": STARBOARD,
    "Positive TCG is to starboard": STARBOARD,
    "Negative values of TCG indicate port side": STARBOARD,
    "TCG: + stbd / - port": STARBOARD,
    "TCG: port -, starboard +": STARBOARD,
    "TCG - starboard positive": STARBOARD,
    "+Y to starboard": STARBOARD,
    "x forward, y to starboard, z up": STARBOARD,
    "Positive forward, to starboard and up": STARBOARD,
    "Transverse distances are measured from the centreline, positive to starboard": STARBOARD,
    "Sign convention: SB positive": STARBOARD,
    "y positiv nach Steuerbord": STARBOARD,
    "Trim positive aft; TCG positive to starboard": STARBOARD,
    "LCG aft of FP": AFT_OF_FP,
    "LCG measured from the forward perpendicular": AFT_OF_FP,
    "LCG from F.P., positive aft": AFT_OF_FP,
    "Longitudinal centres are abaft the fore perpendicular": AFT_OF_FP,
    "Origin at FP, x positive aft": AFT_OF_FP,
    "x = 0 at FP": AFT_OF_FP,
    "LCG from midships, positive forward": FORWARD_OF_MIDSHIPS,
    "LCG forward of amidships": FORWARD_OF_MIDSHIPS,
    "LCG from midship (+ fwd, - aft)": FORWARD_OF_MIDSHIPS,
    "LCG about Lpp/2, aft negative": FORWARD_OF_MIDSHIPS,
    "LCG from midships, positive towards the bow": FORWARD_OF_MIDSHIPS,
    "LCG aft of midships": AFT_OF_MIDSHIPS,
    "LCG from midships (+ve aft)": AFT_OF_MIDSHIPS,
    "Datum: amidships. Aft is positive.": AFT_OF_MIDSHIPS,
    "LCG: forward of midships negative": AFT_OF_MIDSHIPS,
    "Weights in kg; LCG in mm from midships, positive aft; TCG and VCG in mm": (
        KG | MM | {"lcg": 19.988}
    ),
    "VCG above baseline, LCG aft of FP, TCG + to stbd": AFT_OF_FP | STARBOARD,
}


@pytest.mark.parametrize("text", STATEMENTS)
def test_statement_is_honoured_as_a_title_and_as_a_footer(read, text):
    for lines in (f"{text}\n{HEADER}\n{ROW}", f"{HEADER}\n{ROW}\n\n{text}"):
        (row,), said = read(lines)
        assert (figures(row), said) == (pytest.approx(PLAIN | STATEMENTS[text]), "")


@pytest.mark.parametrize(
    "text",
    [
        "Ballast departure, 10% stores",
        "M/T Pacific Star - loading condition 4",
        "MT Aurora",
        "St. Lawrence Shipyard GmbH & Co. KG",
        "Arrival at port",
        "Port departure",
        "Loaded with 40 ft containers",
        "Crane 25 t on starboard side",
        "Cargo stowed aft of midships",
        "Deck cargo on main deck",
        "Lpp 40 m, draught 3.2 m at FP",
        "Lpp (m),40",
        "Frame spacing (mm),600",
        "Date,2024-03-12",
        "Rev,2",
        "Checked by,LT",
        "Trim positive by the stern",
        "Heel is positive to starboard",
        "Draughts in feet",
        "List to starboard is positive",
        "Stowage factor in cu ft/LT",
        "Crane outreach measured from frame 20",
        "Wind area measured from waterline",
        "Density in kg/m3",
        "Sea water 1025 kg/m3",
        "Trim and stability booklet",
        "Weights and centres of gravity",
        "Weight summary,Departure",
        "Weights in air",
        "Weights from yard, centres from GA",
        "Location: aft deck",
        "Cargo units: trailers",
        "Tank soundings in cm",
        "Negative weights are removals",
        "VCG from the inclining experiment",
        "LCG is 1.2 m aft of midships",
        "KG corrected for free surfaces",
        "Units: tonnes, metres",
        "Units: SI",
        "Weights in t, centres in m, moments in t.m",
        "LCG from AP, TCG positive to port, VCG above keel",
        "LCG forward of frame 0",
        "Origin: AP, centreline, baseline",
        "P = port, S = starboard",
    ],
)
def test_ordinary_title_changes_nothing_and_is_not_remarked_on(read, text):
    (row,), said = read(f"{text}\n{HEADER}\n{ROW}")
    assert (figures(row), said) == (PLAIN, "")


@pytest.mark.parametrize(
    "text",
    [
        "Weights in slugs",
        "Imperial units",
        "Units: US",
        "Weights in 1000 kg",
        "Weights in thousands of pounds",
        "Weights converted from lb",
        "Hatch sizes in mm",
        "TCG positive to the right",
        "TCG is not positive to starboard",
        "LCG from the towing bitt",
        "LCG from the collision bulkhead",
        "Origin 5 m aft of the AP",
        "VCG above the hatch coaming",
        "Left-handed axes",
        "LCG in % of Lpp",
        "LCG from station 0",
        "Positive y is to the right looking forward",
        "Weights in tons",
    ],
)
def test_statement_that_is_not_understood_is_quoted(read, text):
    (row,), said = read(f"{HEADER}\n{ROW}\n{text}")
    assert figures(row) == PLAIN
    assert f'line 3: "{text}"' in said


OTHER_UNITS = [
    "Axle loads in kg",
    "Lashing gear weighed in kg",
    "Lashing gear, in kg",
    "Weights of vehicles in kg",
    "Weights in kg for vehicles",
    "Hatch dimensions in mm",
    "Hatch covers: dimensions in mm",
]
OTHER_AXES = [
    "Boom reach measured from frame 20",
    "Rudder angle to starboard is positive",
    "Mast heights above waterline",
    "Ramp position from FP, positive aft",
    "Forward of midships",
]


@pytest.mark.parametrize("text", OTHER_UNITS + OTHER_AXES)
def test_note_about_something_else_is_quoted_and_not_applied(read, text):
    for lines in (f"{text}\n{HEADER}\n{ROW}", f"{HEADER}\n{ROW}\n{text}"):
        (row,), said = read(lines)
        assert figures(row) == PLAIN
        assert f'"{text}" is not applied' in said


@pytest.mark.parametrize("text", OTHER_UNITS)
def test_unit_of_something_else_cannot_matter_where_the_headings_have_theirs(read, text):
    (row,), said = read(f"Item,Mass (t),LCG (m),TCG (m),VCG (m)\n{ROW}\n{text}")
    assert (figures(row), said) == (PLAIN, "")


def test_name_with_a_unit_holds_only_for_what_it_heads(read):
    assert read(f"Lashing gear (kg)\n{HEADER}\n{ROW}")[0][0].mass == 0.01
    (row,), said = read(f"{HEADER}\n{ROW}\nLashing gear (kg)")
    assert (row.mass, "is not applied" in said) == (10, True)


@pytest.mark.parametrize(
    "headings",
    [
        ("Forward of midships", "Aft of midships"),
        ("Positions forward of midships", "Locations aft of midships"),
        ("Above main deck", "Below main deck"),
        ("From frame 20 to frame 40", "Items aft of frame 20"),
        ("Main deck", "Upper deck"),
        ("Amidships", "Loaded in Rotterdam"),
    ],
)
def test_section_heading_that_names_a_place_is_only_that(read, headings):
    rows, said = read(f"{HEADER}\n{headings[0]}\n{ROW}\n{headings[1]}\nWinch,10,12,2,3")
    assert ([figures(row) for row in rows], said) == ([PLAIN, PLAIN], "")


@pytest.mark.parametrize(
    ("place", "text", "changes"),
    [
        ("oddFooter", "All weights in kg", KG),
        ("oddHeader", "&BUnits: kg && mm&B", KG | MM),
        ("oddFooter", "Page &P of &N", {}),
        ("B1", "in kg", KG),
        ("B1", "A. Author:\nkg", KG),
        ("B1", "Ask the yard", {}),
        ("C1", "from midships, positive aft", AFT_OF_MIDSHIPS),
        ("D1", "positive to starboard", STARBOARD),
        ("A1", "All centres in mm", MM),
    ],
)
def test_page_margins_and_comments_on_headings_are_read(barge, tmp_path, place, text, changes):
    book = openpyxl.load_workbook(path := save(tmp_path / "load.xlsx", f"{HEADER}\n{ROW}"))
    if place.startswith("odd"):
        getattr(book["Sheet1"], place).left.text = "Harbour barge"
        getattr(book["Sheet1"], place).center.text = text
    else:
        book["Sheet1"][place].comment = Comment(text, "")
    book.save(path)
    (row,), said = weight_sheets.read(path, barge)
    assert (figures(row), said) == (pytest.approx(PLAIN | changes), "")


def test_comment_on_one_figure_is_quoted(barge, tmp_path):
    book = openpyxl.load_workbook(path := save(tmp_path / "load.xlsx", f"{HEADER}\n{ROW}"))
    book["Sheet1"]["B2"].comment = Comment("in kg", "")
    book.save(path)
    (row,), said = weight_sheets.read(path, barge)
    assert (row.mass, 'column B, comment: "in kg" is not applied' in said) == (10, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("VCG above main deck", "datum"),
        ("Heights measured from the tank top", "datum"),
        ("KG below the waterline", "datum"),
        ("z positive down", "datum"),
        ("TCG from the port side", "datum"),
        ("LCG positive aft", "where x is measured from"),
        ("LCG forward of frame 20", r"\[frames\]"),
        ("Weights in kN", "unknown or ambiguous"),
        ("Units: tons and feet", "unknown or ambiguous"),
        ("Weights in kg\nWeights in lb", "contradicts"),
    ],
)
def test_statement_that_cannot_be_honoured_is_refused(read, text, message):
    with pytest.raises(hk.InputError, match=message):
        read(f"{text}\n{HEADER}\n{ROW}")


@pytest.mark.parametrize(
    ("header", "changes"),
    [
        ("Item,Mass,LCG aft of FP (m),TCG,VCG", AFT_OF_FP),
        ("Item,Mass,LCG (m from FP),TCG,VCG", AFT_OF_FP),
        ("Item,Mass,Aft of FP,Off CL,Above BL", AFT_OF_FP),
        ("Item,Mass,LCG from midships (+aft),TCG (+S/-P),VCG", AFT_OF_MIDSHIPS | STARBOARD),
        ("Item,Mass,LCG,TCG (m) +ve stbd,VCG", STARBOARD),
        ("Item,Mass,LCG,TCG (port -ve),VCG", STARBOARD),
        ("Item,Mass,LCG,TCG (+ to port),VCG above base", {}),
        (f"{HEADER}\n,t,m aft of FP,m (+stbd),m ABL", AFT_OF_FP | STARBOARD),
        ("Item,Mass,Centre of gravity (mm),,\n,,x,y,z", MM),
        (f",,Centres (mm),,\n{HEADER}", MM),
        ("Item (weights in kg),Mass,LCG,TCG,VCG", KG),
        (f"{HEADER},,Units: kg and mm", KG | MM),
        (f"{HEADER}\nAll weights in kg", KG),
        ("Item,Weight (long tons),LCG (ft),TCG (ft),VCG (ft)", {"mass": 10 * LONG_TON, **FEET}),
        ("Long tons and feet\nItem,Weight (tons),LCG,TCG,VCG", {"mass": 10 * LONG_TON, **FEET}),
        ("Weights in kg unless noted\nItem,Mass (t),LCG,TCG,VCG", {}),
    ],
)
@pytest.mark.parametrize("name", ["load.csv", "load.xlsx"])
def test_header_gives_units_and_axes(read, header, changes, name):
    (row,), said = read(f"{header}\n{ROW}", name)
    assert (figures(row), said) == (pytest.approx(PLAIN | changes), "")


@pytest.mark.parametrize(
    "sheets",
    [
        {"Weights (kg)": f"{HEADER}\n{ROW}"},
        {"Departure kg": f"{HEADER}\n{ROW}"},
        {"Notes": "Harbour barge\nAll weights in kg", "Load": f"{HEADER}\n{ROW}"},
        {"Load": f"{HEADER}\n{ROW},,All weights in kg"},
        {"Load": f"{HEADER},Remarks\n{ROW},All weights in kg"},
        {"Load": f"{HEADER},Unit\n{ROW},kg"},
    ],
)
def test_workbook_may_give_the_unit_anywhere(barge, tmp_path, sheets):
    (row,), said = weight_sheets.read(save(tmp_path / "load.xlsx", **sheets), barge)
    assert (row.mass, said) == (0.01, "")


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        (f"LCG from midships\n{HEADER}\n{ROW}", FORWARD_OF_MIDSHIPS, "which way is positive"),
        (f"Weights in kg\nItem,Mass (t),LCG,TCG,VCG\n{ROW}", {}, "disagrees with the heading"),
        (f"Item,Mass,LCG (mm),TCG,VCG\n{ROW}", {"lcg": 0.012}, 'no unit is given for "TCG"'),
        (f"Centres in feet\n{HEADER}\n{ROW}", FEET, 'no unit is given for "Mass"'),
        (f"{HEADER},Remarks\n{ROW},weight in kg", {}, "not applied to the row"),
        (f"{HEADER}\nPump (kg),10,12,2,3", {}, "not applied to the row"),
    ],
)
def test_what_had_to_be_assumed_is_said(read, text, changes, message):
    (row,), said = read(text)
    assert figures(row) == pytest.approx(PLAIN | changes)
    assert message in said


def test_side_in_a_cell_comes_before_the_sign_in_the_title(read):
    rows, said = read(
        "TCG positive to starboard. LCG from midships.\nItem,Mass,LCG,TCG,Side\n"
        "A,1,2.5 F,2 P,\nB,2,2.5A,S 2,\nC,4,0,2,P\nD,8,3 aft,-2,"
    )
    assert [(row.lcg, row.tcg) for row in rows] == [(22.5, 2), (17.5, -2), (20, 2), (17, 2)]
    assert said == ""


def test_forward_and_aft_in_a_cell_need_an_origin(read):
    with pytest.raises(hk.InputError, match="forward or aft of what"):
        read("Item,Mass,LCG\nA,1,2.5 F")


def test_negative_distances_from_the_fp_run_forward(read):
    assert read("LCG from FP\nItem,Mass,LCG\nA,1,-12")[0][0].lcg == 28


def test_extent_is_measured_as_the_lcg_is(read):
    (row,), _ = read("Item,Mass,LCG aft of FP,From,To\nSteel,10,12,5,20")
    assert (row.aft, row.lcg, row.fwd) == (20, 28, 35)


def test_origin_may_be_a_frame(read):
    text = f"LCG forward of frame 20\n{HEADER}\n{ROW}"
    assert read(text, frames=Frames(spacing=0.6, zero=-1))[0][0].lcg == pytest.approx(23)


def test_fp_of_a_hull_with_no_lpp_is_said_to_be_its_end(read, barge):
    (row,), said = read(f"LCG aft of FP\n{HEADER}\n{ROW}", hull=replace(barge, lpp=None))
    assert row.lcg == pytest.approx(barge.bounds[1, 0] - 12)
    assert "Give the hull its lpp" in said


@pytest.mark.parametrize(
    ("title", "moment", "assumed"),
    [
        ("Units: LT and ft", 100 * LONG_TON * FOOT, True),
        ("Weights in kg", 0.1, True),
        ("Weights in kg, FSM in t·m", 100, False),
        ("Weights in LT, centres in ft, moments in ft-LT", 100 * LONG_TON * FOOT, False),
    ],
)
def test_free_surface_moment_follows_the_stated_units(read, title, moment, assumed):
    (row,), said = read(f"{title}\n{HEADER},FSM\n{ROW},100")
    assert (row.free_surface_moment, bool(said)) == (pytest.approx(moment), assumed)


def test_rounded_total_in_long_tons_adds_up(read):
    rows, _ = read("Units: LT\nItem,Mass\nA,100.04\nB,200.04\nTotal,300.1")
    assert len(rows) == 2


def test_unit_of_one_section_stays_there(read):
    rows, said = read(f"{HEADER}\nSlabs,600,21,0,3\nStores (kg)\nPaint,200,8,1,6")
    assert [row.mass for row in rows] == [600, 0.2]
    assert "not applied to the other" in said


def test_each_table_of_a_sheet_has_its_own_headings(read):
    rows, said = read("Item,Mass (t),LCG\nSlabs,600,21\n\nItem,LCG,Mass (kg)\nPaint,8,200")
    assert ([(row.mass, row.lcg) for row in rows], said) == ([(600, 21), (0.2, 8)], "")


WORDS = "weights LCG TCG KG in kg mm from FP midships aft port + - , ; ( ) 0 5 of positive deck #2"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join))
def test_any_title_is_read_or_refused(read, text):
    with contextlib.suppress(hk.InputError):
        (row,), _ = read(f"{text}\n{HEADER}\n{ROW}")
        assert figures(row) == PLAIN or statement_in(text).facts
