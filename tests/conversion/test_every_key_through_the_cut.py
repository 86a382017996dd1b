"""Every key of a ship says how it goes through a cut, and every x then does as it says."""

import warnings
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes
from hullkit.core.records import Record
from hullkit.ship.through_cut import ThroughCut, keys_that
from shapes import box_ship


def records_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return [annotation]
    return [kind for each in get_args(annotation) for kind in records_in(each)]


def unaccounted_keys(kind):
    """Those that its `through_cut` lacks, has twice or makes up, and the same of its tables."""
    said = [key for way in ThroughCut._fields for key in keys_that(kind, way)]
    faults = {
        f"{kind.__name__}.{key}"
        for key in (*said, *kind.model_fields)
        if said.count(key) != 1 or key not in kind.model_fields
    }
    for key in kind.model_fields.keys() - set(keys_that(kind, "stays")):
        for held in records_in(kind.model_fields[key].annotation):
            faults |= unaccounted_keys(held)
    return faults


def test_every_key_of_a_ship_says_how_it_goes_through_a_cut():
    assert unaccounted_keys(hk.Ship) == set()


def test_a_key_that_says_nothing_is_found():
    class Rudder(Record):
        x: float

    class Steered(hk.Ship):
        through_cut = ThroughCut(tables="rudder")
        rudder: Rudder
        thruster_x: float

    assert unaccounted_keys(Steered) == {"Rudder.x", "Steered.thruster_x"}


def placed(x):
    """A box with something of every kind in it, where `x` maps the old places to the new."""
    box = {"aft": x(4), "fwd": x(6)}
    plan = [(x(7), 0), (x(9), 0), (x(9), 2)]
    profile = [(x(7), 0), (x(9), 0), (x(9), 2)]
    weight = {"mass": 50, "lcg": x(5), "vcg": 2, **box}
    fuel = {"fluid": "oil", "density": 0.9}
    return {
        "decks": [{"name": "D", "height": 3, "sheer": [(x(4), 1), (x(6), 0)], **box}],
        "bulkheads": [{"name": "B", "x": x(6)}],
        "openings": [{"name": "O", "position": (x(5), 1, 7)}],
        "tanks": [
            {"name": "T1", "pipe": (x(5), 0), "top": 1, **box, **fuel},
            {"name": "T2", "volume": 3, "centre": (x(8), 0, 1), **fuel},
        ],
        "holds": [{"name": "H", "plan": plan, "bottom": 3}],
        "rooms": [{"name": "R", "profile": profile}],
        "superstructures": [{"name": "S", "height": 2, **box}],
        "deckhouses": [{"name": "K", "height": 2, "plan": plan}],
        "cargo_units": [{"name": "U", "length": 1, "width": 1, "height": 1, "mass": 1}],
        "stowage": [{"name": "W", "deck": "D", "unit": "U", **box}],
        "conditions": [{"name": "C", "items": [weight, {"mass": 1, "lcg": x(8), "vcg": 1}]}],
        "propeller": {"diameter": 2, "shaft_height": 1.2, "x": x(4)},
        "load_line": {"rudder_stock": x(3.5)},
        "outfit": {
            "anchor_place": (x(9), 5),
            "chain_place": (x(8), 4),
            "sidelights": (x(7), 8),
            "masthead_lights": [(x(9), 12), (x(4), 15)],
            "anchor_lights": [(x(9), 9)],
            "survival_craft_at": [x(5), x(6)],
        },
    }


def leaves(value, place=()):
    if not isinstance(value, dict | list):
        return {place: value}
    members = value.items() if isinstance(value, dict) else enumerate(value)
    return {p: v for key, each in members for p, v in leaves(each, (*place, key)).items()}


def lengthen(ship, by, at):
    with warnings.catch_warnings(action="ignore", category=hk.HullkitWarning):
        return hk.lengthen(ship, by, at=at)


def assert_placed(ship, x):
    expected = box_ship(**placed(x)).as_given(without=["hull"])
    found = leaves(ship.as_given(without=["hull"]))
    assert {place: found[place] for place in leaves(expected)} == pytest.approx(leaves(expected))


@given(st.floats(0.5, 3), st.floats(0.5, 8))
def test_all_that_is_forward_of_the_cut_moves_together(at, by):
    assert_placed(lengthen(box_ship(**placed(float)), by, at), lambda x: x + by)


@pytest.mark.parametrize("by", [7, -7])
def test_all_that_is_abaft_the_cut_stays(by):
    assert_placed(lengthen(box_ship(**placed(float)), by, 20), float)


def test_a_cut_abaft_the_aft_perpendicular_moves_the_stern_alone():
    hull = hk.Hull.from_mesh(shapes.box_mesh((46, 10, 6), (17, 0, 3)), lpp=40)
    light = {"items": [{"mass": 460, "aft": -6, "fwd": 40, "vcg": 3}]}
    ship = box_ship(**placed(float), lightship=light, frames={"spacing": 0.5}).replace(hull=hull)
    peak = {"name": "Peak", "fluid": "fresh water", "aft": -5, "fwd": "#2"}
    longer = lengthen(ship.replace(tanks=[*ship.tanks, peak]), 4, -2)
    assert_placed(longer, float)
    assert (longer.hull.lpp, longer.x_of("#2"), longer.x_of("#-6")) == (40, 1, -7)
    assert [longer.ends_of(tank) for tank in longer.tanks[2:]] == [(-9, -6), (-2, 1)]
    assert (hk.lightship(longer).mass, hk.lightship(longer).lcg) == pytest.approx((500, 15))


HOLDS = [{"name": "H1", "aft": 4, "fwd": 16}, {"name": "H2", "aft": 16, "fwd": 36}]
CARGO_TANK = {"name": "C", "fluid": "fresh water", "cargo": True, "breadth": 10}
BULKHEADS = [{"name": "A", "x": 16}, {"name": "B", "x": 26}]


@pytest.mark.parametrize(
    ("tables", "at", "by", "remark"),
    [
        ({"holds": HOLDS}, 16, 2, "adds no cargo space"),
        ({"tanks": [CARGO_TANK]}, 20, 2, "adds no cargo space"),
        ({"holds": HOLDS}, 10, 12, '"H1" grows from 12.0 m to 24.0 m'),
        ({"bulkheads": BULKHEADS}, 20, 8, '"A" and "B" grows from 10.0 m to 18.0 m'),
        ({"outfit": {"mooring_side_area": 90}}, 20, 2, "mooring_side_area = 90 is the old ship's"),
    ],
)
def test_a_doubtful_plug_is_remarked_on(tables, at, by, remark):
    with pytest.warns(hk.HullkitWarning, match=remark):
        hk.lengthen(box_ship(**tables), by, at=at)


@pytest.mark.parametrize(
    "tables",
    [
        {"holds": HOLDS},
        {"tanks": [CARGO_TANK | {"at_cut": "stretch"}]},
        {"bulkheads": BULKHEADS, "lengthening": {"tanks": [CARGO_TANK]}},
    ],
)
def test_a_plug_that_carries_cargo_in_short_spaces_is_not(tables, recwarn):
    hk.lengthen(box_ship(**tables), 8, at=20)
    assert [each for each in recwarn if each.category is hk.HullkitWarning] == []
