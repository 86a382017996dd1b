import pytest

import hullkit as hk
from shapes import box_ship

TANK = {"name": "T", "aft": 15, "fwd": 25, "breadth": 6, "top": 4, "fluid": "fresh water"}
LIGHTSHIP = {"items": [{"mass": 1110, "aft": 0, "fwd": 40, "vcg": (1230 * 3.5 - 120) / 1110}]}
TRAILER = {"name": "Trailer", "length": 6, "width": 2.5, "height": 3, "mass": 10, "gap": 0.4}
DECKS = [{"name": "Low", "height": 1}, {"name": "Top", "height": 6}]


def loaded(condition, **tables):
    ship = box_ship(lightship=LIGHTSHIP, conditions=[{"name": "A", **condition}], **tables)
    return hk.loading(ship, "A")


def stowed(stowage, unit=TRAILER, **tables):
    tables = {"decks": DECKS} | tables
    ship = box_ship(
        cargo_units=[unit], stowage=[{"name": "S", "unit": unit["name"], **stowage}], **tables
    )
    return hk.cargo_plan(ship).stowage[0]


@pytest.mark.parametrize(("method", "loss"), [("shift", 0.025807), ("moment", 0.025412)])
def test_a_slack_tank_costs_its_shift_or_its_moment_and_never_both(box, method, loss):
    load = loaded({"tanks": {"T": 0.5}}, tanks=[TANK], stability={"free_surface": method})
    assert (load.displacement, load.vcg, load.free_surface_moment) == pytest.approx(
        (1230, 3.5, 180)
    )
    curve = hk.gz_curve(box, load.displacement, load.cog, [10], free_surfaces=load.free_surfaces)
    assert (curve.gm, curve.gz[0]) == pytest.approx((7 / 9 - 0.146341, 0.142558 - loss), abs=2e-6)


@pytest.mark.parametrize(
    ("fill", "change", "moment"),
    [(0.97, {}, 180), (0.98, {"consumable": False}, 0), (0.5, {"solid": True}, 0)],
)
def test_which_tanks_have_a_free_surface(fill, change, moment):
    load = loaded({"tanks": {"T": fill}}, tanks=[TANK | change])
    assert (load.free_surface_moment, len(load.free_surfaces.liquids)) == (
        pytest.approx(moment),
        bool(moment),
    )


def test_the_more_specific_filling_wins():
    wing = {"name": "W", "aft": 0, "fwd": 5, "y": (3, 5), "mirror": True, "fluid": "fresh water"}
    fillings = {"fresh water": 1, "W": 0.5, "W S": {"mass": 6}}
    load = loaded({"tanks": fillings}, tanks=[TANK, wing])
    assert [item.mass for item in load.items[1:]] == pytest.approx([240, 30, 6])


def test_a_slack_tank_with_no_shape_uses_its_inertia_or_warns():
    tank = {"name": "D", "volume": 10, "centre": (5, 0, 1), "fluid": "oil", "density": 0.9}
    assert loaded({"tanks": {"D": 0.5}}, tanks=[tank | {"inertia": 20}]).free_surfaces.moment == 18
    assert "not counted" in loaded({"tanks": {"D": 0.5}}, tanks=[tank]).warnings[0]


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ({"tanks": {"t": 1}}, 'Did you mean "T"'),
        ({"tanks": {"T": 50}}, "fill = 50"),
        ({"tanks": {"T": {"mass": 300}}}, "overfills"),
        ({"cargo": {"Deck": 1}}, 'no stowage "Deck"'),
        ({"items": [{"name": "Crane", "mass": 5, "vcg": 7}]}, '"Crane": it has no place'),
        ({"items": [{"mass": 5, "vcg": 7, "aft": 0, "fwd": 4, "lcg": 9}]}, "not between"),
        ({"displacement": 9, "cog": (1, 0, 1), "cargo": 1}, "nothing can be added"),
    ],
)
def test_a_faulty_condition_is_refused(condition, message):
    with pytest.raises(hk.InputError, match=message):
        loaded(condition, tanks=[TANK])


def test_a_condition_needs_a_lightship():
    with pytest.raises(hk.InputError, match="no lightship"):
        hk.loading(box_ship(conditions=[{"name": "A"}]), "A")


def test_steel_is_estimated_where_there_is_no_figure():
    light = hk.lightship(box_ship(lightship={"estimate_steel": "ro-ro"}))
    assert light.mass == pytest.approx(0.03842 * 40**1.5 * 10 * 6**0.5)
    assert any("ships of 69 to 125 m" in warning for warning in light.warnings)


@pytest.mark.parametrize(("deck", "vcg"), [("Low", 2.5), ("Top", 7.5)])
def test_trailers_fill_a_deck_inside_or_in_the_open(deck, vcg):
    cargo = stowed({"deck": deck, "clearance": 0.3})
    assert (cargo.lanes, cargo.units, cargo.mass) == (3, 18, 180)
    assert (cargo.lcg, cargo.tcg, cargo.vcg) == pytest.approx((20, 0, vcg), abs=1e-6)
    assert cargo.lane_metres == pytest.approx(3 * 39.4, abs=1e-3)


@pytest.mark.parametrize(
    ("deck", "tables"),
    [
        ("Low", {"rooms": [{"name": "Casing", "fwd": 8, "y": (2.5, 5)}]}),
        ("Low", {"rooms": [{"name": "Ramp", "fwd": 8, "y": (2.5, 5), "top": 2.5, "ramp": True}]}),
        ("Low", {"tanks": [{"name": "T", "fwd": 8, "y": (2.5, 5), "fluid": "fresh water"}]}),
        ("Low", {"rooms": [{"name": "Step", "fwd": 8, "y": (2.5, 5), "top": 1.1}]}),
        ("Low", {"tanks": [TANK | {"aft": 0, "fwd": 8, "breadth": None, "y": (3, 5), "top": 1.1}]}),
        ("Top", {"deckhouses": [{"name": "Coaming", "fwd": 8, "y": (2.5, 5), "height": 0.5}]}),
        ("Top", {"deckhouses": [{"name": "House", "fwd": 8, "y": (2.5, 5), "height": 2.5}]}),
    ],
)
def test_an_obstacle_takes_one_trailer_from_its_lane(deck, tables):
    assert stowed({"deck": deck}, **tables).units == 23


def test_cargo_keeps_to_its_hold():
    cargo = stowed({"deck": "Low", "hold": "H"}, holds=[{"name": "H", "aft": 10, "fwd": 30}])
    assert (cargo.units, cargo.lcg) == (12, pytest.approx(20))


def test_nothing_fits_under_a_low_deck():
    cargo = stowed({"deck": "Low"}, decks=[*DECKS, {"name": "Tween", "height": 3.5, "aft": 13}])
    assert cargo.units == 8
    assert "no" in stowed({"deck": "Low", "tiers": 2}).warnings[0]


def test_containers_stack():
    box = {
        "name": "TEU",
        "length": 6.058,
        "width": 2.438,
        "height": 2.591,
        "mass": 14,
        "gap": 0.076,
    }
    cargo = stowed({"deck": "Top", "tiers": 3}, box)
    assert (cargo.units, cargo.vcg) == (6 * 4 * 3, pytest.approx(6 + 1.5 * 2.591))


def test_a_condition_takes_a_share_of_the_cargo_and_warns_of_a_deck_used_twice():
    stowage = [{"name": name, "deck": "Top", "unit": "Trailer"} for name in "AB"]
    tables = {"decks": DECKS, "cargo_units": [TRAILER], "stowage": stowage}
    assert loaded({"cargo": {"A": 0.5}}, **tables).cargo == pytest.approx(120)
    assert "same part" in loaded({"cargo": 1}, **tables).warnings[0]
