"""The Ro-Lo sample against its source (Palazón Martínez-Portillo, 2020; see docs/rolo.md).

The source has y to starboard, so each TCG here has the other sign.
"""

import numpy as np
import pytest
import shapely
from scipy.integrate import simpson

import hullkit as hk

CUT = 51.34
DENSITIES = (1.025, 1.026)


@pytest.fixture(scope="module")
def original(rolo):
    return rolo.hull


@pytest.fixture(scope="module")
def lengthened(longer_rolo):
    return longer_rolo.hull


@pytest.fixture(scope="module", params=["original", "lengthened"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def condition_1(lengthened):
    return hk.hydrostatics(lengthened, (6.173 + 4.940) / 2, trim=6.173 - 4.940)


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("volume", pytest.approx(9113.06, rel=0.005)),
        ("waterplane_area", pytest.approx(2187.55, rel=0.02)),
        ("wetted_surface", pytest.approx(3000.86, rel=0.02)),
        ("kmt", pytest.approx(9.225, abs=0.10)),
    ],
)
def test_condition_1_hydrostatics_are_the_published_ones(condition_1, name, published):
    assert getattr(condition_1, name) == published


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize("vcg", [8.411, 8.441], ids=["summed", "printed"])
def test_condition_1_gz_is_the_published_curve_up_to_60_degrees(lengthened, vcg, density):
    cog = (57.773, -0.095, vcg)
    curve = hk.gz_curve(lengthened, 9349.665, cog, range(0, 61, 10), density=density)
    assert curve.gz == pytest.approx([-0.096, 0.041, 0.183, 0.387, 0.599, 0.825, 1.064], abs=0.05)


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize(
    ("mass", "cog", "drafts"),
    [
        (9349.665, (57.773, -0.095, 8.411), (6.173, 4.940)),
        (8129.572, (56.379, -0.006, 8.996), (5.906, 4.014)),
        (6720.575, (51.716, -0.131, 6.523), (5.972, 2.363)),
        (5966.25, (52.064, 0.150, 6.958), (5.518, 2.113)),
    ],
)
def test_upright_draughts_are_the_published_ones(lengthened, mass, cog, drafts, density):
    afloat = hk.floating_position(lengthened, mass, cog, heel=0, density=density)
    assert (afloat.draft_aft, afloat.draft_fwd) == pytest.approx(drafts, abs=0.08)


# The states with empty tanks: displacement, LCG and VCG. The LCGs of c and d are sums of the items.
STATES = {
    "a": (4056.7, (51.670, 0, 9.160)),
    "b": (4128.6, (51.873, 0, 9.004)),
    "c": (6904.4, (56.292, 0, 9.248)),
    "d": (8052.4, (57.622, 0, 9.038)),
}


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize(
    ("state", "gm", "areas"),
    [
        ("a", 1.80, (0.23, 0.32)),
        ("b", 1.873, (0.2417, 0.3459)),
        ("c", 0.179, (0.056, 0.093)),
        ("d", 0.337, (0.0557, 0.1055)),
    ],
)
def test_states_with_empty_tanks_have_the_published_gm_and_areas(
    lengthened, state, gm, areas, density
):
    heels = np.arange(0, 41, 2)
    curve = hk.gz_curve(lengthened, *STATES[state], heels, density=density)
    ours = [np.radians(simpson(curve.gz[heels <= end], dx=2)) for end in (30, 40)]
    assert curve.gm == pytest.approx(gm, abs=0.05)
    assert ours == pytest.approx(areas, abs=0.01)


def test_lightship_needs_the_published_ballast_for_gz_to_peak_beyond_25_degrees(lengthened):
    bare, ballasted = (
        np.diff(hk.gz_curve(lengthened, *STATES[state], [24.9, 25.1], density=1.026).gz)
        for state in "ab"
    )
    assert bare < 0 < ballasted


def test_midship_section_has_no_hollow(original):
    section = original.station(CUT)
    assert section.area == pytest.approx(section.convex_hull.area, abs=0.01)


def test_main_dimensions_are_the_published_ones(original):
    length, breadth, _ = np.ptp(original.bounds, axis=0)
    assert (original.lpp, length, breadth) == pytest.approx((103, 116.2, 18.35), abs=1e-3)


def test_bottom_has_the_published_deadrise(original):
    height = (original.station(CUT) & shapely.LineString([(3, -1), (3, 5)])).bounds[1]
    assert height * 9.175 / 3 == pytest.approx(0.75, abs=0.005)


def test_body_is_parallel_for_metres_either_side_of_the_cut(original):
    difference = original.station(CUT - 2.5) ^ original.station(CUT + 2.5)
    assert difference.area < 1e-6


def test_bulb_is_under_water_at_the_forward_perpendicular_in_condition_1(original):
    bulb = min(original.station(103).geoms, key=lambda part: part.bounds[1])
    assert bulb.bounds[3] < 4.94


def test_aperture_clears_the_propeller(original):
    disc = shapely.Point(0, 2.0).buffer(2.0)
    assert not any(original.station(x).intersects(disc) for x in (1.5, 2.5, 3.5))


def test_stern_is_cut_away_to_starboard_alone(either):
    starboard, _, port, _ = (either.station(-6) & shapely.box(-20, 10, 20, 11)).bounds
    assert port + starboard > 3


def test_mesh_is_watertight(either):
    assert either.mesh.is_volume


def test_lengthened_hull_returns_from_step_as_one_valid_solid(lengthened, tmp_path):
    import cadquery

    hk.export(lengthened, tmp_path / "longer.step")
    (solid,) = cadquery.importers.importStep(str(tmp_path / "longer.step")).solids().vals()
    assert solid.isValid()
    # The recess is 0.25 % of the volume.
    assert solid.Volume() / 1e9 == pytest.approx(lengthened.volume, rel=1e-3)
