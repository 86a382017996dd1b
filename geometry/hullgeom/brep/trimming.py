"""Triangulating a face in the plane of its cells: a regular core, and a band out to its edges."""

from collections.abc import Sequence
from contextlib import suppress

import manifold3d
import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree, QhullError

from hullgeom.base import Floats, Indices
from hullgeom.winding import signed_area

# The core keeps this much of a cell clear of the edges, so that the band has no slivers.
_MARGIN = 0.3


def triangulate(rings: Sequence[Floats]) -> tuple[Floats, Indices]:
    """Points added inside `rings`, and triangles that number them after the rings' own points.

    The triangles turn the way that the largest ring does, and every side of a ring is a side of
    one of them, even where the rings cross: the neighbouring faces rely on it.
    """
    areas = [signed_area(ring) for ring in rings]
    outer = int(np.argmax(np.abs(areas)))
    holes = [ring for index, ring in enumerate(rings) if index != outer]
    region = shapely.Polygon(rings[outer], holes)
    inner, core = _core(region if region.is_valid else shapely.make_valid(region))
    count = sum(map(len, rings))
    points = np.concatenate([*rings, inner])
    sense = 1 if areas[outer] >= 0 else -1
    loops = [each[::sense] for each in np.split(np.arange(count), np.cumsum(_sizes(rings))[:-1])]
    core_loops = [loop[::-1] + count for loop in _outline(core)]
    band = _band(region, points, loops, core_loops)
    return inner, np.concatenate([band, core + count])[:, ::sense]


def _sizes(rings: Sequence[Floats]) -> list[int]:
    return [len(ring) for ring in rings]


def _core(region: shapely.Geometry) -> tuple[Floats, Indices]:
    """The whole cells inside `region`, as anticlockwise triangles with alternating diagonals."""
    u, v = (np.arange(0.5, high) for high in region.bounds[2:])
    if min(len(u), len(v)) < 2:
        return np.empty((0, 2)), np.empty((0, 3), dtype=np.intp)
    nodes = np.stack(np.meshgrid(u, v, indexing="ij"), axis=2)
    shapely.prepare(region)
    low, high = nodes[:-1, :-1] - _MARGIN, nodes[1:, 1:] + _MARGIN
    boxes = shapely.box(low[..., 0], low[..., 1], high[..., 0], high[..., 1])
    inside = shapely.contains(region, boxes)
    # Cells that touch only at a corner would give the band an outline that touches itself.
    while True:
        a, b, c, d = inside[:-1, :-1], inside[1:, :-1], inside[1:, 1:], inside[:-1, 1:]
        pinched = (a == c) & (b == d) & (a != b)
        if not pinched.any():
            break
        a[pinched] = b[pinched] = False
    numbers = np.arange(len(u) * len(v)).reshape(len(u), len(v))
    cells = np.stack([numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]], 2)
    odd = np.indices(inside.shape).sum(axis=0) % 2 == 1
    cells[odd] = np.roll(cells[odd], 1, axis=1)
    used, corners = np.unique(cells[inside][:, [0, 1, 2, 0, 2, 3]], return_inverse=True)
    return nodes.reshape(-1, 2)[used], corners.reshape(-1, 3)


def _free_sides(triangles: Indices) -> Indices:
    sides = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    if not len(sides):
        return sides
    width = triangles.max() + 1
    keys, opposite = np.sort(sides @ (width, 1)), sides @ (1, width)
    free: Indices = sides[keys.take(np.searchsorted(keys, opposite), mode="clip") != opposite]
    return free


def _outline(triangles: Indices) -> list[Indices]:
    following = dict(_free_sides(triangles).tolist())
    loops = []
    while following:
        loop = [next(iter(following))]
        while (point := following.pop(loop[-1])) != loop[0]:
            loop.append(point)
        loops.append(np.array(loop))
    return loops


def _band(
    region: shapely.Polygon, points: Floats, loops: list[Indices], core_loops: list[Indices]
) -> Indices:
    """By the first method whose triangles fit the outline, the best-shaped being tried first."""
    outline = [*loops, *core_loops]
    order = np.concatenate(outline)
    following = np.concatenate([np.roll(loop, -1) for loop in outline])
    sides = set(zip(order.tolist(), following.tolist(), strict=True))

    def fits(triangles: Indices) -> bool:
        return set(map(tuple, _free_sides(triangles).tolist())) == sides

    if region.is_valid:
        with suppress(shapely.errors.GEOSException, QhullError):
            for loop in core_loops:
                region = shapely.symmetric_difference(region, shapely.Polygon(points[loop]))
            for method in (_delaunay, _constrained):
                triangles = order[method(region, points[order])]
                for turned in (triangles, triangles[:, ::-1]):
                    if fits(turned):
                        return turned
    return np.asarray(order[manifold3d.triangulate([points[loop] for loop in outline])])


def _delaunay(region: shapely.Geometry, points: Floats) -> Indices:
    low, high = points.min(axis=0), points.max(axis=0)
    # A frame keeps straight sides off the convex hull, where their points would form slivers.
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    framed = np.concatenate([points, (low + high) / 2 + 2 * (high - low).max() * corners])
    triangles: Indices = Delaunay(framed).simplices
    triangles = triangles[triangles.max(axis=1) < len(points)]
    shapely.prepare(region)
    return np.asarray(triangles[shapely.contains_xy(region, points[triangles].mean(axis=1))])


def _constrained(region: shapely.Geometry, points: Floats) -> Indices:
    pieces = shapely.constrained_delaunay_triangles(region)
    corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    return np.asarray(KDTree(points).query(corners)[1])
