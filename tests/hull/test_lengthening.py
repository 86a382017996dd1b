import warnings

import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree

import hullkit as hk
import shapes
from hullgeom.splice import splice_shell
from shapes import exact_volume


def lengthen_anywhere(hull, by, at):
    with warnings.catch_warnings(action="ignore", category=hk.HullkitWarning):
        return hk.lengthen(hull, by=by, at=at)


def volume(hull, draft):
    return hk.hydrostatics(hull, draft=draft).volume


def test_wigley_with_twenty_metres_amidships(wigley):
    longer = hk.lengthen(wigley, by=20)
    state = hk.hydrostatics(longer, draft=6.25)
    assert (state.volume, state.waterplane_area) == pytest.approx((3611.111, 866.667), rel=2e-4)
    assert (state.cb, state.kb) == pytest.approx((0.481481, 3.90625), rel=2e-4)
    assert longer.lpp == 120
    assert longer.splices == ((50, 20),)


@given(st.integers(0, 6), st.floats(6, 34), st.floats(0.01, 60), st.floats(1, 10))
def test_a_plug_adds_its_section_area_times_its_length_at_any_draught(seed, at, by, draft):
    hull = hk.Hull.from_mesh(shapes.lumpy_mesh(seed))
    longer = lengthen_anywhere(hull, by, at)
    area = hull.station(at).intersection(shapely.box(-99, -99, 99, draft)).area
    assert longer.mesh.is_watertight
    assert longer.mesh.is_winding_consistent
    assert volume(longer, draft) - volume(hull, draft) == pytest.approx(area * by, abs=1e-6)


@given(st.integers(0, 161))
def test_a_cut_through_a_vertex_stays_closed(index):
    hull = hk.Hull.from_mesh(trimesh.creation.icosphere(2))
    at = float(np.clip(hull.mesh.vertices[index, 0], -0.9, 0.9))
    longer = lengthen_anywhere(hull, 1, at)
    assert longer.mesh.is_watertight
    assert longer.volume - hull.volume == pytest.approx(hull.station(at).area)


def test_both_ends_are_unchanged(wigley):
    old = wigley.mesh.vertices
    expected = old + np.outer(old[:, 0] > 31.7, (20, 0, 0))
    assert KDTree(lengthen_anywhere(wigley, 20, 31.7).mesh.vertices).query(expected)[0].max() == 0


def test_knot_insertion_keeps_the_nurbs_surface_to_round_off(wigley):
    grid = np.linspace(0, 1, 7)
    patches = splice_shell(wigley.lines_plan.shell, 30.0, 20.0).patches
    x, y, z = np.concatenate([patch.evaluate(grid, grid).reshape(-1, 3) for patch in patches]).T
    parent_x = x - np.clip(x - 30, 0, 20)
    expected = 5 * (1 - (parent_x / 50 - 1) ** 2) * (1 - (np.minimum(z, 6.25) / 6.25 - 1) ** 2)
    assert y[z < 9.99] == pytest.approx(expected[z < 9.99], abs=1e-12)


@pytest.mark.parametrize("at", [1.0, 9.5, 21.0, 38.0])
def test_a_cut_across_the_parameter_lines_still_gives_a_nurbs_solid(at):
    hull = hk.Hull.from_lines_plan(shapes.skewed_plan())
    solid = hk.to_cadquery(lengthen_anywhere(hull, 8, at))
    assert solid.isValid()
    assert {face.geomType() for face in solid.Faces()} == {"BSPLINE"}
    added = exact_volume(solid) - exact_volume(hk.to_cadquery(hull))
    assert added == pytest.approx(8 * hull.station(at).area, rel=1e-3)


def test_a_catamaran_gets_a_plug_in_each_hull():
    longer = hk.lengthen(shapes.catamaran(), by=10)
    assert [part.volume for part in longer.mesh.split()] == pytest.approx([600, 600])


def test_the_default_cut_is_the_largest_immersed_section():
    diamond = hk.Hull.from_mesh(shapes.prism_mesh([(0, 0), (13, 5), (13, -5), (40, 0)], 6))
    assert hk.inspect_cut(diamond).at == pytest.approx(13, abs=0.01)


def test_the_default_cut_is_in_the_middle_of_a_parallel_body():
    plan = [(0, 0), (10, 5), (10, -5), (24, 5), (24, -5), (40, 0)]
    cut = hk.inspect_cut(hk.Hull.from_mesh(shapes.prism_mesh(plan, 6)))
    assert (cut.at, cut.kink) == pytest.approx((17, 0), abs=0.01)


def test_the_kink_is_the_slope_of_the_waterline_and_is_warned_of(wigley):
    assert hk.inspect_cut(wigley, at=25).kink == pytest.approx(np.degrees(np.arctan(0.1)), abs=0.1)
    with pytest.warns(hk.HullkitWarning, match=r"kink of up to 5\.[78]°"):
        hk.lengthen(wigley, by=20, at=25)


@pytest.mark.parametrize("at", [None, 50, 61, 70])
def test_taking_the_plug_out_again_restores_the_hull(wigley, at):
    restored = hk.lengthen(hk.lengthen(wigley, by=20), by=-20, at=at)
    assert len(restored.mesh.faces) == len(wigley.mesh.faces)
    assert restored.mesh.is_watertight
    assert (restored.volume, restored.lpp) == pytest.approx((wigley.volume, 100), rel=1e-12)
    assert exact_volume(hk.to_cadquery(restored)) == pytest.approx(shapes.wigley_volume(10))


def test_part_of_a_trimmed_plug_can_be_taken_out_of_the_solid():
    hull = hk.Hull.from_lines_plan(shapes.skewed_plan())
    direct = hk.to_cadquery(lengthen_anywhere(hull, 5, 21))
    shortened = hk.to_cadquery(hk.lengthen(lengthen_anywhere(hull, 8, 21), by=-3))
    assert exact_volume(shortened) == pytest.approx(exact_volume(direct), rel=1e-6)


def test_a_box_can_be_shortened(box):
    state = hk.hydrostatics(hk.lengthen(box, by=-15), draft=3)
    assert (state.volume, state.wetted_surface) == pytest.approx((750, 460))


def test_a_mesh_that_wanders_about_its_parallel_body_is_shortened_with_a_note():
    mesh = shapes.box_mesh().subdivide().subdivide()
    mesh.vertices += np.random.default_rng(0).normal(0, 1e-4, mesh.vertices.shape) * (0, 1, 1)
    with pytest.warns(hk.HullkitWarning, match="parallel only to within"):
        shorter = hk.lengthen(hk.Hull.from_mesh(mesh), by=-30)
    assert shorter.volume == pytest.approx(600, rel=1e-4)


def test_removal_is_refused_where_there_is_not_enough(wigley, box):
    with pytest.raises(hk.InputError, match="has none"):
        hk.lengthen(wigley, by=-1)
    with pytest.raises(hk.InputError, match="20 m from x = 50 to 70"):
        hk.lengthen(hk.lengthen(wigley, by=20), by=-20.5)
    with pytest.raises(hk.InputError, match="at x = 30"):
        hk.lengthen(hk.lengthen(wigley, by=20), by=-5, at=30)
    with pytest.raises(hk.InputError, match="nothing"):
        hk.lengthen(box, by=-40)


@pytest.mark.parametrize("at", [-1, 0, 40, 41])
def test_a_cut_outside_the_hull_is_refused(box, at):
    with pytest.raises(hk.InputError, match="between x = 0 and 40"):
        hk.lengthen(box, by=5, at=at)


def test_dtmb_stays_closed_through_a_file(dtmb, tmp_path):
    hk.export(lengthen_anywhere(dtmb, 20, 71), tmp_path / "longer.stl")
    mesh = trimesh.load(tmp_path / "longer.stl")
    assert mesh.is_watertight
    assert mesh.volume == pytest.approx(dtmb.volume + 20 * dtmb.station(71).area, rel=1e-6)


def test_a_nurbs_hulls_parallel_body_is_its_surfaces_and_can_all_come_out(samples, tmp_path):
    hull = hk.load_hull(samples / "rolo.hull", tolerance=1e-3)
    with pytest.raises(hk.InputError, match="the hull has 6 m"):
        hk.lengthen(hull, by=-6.5)
    hk.export(hk.lengthen(hk.lengthen(hull, by=10, at=51.34), by=-16), tmp_path / "short.stl")
    expected = hull.volume - 6 * hull.station(51).area
    assert hk.load_hull(tmp_path / "short.stl").volume == pytest.approx(expected, rel=1e-6)
