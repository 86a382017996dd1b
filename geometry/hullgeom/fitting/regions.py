"""Whole sections as regions of (y, z), to and from the single closed line that files hold."""

from collections.abc import Callable

import numpy as np
import shapely

from hullgeom.base import Floats
from hullgeom.fitting.ordering import is_closed
from hullgeom.winding import sides_of, signed_area, wound_faces


def region_of(ring: Floats) -> shapely.Geometry:
    """What a closed line goes round, though it touch itself. With no area, its own points."""
    least = 1e-12 * np.ptp(ring, axis=0).max() ** 2
    inside = [face for face in wound_faces(sides_of(ring)) if face.area > least]
    return shapely.union_all(inside) if inside else shapely.MultiPoint(ring)


def crossed_share(line: Floats, *, mirrored: bool) -> float:
    """About how much of its region a line goes round backwards or twice, by crossing itself.

    With `mirrored` it is a half section, which is closed as `both_sides` closes it.
    """
    ring = _with_image(line) if mirrored and not is_closed(line) else line
    area = region_of(ring).area
    return abs(1 - abs(signed_area(ring)) / area) / 2 if area else 0.0


def moved(region: shapely.Geometry, move: Callable[[Floats], Floats]) -> shapely.Geometry:
    """The region with its points moved; mended, where round-off makes near sides cross."""
    image = shapely.transform(region, move)
    if image.is_valid:
        return image
    return region_of(move(ring_of(region)))


def mirrored(region: shapely.Geometry) -> shapely.Geometry:
    return shapely.transform(region, lambda points: points * (-1, 1))


def both_sides(half: Floats) -> shapely.Geometry:
    """The region of a half section: closed on itself if its ends meet, else across the ship."""
    if is_closed(half):
        side = region_of(half)
        return shapely.union(side, mirrored(side))
    return region_of(_with_image(half))


def _with_image(half: Floats) -> Floats:
    return np.concatenate([half, half[::-1] * (-1, 1)])


def ring_of(region: shapely.Geometry) -> Floats:
    """One anticlockwise line round a region. It crosses to other parts and holes, and back."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
    line, *rest = (shapely.get_coordinates(ring)[:-1] for ring in rings)
    while rest:
        gaps = [np.linalg.norm(line[:, None] - other, axis=2) for other in rest]
        nearest = int(np.argmin([gap.min() for gap in gaps]))
        here, there = np.unravel_index(gaps[nearest].argmin(), gaps[nearest].shape)
        other = np.roll(rest.pop(nearest), -there, axis=0)
        line = np.concatenate([line[: here + 1], other, other[:1], line[here:]])
    return np.concatenate([line, line[:1]])
