"""A refused shortening states the hull's parallel body, and its remedy works."""

import re

import numpy as np
import pytest
import trimesh

import hullkit as hk
import shapes

pytestmark = pytest.mark.filterwarnings("ignore:The body from:hullkit.core.errors.HullkitWarning")


def lofted(half_breadths):
    """A wall-sided mesh, 6 m deep, with these half-breadths by x."""
    x, y = np.transpose(list(half_breadths.items()))
    corners = np.array([(1, 0), (1, 6), (-1, 6), (-1, 0)])
    rings = np.array([[(a, b * side, z) for side, z in corners] for a, b in zip(x, y, strict=True)])
    beside = np.roll(rings, -1, axis=1)
    sides = np.stack([rings[:-1], beside[:-1], beside[1:], rings[1:]], axis=2).reshape(-1, 4, 3)
    quads = np.concatenate([sides, [rings[0, ::-1], rings[-1]]])
    triangles = quads[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    return hk.Hull.from_mesh(trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles)))


def wandering(start, end):
    """A parallel body 10 m broad, whose sides wander by 0.1 mm."""
    return {x: 5 + 1e-4 * (-1) ** x for x in range(start, end + 1)}


def refusal(hull, by, at=None):
    with pytest.raises(hk.InputError) as raised:
        hk.lengthen(hull, by, at=at)
    return str(raised.value)


def shortened_as_told(hull, by, at):
    remedy = re.search(r"at most (\S+) m(?:, with the cut at x = (\S+))?\.", refusal(hull, by, at))
    return hk.lengthen(hull, -float(remedy[1]), at=float(remedy[2]) if remedy[2] else at)


@pytest.mark.parametrize(("by", "at"), [(-40, None), (-40, 21), (-40, 47), (-10, 5), (-10, 70)])
@pytest.mark.parametrize("sponson", [{}, {60: 7}])
def test_a_body_that_wanders_is_named_and_can_all_come_out(by, at, sponson):
    hull = lofted({0: 1, **wandering(20, 48), **sponson, 80: 1})
    assert re.search(r"has 28\.0\d* m from x = 19\.9\d* to 48\.0", refusal(hull, by, at))
    shorter = shortened_as_told(hull, by, at)
    assert hull.volume - shorter.volume == pytest.approx(28 * 60, rel=1e-3)


def test_a_removal_is_made_wherever_it_was_allowed():
    """The sides drift, so the stretch that is like one section is not that of the next."""
    hull = lofted({0: 1, 20: 4.9993, 30: 5, 31: 5.0006, 48: 5.0006, 80: 1})
    for at in (25, 30, 30.5, 40):
        assert shortened_as_told(hull, -60, at).volume < hull.volume - 17 * 60


def test_the_longest_of_many_bodies_is_named_and_rounded_down():
    steps = {x + dx: 1 + x / 8 for x in range(0, 20, 4) for dx in (0, 2)}
    hull = lofted({**steps, 30: 5, 42.34567: 5, 50: 1})
    assert "has 12.345 m from x = 30 to 42.346" in refusal(hull, -20)
    assert np.ptp(shortened_as_told(hull, -20, 1).bounds[:, 0]) == pytest.approx(50 - 12.345)


def test_appendages_that_interrupt_the_body_are_named():
    skeg = hk.Region(name="Skeg", breadth=1, profile=[(0, 1), (0, -2), (40, -1), (40, 1)])
    message = refusal(hk.modify(shapes.box(), appendages=[skeg]), -10)
    assert "Without its cut-outs and appendages it has 40 m from x = 0 to 40" in message


def test_a_nurbs_hull_that_is_only_nearly_parallel_can_be_shortened_as_a_mesh(tmp_path):
    points = [[(x, y, z) for z in (0, 6)] for x, y in [(0, 1), (20, 5), (48, 5.0004), (80, 1)]]
    plan = hk.LinesPlan([hk.Patch(points, degrees=(1, 1))])
    hull = hk.Hull.from_lines_plan(plan)
    assert re.search(r"x = 19\.9\d* to 48\.0\d* it is parallel.*as \.stl", refusal(hull, -27))
    mesh = hk.load_hull(*hk.export(hull, tmp_path / "a.stl"))
    assert hull.volume - hk.lengthen(mesh, -27).volume == pytest.approx(27 * 60, rel=1e-4)
