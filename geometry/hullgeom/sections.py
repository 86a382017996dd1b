"""Sections of a closed mesh, in its own coordinates: as outlines, polygons and areas."""

import numpy as np
import shapely

from hullgeom.base import Floats, Vector
from hullgeom.compiled import compiled, dot, minus, plus, times
from hullgeom.kernel import write_outline
from hullgeom.tree import HALF, Tree, vector_at
from hullgeom.winding import wound_faces

_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
# How far a plane on the mesh's first or last point is moved in, as a fraction of its extent.
_INSET = 1e-11
_USUAL_SIDES = 2500


def outline(tree: Tree, normal: Vector, offset: float) -> Floats:
    """Sides of the section in p · normal = offset, (k, 2, 3), anticlockwise about the normal."""
    height, segments = float(offset - np.dot(normal, tree.origin)), np.empty((_USUAL_SIDES, 2, 3))
    count = write_outline(tree, normal, height, segments)
    if count > len(segments):
        segments = np.empty((count, 2, 3))
        write_outline(tree, normal, height, segments)
    return segments[:count] + tree.origin


def axis_outline(tree: Tree, axis: int, position: float) -> Floats:
    """The outline square to a coordinate axis. At a flat end of the mesh it is that end's."""
    half = tree.nodes[1, HALF + axis]
    beyond = abs(position - tree.origin[axis]) - half
    if abs(beyond) < _INSET * half:
        position = tree.origin[axis] + np.sign(position - tree.origin[axis]) * half * (1 - _INSET)
    return outline(tree, _AXES[axis], position)


def section(tree: Tree, axis: int, position: float) -> shapely.MultiPolygon:
    """The section square to a coordinate axis, in the other two coordinates."""
    return enclosed(np.delete(axis_outline(tree, axis, position), axis, axis=2))


def enclosed(sides: Floats) -> shapely.MultiPolygon:
    """The region within an outline's sides, (k, 2, 2), which may double back on themselves."""
    region = shapely.union_all(wound_faces(sides))
    return shapely.MultiPolygon(list(shapely.get_parts(region)))


def area_below(sides: Floats, normal: Vector, offset: float) -> tuple[float, float]:
    """Area of an outline square to x that lies below a plane, and that area's moment in z."""
    if len(sides) == 0:
        return 0.0, 0.0
    rows = np.array(sides, dtype=float, order="C").reshape(-1, 6)
    return _area_below(rows, (float(normal[0]), float(normal[1]), float(normal[2])), float(offset))


@compiled
def _area_below(sides: Floats, normal: Vector, offset: float) -> tuple[float, float]:
    # Triangles are fanned from a point on the plane, so the sides along it add nothing.
    drop = (dot(vector_at(sides, 0, 0), normal) - offset) / (normal[1] ** 2 + normal[2] ** 2)
    apex_y, apex_z = sides[0, 1] - normal[1] * drop, sides[0, 2] - normal[2] * drop
    area, moment = 0.0, 0.0
    for row in range(len(sides)):
        start, end = vector_at(sides, row, 0), vector_at(sides, row, 3)
        h0, h1 = dot(start, normal) - offset, dot(end, normal) - offset
        if h0 >= 0 and h1 >= 0:
            continue
        if h0 >= 0 or h1 >= 0:
            crossing = plus(start, times(minus(end, start), h0 / (h0 - h1)))
            start, end = (start, crossing) if h0 < 0 else (crossing, end)
        y0, z0, y1, z1 = start[1] - apex_y, start[2] - apex_z, end[1] - apex_y, end[2] - apex_z
        area += (y0 * z1 - z0 * y1) / 2
        moment += (y0 * z1 - z0 * y1) * (z0 + z1) / 6
    return area, moment + area * apex_z
