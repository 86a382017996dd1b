"""The faces into which an outline divides the plane, though it touch, cross or retrace itself."""

import numpy as np
import shapely

from hullgeom.base import SAME_POINT, Floats

# A grid is no finer than this many steps of double precision, where the outline lies.
_ROUND_OFF_STEPS = 4


def sides_of(ring: Floats) -> Floats:
    """(k, 2, 2): from each of the points of `ring`, (k, 2), to the next, and back to the first."""
    return np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)


def wound_faces(sides: Floats) -> list[shapely.Polygon]:
    """The faces that the sides, (k, 2, 2), go round. Those of a hole run the other way."""
    sides = sides[(sides[:, 0] != sides[:, 1]).any(axis=1)]
    if len(sides) == 0:
        return []
    faces = shapely.get_parts(shapely.polygonize([_noded(sides)]))
    return [face for face in faces if _turns(sides, face)]


def within_ring(ring: Floats) -> shapely.Geometry:
    """The valid region that the closed line through `ring`, (k, 2), goes round."""
    polygon = shapely.Polygon(ring)
    return polygon if polygon.is_valid else shapely.union_all(wound_faces(sides_of(ring)))


def signed_area(ring: Floats) -> float:
    """Positive if anticlockwise. shapely's `is_ccw` looks at one corner, which a fold misleads."""
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2


def _noded(sides: Floats) -> shapely.Geometry:
    """The sides, divided wherever they meet. Their ends stay put unless round-off forbids it."""
    try:
        return shapely.node(shapely.multilinestrings(sides))
    except shapely.errors.GEOSException:
        # Where sides almost coincide, each rounded crossing makes new ones. On a grid that ends.
        corner = sides.min(axis=(0, 1))
        size, farthest = np.ptp(sides, axis=(0, 1)).max(), np.abs(sides).max()
        finest = max(SAME_POINT * size, _ROUND_OFF_STEPS * np.spacing(farthest))
        # With a power of two as its step, the grid's points are scaled back without round-off.
        step = 2.0 ** np.ceil(np.log2(finest))
        origin = np.round(corner / step)
        lines = shapely.multilinestrings(np.round(sides / step) - origin)
        return shapely.transform(
            shapely.union_all(lines, grid_size=1), lambda p: (p + origin) * step
        )


def _turns(sides: Floats, face: shapely.Polygon) -> int:
    """How often the sides go round the face, anticlockwise."""
    start, end = (sides - shapely.get_coordinates(face.point_on_surface())).transpose(1, 2, 0)
    upward = (end[1] > 0).astype(int) - (start[1] > 0)
    on_the_right = upward * (start[0] * end[1] - start[1] * end[0]) > 0
    return int(upward[on_the_right].sum())
