"""Weight tables with several conditions, groups, counts, and columns and rows of no use."""

import contextlib
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import weight_sheets
from weight_sheets import HEADER, save

BOTH_FORMATS = pytest.mark.parametrize("name", ["load.csv", "load.xlsx"])


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("layouts")

    def read(text, name="load.csv", **ship):
        return weight_sheets.read(save(folder / name, text), None, **ship)

    return read


def masses(rows):
    return [row.mass for row in rows]


FIRST, SECOND = "Slabs,600,21,0,3\nStores,20,8,1,6", "Slabs,600,21,0,3\nStores,2,8,1,6"
TWO_CONDITIONS = {
    "stacked": f"Departure\n{HEADER}\n{FIRST}\nTotal,620\n\nArrival\n{HEADER}\n{SECOND}\nTotal,602",
    "one header": f"{HEADER}\nDEPARTURE\n{FIRST}\nARRIVAL\n{SECOND}",
    "long titles": f"Harbour barge\nCondition 1: full load departure\n{HEADER}\n{FIRST}\n"
    f"Checked by,AB\nCondition 2: full load arrival\nSea water\n{HEADER}\n{SECOND}",
    "per cent": f"Departure, 100% stores\n{HEADER}\n{FIRST}\n"
    f"Arrival, 10% stores\n{HEADER}\n{SECOND}",
    "sections": f"Departure\n{HEADER}\nCargo\nSlabs,600,21,0,3\nConsumables\nStores,20,8,1,6\n"
    f"Arrival\n{HEADER}\nCargo\nSlabs,600,21,0,3\nConsumables\nStores,2,8,1,6",
    "side by side": "Departure,,,,Arrival\nItem,Mass,LCG,,Item,Mass,LCG\n"
    "Slabs,600,21,,Slabs,600,21\nStores,20,8,,Stores,2,8\nTotal,620,,,Total,602,",
    "shared names": ",Departure,,Arrival,\nItem,Mass,LCG,Mass,LCG\nSlabs,600,21,600,21\n"
    "Stores,20,8,2,8",
    "two header rows": "Item,Departure,,Arrival,\n,Mass (t),LCG,Mass (t),LCG\nSlabs,600,21,600,21\n"
    "Stores,20,8,2,8",
    "spanning mass": "Item,Mass (t),,LCG\n,Departure,Arrival,\nSlabs,600,600,21\nStores,20,2,8",
    "in headings": "Item,LCG,Mass departure (t),Mass arrival (t)\nSlabs,21,600,600\nStores,8,20,2",
    "as headings": "Item,Departure (t),Arrival (t),LCG\nSlabs,600,600,21\nStores,20,2,8",
    "a column": "Condition,Item,Mass\nDeparture,Slabs,600\nDeparture,Stores,20\n"
    "Arrival,Slabs,600\nArrival,Stores,2",
    "a sparse column": "Load case,Item,Mass\nDeparture,Slabs,600\n,Stores,20\nArrival,Slabs,600\n"
    ",Stores,2",
    "a common row": "Condition,Item,Mass\nAll,Slabs,600\nDeparture,Stores,20\nArrival,Stores,2",
}


@pytest.mark.parametrize("layout", TWO_CONDITIONS)
@BOTH_FORMATS
def test_condition_is_picked_by_its_name_or_both_are_listed(read, layout, name):
    for condition, expected in (("Departure", [600, 20]), ("arrival", [600, 2])):
        rows, said = read(TWO_CONDITIONS[layout], name, condition=condition)
        assert masses(rows) == expected
        if layout in ("long titles", "per cent"):  # the name is only a part of the title
            assert re.search(rf'(?i){condition}.*" is read for .*, and not ".*(dep|arr)', said)
        else:
            assert said == ""
    with pytest.raises(hk.InputError, match=r"(?i)holds 2 .*departure.*arrival"):
        read(TWO_CONDITIONS[layout], name, condition="Towing")


def test_conditions_with_sections_and_totals_are_not_added(read):
    body = f"{HEADER}\nSlabs,600,21,0,3\nConsumables\nStores,20,8,1,6\nTotal,620"
    with pytest.raises(hk.InputError, match='"Summer", "Winter"'):
        read(f"Summer\n{body}\nWinter\n{body}")


def test_row_numbers_are_no_outline(read):
    lines = (f"{n:>3},Part {n},1,{n}" for n in range(1, 113))
    rows, said = read("\n".join(["No.,Item,Mass,LCG", *lines]))
    assert (len(rows), said) == (112, "")


def test_titles_need_not_sound_like_conditions(read):
    text = f"Summer\n{HEADER}\n{FIRST}\nWinter\n{HEADER}\n{SECOND}"
    assert masses(read(text, condition="Winter")[0]) == [600, 2]
    with pytest.raises(hk.InputError, match='"Summer", "Winter"'):
        read(text)


@pytest.mark.parametrize("first", ["Departure", "Ballast"])
def test_condition_that_shares_no_item_is_named_as_left_out(read, first):
    rows, said = read(f"{HEADER}\n{first}\n{FIRST}\nLoaded\nSand,500,20,0,3")
    assert masses(rows) == [500]
    assert f'and not "{first}"' in said


def test_second_table_with_a_title_of_its_own_is_remarked_on(read):
    said = read(f"Summer\n{HEADER}\n{FIRST}\nTowing\n{HEADER}\nSand,500,20,0,3")[1]
    assert "may be another condition" in said


@pytest.mark.parametrize(
    "text",
    [
        f"Departure,620,20.58,0,3.1\n{FIRST}\nArrival,602,20.96,0,3.01\n{SECOND}",
        f"{FIRST}\nTotal departure,620\n{SECOND}\nTotal arrival,602",
    ],
)
def test_conditions_known_only_by_their_sums_are_listed(read, text):
    with pytest.raises(hk.InputError, match=r"(?i)several conditions.*departure.*arrival"):
        read(f"{HEADER}\n{text}")


def test_section_named_like_the_condition_is_only_a_section(read):
    text = f"Departure\n{HEADER}\n{FIRST}\nBallast\nFore peak,50,38,0,2"
    assert masses(read(text, condition="Ballast")[0]) == [600, 20, 50]


@pytest.mark.parametrize(
    "item", ["Ship stores", "Loaded trailers", "Spare propeller and its shaft"]
)
def test_item_with_no_figure_yet_is_not_taken_for_a_note(read, item):
    with pytest.raises(hk.InputError, match='"tbd" is not a number'):
        read(f"{HEADER}\n{FIRST}\n{item},tbd")


def test_name_that_fits_two_titles_picks_neither(read):
    text = f"Ballast departure\n{HEADER}\n{FIRST}\nFull load departure\n{HEADER}\n{SECOND}"
    with pytest.raises(hk.InputError, match="holds 2"):
        read(text, condition="Departure")


def test_untitled_conditions_are_listed_by_their_lines(read):
    with pytest.raises(hk.InputError, match=r"line 2.*line 5"):
        read(f"{HEADER}\n{FIRST}\n{HEADER}\n{SECOND}")


def test_items_listed_again_under_one_header_are_remarked_on(read):
    assert "Both lists are counted" in read(f"{HEADER}\n{FIRST}\nTotal,620\n{SECOND}\nTotal,602")[1]


def test_rows_above_the_first_title_belong_to_each_condition(read):
    text = f"{HEADER}\nCrane,25,12,0,7\nDeparture\n{FIRST}\nArrival\n{SECOND}"
    assert masses(read(text, condition="Arrival")[0]) == [25, 600, 2]


def test_each_condition_has_its_own_units_and_the_sheets_axes(read):
    text = (
        f"TCG positive to starboard\nDeparture (t)\n{HEADER}\n{FIRST}\n"
        f"Arrival (kg)\n{HEADER}\n{SECOND}"
    )
    for condition, mass in (("Departure", 20), ("Arrival", 0.002)):
        rows, said = read(text, condition=condition)
        assert (rows[1].mass, rows[1].tcg, said) == (mass, -1, "")


def test_sheet_is_picked_by_the_conditions_name(tmp_path):
    path = save(tmp_path / "a.xlsx", Departure=f"{HEADER}\n{FIRST}", Arrival=f"{HEADER}\n{SECOND}")
    assert masses(weight_sheets.read(path, None, "Arrival")[0]) == [600, 2]


@pytest.mark.parametrize(
    "text",
    [
        f"Departure\n{HEADER}\nSlabs,600,21,0,3\nDeparture (continued)\n{HEADER}\nOil,20,8,1,6",
        f"Departure\nCargo\n{HEADER}\nSlabs,600,21,0,3\nTanks\n{HEADER}\nOil,20,8,1,6",
        f"{HEADER}\nHold 1\nSlabs,600,21,0,3\nTotal,600\nHold 2\nSlabs,20,8,1,6\nTotal,20",
        f"Departure\n{HEADER}\nSlabs,600,21,0,3\nConsumables at departure\nOil,20,8,1,6",
        f"Departure\n{HEADER}\nSlabs,600,21,0,3\nFuel for the voyage\nOil,20,8,1,6",
        "Item,Mass,Condition\nCrane,600,used\nWinch,20,new",
    ],
)
def test_parts_of_one_condition_are_added(read, text):
    rows, said = read(text)
    assert (masses(rows), said) == ([600, 20], "")


@pytest.mark.parametrize(
    ("titles", "condition"),
    [
        (("Cargo", "Ballast", "Stores"), "Ballast departure"),
        (("Departure", "Arrival", "WB arr"), "Ballast arrival"),
        (("Departure", "Departure ice"), "Departure, no ice"),
        (("Departure", "Departure without ice"), "Departure ice"),
        (("Departure", "Arrival"), "Arrival with ice"),
    ],
)
def test_title_that_is_not_the_whole_name_picks_nothing(read, tmp_path, titles, condition):
    path = save(tmp_path / "a.xlsx", **dict.fromkeys(titles, f"{HEADER}\n{FIRST}"))
    with pytest.raises(hk.InputError, match='", "'.join(titles)):
        weight_sheets.read(path, None, condition)
    with pytest.raises(hk.InputError, match='", "'.join(titles)):
        read("\n".join(f"{title}\n{HEADER}\n{FIRST}" for title in titles), condition=condition)


@pytest.mark.parametrize(("condition", "left"), [("Loaded", "Tanks"), ("Fuel", "Loaded")])
def test_sheet_that_may_be_wanted_too_is_named(tmp_path, condition, left):
    sheets = dict.fromkeys(("Loaded", "Tanks", "Fuel only"), f"{HEADER}\n{FIRST}")
    assert (
        f'and not "{left}"'
        in weight_sheets.read(save(tmp_path / "a.xlsx", **sheets), None, condition)[1]
    )


VOYAGE = (
    f"{HEADER}\nOutbound\nCoal,600,21,0,3\nStores 100%,20,8,0,6\nTotal,620\n"
    "Homebound\nGrain,500,21,0,3\nStores 10%,2,8,0,6\nTotal,502"
)
BY_COLUMN = "{},Item,Mass\nOut,Coal,600\nOut,Stores,20\nHome,Grain,500\nHome,Stores,2"


@pytest.mark.parametrize(
    ("text", "condition", "expected"),
    [
        (VOYAGE, "Outbound", [600, 20]),
        (VOYAGE, "Homebound", [500, 2]),
        (BY_COLUMN.format("Voyage"), "Home", [500, 2]),
    ],
)
def test_leg_of_a_voyage_is_picked_by_its_name(read, text, condition, expected):
    rows, said = read(text, condition=condition)
    assert (masses(rows), said) == (expected, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VOYAGE, 'lists "stores" again'),
        (VOYAGE.replace("Stores 10%", "Spares"), "may be another condition"),
        (f"{HEADER}\n{FIRST}\n,,,,\n{SECOND}", 'lists "Slabs", "Stores" again'),
        (BY_COLUMN.format("Run"), 'head it "Condition"'),
    ],
)
def test_two_lists_that_are_added_are_remarked_on(read, text, message):
    rows, said = read(text, condition="Home")
    assert len(rows) == 4
    assert message in said


@pytest.mark.parametrize(
    "text",
    [
        f"{FIRST}\n{SECOND}\nTotal,1222",
        "Cars,60,19,0,3\nVans,9,8,0,3\nCars,60,19,0,6\nVans,9,8,0,6",
    ],
)
def test_items_named_again_in_one_condition_are_not_remarked_on(read, text):
    rows, said = read(f"{HEADER}\n{text}")
    assert (len(rows), said) == (4, "")


HOLDS, STORES = "Hold 1,100,30,0,3\nHold 2,200,15,0,3", "Stores,20,8,1,6.5"
GROUPS = {
    "CARGO": f"CARGO,300,21,0,3\n  Hold 1,100,21,0,3\n  Hold 2,200,21,0,3\n{STORES}",
    "Payload": f"Payload,300,20,0,3\n{HOLDS}\n{STORES}",
    "Ladung": f"{HOLDS}\nLadung,300,20,0,3\n{STORES}",
    "Grain": f"Grain,300,,,\n{HOLDS}\n{STORES}",
    "Timber": f"Timber,300,21,0,3\n- Logs,100,21,0,3\n- Planks,200,21,0,3\n{STORES}",
    "1 Steel": "1 Steel,300,9,0,3\n1.1 Coils,100,21,0,3\n1.2 Slabs,200,21,0,3\n2 Stores,20,8,1,6",
    "Sand": f"Sand,300,21,0,3\nSand wet,100,21,0,3\nSand dry,200,21,0,3\n{STORES}",
    "line 4": f"{HOLDS}\n,300,20,0,3\n{STORES}",
    "Aboard": f"Aboard,320,19.25,0.06,3.22\nBulk,300,20,0,3\n{HOLDS}\n{STORES}",
    "Gesamt": f"{HOLDS}\nZwischensumme,300,20,0,3\n{STORES}\nGesamt,320,19.25,0.06,3.22",
    "SUPPLIES": f"CARGO,300,20,0,3\n{HOLDS}\nSUPPLIES,20,8,1,6.5\n{STORES}",
    "Bulk": f"Bulk,300,20,0,3\n{HOLDS}\n{STORES}\nTotal,320",
    "**Bulk**": f" **Bulk**,300,20,0,3\n{HOLDS}\n{STORES}",
    "Cargo": f"{HOLDS}\nCargo,20,8,1,6.5\nHold 3,20,8,1,6.5",
    "of which steel": f"{HOLDS}\nof which steel,50,15,0,3\n{STORES}",
}


@pytest.mark.parametrize("group", GROUPS)
@BOTH_FORMATS
def test_group_row_is_named_and_not_counted(read, group, name):
    rows, said = read(f"{HEADER}\n{GROUPS[group]}", name)
    assert masses(rows) == [100, 200, 20]
    assert f'"{group}"' in said.replace("row 4", "line 4")


@pytest.mark.parametrize(
    "text",
    [
        "Group,Item,Mass\nBulk,,300\n,Sand,100\n,Gravel,200\nOther,Stores,20",
        "SWBS,Item,Mass\n100,Bulk,300\n110,Sand,100\n120,Gravel,200\n200,Stores,20",
        "Item,Description,Mass\n1,Bulk,300\n1.1,Sand,100\n1.2,Gravel,200\n2,Stores,20",
    ],
)
def test_group_is_known_by_another_column(read, text):
    assert masses(read(text)[0]) == [100, 200, 20]


def test_total_may_stand_above_its_parts(read):
    rows, said = read(f"{HEADER}\nDeadweight,320\nTotal cargo,300\n{HOLDS}\n{STORES}")
    assert (masses(rows), said) == ([100, 200, 20], "")


@pytest.mark.parametrize(
    "text",
    [
        f"{HOLDS}\nHold 3,300,20,0,3",
        "Cargo,300,21,0,3\nFuel,100,8,0,1\nBallast,200,38,0,1",
        "Lightship,300,21,0,3\nSlabs,100,21,0,5\nCoils,200,21,0,4",
        "Crew,5,8,0,6\nStores,5,8,0,6\nPaint,5,8,0,6",
    ],
)
def test_masses_that_add_up_by_chance_are_items(read, text):
    rows, said = read(f"{HEADER}\n{text}")
    assert (len(rows), said) == (3, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Crew,10,8,0,6\nStores,6,8,0,6\nPaint,4,8,0,6", '"Crew" is counted as an item'),
        ("Centre,200,20,0,1\nWing P,100,20,4,1\nWing S,100,20,-4,1", "counted as an item"),
        ("Bulk,300,5,0,3\nSand,100,30,0,3\nLime,200,15,0,3\nTotal,300", 'leaves out "Bulk"'),
        ("Bulk,310,20,0,3\n  Sand,100,30,0,3\n  Gravel,200,15,0,3", "they come to 300 t"),
    ],
)
def test_what_may_be_a_group_is_counted_and_named(read, text, message):
    rows, said = read(f"{HEADER}\n{text}")
    assert len(rows) == 3
    assert message in said


def test_lightship_that_its_parts_do_not_add_up_to_is_questioned(read):
    text = "Item,Mass\nSteel,400\nOutfit,25\n{},430"
    assert "do not add up" in read(text.format("Lightship"))[1]
    with pytest.raises(hk.InputError, match="not a sum"):
        read(text.format("Lightship total"))


def test_tank_of_the_ship_is_never_a_group(read):
    rows, said = read("Tank,Mass\nDeep,50\nDB 1,20\nDB 2,30", tanks=frozenset({"deep"}))
    assert (masses(rows), said) == ([50, 20, 30], "")


def test_free_surface_given_only_in_a_total_is_named(read):
    assert "40 t·m, is not used" in read("Item,Mass,FSM\nOil,10,\nWater,5,\nTotal,15,40")[1]


PARTS = st.lists(st.tuples(st.integers(1, 999), st.integers(0, 40)), min_size=2, max_size=3)


@given(st.lists(PARTS, min_size=1, max_size=3), st.booleans())
def test_indented_parts_are_counted_once(read, groups, above):
    lines = ["Item,Mass,LCG"]
    for number, parts in enumerate(groups):
        mass = sum(m for m, _ in parts)
        whole = [f"Group {number},{mass},{sum(m * x for m, x in parts) / mass:.2f}"]
        own = [f"  Part {number}-{k},{m},{x}" for k, (m, x) in enumerate(parts)]
        lines += whole + own if above else own + whole
    assert masses(read("\n".join(lines))[0]) == [m for parts in groups for m, _ in parts]


@pytest.mark.parametrize(
    "heading",
    [
        *("Transverse (m)", "Trans. Arm m", "Transv. CG", "Transverse centre of gravity", "Y-pos"),
        *("Athwartships", "Off CL", "Off-centre [m]", "Offset from centreline", "Dist. from CL"),
        *("Lateral position", "T.C.G.", "TCG (P/S)", "CoG Y", "From CL (m)"),
    ],
)
def test_transverse_column_has_many_headings(read, heading):
    (row,), said = read(f"Item,Mass,Longitudinal,{heading},Vert. arm\nSlabs,600,21,1.5,3.2")
    assert (row.lcg, row.tcg, row.vcg, said) == (21, 1.5, 3.2, "")


@pytest.mark.parametrize("heading", ["Pcs", "Qty.", "No.", "No. off", "Number of units", "Anzahl"])
def test_count_beside_a_plain_mass_is_questioned(read, heading):
    (row,), said = read(f"Item,{heading},Weight (t)\nTrailers,20,30")
    assert row.mass == 30
    assert "30 t in all, not 20 of 30 t each" in said


@pytest.mark.parametrize(
    "text",
    [
        "Item,Pcs,Unit mass (t)\nTrailers,20,30",
        "Item,Qty,Weight each (kg)\nTrailers,20,30000",
        "Item,Qty,Mass per unit\nTrailers,20 pcs,30",
        "Item,Qty,Weight (t/unit)\nTrailers,20,30",
        "Item,Pcs,Total mass\nTrailers,20,600",
        "Item,Pcs,Weight,Total weight\nTrailers,20,30,600",
        "Item Name,Quantity,Unit Mass tonne,Total Mass tonne\nTrailers,20,30,600",
        "No.,Item,Qty,Mass\n1,Trailers,1,600",
    ],
)
def test_count_is_applied_where_the_headings_settle_it(read, text):
    rows, said = read(text)
    assert (masses(rows), said) == ([600], "")


def test_count_that_disagrees_with_the_total_mass_is_named(read):
    assert "20 of 30 t each" in read("Item,Qty,Unit mass,Total mass\nTrailers,20,30,500")[1]


def test_quantity_in_per_cent_is_a_fill(read):
    (row,), said = read("Item Name,Quantity,Unit Mass,Total Mass\nFuel,50%,110,55")
    assert (row.fill, row.mass, said) == (0.5, 55, "")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Item,Mass,Offset,Volume (m3)\nA,2,1.5,7", '"Offset", "Volume (m3)"'),
        ("Item,Mass,Transverse spacing\nA,2,1.5", '"Transverse spacing"'),
        ("Item,Mass,,LCG\nA,2,1.5,7", "column C"),
        ("Item,Mass,LCG,LCG (furlongs)\nA,2,7,1", '"LCG (furlongs)"'),
        ("Item,Mass,LCG,Trans. moment\nA,2,7,3", '"Trans. moment"'),
        ("Item,Mass,P/S\nA,2,1.5", '"P/S"'),
        ("Item,Mass,Volume\nA,2,\nFuel,,50\nB,3,", '"Fuel, 50"'),
        (f"{HEADER}\nSlabs,600,21,0,3\nCrane,,,,\n{STORES}", '"Crane"'),
        (f"{HEADER}\n{STORES}\nCrane,,,,", '"Crane"'),
        ("Item,Mass\nDeck 2,5\nDeck 3,\nDeck 4,7", '"Deck 3"'),
        (f"Lightship,425,19,0,3\n{HEADER}\n{STORES}", '"Lightship, 425, 19, 0, 3"'),
        (f"{HEADER}\n{STORES}\nTotal,20\nFS correction,,,,0.3", '"FS correction, 0.3"'),
        (f"Crew,2\n{HEADER}\n{STORES}", '"Crew, 2"'),
    ],
)
@BOTH_FORMATS
def test_column_or_row_that_is_not_used_is_named(read, text, named, name):
    assert named in read(text, name)[1]


@pytest.mark.parametrize(
    "text",
    [
        "No.,Item,Mass,Remarks\n1,A,2,2 per side\n2,B,5,see drawing 7",
        ",Item,Mass\n0,A,2\n1,B,5",
        "Item,Mass,LCG,L. moment,VCG,Vert. moment (t·m)\nA,2,7.25,14.5,3,6\nB,5,1.11,5.6,2,10",
        "x,Mass,Mass per length (t/m)\n0,2,0.4\n5,5,1",
        "Item,Qty,Unit,Total mass\nPaint,2000,kg,2\nChain,110,m,5",
        "Item,Mass,# Volume\nA,2,7\nB,5,8",
        f"{HEADER}\nA,2,7,0,3\n# Crane\nWinch,-,-,-,-\nB,5,1,0,2",
        f"{HEADER}\nA,2,7,0,3\nB,5,1,0,2\nTotal,7\nDraught (m),3.2\nPrepared by,AB\nEnd of list",
        f"{HEADER}\nA,2,7,0,3\nB,5,1,0,2\nFigures are preliminary, to be confirmed by the yard",
    ],
)
def test_ordinary_columns_and_rows_are_not_remarked_on(read, text):
    rows, said = read(text)
    assert (masses(rows), said) == ([2, 5], "")


LINES = [HEADER, "Item,Mass,,Item,Mass", ",t,m", "Departure", "Arrival", "Draught,3", "Total,3"]
LINES += ["A,1,2,3,4", "B,2,2,3,4", ",3,2,3,4", "Lightship,3,2,3,4", "Weights in kg"]


@given(st.lists(st.sampled_from(LINES), max_size=9))
def test_any_order_of_rows_is_read_or_refused(read, lines):
    with contextlib.suppress(hk.InputError):
        assert read("\n".join([HEADER, *lines]), condition="Arrival")[0]
