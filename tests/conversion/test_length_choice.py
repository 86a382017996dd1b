"""A box 10 m wide of 30.75 t/m floats at 3 m at any length, unless its plug is heavier."""

import pytest

import hullkit as hk
from hullkit.cli.study_command import _lengths_to_try, _Limits
from hullkit.conversion.length_steps import natural_lengths
from shapes import box_ship

TRAILER = {"name": "Trailer", "length": 4.5, "gap": 0.3, "width": 2.5, "height": 2, "mass": 5}
LANES = {
    "decks": [{"name": "Main", "height": 6}],
    "cargo_units": [TRAILER],
    "stowage": [{"name": "On deck", "deck": "Main", "unit": "Trailer"}],
}


def barge(plug_vcg=3.0, vcg=3.0, **terms):
    plug = {"at": 20, "steel": {"mass_per_metre": 30.75, "vcg": plug_vcg}}
    return box_ship(
        lightship={"items": [{"mass": 1230, "aft": 0, "fwd": 40, "vcg": vcg}]},
        conditions=[{"name": "A"}],
        stability={"criteria": ["general"]},
        outfit={"service": "fishing"},  # no rule sizes its anchors, so they add no weight
        lengthening=plug | terms,
    )


def gm(by, plug_vcg):
    return 1.5 + 100 / 36 - (40 * 3 + by * plug_vcg) / (40 + by)


@pytest.fixture(scope="module")
def top_heavy():
    return hk.choose_length(barge(plug_vcg=5), [12, 0, 4, 8, 4], limits={"min_gm": 0.9})


def test_the_longest_within_the_limit_is_recommended_and_the_limit_is_named(top_heavy):
    assert gm(8, 5) > 0.9 > gm(12, 5)
    assert top_heavy.recommended == top_heavy.study.by == 8
    assert [(t.by, t.passed) for t in top_heavy.trials] == [(0, 1), (4, 1), (8, 1), (12, 0)]
    assert f"12 m is stopped by min_gm = 0.9 ({gm(12, 5):.3f} m)" in top_heavy.reason


def test_each_trial_has_the_figures_of_its_own_length(top_heavy):
    for trial in top_heavy.trials:
        assert (trial.least_gm, trial.loa, trial.draft) == pytest.approx(
            (gm(trial.by, 5), 40 + trial.by, 3)
        )


def test_the_plot_shows_the_trials_the_limit_and_the_choice(top_heavy):
    panels = {axes.get_title("left"): axes for axes in hk.plot_length_choice(top_heavy).axes}
    lines = {line.get_label(): line for line in panels["Least GM (m)"].lines}
    assert lines["Passes"].get_ydata() == pytest.approx([gm(by, 5) for by in (0, 4, 8)])
    assert list(lines["Ruled out"].get_xdata()) == [12]
    assert (lines["Limit"].get_ydata()[0], lines["Recommended: 8 m"].get_xdata()[0]) == (0.9, 8)


def test_a_limit_given_replaces_the_files_and_leaves_its_others():
    ship = barge(limits={"max_loa": 41, "min_gm": 1})
    choice = hk.choose_length(ship, [0, 5, 10], limits={"max_loa": 46})
    assert (choice.recommended, choice.limits.min_gm) == (5, 1)


def test_a_failing_criterion_stops_a_length():
    assert gm(30, 6) < 0.15
    choice = hk.choose_length(barge(plug_vcg=6), [2, 30])
    assert choice.recommended == 2
    assert any('"A: Initial GM"' in stop for stop in choice.trials[1].stopped_by)


def test_where_none_passes_it_says_what_stops_them_all():
    choice = hk.choose_length(barge(), [5, 10], limits={"max_loa": 42})
    assert (choice.recommended, choice.study) == (None, None)
    assert "Every one is stopped by max_loa = 42." in choice.reason
    assert "The nearest is 5 m" in choice.reason


def test_a_limit_that_cannot_be_checked_is_not_taken_as_met():
    choice = hk.choose_length(barge(), [5], limits={"max_speed_loss": 1})
    assert choice.recommended is None
    assert "cannot be checked: it needs [propeller] and [engine]" in choice.reason


def test_a_length_that_cannot_be_built_is_one_failed_trial():
    choice = hk.choose_length(barge(), [-60, 5])
    assert [trial.passed for trial in choice.trials] == [False, True]
    assert "no limit was reached" in choice.reason


def trader(samples, cost_per_metre=1e3, **voyage):
    """Its one condition is the lightship alone, so it earns at a draught far deeper than that."""
    return hk.load_ship(samples / "wigley.toml").replace(
        lightship={"items": [{"mass": 1500, "vcg": 2.5, "aft": 0, "fwd": 100}]},
        conditions=[{"name": "Light"}],
        stability={"criteria": ["general"]},
        propeller={"diameter": 3.4, "pitch_ratio": 0.9, "area_ratio": 0.6},
        fuel={"consumption": 200, "price": 500},
        voyage={"distance": 500, "freight": 30, "cargo": "deadweight"} | voyage,
        economics={"cost_per_metre": cost_per_metre, "years": 10, "discount_rate": 0.05},
        lengthening={"steel": {"mass_per_metre": 10, "vcg": 2.5}},
    )


@pytest.mark.parametrize(("cost_per_metre", "best"), [(1e3, 10), (1e7, 0)])
def test_with_a_cost_the_net_present_value_decides(samples, cost_per_metre, best):
    choice = hk.choose_length(trader(samples, cost_per_metre), [0, 10])
    assert [trial.passed for trial in choice.trials] == [True, True]
    assert choice.recommended == best
    assert "highest net present value" in choice.reason


def test_a_length_that_cannot_be_valued_is_named_and_the_others_are_still_ranked(samples):
    gross = hk.tonnage(hk.lengthen(trader(samples), 10)).certified_gross_tonnage
    dues = {"name": "Dues", "bands": [{"up_to_gt": gross + 1, "fixed": 100}]}
    ship = trader(samples, 1e7, ports=[{"name": "Home", "charges": [dues]}])
    choice = hk.choose_length(ship, [0, 10, 15])
    assert [trial.passed for trial in choice.trials] == [True, True, True]
    assert choice.recommended == 0
    assert "15 m could not be valued, and may be better" in choice.reason
    assert "Dues" in choice.reason


def test_speed_is_judged_at_the_draught_that_the_income_counts_on(samples):
    choice = hk.choose_length(trader(samples), [10])
    now = hk.propulsion(choice.study.after.ship, draft=6.25).old_propeller.speed
    assert choice.study.after.old_propeller.speed > now + 0.3
    assert choice.trials[0].speed == pytest.approx(now)


def test_a_ship_that_floats_lighter_is_said_to_be_checked_only_part_laden():
    choice = hk.choose_length(barge(steel={"mass_per_metre": 10.25, "vcg": 3}), [10])
    words = f"floats at {(1230 + 102.5) / (50 * 10.25):.2f} m, against 3.00 m before"
    assert words in choice.reason
    assert any(words in warning for warning in choice.study.warnings)
    assert "floats at" not in hk.choose_length(barge(), [10]).reason


def test_with_nothing_to_judge_by_no_length_is_recommended():
    choice = hk.choose_length(box_ship(), [5, 400])
    assert choice.recommended is None
    assert "Every one is stopped by stability that cannot be checked" in choice.reason


def test_a_choice_by_limits_alone_leads_with_what_it_lacks():
    choice = hk.choose_length(box_ship(), [5, 400], limits={"max_loa": 50})
    assert choice.recommended == 5
    assert "Stability is NOT ASSESSED" in choice.reason.splitlines()[0]


def test_a_fault_that_bars_every_conversion_is_an_error_and_not_advice_to_keep_the_length():
    ship = barge().replace(
        lightship={"items": [{"mass": 615, "lcg": x, "vcg": 3} for x in (10, 30)]},
        lengthening={"at": 20},
    )
    with pytest.raises(hk.InputError, match="plug's weight is unknown"):
        hk.choose_length(ship, [0, 5, 10])


def test_a_length_does_not_pass_by_outgrowing_a_method():
    choice = hk.choose_length(barge(), [5, 360])
    assert choice.recommended == 5
    assert any("can no longer be assessed" in stop for stop in choice.trials[1].stopped_by)


@pytest.mark.parametrize(
    ("tables", "lengths"),
    [
        (LANES, [0, 4.8, 9.6, 14.4]),
        (LANES | {"frames": {"spacing": 0.7}}, [0, 4.9, 9.8, 14.7]),
        ({"frames": {"spacing": 4}}, [0, 4, 8, 12, 16]),
        ({"frames": {"spacing": 0.5}}, [0, 2, 4, 6, 8, 10, 12, 14, 16]),
        ({"frames": {"spacing": 1, "changes": [[10, 5]]}}, [0, 5, 10, 15]),
    ],
)
def test_auto_tries_whole_slots_and_frame_spaces_up_to_four_tenths_of_lpp(tables, lengths):
    assert natural_lengths(box_ship(**tables), at=20)[0] == pytest.approx(lengths)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"by": "auto"}, "needs cargo lanes"),
        ({"by": "best"}, "is unknown"),
        ({"by": [5], "at": 90}, "90"),
        ({"by": [5], "limits": {"max_lao": 50}}, "max_loa"),
    ],
)
def test_bad_input_is_refused_before_any_length_is_tried(options, words):
    with pytest.raises(hk.InputError, match=words):
        hk.choose_length(barge(), **options)


@pytest.mark.parametrize(
    ("by", "limits", "lengths"),
    [
        ("25.6", {}, None),
        (None, {}, None),
        ("Auto", {}, "auto"),
        (None, {"max_loa": 50}, "auto"),
        ("25.6", {"max_loa": 50}, [25.6]),
        ("0:13:6.396", {}, [0, 6.396, 12.792]),
        ("5,10.0", {}, [5, 10]),
    ],
)
def test_the_command_tells_one_length_from_a_choice(by, limits, lengths):
    found = _lengths_to_try(by, _Limits(**limits))
    assert found == (pytest.approx(lengths) if isinstance(lengths, list) else lengths)


def test_a_decimal_comma_is_not_taken_for_two_lengths():
    with pytest.raises(hk.InputError, match=r"Write 25\.6 for one"):
        _lengths_to_try("25,6", _Limits())
