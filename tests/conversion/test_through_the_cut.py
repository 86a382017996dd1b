import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes
from shapes import box_ship

STEEL = {"mass_per_metre": 20, "vcg": 2}
EVEN = {"items": [{"mass": 800, "aft": 0, "fwd": 40, "vcg": 3}]}
WING = {"name": "Wing", "aft": 10, "fwd": 30, "y": (3, 5), "mirror": True, "fluid": "fresh water"}


def lengthen(ship, by, at):
    with warnings.catch_warnings(action="ignore", category=hk.HullkitWarning):
        return hk.lengthen(ship, by, at=at)


def capacities(ship):
    return {tank.name: tank.volume for tank in hk.capacity_plan(ship).tanks}


def mass_forward_of(x, parts):
    """By quadrature of each trapezoid, written out afresh."""
    total = 0
    for part in parts:
        length = part.fwd - part.aft
        start = np.clip((x - part.aft) / length, 0, 1)
        t = start + (1 - start) * (np.arange(4) + 0.5) / 4
        skew = 12 * ((part.lcg - part.aft) / length - 0.5)
        total += part.mass * (1 - start) * (1 + skew * (t - 0.5)).mean()
    return total


@st.composite
def weights(draw):
    aft, length, vcg = draw(st.floats(0, 20)), draw(st.floats(1, 20)), draw(st.floats(0, 6))
    centre = {"lcg": aft + draw(st.floats(0.1, 0.9)) * length, "tcg": vcg / 9, "vcg": vcg}
    return {"mass": draw(st.floats(1, 200)), "aft": aft, "fwd": aft + length, **centre}


@given(
    st.lists(weights(), min_size=1, max_size=4),
    weights(),
    st.floats(2, 38),
    st.floats(0.5, 40),
    st.floats(0, 1),
)
def test_mass_and_moments_are_conserved(light, item, at, by, fill):
    ship = box_ship(
        lightship={"items": light},
        tanks=[WING],
        conditions=[{"name": "A", "items": [item], "tanks": {"Wing P": fill, "Wing S": 1}}],
        lengthening={"steel": STEEL},
    )
    old, new = hk.loading(ship, "A"), hk.loading(lengthen(ship, by, at), "A")
    plug = 20 * by * np.array([1, at + by / 2, 0, 2])
    carried = [0, by * mass_forward_of(at, old.parts), 0, 0]
    expected = old.displacement * np.array([1, *old.cog]) + plug + carried
    assert new.displacement * np.array([1, *new.cog]) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("fill", [0.4, 0.98])
def test_a_split_tank_keeps_its_fill(fill):
    hull = hk.Hull.from_lines_plan(shapes.skewed_plan(), tolerance=5e-3)
    tank = {"name": "Peak", "fwd": 20, "top": 4, "fluid": "fresh water"}
    ship = hk.Ship(
        name="S",
        hull=hull,
        tanks=[tank],
        lightship=EVEN,
        conditions=[{"name": "A", "tanks": {"Peak": fill}}],
    )
    (old,), new = (
        [item for item in hk.loading(each, "A").items if item.kind == "liquid"]
        for each in (ship, lengthen(ship, 5, 8))
    )
    assert [half.fill for half in new] == [fill, fill]
    assert sum(half.mass for half in new) == pytest.approx(old.mass)


def test_a_tank_is_split_or_stretched_by_choice():
    split = capacities(hk.lengthen(box_ship(tanks=[WING]), 8, at=15))
    assert split == pytest.approx(
        {"Wing aft P": 60, "Wing aft S": 60, "Wing fwd P": 180, "Wing fwd S": 180}
    )
    stretched = capacities(hk.lengthen(box_ship(tanks=[WING | {"at_cut": "stretch"}]), 8, at=15))
    assert stretched == pytest.approx({"Wing P": 336, "Wing S": 336})


def test_a_prism_is_stretched_along_its_section_at_the_cut():
    wedge = {"name": "Wedge", "plan": [(10, 0), (30, 0), (30, 4)]}
    (room,) = hk.list_spaces(hk.lengthen(box_ship(rooms=[wedge]), 8, at=15)).spaces
    assert room.volume == pytest.approx(6 * (40 + 8 * 1))


def test_places_given_by_frame_or_bulkhead_move_with_them():
    ship = box_ship(
        frames={"spacing": 0.5},
        bulkheads=[{"name": "Cut", "x": "#30"}],
        holds=[
            {"name": "Aft", "aft": "#10", "fwd": "Cut"},
            {"name": "Fore", "aft": "Cut", "fwd": "#70"},
        ],
        openings=[{"name": "Vent", "position": (30, 4, 7)}],
    )
    longer = lengthen(ship, 8, 15)
    assert [longer.ends_of(hold) for hold in longer.holds] == [(5, 15), (23, 43)]
    assert (longer.holds[1].fwd, longer.openings[0].position) == ("#70", (38, 4, 7))


def test_the_plug_brings_tanks_ballast_and_cargo_slots():
    tanks = [
        {"name": "Iron", "top": 0.5, "fluid": "iron", "density": 5, "solid": True, "fill": 1},
        {
            "name": "New",
            "bottom": 0.5,
            "top": 1,
            "along": (0, 0.5),
            "fluid": "fresh water",
            "fills": {"A": 1},
        },
    ]
    ship = box_ship(
        lightship=EVEN,
        decks=[{"name": "Top", "height": 6}],
        cargo_units=[
            {"name": "Car", "length": 4.7, "width": 2, "height": 1.5, "mass": 2, "gap": 0.3}
        ],
        stowage=[{"name": "Cars", "deck": "Top", "unit": "Car"}],
        conditions=[{"name": "A", "cargo": 1}, {"name": "B"}],
        lengthening={"by": 10, "at": 20, "steel": STEEL, "tanks": tanks},
    )
    longer = hk.lengthen(ship)
    first, second = (hk.loading(longer, name) for name in "AB")
    assert (first.lightship, first.fixed_ballast, first.liquids) == pytest.approx((1000, 250, 25))
    assert first.cargo - hk.loading(ship, "A").cargo == pytest.approx(2 * 5 * 2)
    assert second.displacement == pytest.approx(1250)


def test_cargo_follows_a_hold_that_is_split():
    ship = box_ship(
        lightship=EVEN,
        decks=[{"name": "Low", "height": 1}],
        holds=[{"name": "Hold", "at_cut": "split"}],
        cargo_units=[{"name": "Box", "length": 5, "width": 5, "height": 2, "mass": 1}],
        stowage=[{"name": "Boxes", "deck": "Low", "unit": "Box", "hold": "Hold"}],
        conditions=[{"name": "A", "cargo": {"Boxes": 1}}],
    )
    assert hk.loading(lengthen(ship, 10, 15), "A").cargo == pytest.approx(16)


def test_a_removal_takes_the_weight_and_the_tanks_that_lay_there():
    tanks = [
        WING,
        {"name": "Gone", "aft": 16, "fwd": 18, "breadth": 2, "fluid": "oil", "density": 0.9},
    ]
    ship = box_ship(
        lightship=EVEN, tanks=tanks, conditions=[{"name": "A", "tanks": {"oil": 1, "Wing": 1}}]
    )
    with pytest.warns(hk.HullkitWarning, match='"Gone" lay in the part taken out'):
        load = hk.loading(hk.lengthen(ship, -5, at=15), "A")
    assert (load.lightship, load.liquids, load.lcg) == pytest.approx((700, 360, 17.5))


def test_without_a_figure_the_plug_weighs_what_the_ship_does_there():
    with pytest.warns(hk.HullkitWarning, match="20 t/m at z = 3.00"):
        assert hk.lightship(hk.lengthen(box_ship(lightship=EVEN), 10)).mass == pytest.approx(1000)


def test_an_estimated_plug_is_the_regressions_rise():
    light = hk.lightship(lengthen(box_ship(lightship={"estimate_steel": "ro-ro"}), 10, 20))
    assert light.mass == pytest.approx(0.03842 * 50**1.5 * 10 * 6**0.5)


def test_a_lightship_at_one_point_cannot_be_carried_in_silence():
    ship = box_ship(lightship={"items": [{"name": "All", "mass": 800, "lcg": 19, "vcg": 3}]})
    with pytest.raises(hk.InputError, match="plug's weight is unknown"):
        hk.lengthen(ship, 10)
    with pytest.warns(hk.HullkitWarning, match='"All", 800 t, is given at one point'):
        hk.lengthen(ship.replace(lengthening={"steel": STEEL}), 10)


@pytest.mark.parametrize(("by", "mass"), [(10, 300), (-10, 100)])
def test_a_tank_given_tonnes_keeps_its_fill_as_it_stretches_or_shrinks(by, mass):
    ship = box_ship(
        tanks=[WING | {"at_cut": "stretch"}],
        lightship=EVEN,
        conditions=[{"name": "Deep", "tanks": {"Wing P": {"mass": 200}}}],
    )
    assert hk.loading(lengthen(ship, by, 15), "Deep").liquids == pytest.approx(mass)


def test_a_plug_tank_in_a_stretched_tank_is_refused_before_the_ship_is_saved():
    plugged = {"name": "New", "fluid": "fresh water", "top": 1}
    ship = box_ship(tanks=[WING | {"at_cut": "stretch"}], lengthening={"tanks": [plugged]})
    with pytest.raises(hk.InputError, match='lengthened ship: tanks overlap: "Wing P" and "New"'):
        hk.lengthen(ship, 10, at=20)


def test_a_second_plug_weighs_as_much_a_metre_as_the_first():
    ship = box_ship(lightship=EVEN, lengthening={"steel": {"mass_per_metre": 7, "vcg": 2}})
    twice = hk.lengthen(hk.lengthen(ship, 10, at=20), 5, at=10)
    assert hk.lightship(twice).mass == pytest.approx(800 + 15 * 7)


def test_the_cut_may_be_given_as_a_frame():
    ship = box_ship(frames={"spacing": 0.5}, tanks=[WING], lengthening={"by": 10, "at": "#24"})
    assert capacities(hk.lengthen(ship))["Wing aft P"] == pytest.approx(2 * 2 * 6)


def test_a_condition_may_fill_its_tanks_otherwise_after_the_lengthening():
    peak = {"name": "Peak", "aft": 36, "top": 1, "fluid": "fresh water"}
    fillings = {"tanks": {"Wing P": 1, "Wing S": 1}, "tanks_after": {"fresh water": 0, "Peak": 1}}
    ship = box_ship(lightship=EVEN, tanks=[WING, peak], conditions=[{"name": "A", **fillings}])
    longer = lengthen(ship, 10, 15)
    assert [hk.loading(each, "A").liquids for each in (ship, longer)] == pytest.approx([480, 40])
    assert longer.conditions[0].tanks_after == {}
    short = lengthen(ship.replace(lengthening={"by": 10}), 2, 15)
    assert hk.loading(short, "A").liquids == pytest.approx(480)


def test_a_pipe_on_the_bulkhead_at_the_cut_goes_with_its_tank():
    ship = box_ship(tanks=[WING | {"pipe": (10, 4)}])
    assert lengthen(ship, 5, 10).tanks[0].pipe == (15, 4)
