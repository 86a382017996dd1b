"""Triangles over a polygon in space. They run the same way round as its corners."""

import heapq
import math

import manifold3d
import numpy as np

from hullgeom.base import Floats, Indices
from hullgeom.winding import signed_area, within_ring


def area_vector(points: Floats) -> Floats:
    """The normal times the area of the polygon through `points`, (n, 3)."""
    reach = points - points[0]
    vector: Floats = np.cross(reach[:-1], reach[1:]).sum(axis=0) / 2
    return vector


def area_vectors(triangles: Floats) -> Floats:
    """The normal times the area of each of `triangles`, (m, 3, 3)."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def polygon_faces(points: Floats, corners: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Triangles of many polygons, each with `counts` of `corners`; and the polygon of each."""
    starts, faces, owners = np.cumsum(counts) - counts, [], []
    for count in np.unique(counts).tolist():
        which = np.flatnonzero(counts == count)
        rings = corners[starts[which, None] + np.arange(count)]
        fan = np.column_stack([[0] * (count - 2), range(1, count - 1), range(2, count)])
        fans = rings[:, fan]
        a, b, c = np.moveaxis(points[fans], 2, 0)
        vectors = np.cross(b - a, c - a)
        total = vectors.sum(axis=1, keepdims=True)
        # A fan will do where none of its triangles is folded back or flat.
        folded = ((vectors * total).sum(axis=2) <= 1e-5 * (total**2).sum(axis=2)).any(axis=1)
        for row in np.flatnonzero(folded & (count > 3)):
            fans[row] = rings[row, triangulated(points[rings[row]])]
        faces.append(fans.reshape(-1, 3))
        owners.append(np.repeat(which, count - 2))
    order = np.argsort(np.concatenate(owners), kind="stable")
    return np.concatenate(faces)[order], np.concatenate(owners)[order]


def triangulated(points: Floats) -> Indices:
    """(n − 2, 3) indices into `points`. The polygon may be concave, and need not be flat."""
    if len(points) == 3:
        return np.array([[0, 1, 2]])
    faces = seen_along(points, area_vector(points))
    return _sharpest_first(points) if faces is None else faces


def seen_along(points: Floats, direction: Floats) -> Indices | None:
    """The triangles of the outline as seen along `direction`; None if that crosses itself."""
    first = np.cross(direction, np.eye(3)[np.abs(direction).argmin()])
    if not first.any():
        return None
    axes = np.array([first, np.cross(direction, first)])
    flat = (points - points[0]) @ (axes / np.linalg.norm(axes, axis=1, keepdims=True)).T
    area = signed_area(flat)
    if area < 0:
        flat = flat * (1, -1)
    # A face with a hole in it runs to the hole and back along one line, and so touches itself.
    inside = within_ring(flat).area
    if not (inside > 0 and math.isclose(inside, abs(area), rel_tol=1e-9)):
        return None
    faces = np.array(manifold3d.triangulate([flat], allow_convex=False), dtype=np.intp)
    return faces if len(faces) == len(points) - 2 else None


def _sharpest_first(points: Floats) -> Indices:
    """Cut off the sharpest corner again and again, which zips up a crack however it winds."""
    corners, count = points.tolist(), len(points)
    before, after = [*range(-1, count - 1)], [*range(1, count), 0]
    before[0] = count - 1

    def corner(b: int) -> tuple[float, int, int, int]:
        a, c = before[b], after[b]
        legs = math.dist(corners[a], corners[b]), math.dist(corners[b], corners[c])
        across = math.dist(corners[a], corners[c])
        cosine = (legs[0] ** 2 + legs[1] ** 2 - across**2) / (2 * legs[0] * legs[1] or 1.0)
        return -cosine if min(legs) else -1.0, a, b, c

    queue, faces = sorted(map(corner, range(count))), list[tuple[int, int, int]]()
    while len(faces) < count - 2:
        _, a, b, c = heapq.heappop(queue)
        if (after[a], after[b]) == (b, c):
            faces.append((a, b, c))
            after[a], before[c], after[b] = c, a, -1
            heapq.heappush(queue, corner(a))
            heapq.heappush(queue, corner(c))
    return np.array(faces)
