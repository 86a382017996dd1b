"""Surfaces that pass through themselves, by every way that a hull comes in."""

import re
from itertools import pairwise

import cadquery as cq
import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import cad_shapes as cad
import flawed
import hullkit as hk
import shapes
from hullgeom.crossings import find_crossing
from hullgeom.mesh import Mesh, joined
from tables import COARSE, POINTS, load

# Each station is x and a half-breadth, of a box that is 6 m deep.
TWISTED = [(0, 5), (30, 5), (30.01, -5), (40, -5)]
SYMMETRIC = [(0, 5), (19, 5), (21, -5), (40, -5)]


def rings(stations):
    return np.array([[(x, -b, 0), (x, b, 0), (x, b, 6), (x, -b, 6)] for x, b in stations], float)


def panels(stations):
    loops = rings(stations)
    sides = [[a[i - 1], a[i], b[i], b[i - 1]] for a, b in pairwise(loops) for i in range(4)]
    return np.array([loops[0, ::-1], *sides, loops[-1]])


def tube(stations):
    return flawed.heap(*(flawed.sheet(*panel) for panel in panels(stations)))


def refusal(make, *given):
    """The corners of the box that the message names, and the percentage of the volume."""
    with cad.notes(), pytest.raises(hk.InputError, match="passes through itself") as caught:
        make(*given)
    numbers = re.search(r"between \((.*?)\) and \((.*?)\).*About (\S+) %", str(caught.value))
    return np.array([numbers[i].split(",") for i in (1, 2)], float), float(numbers[3])


def test_a_twisted_box_is_refused_with_the_part_that_is_inside_out(tmp_path):
    corners = tube(TWISTED).reshape(-1, 3)
    trimesh.Trimesh(corners, np.arange(len(corners)).reshape(-1, 3)).export(tmp_path / "box.stl")
    bounds, share = refusal(hk.load_hull, tmp_path / "box.stl")
    assert bounds == pytest.approx(np.array([(30, -5, 0), (40, 5, 6)]), abs=0.05)
    assert share == 25


FAULTS = {
    "closed": lambda box: box,
    "shuffled": flawed.shuffled,
    "no deck": lambda box: box[(box[..., 2] < 6).any(axis=1)],
    "gaps": lambda box: box + np.random.default_rng(0).normal(0, 1e-3, box.shape),
    "a rudder": lambda box: flawed.heap(box, flawed.block((-3, -0.2, 0), (-1, 0.2, 3))),
    "a keel": lambda box: flawed.heap(box, flawed.block((2, -0.2, -1), (8, 0.2, 1))),
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize(("stations", "x", "share"), [(TWISTED, 30, 25), (SYMMETRIC, 20, 50)])
def test_a_twist_is_found_among_other_faults_and_where_its_lobes_cancel(fault, stations, x, share):
    bounds, found = refusal(hk.Hull.from_triangles, FAULTS[fault](tube(stations)))
    assert np.abs(bounds[:, 0] - x).min() < 0.05
    assert found == pytest.approx(share, abs=1)


def crossed_stem(beyond):
    """Sides that meet at x = 39 and run on, 1 m apart for each metre: 3 beyond² m³ inside out."""
    return tube([(0, 5), (29, 5), (39 + beyond, -beyond / 2)])


def test_a_crossing_is_refused_remarked_on_or_passed_over_by_its_volume():
    bounds, share = refusal(hk.Hull.from_triangles, crossed_stem(1))
    assert bounds[:, 0] == pytest.approx((39, 40), abs=0.05)
    assert share == pytest.approx(100 * 3 / 2043, rel=0.1)
    assert "passes through itself between (39" in flawed.mended(crossed_stem(0.5))[1]
    hull, notes = flawed.mended(crossed_stem(0.1))
    assert (hull.volume, notes) == (pytest.approx(2040, rel=1e-4), "")


def test_the_worse_of_two_folds_is_named():
    box = tube([(-2, -1), (10, 5), (29, 5), (43, -2)])
    with pytest.raises(hk.InputError, match=r"between \(39.*\(4[23].*the worst of 2 places"):
        hk.Hull.from_triangles(box)


@given(
    st.tuples(*[st.floats(0, 1)] * 3),
    st.sampled_from([(4, 1, 1.5), (0.1, 10, 6), (40, 10, 0.015), (40, 0.025, 6), (40, 0.5, 0.3)]),
    st.floats(-2, 3),
    st.booleans(),
)
def test_a_lump_a_sheet_or_a_needle_is_measured_wherever_it_lies(where, sides, power, doubled):
    """Each is 6 m³ of a box of 2,400 m³: within it, or beside it and inside out."""
    low = np.multiply(where, np.subtract((40, 10, 6), sides)) - (0, 5, 0)
    low[1] += 0 if doubled else 11
    box, part = shapes.box_mesh(), shapes.box_mesh(sides, low + np.divide(sides, 2))
    faces = part.faces if doubled else part.faces[:, ::-1]
    both = joined([Mesh(box.vertices, box.faces), Mesh(part.vertices, faces)])
    found = find_crossing(Mesh((both.vertices + 1000) * 10**power, both.faces))
    assert found.volume == pytest.approx(6 * 1000**power, rel=0.25)
    assert found.share == pytest.approx(6 / 2400, rel=0.25)
    assert found.inside_out != doubled


@given(st.integers(0, 1000))
def test_a_sound_lumpy_body_has_no_crossing(seed):
    body = shapes.lumpy_mesh(seed)
    assert find_crossing(Mesh(np.array(body.vertices), np.array(body.faces))) is None


def test_a_closed_tangle_is_refused():
    ball = trimesh.creation.icosphere(4)
    points = np.random.default_rng(0).uniform(0, 10, ball.vertices.shape)
    assert refusal(hk.Hull.from_triangles, points[ball.faces])[1] > 50


def dented(points):
    """The Wigley hull's side, pushed through the centreplane at x = 90 m."""
    x, y, z = np.moveaxis(points, -1, 0)
    dent = 3 * np.exp(-(((x - 90) / 4) ** 2)) * np.sin(np.pi * z / 6.25) * (y > 0)
    return np.stack([x, y - dent, z], axis=-1)


def test_a_side_dented_through_the_centreplane_is_refused_as_a_half_and_as_a_whole():
    side = dented(flawed.wigley())
    with pytest.raises(hk.InputError, match=r"crosses the centreplane, as far as \(90, -1"):
        hk.load_hull(trimesh.Trimesh(**trimesh.triangles.to_kwargs(side)))
    bounds, _ = refusal(hk.Hull.from_triangles, flawed.both_sides(side))
    assert 80 < bounds[0, 0] < 90 < bounds[1, 0] < 100


@pytest.mark.parametrize(("deck", "x"), [(2, 37.5), (-42, 30 + 10 / 9)])
def test_a_lines_plan_whose_deck_dives_through_its_bottom_is_refused(deck, x):
    stations = [(0, 0, 6), (30, 0, 6), (40, 4 if deck > 0 else 6, deck)]
    net = [[(at, 0, keel), (at, 5, keel), (at, 5, top)] for at, keel, top in stations]
    bounds, _ = refusal(hk.Hull.from_lines_plan, hk.LinesPlan([hk.Patch(net, degrees=(1, 1))]))
    assert np.abs(bounds[:, 0] - x).min() < 0.2


@pytest.mark.parametrize("breadth", [1, 1.00001])
def test_a_curved_lines_plan_whose_lobes_cancel_is_refused_before_it_is_meshed(breadth):
    section = [(-2, -2), (2, -2), (2, 0), (2, 2), (-2, 2), (-2, -2)]
    columns = [(0, 0, 0), (0, 1, 1), (15, 1, 1), (25, -breadth, 1), (40, -breadth, 1), (40, 0, 0)]
    net = [[(x, wide * y, deep * z) for y, z in section] for x, wide, deep in columns]
    plan = hk.LinesPlan([hk.Patch(net, degrees=(2, 2))], mirrored=False)
    assert refusal(hk.Hull.from_lines_plan, plan)[1] == 50


@pytest.mark.parametrize(("stations", "share"), [(TWISTED, 25), ([(0, 5), (40, -5)], 50)])
def test_twisted_cad_faces_are_refused(stations, share):
    faces = [
        cq.Face.makeRuledSurface(
            *(cq.Edge.makeLine(tuple(p), tuple(q)) for p, q in ((a, b), (d, c)))
        )
        for a, b, c, d in panels(stations)
    ]
    assert refusal(hk.load_hull, cq.Compound.makeCompound(faces))[1] == share


def cad_side(move):
    x, z = np.meshgrid(np.linspace(0, 100, 21), np.linspace(0, 6.25, 6), indexing="ij")
    grid = move(np.stack([x, 5 * (1 - (x / 50 - 1) ** 2) * (1 - (z / 6.25 - 1) ** 2), z], axis=-1))
    return cq.Face.makeSplineApprox([[cq.Vector(*point) for point in row] for row in grid])


def test_half_a_cad_hull_is_refused_if_dented_through_the_centreplane():
    with (
        cad.notes(),
        pytest.raises(hk.InputError, match=r"centreplane, as far as \((8[6-9]|9[0-3])"),
    ):
        hk.load_hull(cad_side(dented), **COARSE)


def test_half_a_cad_hull_is_trimmed_if_it_runs_on_past_the_centreplane():
    side = cad_side(lambda points: points - (0, 0.1, 0))
    with cad.notes():
        hull = hk.load_hull(side, **COARSE)
    assert any("trimmed off, as far as" in each for each in hull.provenance.repairs)
    assert hull.bounds[:, 1] == pytest.approx((-4.9, 4.9), rel=COARSE["tolerance"])


@pytest.mark.parametrize(
    ("across", "place"),
    [
        (lambda x, z: (x, z) == (50, 3.75), "x = 50 and z = 3.75"),
        (lambda x, z: x >= 80 and z < 3, "x = 80 and z = 2.5"),
        (lambda x, z: x == 90, "x = 90 and z = 6.25"),
    ],
    ids=["one point", "the forefoot", "one station"],
)
@pytest.mark.parametrize("side", [1, -1])
def test_half_breadths_that_cross_the_centreplane_are_refused(tmp_path, across, place, side):
    rows = [[x, side * (-y if across(x, z) else y), z] for x, y, z in np.array(POINTS, float)]
    with pytest.raises(hk.InputError, match=rf"Line \d+, column B: .*centreplane.*{place}"):
        load(tmp_path / "offsets.csv", rows)


def test_whole_sections_off_the_centreline_are_not_taken_for_crossed_halves(tmp_path):
    rows = [[x, y, z] for x in (0, 20, 40) for y, z in [(-1, 6), (-1, 0), (4, 0), (9, 0), (9, 6)]]
    assert load(tmp_path / "offsets.csv", rows)[0].volume == pytest.approx(2400)
