"""The Ro-Lo's tanks, cargo and weights against their source (Palazón Martínez-Portillo, 2020).

docs/validation.md says which figures are fitted, and explains the source's mistakes.
"""

import pytest
import shapely

import hullkit as hk

# m³, from the list of the original ship's 47 tanks.
CAPACITIES = {
    "ballast water": 1572.1,
    "fuel oil": 525.2,
    "diesel oil": 121.7,
    "lube oil": 30.75,
    "fresh water": 141.1,
    "sludge": 7.7,
}
# The source's conditions leave this much out of its own lightship, in tonnes.
LEFT_OUT = 4178.44 - 4056.7


def capacities(ship):
    return {fluid.name: fluid.volume for fluid in hk.capacity_plan(ship).fluids}


def units(ship):
    return [row.units for row in hk.cargo_plan(ship).stowage]


def test_original_tanks_hold_the_published_volumes(rolo):
    assert len(hk.capacity_plan(rolo).tanks) == 47
    assert capacities(rolo) == pytest.approx(CAPACITIES, rel=0.03)


def test_every_tank_has_a_shape(rolo):
    assert [tank.name for tank in rolo.tanks if tank.volume] == []


def test_the_plug_adds_a_pair_of_wing_tanks_and_the_fixed_ballast(longer_rolo):
    added = {"ballast water": 1572.1 + 2 * 180.53, "fixed ballast": 684.7 / 5.7}
    assert capacities(longer_rolo) == pytest.approx(CAPACITIES | added, rel=0.03)


def test_the_cut_splits_only_the_no_8_tanks(longer_rolo):
    tanks = hk.capacity_plan(longer_rolo).tanks
    assert len(tanks) == 55
    assert [tank.name for tank in tanks if " fwd" in tank.name] == ["No.8 fwd P", "No.8 fwd S"]


def test_tanks_forward_of_the_cut_move_with_the_bow(longer_rolo):
    lcgs = {tank.name: tank.lcg for tank in hk.capacity_plan(longer_rolo).tanks}
    published = {"No.4": 115.75, "No.5 P": 99.8, "No.6 S": 87.538, "No.12 P": 30.515}
    assert {name: lcgs[name] for name in published} == pytest.approx(published, abs=0.3)


def test_original_ship_stows_the_published_units(rolo):
    assert units(rolo) == [30, 70, 66, 80]


def test_the_plug_gains_the_published_units(longer_rolo):
    assert units(longer_rolo) == [30 + 20, 70 + 24, 66 + 24, 80 + 40]
    assert hk.cargo_plan(longer_rolo).mass == pytest.approx(3311, abs=0.5)


def test_original_lightship_is_the_published_one(rolo):
    light = hk.lightship(rolo)
    assert (light.mass, light.lcg, light.vcg) == pytest.approx((3559.18, 40.62, 9.59), abs=0.025)


def test_lengthened_lightship_follows_from_the_plug(longer_rolo):
    light = hk.lightship(longer_rolo)
    assert (light.mass, light.vcg) == pytest.approx((4178.44, 9.178), abs=0.005)


def test_lengthened_lcg_is_that_of_the_published_bodies_with_the_plug_between_them(longer_rolo):
    lcg = (2412.521 * 21.14 + 1146.66 * 107.20 + 619.26 * (57.5 + 12.8)) / 4178.44
    assert hk.lightship(longer_rolo).lcg == pytest.approx(lcg, abs=0.025)


def test_gross_tonnage_is_the_published_one(rolo, longer_rolo):
    tonnages = [hk.tonnage(ship).gross_tonnage for ship in (rolo, longer_rolo)]
    assert tonnages == pytest.approx([8507, 10751], rel=0.02)


def test_houses_have_the_published_volumes_and_height(rolo):
    houses = [space for space in hk.list_spaces(rolo).spaces if space.name.endswith(" deck")][-4:]
    volumes = [house.volume for house in houses]
    assert volumes == pytest.approx([1062.96, 819.77, 547.04, 233.33], rel=1e-3)
    assert not hk.deck_outline(rolo, 29.49).is_empty
    assert hk.deck_outline(rolo, 29.51).is_empty


def test_no_trailer_stands_on_a_ramp(rolo):
    lower_ramp = shapely.box(21, -1.4, 50, 1.4)
    x, y, _ = hk.cargo_plan(rolo).stowage[0].positions.T
    assert not shapely.intersects(
        shapely.box(x - 3.05, y - 1.25, x + 3.05, y + 1.25), lower_ramp
    ).any()


@pytest.mark.parametrize(
    ("condition", "published"),
    [
        ("Full load, departure", 9349.665),
        ("Full load, arrival", 8129.572),
        ("Ballast, departure", 6720.575),
        ("Ballast, arrival", 5966.25),
    ],
)
def test_conditions_weigh_the_published_totals_with_the_whole_lightship(
    longer_rolo, condition, published
):
    load = hk.loading(longer_rolo, condition)
    assert load.displacement == pytest.approx(published + LEFT_OUT, rel=0.01)
    assert (load.fixed_ballast, load.warnings) == (pytest.approx(684.7, abs=0.2), ())


@pytest.mark.parametrize(
    ("condition", "published"),
    [
        ("Full load, departure", 481.44),
        ("Ballast, departure", 1163.35),
        ("Ballast, arrival", 1182.66),
    ],
)
def test_the_inferred_tanks_hold_the_published_ballast_water(longer_rolo, condition, published):
    water = {t.name for t in hk.capacity_plan(longer_rolo).tanks if t.fluid == "ballast water"}
    mass = sum(item.mass for item in hk.loading(longer_rolo, condition).items if item.name in water)
    assert mass == pytest.approx(published, rel=0.01)


def test_a_plug_of_another_length_brings_its_share_of_everything(rolo):
    ship = hk.lengthen(rolo, by=32)
    load = hk.loading(ship, "Full load, departure")
    assert units(ship) == [30 + 25, 70 + 30, 66 + 30, 80 + 48]
    assert load.lightship == pytest.approx(3559.18 + 32 * 24.19, abs=0.01)
    assert load.fixed_ballast == pytest.approx(684.7 * 32 / 25.6, abs=0.25)


def test_the_original_ship_meets_every_criterion_but_the_waived_one(rolo):
    conditions = hk.stability_booklet(rolo).conditions
    failed = {check.name for each in conditions for check in each.checks if not check.passed}
    assert failed == set(rolo.lengthening.waive) == {"Heel in steady wind against deck edge"}
    assert all(abs(each.heel) < 3 and each.draft < rolo.draft for each in conditions)
