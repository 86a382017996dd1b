"""Outlines that double back on themselves, at any size and anywhere."""

import manifold3d
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullgeom.booleans import shadow
from hullgeom.fitting.regions import both_sides, moved, region_of
from hullgeom.polygons import area_vectors, triangulated
from hullgeom.sections import enclosed
from hullgeom.winding import sides_of

# A square of 2 m whose deck doubles back by a few microns, as a Rhino hull's did.
DOUBLED_BACK = np.array(
    [
        (-1.0, 0.0),
        (1.0, 0.0),
        (1.0, 2.0),
        (0.5, 2.0),
        (0.5000000886603593, 2.000000000000089),
        (0.5000000077133925, 2.0000000000000075),
        (0.5000028821816397, 2.000000000002882),
        (0.49999957418240004, 1.9999999999995741),
        (0.499, 1.999999999),
        (-1.0, 2.0),
    ]
)
SEEDS = st.integers(0, 10**6)


def frayed_square(rng):
    """As that one, with a deck that runs to and fro along a line that is almost its own."""
    runs = rng.normal(size=rng.integers(4, 9)) * 10 ** rng.uniform(-8, -3)
    deck = np.column_stack([0.5 + runs, 2 + runs * 10 ** rng.uniform(-9, -4)])
    return np.concatenate([DOUBLED_BACK[:3], deck, DOUBLED_BACK[-1:]])


def test_a_deck_that_doubles_back_encloses_its_square():
    assert enclosed(sides_of(DOUBLED_BACK)).area == pytest.approx(4, rel=1e-8)


@pytest.mark.parametrize("away", [0, 1e3, 1e6])
@given(SEEDS, st.floats(-2, 5))
def test_a_frayed_section_keeps_its_area_and_its_frayed_hole(away, seed, power):
    rng, scale = np.random.default_rng(seed), 10**power
    rings = frayed_square(rng), frayed_square(rng)[::-1] / 2 + (0, 0.5)
    sides = np.concatenate([sides_of(scale * (ring + away)) for ring in rings])
    region = enclosed(rng.permutation(sides))
    assert region.is_valid
    assert region.area == pytest.approx(3 * scale**2, rel=1e-6)


def test_no_sides_and_sides_without_area_enclose_nothing():
    assert enclosed(np.empty((0, 2, 2))).is_empty
    assert enclosed(sides_of(np.array([(0.0, 0.0), (1.0, 1.0)]))).is_empty


@given(SEEDS)
def test_a_frayed_section_of_a_file_stays_valid_when_it_is_scaled_and_rounded(seed):
    ring = frayed_square(np.random.default_rng(seed))
    region = moved(region_of(ring), lambda points: np.round(0.3048 * points, 10))
    assert region.is_valid
    assert region.area == pytest.approx(4 * 0.3048**2, rel=1e-6)
    assert both_sides(ring[1:-1]).area == pytest.approx(4, rel=1e-6)


@given(SEEDS)
def test_a_frayed_face_is_covered_once_and_casts_its_shadow(seed):
    ring = frayed_square(np.random.default_rng(seed))
    points = np.pad(ring, ((0, 0), (0, 1)))
    upward = area_vectors(points[triangulated(points)])[:, 2]
    assert (upward.sum(), np.abs(upward).sum()) == pytest.approx((4, 4), rel=1e-2)
    assert shadow(manifold3d.CrossSection([ring]).extrude(1.0)).area == pytest.approx(4, rel=1e-6)
