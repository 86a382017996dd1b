"""An item that is the lightship takes the place of the ship's own."""

import pytest

import hullkit as hk
from hullkit.ship.lightship_names import is_lightship

NAMES = """Lightship|LIGHT SHIP|Light-ship weight|Lightweight|Light weight (t)|LWT|L.W.T.|LS|L/S|LSW
LDT|Light displacement|Displacement, light|Empty ship|Weight of empty ship|1. Lightship|light_ship
Lightship (as inclined)|Lightship with fixed ballast|Lightship incl. margin|Lightship + 5% margin
Corrected lightship|Lightship 2019|Lightship: Steel|LS weight|Lightweight (inclining 2019)
Leerschiff|Leerschiffsgewicht|Leeg schip|Navire lège|Peso en rosca|Nave scarica e asciutta
Navio leve|Lettskip|Lättvikt|Судно порожнем|空船重量|軽荷重量|경하중량|Boş gemi
Lt. Ship|Lightship (5% margin)|Lightship w/ margin|Lightship, 3% margin|Barge (empty)"""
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


def with_item(ship, name, mass, **keys):
    item = {**LIGHT, "name": name, "mass": mass, **keys}
    return ship.replace(conditions=[{"name": "A", "items": [item]}])


@pytest.mark.parametrize(
    "name", ["Empty barge", "Empty weight, containers", "LS 2", "Lightship crane"]
)
def test_light_item_with_a_like_name_is_a_further_weight(ship, name):
    carrying = with_item(ship, name, 40)
    for load in (hk.loading(carrying, "A"), hk.loading(ship, carrying.conditions[0])):
        assert (load.displacement, load.warnings) == (pytest.approx(440), ())


@pytest.mark.parametrize(
    ("name", "keys"), [("Cargo: empty barge", {}), ("Lightship", {"cargo": True})]
)
def test_cargo_is_never_the_lightship(ship, name, keys):
    assert hk.loading(with_item(ship, name, 400, **keys), "A").displacement == pytest.approx(800)


def test_plain_name_is_the_lightship_whatever_its_mass(ship):
    assert hk.loading(with_item(ship, "Lightship", 40), "A").displacement == pytest.approx(40)


def test_condition_is_judged_against_the_ship_that_it_is_used_with(ship):
    light = with_item(ship, "Empty barge", 300)
    heavy = ship.replace(lightship={"items": [{**LIGHT, "mass": 900}]})
    assert hk.loading(light, "A").displacement == pytest.approx(300)
    assert hk.loading(heavy, light.conditions[0]).displacement == pytest.approx(1200)


def test_estimated_steel_is_a_lightship_to_judge_by(ship):
    estimated = with_item(ship, "LS 2", 5).replace(lightship={"estimate_steel": "ro-ro"})
    assert hk.loading(estimated, "A").lightship == hk.lightship(estimated).mass


def test_loose_name_on_a_ship_with_no_lightship_is_remarked_on(ship):
    (warning,) = hk.loading(with_item(ship, "LS 2", 40).replace(lightship={}), "A").warnings
    assert "taken to be the lightship" in warning


@pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")
@pytest.mark.parametrize(("mass", "expected"), [(40, 400 * 1.25 + 40), (210, 210 * 1.25)])
def test_loose_name_means_the_same_after_a_cut_and_when_reopened(ship, tmp_path, mass, expected):
    longer = hk.lengthen(with_item(ship, "Empty barge", mass), by=10, at=20)
    hk.export(longer, tmp_path / "longer.toml")
    for each_ship in (longer, hk.load_ship(tmp_path / "longer.toml")):
        assert hk.loading(each_ship, "A").displacement == pytest.approx(expected)


def test_lengthened_ship_reopens_the_same(ship, tmp_path):
    with pytest.warns(hk.HullkitWarning, match="plug is taken to weigh"):
        longer = hk.lengthen(ship, by=10, at=20)
    hk.export(longer, tmp_path / "longer.toml")
    with pytest.warns(hk.HullkitWarning, match='"LWT aft" is used in place'):
        reopened = hk.load_ship(tmp_path / "longer.toml")
    for each_ship in (longer, reopened):
        assert hk.loading(each_ship, "A").displacement == pytest.approx(500 * 50 / 40)
