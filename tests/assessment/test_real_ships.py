"""Ships as users write them, against figures that were worked out from the regulations."""

import pytest

import hullkit as hk


@pytest.mark.parametrize("listed", [True, False])
def test_the_container_ship_has_her_forecastle_and_no_trunks(users_ship, listed):
    ship = users_ship("container")
    lines = hk.freeboard(ship if listed else ship.replace(superstructures=[]))
    assert [part.kind for part in lines.structures] == ["forecastle"]
    # The file has it from x = 188, and the hull reaches its full height a little further on.
    assert lines.summer_draft == pytest.approx(12.566, abs=0.0005 if listed else 0.01)


def test_the_container_ships_net_tonnage_is_for_her_marked_draught(users_ship):
    assert hk.tonnage(users_ship("container")).net_tonnage == pytest.approx(13_570, abs=1)


def test_the_research_ships_split_tanks_stay_at_98_percent(users_ship):
    longer = hk.lengthen(users_ship("research").updated(stability={"slack": "none"}), 6)
    fuel = [item for item in hk.loading(longer, "Departure").items if item.name.startswith("FO")]
    assert [(item.fill, item.free_surface_moment) for item in fuel] == [(0.98, 0)] * 8


def test_the_tanker_has_her_cargo(users_ship):
    assert hk.cargo_plan(users_ship("tanker")).mass == pytest.approx(242_533, abs=1)


def test_sponsons_add_to_the_ferry_and_move_nothing(users_ship):
    ferry = users_ship("ferry")
    sponson = hk.Region(name="S", aft=16, fwd=56, y=(8, 9.7), bottom=2.5, top=6, mirror=True)
    wider = ferry.replace(hull=hk.modify(ferry.hull, appendages=[sponson]))
    assert hk.tonnage(wider).gross_tonnage == pytest.approx(5446, abs=1)
    assert hk.freeboard(wider).summer_freeboard_mm == pytest.approx(72, abs=0.5)
    bare, widened = (hk.list_spaces(ship).spaces[-3:] for ship in (ferry, wider))
    assert [(s.volume, s.vcg) for s in widened] == [pytest.approx((s.volume, s.vcg)) for s in bare]


def test_a_poop_takes_nothing_from_the_gas_carriers_hull_above_a_lower_deck(samples):
    ship = hk.load_ship(samples / "lpg.toml").updated(load_line={"deck": 14})
    assert hk.freeboard(ship).summer_draft == pytest.approx(11.627, abs=5e-4)
    for top in ({"height": 2.5}, {"top": 25}):
        pooped = ship.replace(superstructures=[{"name": "Poop", "fwd": 30, **top}])
        assert hk.freeboard(pooped).summer_draft >= hk.freeboard(ship).summer_draft
        assert hk.freeboard(pooped).warnings == hk.freeboard(ship).warnings
