import json
import math

import pytest

import hullkit as hk
import shapes

pytestmark = pytest.mark.filterwarnings("error")


def long_box(**tables):
    hull = hk.Hull.from_mesh(shapes.box_mesh((120, 20, 12), (60, 0, 6)), lpp=120)
    return hk.Ship(name="Box", hull=hull, **tables)


def steps(freeboard):
    return {step.name: step.change_mm for step in freeboard.steps}


def omitted(design):
    return {each.step: each.reason for each in design.not_assessed}


@pytest.fixture(scope="module")
def rolo_study(rolo):
    return hk.study(rolo, by=25.6)


def test_every_step_runs_for_the_rolo(rolo_study):
    assert (omitted(rolo_study.before), omitted(rolo_study.after)) == ({}, {})
    json.dumps(rolo_study.to_dict(), allow_nan=False)


def test_the_rolo_loses_the_half_knot_of_the_recomputed_study(rolo):
    def speed(ship, mass, cog):
        afloat = hk.floating_position(ship.hull, mass, cog, heel=0, density=ship.density)
        return hk.propulsion(ship, draft=afloat.draft, trim=afloat.trim).new_propeller.speed

    # At the source's two displacements: its original ship carries no ballast forward.
    # 0.5 to 0.6 kn on the source's own coefficients; ours are measured on a reconstruction.
    before = speed(rolo, 6826.51, (45.87, 0, 9.35))
    after = speed(hk.lengthen(rolo), 9349.665, (57.773, 0, 8.411))
    assert before - after == pytest.approx(0.55, abs=0.15)


def test_the_rolos_summer_draughts_are_the_published_ones(rolo_study):
    drafts = [design.freeboard.summer_draft for design in (rolo_study.before, rolo_study.after)]
    assert drafts == pytest.approx([6.223, 6.274], abs=0.01)


def test_the_rolos_block_adds_the_published_volume(rolo_study):
    # The block's three tiers, as corrected: 2807 + 2349 + 2518 m³. The first has no bilge radius.
    added = rolo_study.after.tonnage.total_volume - rolo_study.before.tonnage.total_volume
    assert added == pytest.approx(7674, rel=0.03)


def test_the_lengthened_ship_is_analysed_like_any_other(rolo_study, tmp_path):
    hk.export(rolo_study.after.ship, tmp_path / "longer.toml")
    again = hk.study(hk.load_ship(tmp_path / "longer.toml"), by=0)
    # The outfit differs: the saved ship has its new anchors and chain.
    ignored = {"outfit": None, "warnings": None}
    assert again.before.to_dict() | ignored == rolo_study.after.to_dict() | ignored
    assert rolo_study.spiral.outfit_mass > 0
    assert (again.spiral.turns, again.spiral.outfit_mass) == (0, 0)


def test_holtrops_inputs_are_measured_from_the_new_hull(wigley):
    form = hk.study(wigley, by=20, draft=6.25).after.form
    measured = (form.lwl, form.volume, form.cm, form.cwp)
    assert measured == pytest.approx((120, 3611.111, 2 / 3, 866.667 / 1200), rel=2e-4)
    assert form.lcb_percent == pytest.approx(0, abs=1e-4)


def test_the_hull_is_measured_as_the_convention_says():
    study = hk.study(long_box(load_line={"rudder_stock": 2, "deck_thickness": 0.02}), by=30)
    before, after = study.before.freeboard, study.after.freeboard
    assert (before.length, before.breadth, before.depth, before.d1) == pytest.approx(
        (118, 20, 12.02, 10.2)
    )
    assert (before.cb, before.cwf) == pytest.approx((120 / 118, 1))
    assert steps(after)["Tabular freeboard"] == 2271  # table 28.2 at 148 m
    assert steps(after)["Depth"] == pytest.approx((12.02 - 148 / 15) * 250)
    assert after.fresh_water_allowance_mm == pytest.approx(25 * after.summer_draft)


def test_sheer_is_read_from_the_deck_at_side():
    edge = [(0, 13), (60, 11), (120, 13)]  # a parabola, 1 m above its middle at each end
    side = hk.Patch([[[x, 10, 0], [x, 10, z]] for x, z in edge], degrees=(2, 1))
    hull = hk.Hull.from_lines_plan(hk.LinesPlan([side], camber=0.02), lpp=120, tolerance=1e-5)
    ship = hk.Ship(name="Sheer", hull=hull, load_line={"rudder_stock": 0})
    deficiency = 12.506 * 50 - 1000 / 3
    assert steps(hk.study(ship, by=0).before.freeboard)["Sheer"] == pytest.approx(
        0.75 * deficiency, abs=0.5
    )


def test_the_hull_above_a_lower_freeboard_deck_is_a_superstructure():
    design = hk.study(long_box(load_line={"deck": 8, "rudder_stock": 0}), by=10).after
    assert steps(design.freeboard)["Superstructures"] == pytest.approx(-1070)
    assert design.tonnage.total_volume == pytest.approx(130 * 20 * 12)


def test_a_forecastle_counts_for_bow_height_and_reserve_buoyancy():
    ship = long_box(
        load_line={"rudder_stock": 0}, superstructures=[{"name": "F", "aft": 111, "height": 2.5}]
    )
    freeboard = hk.study(ship, by=0).before.freeboard
    height = freeboard.summer_freeboard_mm / 1000
    attained = {check.name: check.attained for check in freeboard.checks}
    assert attained["Bow height"] == pytest.approx(1000 * (height + 2.5))
    assert attained["Reserve buoyancy"] == pytest.approx(18 * height + 9 * 2.5)


def test_gross_tonnage_counts_each_space_once():
    ship = long_box(
        load_line={"deck": 11},
        superstructures=[{"name": "Bridge", "aft": 50, "fwd": 70, "height": 3}],
        deckhouses=[
            {"name": "House", "aft": 5, "fwd": 15, "breadth": 8, "height": 2.5},
            {"name": "Funnel", "volume": 100},
        ],
    )
    tonnage = hk.study(ship, by=10, at=60).after.tonnage
    volumes = {"Hull": 31_200, "Bridge": 30 * 20 * 2, "House": 200, "Funnel": 100}
    assert {space.name: space.volume for space in tonnage.spaces} == pytest.approx(volumes)
    assert tonnage.gross_tonnage == pytest.approx(32_700 * (0.2 + 0.02 * math.log10(32_700)))


def test_gz_is_taken_towards_the_list(box):
    ship = hk.Ship(
        name="Box",
        hull=box,
        conditions=[{"name": "A", "displacement": 1230, "cog": (20, 0.1, 3.5)}],
    )
    (condition,) = hk.study(ship, by=0).before.conditions
    assert (condition.side, condition.curve.gz[20]) == ("port", pytest.approx(0.234975, abs=1e-6))


def test_a_condition_that_capsizes_is_reported_not_hidden(box):
    study = hk.study(box, by=5, draft=3, kg=6)
    assert study.after.conditions[0].gm == pytest.approx(1.5 + 25 / 9 - 6)
    assert any("capsizes" in warning for warning in study.warnings)


def test_a_condition_that_sinks_stops_the_study(box):
    ship = hk.Ship(
        name="Box", hull=box, conditions=[{"name": "A", "displacement": 3e3, "cog": (20, 0, 3)}]
    )
    with pytest.raises(hk.InputError, match=r'condition "A".*sinks'):
        hk.study(ship, by=20)


def test_a_catamaran_of_boxes_has_no_resistance_method():
    assert "not a thin" in omitted(hk.study(shapes.catamaran(), by=5, draft=3).after)["Resistance"]


def test_a_bare_hull_runs_what_it_can_and_lists_what_the_rest_needs(dtmb):
    study = hk.study(dtmb, by=20, draft=6.15)
    after = study.after
    assert after.hydrostatics.volume == pytest.approx(8386.465 + 20 * study.cut.immersed_area)
    assert all([after.cross_curves, after.resistance, after.freeboard, after.tonnage])
    assert "--kg" in omitted(after)["GM and GZ"]
    assert "[propeller]" in omitted(after)["New propeller"]
    assert "[engine]" in omitted(after)["Speed on the engine"]


def test_with_no_draught_the_rules_still_run(box):
    after = hk.study(box, by=5).after
    assert "--draft" in omitted(after)["Hydrostatics"]
    assert after.tonnage.total_volume == pytest.approx(2700)


def test_an_unknown_old_propeller_is_the_fastest_for_the_original_ship(samples):
    ship = hk.load_ship(samples / "wigley.toml")
    study = hk.study(ship)
    stand_in = hk.propulsion(ship).stand_in.propeller
    assert study.after.old_propeller.propeller.specification == stand_in.specification
    assert study.before.old_propeller.power_fraction == pytest.approx(1)


def test_with_no_engine_the_propeller_is_designed_for_the_speed(wigley):
    ship = hk.Ship(
        name="W",
        hull=wigley,
        draft=6.25,
        speed=14,
        propeller={"max_diameter": 3.6, "shaft_height": 2},
    )
    assert hk.study(ship, by=10).after.new_propeller.speed == pytest.approx(14)


def test_a_hull_whose_top_is_stepped_needs_its_freeboard_deck_named():
    mesh = shapes.box_mesh((120, 20, 12), (60, 0, 6)).union(
        shapes.box_mesh((60, 20, 5), (60, 0, 12))
    )
    stepped = long_box().replace(hull=hk.Hull.from_mesh(mesh, lpp=120))
    assert "steps by 2.5 m" in omitted(hk.study(stepped, by=0).before)["Freeboard"]
    bridge = {"superstructures": [{"name": "Bridge", "aft": 30, "fwd": 90, "height": 2.5}]}
    named, plain = stepped.replace(load_line={"deck": 12}, **bridge), long_box(**bridge)
    assert hk.freeboard(named).summer_draft == pytest.approx(hk.freeboard(plain).summer_draft)
    assert hk.tonnage(named).total_volume == pytest.approx(hk.tonnage(plain).total_volume)


def test_sheer_above_the_hull_earns_nothing():
    deck = {"name": "Main", "height": 12, "sheer": [(60, 0), (120, 3)]}
    with pytest.raises(hk.InputError, match="3 m above the hull"):
        hk.freeboard(long_box(decks=[deck], load_line={"deck": "Main"}))
