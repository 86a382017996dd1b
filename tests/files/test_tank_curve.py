import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook
from openpyxl.comments import Comment

import hullkit as hk
from hullkit.files.tank_curve import read_tank_curve


def read(folder, text):
    (folder / "tank.csv").write_text(text, encoding="utf-8")
    return read_tank_curve(folder / "tank.csv")


@pytest.mark.parametrize(
    "text",
    [
        "speed,resistance\n14,130.5\n12,90\n",
        "Model 123\nVs [kn];RT [kN];PE [kW]\n0;0;0\n12;90;556\n14;130,5;940\nClean hull\n",
        "V,Total resistance\nkm/h,N\n22.224,90000\n25.928,130500\n",
        "Ship speed Vs (kn),Total resistance R_T [kN]\n12,90\n14,130.5\n",
        "Speed \uff08kn\uff09,RT / kN\n12,90\n14,130.5\n",
        "Speed (kn),Speed (m/s),Fn,R (kN)\n12,6.17,0.2,90\n14,7.2,0.23,130.5\n",
    ],
)
def test_usual_layouts_give_the_same_curve(tmp_path, text):
    curve = read(tmp_path, text)
    assert [*curve["speeds"], *curve["resistance"]] == pytest.approx([12, 14, 90, 130.5])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("12,90\n14,130\n", "no row has the headings"),
        ("speed,resistance (t)\n12,9\n", 'line 1, column B.*unit "t"'),
        ("speed,resistance\n12,\n", "line 2, column B.*empty"),
        ("speed,resistance\ntwelve,90\n", "not a number"),
        ("speed,RT,RT\n12,90,80\n", "second column"),
        ("speed,RT (laden),RT (ballast)\n12,90,80\n", "second column"),
        ("speed,RT\n12,90\nspeed,RT\n12,80\n", "there are curves"),
        ("speed,RT\n", "no numbers"),
    ],
)
def test_doubtful_table_is_refused_with_its_place(tmp_path, text, words):
    with pytest.raises(hk.InputError, match=words):
        read(tmp_path, text)


@given(st.text("0123456789,;.\n-kN ", max_size=30))
def test_any_rows_are_read_in_pairs_or_refused(tmp_path_factory, rows):
    try:
        curve = read(tmp_path_factory.mktemp("curve"), f"speed,RT\n{rows}")
    except (hk.InputError, hk.HullkitWarning):
        return
    assert len(curve["speeds"]) == len(curve["resistance"]) > 0


def test_ship_file_names_a_workbook_and_never_overwrites_it(wigley, tmp_path):
    book = Workbook()
    for row in [("Speed (kn)", "Effective power (kW)"), (12, 560), (14, 940)]:
        book.active.append(row)
    book.save(tmp_path / "tank.xlsx")
    hk.export(hk.Ship(name="Test", hull=wigley, draft=5), tmp_path / "ship.toml")
    with (tmp_path / "ship.toml").open("a") as file:
        file.write('\n[resistance.tank]\ndraft = 5\nfile = "tank.xlsx"\n')
    ship = hk.load_ship(tmp_path / "ship.toml")
    assert hk.resistance(ship, [12, 14]).effective_power == pytest.approx([560, 940])
    assert (tmp_path / "tank.xlsx").resolve() in ship.sources


IN_SI = "Speed,Resistance\n6.17333,90000\n7.20222,130500"


@pytest.mark.parametrize(
    "text",
    [
        f"Speeds in m/s; resistance in N\n{IN_SI}",
        f"Speed in m/s, resistance in N\n{IN_SI}",
        f"{IN_SI}\nUnits: m/s and newtons",
        f"{IN_SI}\nSpeed in m/s, resistance in N",
        "Resistance test (N)\nV,RT\n12,90000\n14,130500",
        "V,RT\nAll forces in kgf\n12,9177.45\n14,13307.3",
        "Design speed 14 kn, engine 2000 kW, draught in m\nV,RT\nClean hull\n12,90\n14,130.5",
        "Resistance in calm water, model scale 1:25\nRun,V,RT,# CT\n1,12,90,3\n2,14,130.5,3",
    ],
)
def test_units_of_a_title_or_a_footer_are_honoured(tmp_path, text):
    curve = read(tmp_path, text)
    assert [*curve["speeds"], *curve["resistance"]] == pytest.approx([12, 14, 90, 130.5], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Resistance in tons\nV,RT\n12,90", '"tons", which is not understood'),
        ("Units: imperial\nV,RT\n12,90", '"imperial"'),
        ("Resistance in N\nV,RT (kN)\n12,90", "disagrees"),
        ("Model scale values\nV,RT\n12,90", "full-size"),
        ("V,RT,Appendages (kN)\n12,90,4", r'"Appendages \(kN\)" are not used'),
        ("V,RT,PE\n12,90,755", '"PE" are not used'),
        ("10,60\nV,RT\n12,90", '"10, 60" is not used'),
    ],
)
def test_what_is_not_used_or_not_understood_is_named(tmp_path, text, words):
    with pytest.warns(hk.HullkitWarning, match=words):
        assert read(tmp_path, text) == {"speeds": [12], "resistance": [90]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("V,RT\nLaden\n12,90\n14,130\nBallast\n13,80\n15,120", '"Ballast" starts a second curve'),
        ("V,RT (kN)\nkn,N\n12,90", "is not the unit of"),
        ("Forces in N\nV,RT\n12,90\nForces in kgf", "second unit"),
    ],
)
def test_two_curves_or_two_units_are_refused(tmp_path, text, words):
    with pytest.raises(hk.InputError, match=words):
        read(tmp_path, text)


def test_units_may_stand_in_a_page_footer_or_a_comment(tmp_path):
    book = Workbook()
    for row in (["Speed", "Resistance"], [22.224, 90000]):
        book.active.append(row)
    book.active.oddFooter.center.text = "Resistance in N"
    book.active["A1"].comment = Comment("km/h", "")
    book.save(tmp_path / "tank.xlsx")
    curve = read_tank_curve(tmp_path / "tank.xlsx")
    assert [*curve["speeds"], *curve["resistance"]] == pytest.approx([12, 90])
