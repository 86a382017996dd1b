import shutil

import openpyxl
import pytest

import hullkit as hk

SHIP = """
format = "hullkit ship 1"
hull = { file = "barge.hull" }
lightship = { file = "light.csv", vcg = 3.0 }
tanks = [{ name = "Wing", aft = 10, fwd = 30, y = [3, 5], mirror = true, fluid = "fresh water" }]
conditions = [{ name = "A", file = "LOAD" }]
"""
HEADER = ["Item", "Fill (%)", "Mass (t)", "LCG", "TCG", "VCG"]
ROWS = [["wing p", 50, "", "", "", ""], ["Wing S", "", 60, "", "", ""], ["Crane", "", 20, 5, 0, 9]]


@pytest.fixture
def ship_with(samples, tmp_path):
    def load(rows, name="load.csv"):
        if name.endswith("csv"):
            (tmp_path / name).write_text("\n".join(";".join(map(str, r)) for r in [HEADER, *rows]))
        else:
            book = openpyxl.Workbook()
            for row in [HEADER, *rows]:
                book.active.append(row)
            book.save(tmp_path / name)
        (tmp_path / "ship.toml").write_text(SHIP.replace("LOAD", name))
        return hk.load_ship(tmp_path / "ship.toml")

    shutil.copy(samples / "barge.hull", tmp_path)
    (tmp_path / "light.csv").write_text("mass,aft,fwd\n500,0,20\n300,20,40\n")
    return load


@pytest.mark.parametrize("name", ["load.csv", "load.xlsx"])
def test_rows_become_fillings_and_items(ship_with, name):
    load = hk.loading(ship_with(ROWS, name), "A")
    assert (load.lightship, load.liquids, load.other) == pytest.approx((800, 180, 20))
    assert load.tcg == pytest.approx(4 * 60 / 1000)


def test_a_lightship_row_is_not_added_to_the_ships_own(ship_with):
    with pytest.warns(hk.HullkitWarning, match="in place of the ship's own lightship"):
        ship = ship_with([["Light ship", "", 700, 20, 0, 3], *ROWS])
    assert hk.loading(ship, "A").displacement == pytest.approx(900)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["Wnig P", 50, "", "", "", ""], "no tank or stowage"),
        (["Stores", "", 5, 10, 0, ""], "vcg is missing"),
        (["Wing P", 10, "", "", "", ""], "given twice"),
    ],
)
def test_a_faulty_row_is_named_by_its_line(ship_with, row, message):
    with pytest.raises(hk.InputError, match=f"load.csv, line 5.*{message}"):
        ship_with([*ROWS, row])


@pytest.mark.parametrize(
    "rows",
    [
        [["LWT", "", 700, 20, 0, 3]],
        [["Lt. Ship", "", 700, 20, 0, 3]],
        [["Lightship (5% margin)", "", 700, 20, 0, 3]],
        [["Lightship w/ margin", "", 700, 20, 0, 3]],
        [["Lightship, 3% margin", "", 700, 20, 0, 3]],
        [["Lightship and margin", "", 700, 20, 0, 3]],
        [["Light displacement", "", 700, 20, 0, 3]],
        [
            ["Lightship", "", 700, 20, 0, 3],
            ["Steel", "", 500, 22, 0, 3],
            ["Rest", "", 200, 15, 0, 3],
        ],
        [["Steel", "", 500, 22, 0, 3], ["Rest", "", 200, 15, 0, 3], ["Total lightship", "", 700]],
        [["LIGHTSHIP"], ["Steel", "", 500, 22, 0, 3], ["Outfit", "", 200, 15, 0, 3], ["Tanks"]],
    ],
)
def test_lightship_is_counted_once_however_it_is_listed(ship_with, rows):
    with pytest.warns(hk.HullkitWarning) as caught:
        ship = ship_with([*rows, *ROWS])
    assert "in place of the ship's own lightship" in str(caught[-1].message)
    assert hk.loading(ship, "A").displacement == pytest.approx(900)


def test_lightship_margin_is_a_further_weight(ship_with):
    ship = ship_with([["Lightship margin", "", 40, 20, 0, 3], *ROWS])
    assert hk.loading(ship, "A").displacement == pytest.approx(1040)


def test_lightship_under_an_unknown_name_is_known_by_its_figures(ship_with):
    with pytest.warns(hk.HullkitWarning, match="mass and centre of the lightship, 800 t"):
        ship_with([["Tomvikt", "", 830, 17.2, 0, 3.1], *ROWS])


def test_lightship_word_with_its_figures_is_the_lightship(ship_with):
    with pytest.warns(hk.HullkitWarning, match="in place of"):
        ship = ship_with([["Lightweight at delivery", "", 830, 17.2, 0, 3.1], *ROWS])
    assert hk.loading(ship, "A").displacement == pytest.approx(1030)


@pytest.mark.parametrize(("name", "mass"), [("Lightship crane", 8), ("Lightweight blocks", 500)])
def test_other_row_with_a_lightship_word_is_added_and_named(ship_with, name, mass):
    with pytest.warns(hk.HullkitWarning, match="named like the lightship"):
        ship = ship_with([[name, "", mass, 20, 0, 3], *ROWS])
    assert hk.loading(ship, "A").displacement == pytest.approx(1000 + mass)


# 800 t at (17.5, 3), 120 t at (20, 1.5), 60 t at (20, 0.75) and 20 t at (5, 9).
def test_closing_row_that_includes_the_ships_own_lightship_is_not_counted(ship_with):
    with pytest.warns(hk.HullkitWarning, match='"Ship as loaded", 1000 t, is not counted'):
        ship = ship_with([*ROWS, ["Ship as loaded", "", 1000, 17.7, 0, 2.8]])
    assert hk.loading(ship, "A").displacement == pytest.approx(1000)


@pytest.mark.parametrize("figures", [(1010, 17.7, 0, 2.8), (1000, 25, 0, 5)])
def test_closing_row_that_is_nearly_that_sum_is_counted_and_named(ship_with, figures):
    with pytest.warns(hk.HullkitWarning, match="is counted, though it is about the sum"):
        ship = ship_with([*ROWS, ["Afloat", "", *figures]])
    assert hk.loading(ship, "A").displacement == pytest.approx(1000 + figures[0])


def test_saved_ship_keeps_its_lightship_row_without_a_second_warning(ship_with, tmp_path):
    with pytest.warns(hk.HullkitWarning, match="load.csv, line 2"):
        hk.export(ship_with([["LS", "", 700, 20, 0, 3], *ROWS]), tmp_path / "saved.toml")
    assert hk.loading(hk.load_ship(tmp_path / "saved.toml"), "A").displacement == pytest.approx(900)


# Each wing tank is 20 × 2 × 6 m, and holds 240 t.
@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["Wing P", 50, 100], "50 % full, which is 120.0 t of the 240.0 t .* given as 100 t"),
        (["Wing", 50, 120], "which is 240.0 t .* given as 120 t"),
        (["Fresh water", 0, 30], "which is 0.0 t .* given as 30 t"),
        (["Wing S", 50, 120, 20, 4, 1.5], "TCG .* 4 m, lies outside .* -4.00 m"),
    ],
)
def test_tank_row_that_the_ship_contradicts_gives_both_figures(ship_with, row, message):
    with pytest.warns(hk.HullkitWarning, match=message):
        ship_with([row])


@pytest.mark.parametrize(("fill", "mass"), [(50, 120), (33, 80), (3, 8), (98, 234.1)])
def test_fill_and_mass_may_differ_by_their_rounding(ship_with, fill, mass):
    ship = ship_with([["Wing P", fill, mass, 20, 4, 1.5]])
    assert hk.loading(ship, "A").liquids == pytest.approx(2.4 * fill)
