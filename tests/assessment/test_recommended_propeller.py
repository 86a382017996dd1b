"""A recommended propeller, written into the ship as printed, passes what it was chosen for."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullkit as hk
from hullkit.assessment.powering import running_options
from hullkit.assessment.propeller_recommendation import recommend_propeller
from hullkit.assessment.propeller_room import Stern
from hullkit.conversion.length_trial import trial_of
from hullkit.ship.plug import LengthLimits

SPECIFICATION = re.compile(r"(?:B|Ka )(\d)-(\d+)(?: in nozzle 19A)?, ([\d.]+) m, P/D (\d\.\d+)")


@pytest.fixture(scope="module")
def trawler(samples):
    return hk.load_ship(samples / "trawler.toml").replace(fuel=None, fouling=None, voyage=None)


@pytest.fixture(scope="module")
def fine(samples):
    return hk.load_ship(samples / "wigley.toml")


def level(ship, name, draft):
    state = hk.hydrostatics(ship.hull, draft)
    return {"name": name, "displacement": state.displacement, "cog": (state.lcb, 0, state.kb)}


def in_ballast(ship, draft):
    return ship.replace(conditions=[level(ship, "Laden", ship.draft), level(ship, "Light", draft)])


def changed(ship, table, **keys):
    return ship.replace(**{table: getattr(ship, table).replace(**keys)})


def with_printed(ship, text):
    blades, area, diameter, pitch = SPECIFICATION.search(text).groups()
    sizes = {"diameter": float(diameter), "pitch_ratio": float(pitch)}
    return changed(ship, "propeller", blades=int(blades), area_ratio=int(area) / 100, **sizes)


def failed(found):
    return [check.name for check in (*found.checks, *found.advice) if check.passed is False]


def recommended(ship):
    form = hk.resistance(ship).form
    return recommend_propeller(ship, Stern.of(ship, form), running_options(ship, form))


@st.composite
def machinery(draw):
    """Tables for the trawler's hull, and her lightest draught."""
    screws, controllable = draw(st.sampled_from([1, 2])), draw(st.booleans())
    ducted = draw(st.booleans())
    propeller = {
        "count": screws,
        "blades": draw(st.integers(4, 5) if ducted else st.integers(3, 5)),
        "ducted": ducted,
        "controllable": controllable,
        "shaft_height": draw(st.floats(0.9, 1.4)),
        "x": 0.9,
        "y": 1.3 * (screws - 1),
    }
    engine = {
        "rated_power": draw(st.floats(200, 1000)) / screws,
        "rpm": 900,
        "gear_ratio": draw(st.floats(2, 5)),
        "service_rating": draw(st.floats(0.8, 1)),
        "constant_rpm": controllable and draw(st.booleans()),
    }
    tow = {"speed": draw(st.floats(2, 5)), "gear_resistance": draw(st.none() | st.floats(20, 90))}
    resistance = {
        "sea_margin": draw(st.floats(0, 0.25)),
        "method": draw(st.sampled_from(["holtrop-1984", "hollenbach", "van-oortmerssen"])),
    }
    tables = {"propeller": propeller, "engine": engine, "resistance": resistance}
    return tables | {"towing": tow if draw(st.booleans()) else None}, draw(st.floats(2, 3.4))


@settings(max_examples=10)
@given(drawn=machinery())
def test_once_fitted_it_fails_only_what_the_answer_says(trawler, drawn):
    tables, light_draft = drawn
    ship = in_ballast(trawler, light_draft).replace(**tables)
    try:
        best = recommended(ship)
    except hk.InputError as refusal:
        refused = str(refusal)
    else:
        refitted = hk.propulsion(with_printed(ship, best.answer), 8)
        assert (failed(refitted), best.passed) == (failed(best), not failed(refitted))
        assert refitted.old_propeller.speed == pytest.approx(best.point.speed, rel=1e-6)
        assert all(name in best.answer for name in failed(refitted))
        assert best.answer.startswith("No propeller") != best.passed
        shaft, radius = ship.propeller.shaft_height, best.point.propeller.diameter / 2
        assert not best.passed or 0 < shaft - radius < shaft + radius < light_draft + 1e-4
        return
    assert "too small for this engine" in refused


def test_studys_order_cures_cavitation_when_towing_so_that_it_rules_out_no_length(trawler):
    ship = changed(trawler, "propeller", area_ratio=0.5)
    study = hk.study(ship)
    (action,) = (each.action for each in study.verdict.actions if each.item == "Propeller")
    assert "Blade area, Keller, towing" in failed(study.after.propulsion)
    assert not any("Blade" in stop for stop in trial_of(study, LengthLimits()).stopped_by)
    again = hk.study(with_printed(ship, action))
    assert failed(again.after.propulsion) == []
    assert "Propeller" not in [each.item for each in again.verdict.actions]


@pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")
@pytest.mark.parametrize(("name", "by"), [("tanker", 25), ("research", 6)])
def test_real_ships_new_propeller_passes_once_fitted(samples, name, by):
    path = samples.parent.parent / "shared" / "ships" / f"{name}.toml"
    if not path.exists():
        pytest.skip(f"The hull of {path.name} has a licence of its own and is not in this checkout")
    longer = hk.lengthen(hk.load_ship(path), by)
    assert failed(hk.propulsion(with_printed(longer, recommended(longer).answer))) == []


def test_light_draught_sets_the_diameter_and_is_named(fine):
    found = hk.select_propeller(in_ballast(fine, 3.805))
    assert (found.room.limit, found.room.lightest) == ("immersion", "Light")
    assert found.best.propeller.diameter == pytest.approx(2 * (3.805 - 2.2), abs=0.011)
    assert "more ballast aft there is room for 3.60 m" in found.recommendation.answer


@pytest.mark.parametrize("draft", [2.0, 2.7])
def test_where_none_stays_under_water_that_is_said_and_the_speed_is_still_given(fine, draft):
    ship = in_ballast(fine, draft)
    chosen, driven = hk.select_propeller(ship), hk.propulsion(ship)
    assert (chosen.best, failed(chosen.recommendation)) == (None, ["Propeller tip under water"])
    assert (driven.new_propeller, driven.stand_in.power_fraction) == (None, pytest.approx(1))
    assert re.match('No propeller .* in "Light"', driven.recommendation.answer)


def test_where_none_pulls_enough_the_study_orders_none(trawler):
    ship = changed(changed(trawler, "towing", gear_resistance=200), "propeller", area_ratio=0.4)
    study = hk.study(ship)
    (action,) = (each.action for each in study.verdict.actions if each.item == "Propeller")
    assert (study.after.new_propeller, "replace with" in action) == (None, False)
    assert re.search("No propeller .* fails: Pull", action)


def test_propeller_that_passes_only_by_leaving_the_power_unused_is_not_recommended(fine):
    found = hk.select_propeller(changed(fine, "engine", gear_ratio=9))
    assert (found.best, failed(found.recommendation)) == (None, ["Service power taken"])
    assert any("Another gear ratio" in warning for warning in found.warnings)


def test_light_running_margin_is_the_rpm_to_spare_on_a_cubic_curve(trawler):
    found = hk.propulsion(trawler)
    calm = hk.propulsion(
        changed(trawler, "resistance", sea_margin=0), found.old_propeller.speed
    ).curve
    margin = calm.rpm[0] / (300 * (calm.brake_power[0] / 625.2) ** (1 / 3)) - 1
    (check,) = (each for each in found.advice if each.name == "Light-running margin")
    assert (check.required, check.attained) == pytest.approx((4, 100 * margin))


def test_gear_ratio_named_for_the_margin_gives_it(fine):
    free = changed(changed(fine, "engine", gear_ratio=None), "resistance", sea_margin=0.15)
    free = changed(free, "engine", service_rating=0.8)
    answer = hk.select_propeller(free).recommendation.answer
    ratio = float(re.search(r"([\d.]+) would give 5 %", answer)[1])
    geared = hk.propulsion(changed(with_printed(free, answer), "engine", gear_ratio=ratio))
    assert geared.advice[-1].attained == pytest.approx(5, abs=0.05)


def test_ship_with_no_engine_gets_one_that_passes_at_her_design_speed(fine):
    ship = in_ballast(fine, 3.9).replace(engine=None, speed=14)
    refitted = with_printed(ship, hk.select_propeller(ship).recommendation.answer)
    assert failed(hk.propulsion(refitted)) == []


def test_each_engine_and_ratio_on_the_list_gets_a_propeller_that_passes(fine):
    ship = in_ballast(fine, 3.9)
    for row in hk.select_propeller(ship, gear_ratios=[3.5, 5]).machinery.options:
        text = f"B4-{100 * row.area_ratio:.0f}, {row.diameter:.2f} m, P/D {row.pitch_ratio:.3f}"
        geared = changed(with_printed(ship, text), "engine", gear_ratio=row.gear_ratio)
        assert (failed(hk.propulsion(geared)), "fails" in row.note) == ([], False)


def test_each_towing_option_names_what_it_fails_once_fitted(trawler):
    ship = changed(trawler, "towing", gear_resistance=75)
    options = hk.select_propeller(ship).towing.options
    assert {bool(each.fails) for each in options} == {True, False}
    for each in options[::2]:
        screw = each.towing.propeller
        kind = {"ducted": screw.ducted, "controllable": screw.controllable}
        refitted = changed(with_printed(ship, screw.specification), "propeller", **kind)
        assert "; ".join(failed(hk.propulsion(refitted, 8))) == each.fails


def test_clearance_is_that_of_the_propeller_that_replaces_the_one_fitted(trawler):
    large = hk.powering.Propeller(blades=4, diameter=3, pitch_ratio=0.5, area_ratio=0.5)
    assert "Propeller tip clearance" in failed(hk.propulsion(trawler, propeller=large))


def test_advice_that_the_plug_spoils_is_warned_of_and_rules_out_no_length(fine):
    def weights(name, draft):
        half = level(fine, name, draft)["displacement"] / 2
        items = [{"name": f"At {x}", "mass": half, "lcg": x, "vcg": 2} for x in (25, 75)]
        return {"name": name, "items": items, "lightship": False}

    ship = changed(fine, "propeller", diameter=3.6, pitch_ratio=0.89, area_ratio=0.7).replace(
        conditions=[weights("Laden", 6), weights("Light", 4.05)],
        lengthening={"steel": {"mass_per_metre": 1, "vcg": 2}},
    )
    study = hk.study(ship, 10)
    assert failed(study.before.propulsion) == []
    assert "Propeller tip under water" in failed(study.after.propulsion)
    assert any("no longer does: Propeller tip under water" in w for w in study.warnings)
    assert not any("Propeller" in stop for stop in trial_of(study, LengthLimits()).stopped_by)


def test_a_max_diameter_that_reaches_under_the_baseline_is_said_to(fine):
    ship = fine.updated(propeller={"shaft_height": 1.0, "max_diameter": 3.0})
    assert "m under the baseline" in hk.propulsion(ship).recommendation.answer


def test_the_same_controllable_propeller_saves_no_power(fine):
    ship = fine.updated(propeller={"controllable": True})
    for _ in range(2):
        best = hk.propulsion(ship).new_propeller.propeller
        keys = ("diameter", "pitch_ratio", "area_ratio")
        ship = ship.updated(propeller={key: getattr(best, key) for key in keys})
    assert hk.propulsion_change(ship, 0).verdict.new_propeller_saving == pytest.approx(0, abs=1e-6)
