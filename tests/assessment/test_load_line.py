"""The load line of a whole ship: what counts on its deck, and the one draught that is assigned."""

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes
from drawn import words

RULES = {"deck": 12, "rudder_stock": 0}
HOLD = {"name": "Hold", "aft": 10, "fwd": 110}
LIGHTSHIP = {"items": [{"mass": 3000, "aft": 0, "fwd": 120, "vcg": 6}]}


def block(aft, forward, top, breadth=20, bottom=0, y=0):
    centre = ((aft + forward) / 2, y, (bottom + top) / 2)
    return shapes.box_mesh((forward - aft, breadth, top - bottom), centre)


def hull_of(*blocks):
    return hk.Hull.from_mesh(trimesh.boolean.union([block(0, 120, 12), *blocks]), lpp=120)


FLUSH, TWO_DECKS = hk.Hull.from_mesh(block(0, 120, 12), lpp=120), hull_of(block(0, 120, 16))


def ship_of(hull=FLUSH, *listed, load_line=RULES, **tables):
    return hk.Ship(name="Box", hull=hull, superstructures=listed, load_line=load_line, **tables)


def draft_of(*arguments, **options):
    return hk.freeboard(ship_of(*arguments, **options)).summer_draft


def credited(ship):
    return [(p.kind, round(p.length, 2), round(p.height, 3)) for p in hk.freeboard(ship).structures]


POOP = {"name": "Poop", "fwd": 20, "height": 2.5}
FORECASTLE = {"name": "Forecastle", "aft": 100, "height": 3}


def test_a_poop_and_forecastle_in_the_hull_count_as_if_they_were_listed():
    hull = hull_of(block(0, 20, 14.5), block(100, 120, 15))
    assert credited(ship_of(hull)) == [("poop", 20, 2.5), ("forecastle", 20, 3)]
    for listed in ([], [POOP], [POOP, FORECASTLE]):
        assert draft_of(hull, *listed) == pytest.approx(draft_of(FLUSH, POOP, FORECASTLE))


def test_a_bridge_in_the_hull_is_not_the_upper_deck_for_tonnage():
    bridged, tiered = (ship_of(h, holds=[HOLD]) for h in (hull_of(block(40, 80, 15)), TWO_DECKS))
    assert (hk.tonnage(bridged).depth, hk.tonnage(tiered).depth) == pytest.approx((12, 16))


def test_a_sloping_end_is_left_out_of_the_forecastle():
    corners = [(x, y, z) for x, z in [(94, 12), (100, 15), (120, 15), (120, 12)] for y in (-10, 10)]
    hull = hull_of(trimesh.convex.convex_hull(np.array([*corners, (100, 0, 11)])))
    assert credited(ship_of(hull)) == [("forecastle", 20, 3)]
    assert "taken for sheer" in " ".join(hk.freeboard(ship_of(hull, load_line={})).warnings)


def test_a_higher_forecastle_on_a_full_tier_gives_the_bow_height():
    hull = hull_of(block(0, 120, 14.5), block(100, 120, 17))
    assert [part[1:] for part in credited(ship_of(hull))] == [(100, 2.5), (20, 5)]
    result = hk.freeboard(ship_of(hull))
    assert result.checks[0].attained == pytest.approx(1000 * (17 - result.summer_draft))


@given(
    st.sampled_from(["superstructure", "trunk", "hatch coaming"]),
    st.integers(0, 100),
    st.integers(5, 120),
    st.floats(0.5, 8),
    st.floats(8, 20),
)
def test_nothing_listed_takes_away_the_hull_above_the_deck(kind, aft, length, height, breadth):
    part = {"name": "A", "kind": kind, "aft": aft, "fwd": aft + length, "height": height}
    assert draft_of(TWO_DECKS, part | {"breadth": breadth}) >= draft_of(TWO_DECKS) - 1e-9


def test_a_deck_typed_a_little_under_the_hulls_top_makes_no_superstructure():
    assert credited(ship_of(load_line={"deck": 11.98})) == []


def test_a_bulwark_is_questioned_and_can_be_left_out():
    hull = hull_of(block(0, 120, 13))
    assert "bulwark" in hk.freeboard(ship_of(hull)).warnings[0]
    ship = ship_of(hull, load_line=RULES | {"enclosed_to": 12}, holds=[HOLD])
    assert hk.freeboard(ship).summer_draft == pytest.approx(draft_of())
    assert hk.tonnage(ship).depth == 12
    assert "above enclosed_to as well" in " ".join(hk.tonnage(ship).warnings)


def test_a_part_of_the_hull_that_is_listed_as_open_is_open():
    ship = ship_of(hull_of(block(100, 120, 15)), FORECASTLE | {"enclosed": False})
    assert credited(ship) == [("not enclosed", 20, 3)]


def hatches(kind, **keys):
    shape = {"kind": kind, "breadth": 16, "height": 2.3, **keys}
    return [{"name": f"H{x}", "aft": x, "fwd": x + 20, **shape} for x in (25, 50, 75)]


def test_hatch_coamings_earn_no_deduction_but_count_for_tonnage():
    bare, hatched = (ship_of(FLUSH, FORECASTLE, *h) for h in ([], hatches("hatch coaming")))
    assert hk.freeboard(hatched).summer_draft == hk.freeboard(bare).summer_draft
    added = hk.tonnage(hatched).total_volume - hk.tonnage(bare).total_volume
    assert added == pytest.approx(3 * 20 * 16 * 2.3)


def test_a_hatch_coaming_stands_on_the_hulls_top():
    ship = ship_of(TWO_DECKS, hatches("hatch coaming")[0])
    assert hk.list_spaces(ship).spaces[0].vcg == pytest.approx(16 + 2.3 / 2)


def test_a_detached_trunk_counts_only_with_gangways():
    detached = hk.freeboard(ship_of(FLUSH, FORECASTLE, *hatches("trunk")))
    assert detached.effective_length == pytest.approx(20)
    assert 'No deduction is made for "H25", "H50", "H75"' in detached.warnings[0]
    joined = hk.freeboard(ship_of(FLUSH, FORECASTLE, *hatches("trunk", gangways=True)))
    assert joined.effective_length == pytest.approx(20 + 60 * 0.8)


@pytest.mark.parametrize(("aft", "fwd"), [(70, 100), (10, 90)])
def test_a_trunk_that_is_joined_or_long_counts(aft, fwd):
    trunk = hatches("trunk")[0] | {"aft": aft, "fwd": fwd}
    result = hk.freeboard(ship_of(FLUSH, FORECASTLE, trunk))
    assert result.effective_length == pytest.approx(20 + 0.8 * (fwd - aft))


@pytest.mark.parametrize(
    ("across", "counts"),
    [({"breadth": 8.5}, True), ({"breadth": 8.3}, False), ({"y": (-4.1, 5)}, False)],
)
def test_set_in_is_held_against_four_percent_of_the_ships_breadth(across, counts):
    """The deck is 10 m wide at the forecastle's mid-length, and 4 % of B is 0.8 m."""
    plan = [(0, -10), (100, -10), (120, 0), (100, 10), (0, 10)]
    hull = hk.Hull.from_mesh(shapes.prism_mesh(plan, 12), lpp=120)
    assert bool(credited(ship_of(hull, FORECASTLE | across))) == counts


SPONSON = hk.Region(name="S", aft=30, fwd=90, y=(9, 12), bottom=4, top=10, mirror=True)
HOUSE = {"name": "House", "aft": 40, "fwd": 80, "height": 3}


@pytest.mark.parametrize("change", [{}, {"top": 12}, {"aft": -4}, {"aft": 100, "fwd": 126}])
def test_an_appendage_changes_neither_the_load_line_nor_the_houses(change):
    bare = ship_of(deckhouses=[HOUSE], load_line={})
    ship = bare.replace(hull=hk.modify(FLUSH, appendages=[SPONSON.replace(**change)]))
    for key in ("length", "depth", "cb", "cwf", "summer_draft"):
        assert getattr(hk.freeboard(ship), key) == pytest.approx(getattr(hk.freeboard(bare), key))
    assert hk.strength(ship).cb == pytest.approx(hk.strength(bare).cb)
    (house,) = hk.list_spaces(ship).spaces
    assert (house.volume, house.vcg) == pytest.approx((40 * 20 * 3, 13.5))


def test_an_appendage_that_stands_on_the_deck_is_named():
    tier = hk.Region(name="Tier", aft=0, fwd=120, breadth=20, bottom=12, top=14.5)
    ship = ship_of(hk.modify(FLUSH, appendages=[tier]), deckhouses=[HOUSE])
    for result in (hk.freeboard(ship), hk.tonnage(ship)):
        assert '"Tier" rises above the deck' in " ".join(result.warnings)


@pytest.mark.parametrize(
    "ledge", [(30, 90, 10, 24, 4), (0, 120, 8.4, 20.6, 8), (-3, 60, 7, 23, 3)], ids=str
)
def test_a_sponson_or_fender_in_the_hull_file_is_not_the_deck(ledge):
    ship = ship_of(hull_of(block(*ledge)), deckhouses=[HOUSE], load_line={})
    assert hk.freeboard(ship).depth == pytest.approx(12)
    assert hk.list_spaces(ship).spaces[0].volume == pytest.approx(40 * 20 * 3)


def test_a_ducktail_in_the_hull_file_may_lie_under_the_freeboard_deck():
    lines = hk.freeboard(ship_of(hull_of(block(-3, 0, 7, bottom=4))))
    assert (lines.length, lines.depth, lines.structures) == (pytest.approx(120), 12, ())


@pytest.mark.parametrize("breadth", [8, 14, 17])
def test_the_deck_beside_a_trunk_in_the_hull_file_is_the_deck(breadth):
    def chamfer(at, towards):
        plan = [(at, -10), (at, 10), *((at + towards, y * breadth / 2) for y in (-1, 1))]
        return shapes.prism_mesh(plan, 15)

    ends = block(0, 20, 15), chamfer(20, 0.1), chamfer(100, -0.1), block(100, 120, 15)
    lengths = [part[1] for part in credited(ship_of(hull_of(*ends, block(0, 120, 15, breadth))))]
    assert lengths == pytest.approx([20, 20], abs=0.1)


@pytest.mark.parametrize("load_line", [RULES, {"rudder_stock": 0}])
@pytest.mark.parametrize("breadth", [19, 18])
def test_a_forecastle_that_is_set_in_counts_alike_in_the_hull_and_listed(breadth, load_line):
    own = draft_of(hull_of(block(100, 120, 15, breadth)), load_line=load_line)
    assert own == pytest.approx(draft_of(FLUSH, FORECASTLE | {"breadth": breadth}))


def test_stability_says_when_a_condition_is_deeper_than_the_mark():
    laden = {"name": "A", "displacement": 120 * 20 * 7 * 1.025, "cog": (60, 0, 6)}
    ship = ship_of(conditions=[laden], load_line={"summer_draft": 6})
    assert "draws 7.000 m, and is assigned only 6.000 m" in hk.stability(ship, "A").warnings[0]


@pytest.mark.parametrize("table", ["load_line", "outfit"])
def test_the_marked_draught_is_the_one_that_every_rule_takes(table):
    ship = ship_of(holds=[HOLD], lightship=LIGHTSHIP, draft=5).updated(
        **{table: {"summer_draft": 6}}
    )
    lines = hk.freeboard(ship)
    assert lines.summer_draft == pytest.approx(draft_of())
    assert (lines.assigned_draft, lines.assigned_freeboard_mm) == pytest.approx((6, 6000))
    assert hk.tonnage(ship).draft_factor == pytest.approx((4 * 6 / (3 * 12)) ** 2)
    assert hk.strength(ship).draft == hk.outfit(ship).summer_draft == 6
    assert hk.limiting_kg(ship).drafts[-1] == pytest.approx(6)
    (trial,) = hk.choose_length(ship, by=[0]).trials
    assert trial.deadweight == pytest.approx(120 * 20 * 6 * 1.025 - 3000)
    summer_and_winter = ("6000", "6125")
    assert all(mm in words(hk.draw_load_line(ship)) for mm in summer_and_winter)


def test_the_scantling_draught_sets_the_strength_and_bounds_the_load_line():
    ship = ship_of(strength={"scantling_draft": 7})
    assert (hk.strength(ship).draft, hk.freeboard(ship).assigned_draft) == (7, 7)
    marked = ship.updated(load_line={"summer_draft": 6})
    assert (hk.strength(marked).draft, hk.freeboard(marked).assigned_draft) == (7, 6)
    with pytest.raises(hk.InputError, match="deeper than scantling_draft = 7"):
        ship.updated(load_line={"summer_draft": 7.5})


def test_a_mark_that_the_convention_does_not_allow_is_not_taken():
    lines = hk.freeboard(ship_of(load_line=RULES | {"summer_draft": 11.5}))
    assert lines.assigned_draft == lines.summer_draft < 11.5
    assert "deeper than the load line allows" in lines.warnings[-1]


@pytest.mark.parametrize("marked", [None, 6])
def test_a_fishing_vessels_net_tonnage_takes_three_quarters_of_the_depth(marked):
    ship = ship_of(holds=[HOLD], outfit={"service": "fishing", "summer_draft": marked})
    assert (hk.tonnage(ship).draft, hk.tonnage(ship).draft_factor) == (9, 1)


@pytest.mark.parametrize(
    ("tables", "recommended"),
    [
        ({}, None),
        ({"stability": {"criteria": ["fishing"]}}, 10),
        ({"load_line": {"applies": False}}, 10),
        ({"load_line": {"applies": False, "summer_draft": 7}}, None),
    ],
)
def test_a_convention_that_does_not_apply_rules_no_length_out(tables, recommended):
    ship = ship_of(draft=7.8).updated(**tables)
    assert draft_of() < 7.8
    assert hk.choose_length(ship, by=[5, 10], kg=6).recommended == recommended
