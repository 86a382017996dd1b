import pytest

import hullkit as hk
from shapes import box_ship

TANK = {"name": "T", "fluid": "oil", "density": 0.9, "aft": 10, "fwd": 20, "top": 2}
STEEL = {"name": "Steel", "mass": 800, "aft": 0, "fwd": 40, "vcg": 3}
SOUND = {
    "lightship": {"items": [STEEL]},
    "tanks": [TANK | {"pipe": (12, 4)}],
    "conditions": [{"name": "A", "tanks": {"T": 0.5}}],
    "decks": [{"name": "Main", "height": 6}, {"name": "Roof", "height": 9}],
    "deckhouses": [{"name": "House", "fwd": 10, "height": 3}],
    "bulkheads": [{"name": "Transom", "x": 0}],
    "openings": [{"name": "Vent", "position": (5, 5, 7)}],
    "stability": {"wind_pressure": 250},
}
LOW = {"name": "Lead", "mass": 50, "lcg": 20, "vcg": -1}
IN_STABILITY = [
    ({"lightship": {"items": [STEEL, LOW]}}, '"Lead" has its centre at z = -1 m, under the keel'),
    ({"conditions": [{"name": "A", "items": [LOW]}]}, "under the keel"),
    ({"conditions": [{"name": "A", "displacement": 900, "cog": (20, 0, -1)}]}, "under the keel"),
    ({"tanks": [TANK | {"density": 0.0009}]}, "density = 0.0009 t/m³"),
    ({"stability": {"wind_pressure": 0.504}}, "wind_pressure = 0.504"),
    ({"stability": {"wind_pressure": 504_000}}, "wind_pressure = 504000"),
]
OTHERS = [
    ({"decks": [{"name": "D", "height": 60}]}, 'deck "D", at 60 m, misses the ship'),
    ({"decks": [{"name": "D", "height": 3, "aft": 45}]}, 'deck "D"'),
    ({"decks": [{"name": "D", "height": 3, "sheer": [(0, 900), (20, 0)]}]}, "sheer of 900 m"),
    ({"tonnage": {"upper_deck": 6000}}, '"upper_deck", at 6000 m'),
    ({"bulkheads": [{"name": "B", "x": 400}]}, 'bulkhead "B", at 400 m'),
    ({"tanks": [TANK | {"pipe": (12, 40)}]}, 'pipe of tank "T", at'),
    ({"openings": [{"name": "Air pipe", "position": (5, 7, 7)}]}, '"Air pipe", at'),
    ({"lengthening": {"steel": {"mass_per_metre": 9, "vcg": -1}}}, "plug's steel"),
]


def saved(tmp_path, **tables):
    hk.export(box_ship(**SOUND | tables), tmp_path / "ship.toml")
    return tmp_path / "ship.toml"


def test_a_sound_ship_loads_with_no_warning(tmp_path, recwarn):
    hk.load_ship(saved(tmp_path))
    assert [each for each in recwarn if each.category is hk.HullkitWarning] == []


@pytest.mark.parametrize(("tables", "message"), IN_STABILITY + OTHERS)
def test_a_likely_slip_is_named_on_loading(tmp_path, tables, message):
    path = saved(tmp_path, **tables)
    with pytest.warns(hk.HullkitWarning, match=message):
        hk.load_ship(path)


@pytest.mark.parametrize(("tables", "message"), IN_STABILITY)
def test_a_ship_built_in_python_is_warned_of_with_the_result(tables, message):
    assert message in " ".join(hk.stability(box_ship(**SOUND | tables), "A").warnings)


def test_a_density_in_kilograms_is_refused():
    with pytest.raises(hk.InputError, match='"T": density = 900 is not in t/m³'):
        box_ship(tanks=[TANK | {"density": 900}])


def test_replacing_a_table_says_which_keys_it_drops():
    ship = box_ship(stability={"criteria": ["fishing"], "keel_area": 4, "bilge": "round"})
    with pytest.warns(hk.HullkitWarning, match=r"drops its criteria\. "):
        replaced = ship.replace(stability={"keel_area": 5})
    assert replaced.stability.criteria == ("general", "weather")
    kept = ship.updated(stability={"keel_area": 5}, speed=9)
    assert (kept.stability.criteria, kept.stability.keel_area, kept.speed) == (("fishing",), 5, 9)


@pytest.mark.parametrize(
    ("tables", "checks"),
    [
        ({"passengers": {"others": 12}}, {"Initial GM"}),
        ({"passengers": {"others": 13}}, {"Initial GM", "Heel from crowding"}),
        ({"outfit": {"service": "passenger"}}, {"Initial GM", "Heel from crowding"}),
        (
            {"passengers": {"in_cabins": 40}, "stability": {"criteria": ["general"]}},
            {"Initial GM", "Heel from crowding"},
        ),
        ({"outfit": {"service": "fishing"}}, {"Initial GM, fishing vessel"}),
    ],
)
def test_the_criteria_follow_from_the_ship(tables, checks):
    made = {check.name for check in hk.stability(box_ship(**SOUND | tables), "A").checks}
    assert made & {"Initial GM", "Initial GM, fishing vessel", "Heel from crowding"} == checks


def test_updating_a_conditions_tanks_keeps_the_others():
    condition = hk.Condition(name="A", tanks={"T": 1, "U": 1}).updated(tanks={"U": 0.5})
    assert {name: filling.fill for name, filling in condition.tanks.items()} == {"T": 1, "U": 0.5}
