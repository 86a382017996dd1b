"""Rays across a heap of triangles, (m, 3, 3), in any direction square to x."""

import numpy as np
import shapely

from hullgeom.base import Floats, Indices


def hits(points: Floats, ray: Floats, walls: Floats) -> tuple[Indices, Floats, Floats]:
    """For each meeting of a point's line with a wall: the point, how far ahead, and 1 or -1.

    The sign tells on which side the wall is met.
    """
    across = np.array([(1.0, 0.0, 0.0), np.cross(ray, (1, 0, 0))]).T
    flat, seen = walls @ across, points @ across
    boxes = shapely.box(*flat.min(axis=1).T, *flat.max(axis=1).T)
    point, wall = shapely.STRtree(boxes).query(shapely.points(seen))
    corners = flat[wall] - seen[point, None]
    after, before = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
    weights = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    met = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
    point, wall, weights = point[met], wall[met], weights[met]
    ahead = np.vecdot(weights, (walls[wall] - points[point, None]) @ ray) / weights.sum(axis=1)
    return point, ahead, np.sign(weights[:, 0])
