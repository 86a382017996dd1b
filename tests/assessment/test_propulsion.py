import json

import pytest

import hullkit as hk
import shapes
from hullkit.assessment.propeller_room import propeller_room


@pytest.fixture(scope="module")
def trawler(samples):
    return hk.load_ship(samples / "trawler.toml")


@pytest.fixture(scope="module")
def fine(samples):
    return hk.load_ship(samples / "wigley.toml")


def room(form_of, *cutouts, **propeller):
    """Behind a 30 m box whose stern is cut away."""
    box = hk.Hull.from_mesh(shapes.box_mesh((30, 8, 6), (15, 0, 3)), lpp=30)
    hull = hk.modify(box, cutouts=[hk.Region(name="Stern", **each) for each in cutouts])
    ship = hk.Ship(
        name="Box",
        hull=hull,
        propeller={"x": 1} | propeller,
        engine={"rated_power": 10, "rpm": 900},
    )
    return propeller_room(ship, hk.resistance(form_of).form)


@pytest.mark.parametrize(
    ("cutout", "propeller", "limit", "diameter"),
    [
        ({"top": 3}, {"shaft_height": 1.8}, "tip clearance", 1.2 / 0.6),
        ({"top": 3}, {"shaft_height": 1.8, "count": 2, "y": 2}, "tip clearance", 1.2 / 0.7),
        ({"top": 3}, {"shaft_height": 1}, "baseline", 1 / 0.53),
        ({"top": 3}, {"shaft_height": 1, "max_diameter": 2.4}, "max_diameter", 2.4),
        ({"bottom": 0.3, "top": 3}, {"shaft_height": 1.2}, "sole piece", 0.9 / 0.53),
    ],
)
def test_room_is_measured_on_the_hull(trawler, cutout, propeller, limit, diameter):
    found = room(trawler, {"fwd": 3} | cutout, **propeller)
    assert (found.limit, found.max_diameter) == (limit, pytest.approx(diameter))


def test_propeller_too_near_the_hull_fails_the_clearance(trawler):
    check = room(trawler, {"fwd": 3, "top": 3}, shaft_height=1.8, diameter=2.2).clearance
    assert (check.required, check.attained, check.passed) == pytest.approx((0.22, 0.1, False))


@pytest.mark.parametrize(("x", "text"), [(10, "inside the hull"), (-5, "no hull above")])
def test_position_that_no_propeller_has_is_refused(trawler, x, text):
    with pytest.raises(hk.InputError, match=text):
        room(trawler, {"fwd": 3, "top": 3}, shaft_height=1.5, x=x)


def test_trawler_tows_at_the_papers_82_percent_and_passes(trawler):
    found = hk.propulsion(trawler)
    assert found.towing.rpm_fraction == pytest.approx(0.82, abs=0.005)
    assert (found.not_assessed, {check.passed for check in found.checks}) == ((), {True})
    json.dumps(found.to_dict(), allow_nan=False)


def test_tables_for_towing_and_service_survive_the_cut_and_a_file(trawler, tmp_path):
    with pytest.warns(hk.HullkitWarning, match="one total"):
        hk.export(hk.lengthen(trawler), tmp_path / "longer.toml")
    longer = hk.load_ship(tmp_path / "longer.toml")
    for table in ("propeller", "engine", "towing", "fuel", "fouling"):
        assert getattr(longer, table) == getattr(trawler, table)


def test_propeller_matched_at_full_power_overloads_the_longer_ship(fine):
    change = hk.propulsion_change(fine, 20)
    verdict = change.verdict
    assert (verdict.overloads, verdict.limit, verdict.cavitates) == (True, "rated torque", False)
    assert verdict.torque_fraction_at_old_rpm > 1 > change.after.old_propeller.rpm_fraction
    assert "OVERLOADED" in verdict.answer
    assert change.after.new_propeller.torque_fraction < 1


def test_no_lengthening_changes_nothing(fine):
    verdict = hk.propulsion_change(fine, 0).verdict
    assert (verdict.overloads, verdict.speed_after) == (False, verdict.speed_before)
    assert verdict.power_for_old_speed == pytest.approx(2000)


def test_controllable_pitch_is_eased_instead(fine):
    ship = fine.replace(propeller=fine.propeller.replace(controllable=True))
    change = hk.propulsion_change(ship, 20)
    point = change.after.old_propeller
    assert (change.verdict.overloads, point.power_fraction) == (False, pytest.approx(1, abs=1e-5))
    assert point.pitch_ratio < point.propeller.pitch_ratio


def test_narrow_old_propeller_is_said_to_cavitate(trawler):
    ship = trawler.replace(propeller=trawler.propeller.replace(area_ratio=0.4))
    verdict = hk.propulsion_change(ship).verdict
    assert verdict.cavitates is True
    assert "FAILS: Blade pressure, towing" in verdict.answer


def test_ship_makes_its_trial_speed_on_its_trial_power(trawler):
    trial = {"draft": 3.6, "speeds": 10, "brake_power": 400}
    ship = trawler.replace(
        resistance={"trial": trial}, propeller=trawler.propeller.replace(factors="trawler")
    )
    assert hk.propulsion(ship, 10, draft=3.6).curve.brake_power == pytest.approx([400])


def test_twin_screws_burn_fuel_on_both_shafts(fine):
    ship = fine.replace(propeller=fine.propeller.replace(count=2), fuel={"consumption": 200})
    assert hk.propulsion(ship).economy.fuel_per_day[-1] == pytest.approx(2 * 2000 * 200 * 24e-6)


def test_cargo_is_taken_from_the_condition(fine):
    items = [
        {"name": "Ship", "mass": 1800, "lcg": 50, "vcg": 4},
        {"name": "Cargo, hold 1", "mass": 1000, "lcg": 50, "vcg": 4},
    ]
    ship = fine.replace(
        conditions=[{"name": "Full", "items": items, "lightship": False}],
        fuel={"consumption": 200},
        voyage={"distance": 100},
    )
    assert hk.propulsion(ship).economy.cargo == 1000


def test_voyage_without_fuel_is_not_assessed(fine):
    omitted = hk.propulsion(fine.replace(voyage={"distance": 100})).not_assessed
    assert "[fuel]" in omitted[-1].reason


def test_study_shows_towing_and_service_before_and_after(trawler):
    titles = {table.title for table in hk.study(trawler).tables()}
    assert {
        "Towing",
        "Pull",
        "Fouling",
        "At full speed",
        "The old propeller on the new hull",
    } <= titles


def test_plots_draw_the_results_own_numbers(trawler):
    found = hk.propulsion(trawler)

    def drawn(figure, name):
        return next(line for line in figure.axes[0].lines if line.get_gid() == name).get_xydata()

    envelope = hk.plot_engine_envelope(found.curve)
    assert drawn(envelope, "envelope")[1] == pytest.approx([300, 625.2])
    assert drawn(envelope, "limit")[0] == pytest.approx([300, found.old_propeller.brake_power])
    assert drawn(hk.plot_pull(found.towing), "pull")[0] == pytest.approx(
        [0, found.towing.bollard_pull]
    )
    curves = hk.powering.open_water(found.old_propeller.propeller)
    assert drawn(hk.plot_open_water(curves), "10 KQ")[:, 1] == pytest.approx(10 * curves.kq)


def test_power_beyond_the_tank_curve_is_said_to_be_extrapolated(trawler):
    tank = {"draft": 3.6, "speeds": [10, 12, 13], "resistance": [30, 58, 80]}
    ship = trawler.replace(resistance={"tank": tank}, towing=None, fouling=None, fuel=None)
    for speeds, beyond in (([11], False), ([5, 11], True), ([11, 14], True)):
        assert any("extrapolated" in w for w in hk.propulsion(ship, speeds).warnings) == beyond


def test_trial_at_a_given_efficiency_is_said_not_to_be_reproduced(trawler):
    trial = {"draft": 3.6, "speeds": 10.5, "brake_power": 390, "propulsive_efficiency": 0.5}
    ship = trawler.replace(resistance={"trial": trial}, towing=None, fouling=None, fuel=None)
    assert any("will not match" in warning for warning in hk.propulsion(ship).warnings)


def test_second_screw_is_said_to_bring_a_second_engine(fine):
    assert any("own engine" in w for w in hk.select_propeller(fine, screws=2).warnings)
