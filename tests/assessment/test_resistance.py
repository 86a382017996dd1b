import math

import numpy as np
import pytest
import trimesh

import hullkit as hk
import shapes
from hullkit import powering as pw
from hullkit.assessment.measured_form import hull_form, hull_offsets
from hullkit.assessment.resistance_curve import ship_resistance_curve
from hullkit.core.constants import KNOT

FROUDE = np.array([0.250, 0.267, 0.289, 0.316, 0.354, 0.408, 0.450])
KNOTS = FROUDE * math.sqrt(981) / KNOT
POINTED = [(0, -3), (40, -3), (60, 0), (40, 3), (0, 3)]


def ship_of(hull, **resistance):
    return hk.Ship(name="Test", hull=hull, resistance=resistance)


def offsets_of(hull, draft, trim=0.0):
    return hull_offsets(ship_of(hull), hull_form(ship_of(hull), draft, trim))


@pytest.fixture(scope="module")
def twin(wigley):
    hulls = [wigley.mesh.apply_translation((0, y, 0)) for y in (-15, 15)]
    return hk.Hull.from_mesh(trimesh.util.concatenate(hulls), lpp=100)


def test_michell_on_the_meshed_wigley_gives_the_published_waves(wigley):
    wave = hk.resistance(wigley, KNOTS, draft=6.25, method="michell").wave
    coefficient = 1000 * wave / (0.5 * 1.025 * (KNOTS * KNOT) ** 2 * 1487.91)
    assert coefficient == pytest.approx([1.064, 0.976, 1.987, 1.831, 1.284, 3.030, 4.154], 2e-3)


def test_tankers_bulb_is_in_range_when_laden_and_not_near_the_surface(samples):
    path = samples.parent.parent / "shared" / "hulls" / "lq_3dpea.com_kvlcc2.stl"
    if not path.exists():
        pytest.skip(f"{path.name} has a licence of its own and is not beside this checkout")
    with pytest.warns(hk.HullkitWarning):
        hull = hk.load_hull(path, lpp=320)
    laden, light = (hk.resistance(hull, [10, 15.5], draft=draft) for draft in (20.8, 18))
    assert (laden.in_range.all(), light.in_range.any()) == (True, False)
    assert "bulb term is outside its data" in light.warnings[-1]


def test_offsets_of_a_trimmed_hull_hold_its_volume(wigley):
    (table,) = offsets_of(wigley, 5, trim=2)
    volume = 2 * np.trapezoid(np.trapezoid(table.half_breadths, table.z), table.x)
    assert volume == pytest.approx(hk.hydrostatics(wigley, 5, trim=2).volume, rel=1e-3)


@pytest.mark.parametrize("rake", [0, 0.4])
def test_transom_is_left_open_whatever_its_rake(rake):
    mesh = shapes.prism_mesh(POINTED, 6)
    mesh.vertices[:, 0] -= rake * mesh.vertices[:, 2] * (mesh.vertices[:, 0] == 0)
    bow = pw.Offsets(x=[0, 40, 60], z=[-3, 0], half_breadths=[[3, 3], [3, 3], [0, 0]])
    found = pw.michell_wave_resistance(offsets_of(hk.Hull.from_mesh(mesh), 3), [12, 18])
    assert found == pytest.approx(pw.michell_wave_resistance(bow, [12, 18]), rel=5e-3)


def test_catamaran_is_two_thin_ships_with_twice_the_friction(wigley, twin):
    (one,) = offsets_of(wigley, 6.25)
    pair = [pw.Offsets(x=one.x, z=one.z, half_breadths=one.half_breadths, y=y) for y in (-15, 15)]
    found = hk.resistance(twin, 27, draft=6.25, compare=True)
    single = hk.resistance(wigley, 27, draft=6.25, method="michell")
    assert found.wave == pytest.approx(pw.michell_wave_resistance(pair, 27), rel=1e-4)
    assert found.viscous == pytest.approx(2 * single.viscous, rel=1e-6)
    assert [each.method for each in found.comparison.methods] == ["Michell"]
    assert all("one hull" in each.reason for each in found.comparison.refused)


@pytest.mark.parametrize("method", ["holtrop-1982", "hollenbach", "van-oortmerssen", "michell"])
def test_curve_for_the_propeller_is_the_ships_method(wigley, method):
    ship, speeds = ship_of(wigley, method=method, roughness_um=300), [3, 9.1, 14.2, 19.3, 33]
    curve = ship_resistance_curve(ship, hull_form(ship, 6.25, 0))
    expected = hk.resistance(ship_of(wigley), speeds, draft=6.25, method=method, roughness_um=300)
    assert [curve(speed) for speed in speeds] == pytest.approx(expected.total, rel=1e-3)


@pytest.mark.parametrize(("density", "expected"), [(1.025, 1.0270), (1.0, 0.9997025)])
def test_temperature_picks_sea_or_fresh_water_by_the_density(wigley, density, expected):
    found = hk.resistance(wigley, 12, draft=6, density=density, temperature=10)
    assert found.density == pytest.approx(expected)


def test_a_condition_floats_at_its_own_waterline(wigley):
    mass = 1.025 * float(shapes.wigley_volume(5))
    condition = {"name": "Light", "displacement": mass, "cog": (50, 0, 3)}
    ship = hk.Ship(name="Test", hull=wigley, draft=6.25, conditions=[condition])
    assert hk.resistance(ship, 12).draft == pytest.approx(5, abs=2e-3)


@pytest.mark.parametrize(
    ("options", "words"),
    [({}, "needs a draught"), ({"draft": 6, "method": "savitsky"}, "Use one of"),
     ({"draft": 11}, "no waterline"), ({"draft": 6, "condition": "Full"}, "its own draught"),
     ({"draft": 6, "head_wind": 20}, "frontal_area"), ({"draft": 6, "roughness_um": 0}, "rough")],
)  # fmt: skip
def test_bad_options_are_refused(wigley, options, words):
    with pytest.raises(hk.InputError, match=words):
        hk.resistance(wigley, 12, **options)
