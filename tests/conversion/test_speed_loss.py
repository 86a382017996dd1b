import pytest

import hullkit as hk
from hullkit.cli.main import run


@pytest.fixture(scope="module")
def ship(samples):
    """Her propeller is light, so the rated rpm holds her; the plug lets her float higher."""
    fine = hk.load_ship(samples / "wigley.toml")
    cargo = {"name": "Cargo", "mass": 1200, "lcg": 49, "vcg": 3}
    return fine.replace(
        propeller=fine.propeller.replace(diameter=3.4, pitch_ratio=0.9, area_ratio=0.7),
        lightship={"items": [{"name": "Ship", "mass": 1500, "lcg": 50, "vcg": 3}]},
        conditions=[{"name": "Laden", "items": [cargo]}],
        lengthening={"by": 15, "steel": {"mass_per_metre": 10, "vcg": 3}},
        fuel={"consumption": 200, "price": 500},
        voyage={"distance": 500, "freight": 40, "cargo": 1200},
    )


@pytest.fixture(scope="module")
def study(ship):
    return hk.study(ship)


def test_both_speeds_take_the_same_power_at_the_design_draught(study):
    loss = study.equal_power
    powers = [
        hk.propulsion(design.ship, speed, draft=6.25).curve.brake_power[0]
        for design, speed in ((study.before, loss.speed_before), (study.after, loss.speed_after))
    ]
    assert powers == pytest.approx([loss.brake_power] * 2, rel=1e-5)


def test_headline_leads_and_the_engines_limit_stands_beside_it(study):
    headline, limited = [c for c in study.verdict.changes if c.name.startswith("Speed")][:2]
    power = study.equal_power.brake_power
    assert headline.name == f"Speed at equal power ({power:.0f} kW a shaft, 6.25 m draught)"
    assert (limited.name, study.propeller.limit) == ("Speed, old propeller", "rated rpm")
    assert -headline.change == pytest.approx(study.propeller.speed_loss)
    assert headline.change < limited.change - 0.2
    assert study.propeller.answer.startswith(headline.name)


def test_limit_on_the_speed_loss_is_held_against_the_headline(ship, study):
    limited = study.propeller.speed_before - study.propeller.speed_after
    (trial,) = hk.choose_length(ship, [15], limits={"max_speed_loss": limited + 0.1}).trials
    assert trial.speed_loss == pytest.approx(study.equal_power.loss)
    assert trial.stopped_by[0].startswith("max_speed_loss")


def test_gain_that_leans_on_a_lighter_waterline_says_how_much(ship, study):
    (note,) = (w for w in study.economics.warnings if "found at equal power" in w)
    old, new = study.economics.before, study.economics.after
    slower = hk.powering.economy(
        old.speed - study.equal_power.loss, old.brake_power, ship.fuel, ship.voyage
    ).income
    assert float(note.split()[-4]) == pytest.approx(new.net_per_year - slower.net_per_year, 0.05)


def test_a_condition_that_is_asked_for_sets_the_waterline_of_both(ship):
    change = hk.propulsion_change(ship, condition="Laden")
    form, loss = change.before.form, change.equal_power
    assert (loss.draft, loss.trim) == pytest.approx((form.draft, form.draft_aft - form.draft_fwd))
    assert loss.speed_before == pytest.approx(change.verdict.speed_before)
    assert change.after.form.draft < loss.draft - 0.3


@pytest.mark.parametrize("controllable", [False, True])
def test_no_plug_loses_nothing(ship, controllable):
    same = ship.replace(propeller=ship.propeller.replace(controllable=controllable))
    assert hk.propulsion_change(same, 0).equal_power.loss == 0


def test_with_no_engine_the_power_is_that_for_the_design_speed(ship):
    loss = hk.propulsion_change(ship.replace(engine=None, speed=14)).equal_power
    assert (loss.speed_before, loss.brake_power) == (pytest.approx(14), None)
    assert 13 < loss.speed_after < 13.8


def test_rolo_loses_about_the_half_knot_recomputed_from_its_source(samples, capsys):
    assert run(["power", str(samples / "rolo.toml"), "--by", "25.6"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert float(printed.split("a loss of ")[1].split()[0]) == pytest.approx(13 - 12.5, abs=0.15)
