"""An item that is the lightship takes the place of the ship's own."""

import pytest

import hullkit as hk
from hullkit.ship.lightship_names import is_lightship

NAMES = """Lightship|LIGHT SHIP|Light-ship weight|Lightweight|Light weight (t)|LWT|L.W.T.|LS|L/S|LSW
LDT|Light displacement|Displacement, light|Empty ship|Weight of empty ship|1. Lightship|light_ship
Lightship (as inclined)|Lightship with fixed ballast|Lightship incl. margin|Lightship + 5% margin
Corrected lightship|Lightship 2019|Lightship: Steel|LS weight|Lightweight (inclining 2019)
Leerschiff|Leerschiffsgewicht|Leeg schip|Navire lège|Peso en rosca|Nave scarica e asciutta
Navio leve|Lettskip|Lättvikt|Судно порожнем|空船重量|軽荷重量|경하중량|Boş gemi"""
OTHERS = """Lightship margin|Lightship correction|Light ship (growth)|LWT allowance|LS margin
Margin on lightship|Additions to lightship|Items not in lightship|Deadweight excl. lightship
Lighting|Light mast|Lights|Light fuel oil|Light diesel|Lightweight concrete|Lightweight partitions
LS pump|LSMGO|LS MGO|LSFO 2 P|Empty containers|Ship stores|Flightship|Lightning rod|L.O.|Cargo|"""
LIGHT = {"mass": 400, "vcg": 3, "aft": 0, "fwd": 40}


def each(text):
    return text.replace("\n", "|").split("|")


@pytest.mark.parametrize("ending", ["", " aft", " fwd"])
def test_usual_names_are_known_whole_and_after_a_cut(ending):
    assert [name for name in each(NAMES) if not is_lightship(name + ending)] == []
    assert [name for name in each(OTHERS) if is_lightship(name + ending)] == []


@pytest.fixture(scope="module")
def ship(samples):
    condition = {"name": "A", "items": [{"name": "LWT", **LIGHT, "mass": 500}]}
    hull = hk.load_hull(samples / "barge.hull")
    return hk.Ship(name="Barge", hull=hull, lightship={"items": [LIGHT]}, conditions=[condition])


def test_lightship_is_counted_once(ship):
    assert hk.loading(ship, "A").displacement == pytest.approx(500)


def test_both_are_counted_when_asked_for(ship):
    both = ship.conditions[0].replace(lightship=True)
    assert hk.loading(ship, both).displacement == pytest.approx(900)


def test_copy_without_the_item_has_the_ships_own_again(ship):
    assert hk.loading(ship, ship.conditions[0].replace(items=[])).displacement == pytest.approx(400)


def test_lengthened_ship_reopens_the_same(ship, tmp_path):
    with pytest.warns(hk.HullkitWarning, match="plug is taken to weigh"):
        longer = hk.lengthen(ship, by=10, at=20)
    hk.export(longer, tmp_path / "longer.toml")
    with pytest.warns(hk.HullkitWarning, match='"LWT aft" is used in place'):
        reopened = hk.load_ship(tmp_path / "longer.toml")
    for each_ship in (longer, reopened):
        assert hk.loading(each_ship, "A").displacement == pytest.approx(500 * 50 / 40)
