"""The steps of a repair, in order."""

import numpy as np

from hullgeom.base import SAME_POINT, SINGLE_PRECISION, Floats, GeometryError, size_of
from hullgeom.booleans import to_mesh, to_solid
from hullgeom.crossings import check_crossings
from hullgeom.distinct import distinct
from hullgeom.mesh import Flags, Mesh, components, joined, tidy, weld
from hullgeom.repair.bodies import NO_VOLUME, doubt_plating, one_surface, refuse_cancelled
from hullgeom.repair.domain import FLOW_DOMAIN, domain_walls
from hullgeom.repair.doubles import covered_faces, overlapping_faces, repeated_faces
from hullgeom.repair.findings import Findings, extent
from hullgeom.repair.halves import made_whole
from hullgeom.repair.openings import closed_bodies
from hullgeom.repair.rims import manifold
from hullgeom.repair.seams import FINE_GAPS, WIDE_GAPS, Seams
from hullgeom.repair.sheets import agreeing, side_lengths
from hullgeom.repair.skin import loose_flat_faces, outer_skin, scraps

_FARTHEST = 1e12
_NEGLIGIBLE = 1e-4  # of the area
# Times the area of the box around it. A hull has less than one, and its structure adds some.
_TANGLED = 50


def closed_mesh(triangles: Floats) -> tuple[Mesh, Findings]:
    """The closed, outward, manifold mesh of `triangles`, (m, 3, 3), and what was done to it."""
    mesh, around = _indexed(triangles), Findings()
    if (walls := domain_walls(mesh.vertices[mesh.faces])).any():
        around.leave_out(FLOW_DOMAIN, mesh.having(walls))
        mesh = _without(mesh, walls)
    size = _size(mesh)
    if not (is_closed := mesh.is_manifold()):
        mesh = weld(mesh, SINGLE_PRECISION * size)
        is_closed = len(mesh.faces) > 0 and mesh.is_manifold()
    findings = Findings()
    outward = _outward(mesh, size, findings) if is_closed else None
    if outward is None:
        findings = Findings()
        outward = one_surface(_mended(mesh, size, findings), findings)
    findings.doubts += check_crossings(outward)
    doubt_plating(outward, findings)
    findings.left_out[:0] = around.left_out
    return outward, findings


def _indexed(triangles: Floats) -> Mesh:
    if triangles.size == 0:
        raise GeometryError("there are no triangles in it.")
    if triangles.shape[1:] != (3, 3):
        raise GeometryError(f"the triangles have the shape {triangles.shape}. Give (m, 3, 3).")
    if not np.isfinite(triangles).all():
        raise GeometryError("a vertex is not a finite number. Export the mesh again.")
    if max(triangles.max(), -triangles.min()) > _FARTHEST:
        raise GeometryError(f"a vertex lies beyond {_FARTHEST:g}. Check the file and its scale.")
    vertices, corners = distinct(triangles.reshape(-1, 3))
    mesh = tidy(Mesh(vertices, corners.reshape(-1, 3)))
    if len(mesh.faces) == 0 or size_of(mesh.vertices) < 1 / _FARTHEST:
        raise GeometryError("its triangles have no area.")
    return mesh


def _size(mesh: Mesh) -> float:
    """The model's length, which a few faces far out, such as the sea's, do not stretch much."""
    bulk = np.ptp(np.quantile(mesh.vertices, [0.05, 0.95], axis=0), axis=0).max()
    return min(size_of(mesh.vertices), 3 * float(bulk) or np.inf)


def _outward(mesh: Mesh, size: float, findings: Findings) -> Mesh | None:
    """A closed mesh, facing outwards. None if it needs more than that."""
    bodies, turned = agreeing(mesh)
    agreed = mesh.turned(turned)
    start, end = agreed.half_edges().T
    if turned.any() and len(np.unique(start * len(mesh.vertices) + end)) < len(start):
        raise GeometryError("the surface has no inside: it passes through itself. Mend the model.")
    volumes = np.bincount(bodies, agreed.cone_volumes(mesh.vertices.mean(axis=0)))
    if (flat := np.abs(volumes) <= SAME_POINT * size * np.bincount(bodies, mesh.areas())).any():
        refuse_cancelled(tidy(agreed.having(flat[bodies])), size)
        return None
    if made_whole(mesh, bodies, findings) is not mesh:
        return None
    turned ^= (volumes < 0)[bodies]
    if turned.any():
        findings.repairs.append(
            f"{turned.sum():,} of {len(turned):,} faces had flipped normals and were turned."
        )
    return one_surface(mesh.turned(turned), findings) if bodies.any() else mesh.turned(turned)


def _mended(mesh: Mesh, size: float, findings: Findings) -> Mesh:
    if len(mesh.faces) and _is_tangled(mesh):
        raise GeometryError("its triangles are a tangle, not a surface. Export the mesh again.")
    mesh = _stitched(mesh, size, findings)
    pieces = components(len(mesh.faces), mesh.face_pairs())
    loose = loose_flat_faces(mesh, pieces)
    findings.leave_out("Loose flat sheets, such as a water plane or bulkheads,", mesh.having(loose))
    mesh = made_whole(_without(mesh, loose), pieces[~loose], findings)
    skin, turned = outer_skin(mesh, size, findings)
    if len(skin.faces) == 0:
        raise GeometryError(NO_VOLUME)
    mesh, share = closed_bodies(skin, turned, size, findings)
    if share:
        findings.repairs.append(
            f"{100 * share:.3g} % of the faces had flipped normals and were turned."
        )
    return _without_flat_faces(mesh, size)


def _is_tangled(mesh: Mesh) -> bool:
    """Every edge of a tangle is near every other, and stitching would never end."""
    sides = np.ptp(mesh.vertices, axis=0)
    return bool(mesh.areas().sum() > _TANGLED * 2 * (sides * np.roll(sides, 1)).sum())


def _stitched(mesh: Mesh, size: float, findings: Findings) -> Mesh:
    """Patches joined at their seams, and each present once."""
    removed = []

    def without(mesh: Mesh, faces: Flags) -> Mesh:
        removed.append(mesh.having(faces))
        return _without(mesh, faces)

    fine = Seams(without(mesh, repeated_faces(mesh)), size)
    fine.weld()
    mesh = fine.close(FINE_GAPS)
    mesh = without(mesh, repeated_faces(mesh))
    mesh = without(mesh, covered_faces(mesh, size))
    wide = Seams(without(mesh, overlapping_faces(mesh, size)), size)
    wide.close(FINE_GAPS)
    wide.join_to_closed_edges()
    mesh = wide.close(WIDE_GAPS)
    mesh = without(mesh, repeated_faces(mesh))
    gaps = [seams.widest for seams in (fine, wide) if seams.widest is not None]
    if gaps:
        how = f"gaps of up to {max(gaps):.2g} m"
        how = how if max(gaps) > SINGLE_PRECISION * size else "T-junctions"
        findings.repairs.append(f"Seams with {how} were stitched.")
    # Stitching folds slivers onto each other: those were not in the file twice.
    if (copies := joined(removed)).areas().sum() > _NEGLIGIBLE * mesh.areas().sum() * bool(gaps):
        findings.repairs.append(f"Faces that were present twice now count once: {extent(copies)}.")
        removed.clear()
    mesh = without(mesh, scraps(mesh, max([FINE_GAPS[0] * size, *gaps])))
    if len((slivers := joined(removed)).faces):
        findings.repairs.append(f"Slivers were removed: {extent(slivers)}.")
    return mesh


def _without_flat_faces(mesh: Mesh, size: float) -> Mesh:
    """Stitching and closing leave faces whose corners are in line. manifold3d turns them away."""
    if (2 * mesh.areas() > SAME_POINT * size * side_lengths(mesh).reshape(-1, 3).max(axis=1)).all():
        return mesh
    cleaned = to_mesh(to_solid(mesh).simplify(SAME_POINT * size))
    return cleaned if cleaned.is_manifold() else manifold(cleaned)


def _without(mesh: Mesh, faces: Flags) -> Mesh:
    if faces.all():
        raise GeometryError(NO_VOLUME)
    return tidy(mesh.having(~faces))
