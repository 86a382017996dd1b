"""A cut in an overhang changes the length overall, and leaves the perpendiculars alone."""

import warnings
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes
from hullkit.hull.lengthening import splice_at


def lengthened(hull, by, at):
    with warnings.catch_warnings(action="ignore", category=hk.HullkitWarning):
        return hk.lengthen(hull, by=by, at=at)


@pytest.fixture(scope="module")
def pontoon():
    """A 10 x 6 m section from x = -4 to 36, with its FP at x = 33."""
    return hk.Hull.from_mesh(shapes.box_mesh(centre=(16, 0, 3)), lpp=33)


@pytest.fixture(scope="module")
def overhung():
    """A Wigley hull from x = -10 to 90, with its FP at x = 85."""
    patch = shapes.wigley_patch()
    plan = hk.LinesPlan([patch.with_points(patch.points - (10, 0, 0))])
    return hk.Hull.from_lines_plan(plan, lpp=85, tolerance=5e-3)


@pytest.mark.parametrize(
    ("by", "at", "ends", "lpp"),
    [
        (5, -2, (-9, 36), 33),
        (5, 0, (-4, 41), 38),
        (5, 34, (-4, 41), 33),
        (-2, -3, (-2, 36), 33),
        (-5, -2, (-2, 33), 30),  # 2 m come out abaft the AP, and 3 m forward of it
        (-1, 34, (-4, 35), 33),
    ],
)
def test_lpp_changes_by_what_lies_between_the_perpendiculars(pontoon, by, at, ends, lpp):
    hull = lengthened(pontoon, by, at)
    assert hull.perpendiculars == (0, lpp)
    assert hull.bounds[:, 0] == pytest.approx(ends)
    assert hull.volume == pytest.approx(60 * (40 + by))


@pytest.mark.parametrize("by", [5, -1])
def test_a_cut_abaft_the_aft_perpendicular_is_warned_of(pontoon, by):
    with pytest.warns(hk.HullkitWarning, match="abaft the aft perpendicular"):
        hk.lengthen(pontoon, by=by, at=-2)


def test_a_hull_with_no_lpp_keeps_its_stern_wherever_its_origin_is(pontoon):
    hull = hk.lengthen(replace(pontoon, lpp=None), by=5, at=-2)
    assert hull.perpendiculars == pytest.approx((-4, 41))


def test_appendages_and_the_rim_of_a_closing_deck_go_with_their_part_of_the_hull(pontoon):
    keel = {"breadth": 1, "bottom": -1, "top": 0.5}
    skegs = [hk.Region(name=n, aft=a, fwd=f, **keel) for n, a, f in [("A", -4, -3), ("B", -2, 6)]]
    rim = np.array([[-4.0, 5, 6], [36, 5, 6]])
    hull = lengthened(hk.modify(replace(pontoon, lid=rim), appendages=skegs), 5, -2)
    assert [(skeg.aft, skeg.fwd) for skeg in hull.appendages] == [(-9, -8), (-2, 6)]
    assert hull.lid[:, 0].tolist() == [-9, 36]
    assert hull.volume == pytest.approx(60 * 45 + 1 + 8)


def test_a_hull_file_holds_cuts_on_both_sides_of_the_aft_perpendicular(overhung, tmp_path):
    hull = lengthened(lengthened(overhung, 20, 40), 3, -5)
    hk.export(hull, tmp_path / "longer.hull")
    again = hk.load_hull(tmp_path / "longer.hull")
    assert (again.lpp, again.splices) == (105, ((37, 20), (-8, 3)))
    assert again.bounds[:, 0] == pytest.approx((-13, 110))
    for new, old in [(-11, -8), (-6, -5), (0, 0), (50, 40), (90, 70)]:
        assert again.station(new).area == pytest.approx(overhung.station(old).area)


def test_a_saved_splice_at_a_negative_x_still_moves_the_bow(overhung, tmp_path):
    path = tmp_path / "saved.hull"
    hk.export(replace(overhung, lpp=88), path)
    path.write_text(path.read_text() + "\n[[splices]]\nat = -5.0\nby = 3.0\n")
    hull = hk.load_hull(path)
    assert (hull.lpp, *hull.bounds[:, 0]) == pytest.approx((88, -10, 93))


@pytest.mark.parametrize("suffix", [".hull", ".step"])
def test_the_exact_solid_lies_where_the_mesh_does(overhung, tmp_path, suffix):
    hk.export(overhung, tmp_path / f"parent{suffix}")
    parent = hk.load_hull(tmp_path / f"parent{suffix}", lpp=85, tolerance=5e-3)
    solid = hk.to_cadquery(lengthened(parent, 3, -5))
    stations = sorted({round(vertex.X, 6) for vertex in solid.Vertices()})
    assert stations == [-13, -8, -5, 90]
    section = 10 * (1 - 0.9**2) * (2 / 3 * 6.25 + 3.75)
    assert shapes.exact_volume(solid) == pytest.approx(shapes.wigley_volume(10) + 3 * section)


@given(st.floats(-4, 36), st.floats(-10, 10), st.floats(-4, 36))
def test_a_splice_keeps_the_ap_and_the_distance_of_each_point_from_its_end(pontoon, at, by, x):
    splice = splice_at(pontoon, at, by)
    assert splice.moved(0) == 0
    stern, bow = splice.moved(-50), splice.moved(50)
    assert bow - stern == pytest.approx(100 + by)
    if x <= at:
        assert splice.moved(x) - stern == pytest.approx(x + 50)
    elif x >= at - min(by, 0):
        assert bow - splice.moved(x) == pytest.approx(50 - x)
