"""Free surfaces by the IS Code, B 3.1, on box tanks: the moment is ρ l b³ / 12."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
from shapes import box_ship

LIGHTSHIP = {"items": [{"mass": 700, "aft": 0, "fwd": 40, "vcg": 2.5}]}
FUEL = {"fluid": "fuel oil", "density": 0.9, "top": 2}
WINGS = FUEL | {"name": "Wing", "aft": 10, "fwd": 30, "y": (2, 5), "mirror": True}  # 2 x 40.5 t·m
CENTRE = FUEL | {"name": "Centre", "aft": 15, "fwd": 25, "breadth": 4}  # 48 t·m
WATER = {"name": "FW", "fluid": "fresh water", "aft": 31, "fwd": 34, "breadth": 4, "top": 2}  # 16
FULL = {"fuel oil": 1, "fresh water": 0.98}


def ship_with(tanks, fills, slack=None, **tables):
    condition = {"name": "A", "tanks": fills, "slack": slack}
    return box_ship(lightship=LIGHTSHIP, tanks=tanks, conditions=[condition], **tables)


def surfaces(*arguments, **options):
    load = hk.loading(ship_with(*arguments, **options), "A")
    return load.taken_slack, round(load.free_surface_moment, 6)


def test_the_worst_pair_or_centreline_tank_of_each_consumable_is_slack():
    assert surfaces([WINGS, CENTRE, WATER], FULL) == (("Wing P", "Wing S", "FW"), 81 + 16)
    longer = CENTRE | {"aft": 5}
    assert surfaces([WINGS, longer, WATER], FULL) == (("Centre", "FW"), 96 + 16)


def test_a_small_slack_tank_does_not_excuse_the_worst_pair():
    assert surfaces([WINGS, CENTRE], {"Wing": 1, "Centre": 0.4}) == (("Wing P", "Wing S"), 81 + 48)


def test_an_empty_tank_is_not_taken_slack():
    assert surfaces([WINGS, CENTRE], {"Centre": 1}) == (("Centre",), 48)


def test_two_tanks_abreast_are_a_pair_though_they_are_listed_apart():
    port = FUEL | {"name": "One", "aft": 10, "fwd": 30, "y": (2, 5)}
    starboard = FUEL | {"name": "Two", "aft": 12, "fwd": 30, "y": (-5, -2)}
    fuel = {"fuel oil": 1}
    assert surfaces([port, starboard, CENTRE], fuel) == (("One", "Two"), 40.5 + 36.45)
    assert surfaces([port, starboard | {"aft": 30, "fwd": 38}, CENTRE], fuel) == (("Centre",), 48)


def test_a_pair_may_be_divided_off_the_centreline():
    tank = FUEL | {"aft": 10, "fwd": 30}
    tanks = [tank | {"name": "One", "y": (-1, 5)}, tank | {"name": "Two", "y": (-5, -1)}]
    assert surfaces(tanks, {"fuel oil": 1}) == (("One", "Two"), 1.5 * (6**3 + 4**3))


def test_tanks_with_no_shape_pair_by_their_centres():
    tanks = [
        {"name": name, "fluid": "fresh water", "volume": 9, "centre": centre, "inertia": inertia}
        for name, centre, inertia in [
            ("A", (9, 3, 1), 5),
            ("B", (9, -3, 1), 5),
            ("C", (5, 0, 1), 8),
        ]
    ]
    assert surfaces(tanks, {"fresh water": 1}) == (("A", "B"), 10)
    unknown = {"name": "D", "fluid": "fresh water", "volume": 50, "centre": (20, 0, 1)}
    load = hk.loading(ship_with([*tanks, unknown], {"fresh water": 1}), "A")
    assert '"D" is slack, but its free surface is not counted' in load.warnings[0]


def test_the_greatest_surface_on_the_way_down_counts():
    bottle = [(-4, 0), (4, 0), (4, 1), (1, 1), (1, 5), (-1, 5), (-1, 1), (-4, 1)]
    tank = {"name": "T", "fluid": "fresh water", "aft": 10, "fwd": 16, "section": bottle}
    for fill in (1, 0.9):
        assert surfaces([tank], {"T": fill}) == (("T",), 6 * 8**3 / 12)


@pytest.mark.parametrize(
    "change",
    [
        {"fluid": "ballast water"},
        {"fluid": "sludge", "density": 1},
        {"name": "Antiroll"},
        {"name": "Heel tank"},
        {"fluid": "RSW", "density": 1.03},
        {"consumable": False},
    ],
)
def test_a_full_tank_that_is_not_drawn_on_has_no_free_surface(change):
    tank = WATER | change
    assert surfaces([tank], {tank["name"]: 1}) == ((), 0)
    assert surfaces([tank | {"consumable": True}], {tank["name"]: 1})[0] == (tank["name"],)


def test_the_user_may_name_the_slack_tanks_or_none():
    tanks = [WINGS, CENTRE, WATER]
    assert surfaces(tanks, FULL, ["Centre"]) == (("Centre", "FW"), 48 + 16)
    assert surfaces(tanks, FULL, stability={"slack": "none"}) == ((), 0)
    assert surfaces(tanks, FULL, "worst", stability={"slack": "none"})[1] == 81 + 16
    with pytest.raises(hk.InputError, match='"A": slack: there is no tank "Wings"'):
        ship_with(tanks, FULL, ["Wings"])


def test_a_ballast_tank_that_is_filled_at_sea_can_be_named():
    assert surfaces([WATER | {"fluid": "ballast water"}], {}, ["FW"]) == (("FW",), 16.4)


def test_no_slack_tanks_is_still_the_choice_after_saving(tmp_path):
    hk.export(ship_with([WINGS], {"Wing": 1}, []), tmp_path / "ship.toml")
    assert hk.loading(hk.load_ship(tmp_path / "ship.toml"), "A").free_surface_moment == 0


def test_a_full_tank_taken_slack_costs_gm_and_gz_but_keeps_its_weight():
    taken, pressed = (hk.stability(ship_with([WINGS], {"Wing": 1}, s), "A") for s in (None, "none"))
    rise = 81 / (700 + 216)
    assert (taken.displacement, taken.vcg, taken.draft) == (916, pressed.vcg, pressed.draft)
    assert pressed.gm - taken.gm == pytest.approx(rise)
    assert pressed.curve.gz[30] - taken.curve.gz[30] == pytest.approx(rise / 2)
    assert "Wing P, Wing S" in str(taken)


def test_a_nearly_full_consumable_shifts_as_it_will_when_half_used():
    taken, solid = (
        hk.stability(ship_with([CENTRE | change], {"Centre": 0.95}), "A")
        for change in ({}, {"solid": True})
    )
    heel = math.radians(20)
    wall_sided = 48 / taken.displacement * math.sin(heel) * (1 + math.tan(heel) ** 2 / 2)
    assert solid.curve.gz[20] - taken.curve.gz[20] == pytest.approx(wall_sided)


@given(st.floats(0.01, 1), st.floats(0.01, 1))
def test_filling_a_consumable_never_removes_its_free_surface(wings, centre):
    assert surfaces([WINGS, CENTRE], {"Wing": wings, "Centre": centre})[1] in (81, 81 + 48)


@pytest.mark.parametrize("method", ["shift", "moment"])
@pytest.mark.parametrize("fill", [0.98, 1])
def test_a_full_cargo_tank_takes_its_surface_at_five_degrees(fill, method):
    tank = {"name": "C", "fluid": "fresh water", "cargo": True, "aft": 10, "fwd": 30, "top": 4}
    ship = ship_with([tank], {"C": fill}, stability={"free_surface": method})
    found = hk.stability(ship, "A")
    # The ullage, 0.08 m by 10 m, becomes a triangle of 0.8 m² whose long side is the surface.
    five = math.radians(5)
    surface = math.sqrt(2 * 0.8 / math.tan(five)) / math.cos(five)
    assert found.free_surface_correction == pytest.approx(20 * surface**3 / 12 / found.displacement)

    solid = hk.stability(ship.replace(tanks=[tank | {"solid": True}]), "A")
    heel = math.radians(30)
    across = math.sqrt(2 * 0.8 / math.tan(heel))
    run, fall = 5 - across / 3, across * math.tan(heel) / 3 - 0.04
    shift = 16 * (run * math.cos(heel) + fall * math.sin(heel)) / found.displacement
    assert solid.curve.gz[30] - found.curve.gz[30] == pytest.approx(shift)


def test_cargo_is_told_by_its_key_or_else_by_its_name():
    items = [
        {"name": name, "mass": mass, "lcg": 20, "vcg": 3, **key}
        for name, mass, key in [
            ("Cargo, hold 1", 1, {}),
            ("Steel coils", 2, {"cargo": True}),
            ("Cargo crane", 4, {"cargo": False}),
            ("Stores", 8, {}),
        ]
    ]
    load = hk.loading(box_ship(lightship=LIGHTSHIP), hk.Condition(name="A", items=items))
    assert (load.cargo, load.other) == (3, 12)


def test_cargo_in_tanks_is_cargo():
    plan = hk.cargo_plan(box_ship(tanks=[CENTRE | {"cargo": True}, WINGS]))
    assert (plan.cargo_tank_volume, plan.mass) == pytest.approx((80, 0.98 * 72))
