import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullkit.core.constants import KNOT
from hullkit.core.errors import InputError
from hullkit.powering import HullForm, holtrop

KGF = 9.81e-3  # kN
COMPONENTS = ("viscous", "appendage", "wave", "bulb", "transom", "correlation")


def knots(form, froude):
    return np.asarray(froude) * math.sqrt(9.81 * form.lwl) / KNOT


def shallow(draft):
    drafts = {"draft_aft": draft, "draft_fwd": draft}
    return {**drafts, "volume": 3750 * draft, "bulb_area": 0, "wetted_surface": 5200}


def wigley(length):
    return HullForm(
        lwl=length, beam=length / 10, draft_aft=length / 16, draft_fwd=length / 16,
        volume=4 / 9 * length**3 / 160, lcb_percent=0, cm=2 / 3, cwp=2 / 3,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("name", "published", "last_digit"),
    [
        ("wetted_surface", 584.9, 0.1),
        ("form_factor", 1.297, 0.001),
        ("correlation_allowance", 0.00064, 0.00001),
        ("wave", [475, 512, 539, 564, 590, 618], 1),
        ("appendage", [21, 24, 28, 31, 35, 39], 1),
        ("transom", [25, 16, 2, 0, 0, 0], 1),
        ("total", [662, 715, 756, 807, 864, 925], 1),
    ],
)
def test_published_1984_example(ship_1984, name, published, last_digit):
    found = holtrop(ship_1984, range(25, 36, 2))
    assert getattr(found, name) == pytest.approx(published, abs=last_digit)


@pytest.mark.parametrize(
    ("name", "published"),
    [("wetted_surface", 7381.45), ("entrance_angle", 12.08), ("appendage", 8.83),
     ("correlation", 221.98), ("friction_coefficient", 0.001390), ("froude", 0.2868)],
)  # fmt: skip
def test_terms_that_1984_shares_with_the_published_1982_example(ship_1982, name, published):
    assert getattr(holtrop(ship_1982, 25), name) == pytest.approx(published, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "published"),
    [("form_factor", 1.156), ("appendage", 8.83), ("wave", 557.11), ("transom", 0),
     ("correlation", 221.98), ("total", 1793.26), ("effective_power", 23063)],
)  # fmt: skip
def test_published_1982_example(ship_1982, name, published):
    assert getattr(holtrop(ship_1982, 25, year=1982), name) == pytest.approx(published, rel=1e-3)


def test_friction_of_the_published_1982_example(ship_1982):
    found = holtrop(ship_1982, 25, year=1982)
    assert found.viscous / found.form_factor == pytest.approx(869.63, rel=1e-4)


@pytest.mark.parametrize("draft", [4.1, 10.25])
def test_branches_of_the_1982_form_factor_join(ship_1982, draft):
    forms = [replace(ship_1982, **shallow(draft + step)) for step in (-1e-6, 1e-6)]
    below, above = (holtrop(form, 20, year=1982).form_factor for form in forms)
    assert below == pytest.approx(above, rel=1e-4)


def test_1982_is_out_of_range_at_the_speeds_that_1984_added(ship_1984):
    found = [holtrop(ship_1984, 25, year=year).in_range[0] for year in (1982, 1984)]
    assert found == [False, True]


def test_bulb_of_the_published_1982_example(ship_1982):
    assert holtrop(ship_1982, 25).bulb == pytest.approx(0.049, abs=5e-4)


@pytest.mark.parametrize(
    ("ship", "speed", "wave", "total"),
    [("ship_1984", 15, 45.46, 136.71), ("ship_1984", 20, 261.73, 402.19),
     ("ship_1982", 25, 553.79, 1815.33)],
)  # fmt: skip
def test_lower_froude_ranges_match_an_independent_evaluation(request, ship, speed, wave, total):
    found = holtrop(request.getfixturevalue(ship), speed)
    assert (found.wave[0], found.total[0]) == pytest.approx((wave, total), abs=0.005)


@pytest.mark.parametrize(
    ("ship", "speed", "printed_cb", "printed_cm", "recomputed"),
    [("rolo", 13, 0.57, 0.888, (11194, 152.37, 1435.3, 1356.2, 2263.2, 2788.1)),
     ("long_rolo", 12.3, 0.609, 0.853, (12134, 133.65, 872.26, 1953.6, 1596.5, 2884.8))],
)  # fmt: skip
def test_rolo_differs_only_by_appendage_area_and_the_printed_coefficients(
    request, ship, speed, printed_cb, printed_cm, recomputed
):
    form = request.getfixturevalue(ship)
    found = holtrop(form, speed, density=1.026, viscosity=1.18831e-6)
    kgf = {name: getattr(found, name)[0] / KGF for name in COMPONENTS}
    transom = 0.8 * form.transom_area / (form.beam * form.draft)
    kgf["wave"] *= (1 - transom / printed_cm) / (1 - transom / form.cm)
    base = 0.006 * (form.lwl + 100) ** -0.16 - 0.00205
    printed_ca = base + (found.correlation_allowance - base) * (printed_cb / form.cb) ** 4
    kgf["correlation"] *= printed_ca / found.correlation_allowance
    kgf["correlation"] *= form.wetted_surface / (form.wetted_surface + 30.8)
    assert list(kgf.values()) == pytest.approx(recomputed, rel=1e-4)


def test_effective_power_is_resistance_times_speed(ship_1984):
    assert holtrop(ship_1984, 25).effective_power == pytest.approx(662 * 12.861, rel=1e-3)


def test_no_resistance_at_rest(ship_1982):
    assert holtrop(ship_1982, 0).total[0] == 0


def test_resistance_rises_through_the_pole_of_the_friction_line(ship_1982):
    pole = 100 * 1.1883e-6 / 205
    found = holtrop(ship_1982, np.array([0, pole / 2, pole, 1e-6, 0.1]) / KNOT)
    assert (np.diff(found.total) > 0).all()


@pytest.mark.parametrize("froude", [0.40, 0.55])
def test_froude_ranges_join(ship_1984, froude):
    below, above = holtrop(ship_1984, knots(ship_1984, [froude - 1e-9, froude + 1e-9])).wave
    assert below == pytest.approx(above, rel=1e-7)


@pytest.mark.parametrize(
    ("slenderness", "length_beam", "cp"),
    [(8, 8, 0.6), (12, 14, 0.6), (9, 12, 0.6), (7, 1 / 0.11, 0.6), (5, 4, 0.6), (6, 7, 0.8)],
)
def test_branches_of_the_wave_coefficients_join(slenderness, length_beam, cp):
    def wave(nudge):
        beam, volume = 100 / length_beam / nudge, (100 / slenderness / nudge) ** 3
        draft = volume / (100 * beam * 0.9 * cp * nudge)
        form = HullForm(
            lwl=100, beam=beam, draft_aft=draft, draft_fwd=draft, volume=volume, lcb_percent=0,
            cm=0.9, cwp=0.85,
        )  # fmt: skip
        return holtrop(form, knots(form, 0.3)).wave[0]

    assert wave(0.99999) == pytest.approx(wave(1.00001), rel=2e-3)


def test_no_warning_within_the_range(ship_1982):
    assert holtrop(ship_1982, [0, 10, 25]).warnings == ()


@pytest.mark.parametrize(
    ("changes", "speed", "words"),
    [
        ({"volume": 57000}, 15, "Cp = 0.8866 is outside 0.55 to 0.85"),
        ({"volume": 52000}, 25, "Fn = 0.2868 is outside 0 to 0.24"),
        ({"draft_fwd": 6}, 15, "3.6 m is used"),
        ({"draft_fwd": 3.2}, 15, "barely immersed"),
        ({"bulb_height": -1}, 15, "dome"),
        ({"entrance_angle": 85}, 15, "pole at 90"),
        (shallow(1.5), 15, "m1"),
        ({}, 1e-5, "Reynolds number"),
    ],
)
def test_doubtful_case_warns(ship_1982, changes, speed, words):
    assert words in " ".join(holtrop(replace(ship_1982, **changes), speed).warnings)


@pytest.mark.parametrize("year", [1982, 1984])
@pytest.mark.parametrize(
    ("changes", "speed", "words"),
    [
        ({"bulb_area": 45, "bulb_height": 5.8}, 15, "bulb term is outside its data: a bulb of 45"),
        ({"bulb_area": 70, "bulb_height": 2}, 15, "bulb_area / midship area = 0.2232"),
        ({"bulb_height": 6.5}, 15, "above 0.6 of the forward draught"),
        ({"transom_area": 90}, 12, "transom term is outside its data: a transom of 90"),
        ({"transom_area": 170}, 25, "transom_area / midship area = 0.5421"),
    ],
)
def test_bulb_or_transom_outside_the_data_is_out_of_range(ship_1982, year, changes, speed, words):
    found = holtrop(replace(ship_1982, **changes), speed, year=year)
    assert (words in " ".join(found.warnings), found.in_range[0]) == (True, False)


def test_transom_is_in_range_again_once_it_runs_nearly_dry(ship_1982):
    found = holtrop(replace(ship_1982, transom_area=60), [0, 5, 30])
    assert found.in_range.tolist() == [True, False, True]


def test_warning_of_a_term_reads_the_same_at_every_speed(ship_1982):
    shallow_bulb = replace(ship_1982, bulb_area=45, bulb_height=5.8)
    assert holtrop(shallow_bulb, 12).warnings == holtrop(shallow_bulb, [14, 15]).warnings


def test_transom_of_the_1984_example_is_in_range(ship_1984):
    found = holtrop(ship_1984, [15, 20, 25, 27, 29, 31, 33, 35])
    assert (found.warnings, found.in_range.all()) == ((), True)


def test_high_bulb_counts_as_one_at_the_limit(ship_1982):
    high, limit = (holtrop(replace(ship_1982, bulb_height=h), 20).total for h in (10 / 1.5, 6))
    assert high == limit


def test_wigley_is_deeper_than_the_range():
    assert "B/T = 1.6 is outside 2.1 to 4" in holtrop(wigley(100), 15).warnings[0]


def test_model_is_warned_of_the_correlation_allowance():
    assert "correlation allowance" in " ".join(holtrop(wigley(2), 2).warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"volume": 205 * 32 * 10, "cm": 1, "cwp": 1 + 1e-12}, "Cp = 1.000"),
        ({"volume": 9000}, "Cp = 0.140"),
        ({"lwl": 60, "volume": 11000}, "L/B"),
        ({"lcb_percent": -20}, "length of run"),
        ({"lcb_percent": 20}, "Give entrance_angle"),
        ({"entrance_angle": 90}, "infinite at 90"),
        ({"transom_area": 400}, "transom_area"),
        ({"draft_fwd": 2, "draft_aft": 18}, "not immersed"),
        (shallow(1), "without bound"),
    ],
)
def test_failing_formula_is_refused_with_its_reason(ship_1982, changes, words):
    with pytest.raises(InputError, match=words):
        holtrop(replace(ship_1982, **changes), 10)


@pytest.mark.parametrize(
    "options",
    [{"speeds": -1}, {"speeds": []}, {"speeds": 1e200}, {"density": 1025}, {"viscosity": 1.19e-3}],
)
def test_bad_option_is_refused_by_name(ship_1982, options):
    with pytest.raises(InputError, match=next(iter(options))):
        holtrop(ship_1982, **{"speeds": 10, **options})


@settings(max_examples=300)
@given(
    length=st.floats(0.5, 500), length_beam=st.floats(1.5, 25), beam_draft=st.floats(0.5, 12),
    trim=st.floats(-0.9, 0.9), cp=st.floats(0.2, 1), cm=st.floats(0.3, 1.1), cwp=st.floats(0.4, 1),
    lcb=st.floats(-12, 12), bulb=st.floats(0, 0.3), height=st.floats(-0.2, 1),
    transom=st.floats(0, 1),
)  # fmt: skip
def test_any_hull_is_refused_or_has_finite_components_that_are_not_negative(
    length, length_beam, beam_draft, trim, cp, cm, cwp, lcb, bulb, height, transom
):
    beam = length / length_beam
    draft = beam / beam_draft
    form = HullForm(
        lwl=length, beam=beam, draft_aft=draft * (1 + trim), draft_fwd=draft * (1 - trim),
        volume=length * beam * draft * cp * cm, lcb_percent=lcb, cm=cm, cwp=cwp,
        bulb_area=bulb * beam * draft, bulb_height=height * draft,
        transom_area=transom * beam * draft,
    )  # fmt: skip
    try:
        found = holtrop(form, knots(form, [0, 1e-300, 1e-7, 0.002, 0.1, 0.45, 1.5]))
    except InputError:
        return
    forces = np.array([getattr(found, name) for name in COMPONENTS])
    assert (np.isfinite(forces) & (forces >= 0)).all()
