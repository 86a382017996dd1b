"""Solids for boolean work, through manifold3d: to and from meshes, prisms and plan outlines."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeAlias

import manifold3d
import numpy as np
import shapely

from hullgeom.base import Floats, GeometryError
from hullgeom.crop import cropped
from hullgeom.mesh import Mesh, unpaired
from hullgeom.winding import signed_area, within_ring

# A manifold3d.Manifold: `a + b`, `a - b` and `a ^ b` are union, difference and intersection.
Solid: TypeAlias = Any


def to_solid(mesh: Mesh) -> Solid:
    try:
        solid = manifold3d.Manifold(
            manifold3d.Mesh64(np.array(mesh.vertices), mesh.faces.astype(np.uint64))
        )
    except getattr(manifold3d, "ManifoldError", ()):  # before version 4 it only sets a status
        solid = None
    if solid is None or solid.status() != manifold3d.Error.NoError:
        raise GeometryError("its surface touches itself, so it cannot be cut. Mend the model.")
    return solid


def solid_near(mesh: Mesh, bounds: Floats) -> Solid:
    """The same as `to_solid(mesh)` within the box `bounds`, and of no meaning outside it."""
    near = cropped(mesh, bounds)
    return to_solid(near) if len(near.faces) else manifold3d.Manifold()


def to_mesh(solid: Solid) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.intp))


def union(solids: Iterable[Solid]) -> Solid:
    return manifold3d.Manifold.batch_boolean(list(solids), manifold3d.OpType.Add)


def bounds_of(solid: Solid) -> Floats:
    return np.reshape(solid.bounding_box(), (2, 3))


def box(bounds: Floats) -> Solid:
    """Between the corners `bounds`, (2, 3); empty if they are the wrong way round."""
    if (bounds[1] <= bounds[0]).any():
        return manifold3d.Manifold()
    # Corners are set, not scaled and moved, so that neighbouring boxes meet to the bit.
    return manifold3d.Manifold.cube().warp_batch(lambda unit: np.where(unit > 0.5, *bounds[::-1]))


def prism(region: shapely.Geometry, axis: int, low: float, high: float) -> Solid:
    """Polygons in the other two coordinates, swept along `axis`."""
    order = [*(other for other in range(3) if other != axis), axis]
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
    outline = manifold3d.CrossSection([shapely.get_coordinates(ring)[:-1] for ring in rings])
    placing = np.zeros((3, 4))
    placing[order, [0, 1, 2]] = 1, 1, high - low
    placing[axis, 3] = low
    return outline.extrude(1.0).transform(placing)


def shadow(solid: Solid, axis: int = 2) -> shapely.Geometry:
    """The outline seen along `axis`, in the other two coordinates."""
    order = [*(other for other in range(3) if other != axis), axis]
    return _region(solid.transform(np.eye(4)[order]).project())


def mesh_shadow(mesh: Mesh, axis: int) -> shapely.Geometry:
    """As `shadow`, without the cost of making a solid: from the rim of the faces that are lit."""
    points = np.delete(mesh.vertices, axis, axis=1)
    a, b, c = (points.take(corner, axis=0).T for corner in mesh.faces.T)
    lit = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
    onwards = defaultdict(list)
    for start, end in unpaired(mesh.having(lit).half_edges()).tolist():
        onwards[start].append(end)
    rings = []
    for first, ends in onwards.items():
        while ends:
            ring = [ends.pop()]
            while ring[-1] != first:
                ring.append(onwards[ring[-1]].pop())
            rings.append(points[ring])
    return _region(manifold3d.CrossSection(rings))


def _region(outline: Any) -> shapely.Geometry:
    region = shapely.Polygon()
    for ring in sorted(outline.to_polygons(), key=lambda ring: -abs(signed_area(ring))):
        shape = within_ring(ring)
        if not shape.is_empty:
            region = region.union(shape) if signed_area(ring) > 0 else region.difference(shape)
    return region
