"""Closed bodies: uniting those that overlap, and noticing one that is a mere shell."""

import numpy as np

from hullgeom.base import SAME_POINT, Floats
from hullgeom.booleans import Solid, bounds_of, to_mesh, to_solid, union
from hullgeom.crossings import find_crossing
from hullgeom.mesh import Mesh, components, joined, parted
from hullgeom.polygons import area_vector
from hullgeom.repair.findings import Findings
from hullgeom.repair.seams import WIDE_GAPS
from hullgeom.repair.sheets import dots

NO_VOLUME = (
    "the mesh encloses no volume. Check that it is a hull. If the bow is not to +x or z is not "
    "up, pass --bow and --up."
)
# A body whose mean thickness is under this share of its breadth and depth may be mere plating.
_THIN = 0.15


def union_if_overlapping(mesh: Mesh) -> Mesh | None:
    """The union of the mesh's separate bodies; None if they all stand clear of each other."""
    labels = components(len(mesh.faces), mesh.face_pairs())
    united = _union([to_solid(body) for body in parted(mesh, labels)]) if labels.any() else None
    return None if united is None else to_mesh(united)


def one_surface(mesh: Mesh, findings: Findings) -> Mesh:
    """The mesh without the bodies that lie within the largest, and with the rest united."""
    labels = components(len(mesh.faces), mesh.face_pairs())
    bodies = parted(mesh, labels) if labels.any() else []
    solids = [to_solid(body) for body in bodies]
    if not bodies or _union(solids) is None:
        return mesh
    largest = max(solids, key=lambda solid: solid.volume())
    inner = [solid is not largest and lies_within(solid, largest) for solid in solids]
    if any(inner):
        within = joined([body for body, hidden in zip(bodies, inner, strict=True) if hidden])
        findings.leave_out("Bodies inside the hull, such as tanks,", within)
    united = _union([solid for solid, hidden in zip(solids, inner, strict=True) if not hidden])
    if united is None:
        return joined([body for body, hidden in zip(bodies, inner, strict=True) if not hidden])
    findings.repairs.append("Bodies that overlapped or touched were united into one hull.")
    # A void that the bodies shut in between them is inside the hull.
    return joined([to_mesh(part) for part in united.decompose() if part.volume() > 0])


def _union(solids: list[Solid]) -> Solid | None:
    united, apart = union(solids), sum(solid.surface_area() for solid in solids)
    return None if united.surface_area() >= (1 - SAME_POINT) * apart else united


def lies_within(body: Solid, other: Solid) -> bool:
    (low, high), (least, most) = bounds_of(body), bounds_of(other)
    slack = 1e-3 * (most - least)
    if (low < least - slack).any() or (high > most + slack).any():
        return False
    return bool((body - other).volume() <= 1e-4 * body.volume())


def encloses(mesh: Mesh, point: Floats) -> bool:
    """By the solid angle that the surface subtends (Van Oosterom and Strackee, 1983)."""
    a, b, c = (mesh.vertices - point)[mesh.faces.T]
    la, lb, lc = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
    below = la * lb * lc + dots(a, b) * lc + dots(b, c) * la + dots(c, a) * lb
    return bool(np.arctan2(dots(a, np.cross(b, c)), below).sum() > np.pi)


def refuse_cancelled(body: Mesh, size: float) -> None:
    """A closed body that seems to have no volume may be twisted, with lobes that cancel."""
    found = find_crossing(body)
    # A sheet that is there twice crosses itself too, but only within the width of a seam.
    if found and found.volume > WIDE_GAPS[-1] * size * body.areas().sum() / 2:
        raise found.error()


def doubt_plating(mesh: Mesh, findings: Findings) -> None:
    """An open boat drawn with its shell's thickness encloses the shell alone."""
    low, high = mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)
    vectors = mesh.area_vectors()
    volume = dots(mesh.vertices[mesh.faces[:, 0]] - low, vectors).sum() / 3
    thickness = 2 * volume / np.sqrt(dots(vectors, vectors)).sum()
    if thickness > _THIN * (high - low).min():
        return
    solid = to_solid(mesh)
    for share in (0.3, 0.5, 0.7, 0.9):
        rings = solid.slice(low[2] + share * (high[2] - low[2])).to_polygons()
        areas = np.array([area_vector(np.pad(ring, ((0, 0), (0, 1))))[2] for ring in rings])
        if -areas[areas < 0].sum() > areas.sum():
            findings.doubts.append(
                f"It is a hollow shell about {thickness:.2g} m thick, so only the shell's own "
                "material gives buoyancy, as if the boat were swamped. Export its outer surface "
                "alone: the open deck is then closed with a lid."
            )
            return
