"""From loose faces to the sewn shells of a model's outer skin."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from hullgeom.base import Floats
from hullgeom.brep.bodies import slits_filled
from hullgeom.brep.closing import ON_PLANE
from hullgeom.brep.clutter import Sketch, areas_of, is_sheet, is_symmetric
from hullgeom.brep.sewing import TIGHT, free_edges, sew, sew_cracks, shells_of
from hullgeom.brep.shapes import compound, points_along
from hullgeom.mesh import Mesh
from hullgeom.polygons import area_vectors
from hullgeom.repair.findings import Findings, counted, figure

# The centreline of a half may stray from its plane by this share of the half's breadth.
STRAY = 0.05
# A shell is open to one side if this share of its profile has nothing opposite.
_ONE_SIDED = 0.7


def leave_out(findings: Findings, what: str, triangles: Floats) -> None:
    points = triangles.reshape(-1, 3)
    findings.leave_out(what, Mesh(points, np.arange(len(points)).reshape(-1, 3)))


def outer_shells(
    faces: Sequence[cq.Face], solids: Sequence[cq.Solid], size: float, findings: Findings
) -> tuple[list[cq.Shell], list[cq.Face]]:
    """The shells, and the inner faces that were left out of them."""
    fixed = compound(solids).Faces()
    sketch = Sketch([*fixed, *faces], size)
    real = [f for f in faces if areas_of(sketch.triangles[f]).sum() > (TIGHT * size) ** 2]
    doubled = set(sketch.doubled([*fixed, *real])).difference(fixed)
    if doubled:
        what = counted(len(doubled), "A face that was there twice was", "doubled faces were")
        findings.repairs.append(f"{what} taken once.")
    faces = [face for face in real if face not in doubled]
    if not faces:
        return [], []
    walls = sketch.of([*fixed, *faces])
    # Half a hull is shut in by its mirror image. A water plane may reach across to the other side.
    curved = [face for face in faces if not is_sheet(sketch.triangles[face], size)]
    if side_of(sketch.of(curved or faces)):
        walls = np.concatenate([walls, walls * (1, -1, 1)])
    inner = sketch.inner(faces, walls)
    # The well of a closed hull looks like an inner face, and is not one.
    if inner and not solids:
        trial = Findings()
        shells = _sewn(compound(faces).copy().Faces(), size, trial)
        if not any(map(free_edges, shells)):
            findings.repairs += trial.repairs
            return shells, []
    if inner:
        leave_out(findings, "Faces inside the hull, such as decks and bulkheads,", sketch.of(inner))
    dropped = set(inner)
    return _sewn([face for face in faces if face not in dropped], size, findings), inner


def _sewn(faces: Sequence[cq.Face], size: float, findings: Findings) -> list[cq.Shell]:
    if not faces:
        return []
    shells = shells_of(sew([compound(faces)], TIGHT * size))
    shape, width = sew_cracks(slits_filled(shells, size, findings), size)
    if width > 10 * TIGHT * size:
        findings.repairs.append(f"Gaps of up to {figure(1000 * width)} mm between faces were sewn.")
    return shells_of(shape)


def side_of(triangles: Floats) -> int:
    """1 or -1 if they keep to that side of y = 0; otherwise 0."""
    y = triangles[..., 1]
    stray = STRAY * np.ptp(y)
    return 1 if y.min() >= -stray else -1 if y.max() <= stray else 0


def on_centreplane(shell: cq.Shape, sketch: Sketch) -> list[cq.Face]:
    """The faces that close half a hull. A symmetric body that touches y = 0 is a whole one."""
    faces = shell.Faces()
    triangles = sketch.of(faces)
    near = max(ON_PLANE * sketch.size, 1e-3 * float(np.ptp(triangles[..., 1])))
    flat = [f for f in faces if np.abs(sketch.triangles[f][..., 1]).max(initial=0) <= near]
    return flat if flat and side_of(triangles) and not is_symmetric(triangles) else []


def mirror_plane(shell: cq.Shell, triangles: Floats, size: float) -> float | None:
    """y of the plane to which a shell is open, if it is one side of a body."""
    y, facing = triangles[..., 1], area_vectors(triangles)[:, 1]
    rims = np.array([points_along(edge, 9) for edge in free_edges(shell)])
    if not len(rims):
        return None

    def along(plane: float, slack: float) -> float:
        lying = rims[np.abs(rims[..., 1] - plane).max(axis=1) <= slack]
        return float(np.ptp(lying[..., 0], axis=1).sum() / np.ptp(triangles[..., 0]))

    one_sided = abs(facing.sum()) > _ONE_SIDED * np.abs(facing).sum()
    touches = along(0.0, STRAY * np.ptp(y)) > 0.25
    if side_of(triangles) and touches and (one_sided or not is_symmetric(triangles)):
        return 0.0
    if not one_sided:
        return None
    # A keel and a stem on a plane of their own give it away; a missing flat bottom does not.
    z, near = triangles[..., 2], ON_PLANE * size
    for plane in (float(y.min()), float(y.max())):
        heights = rims[np.abs(rims[..., 1] - plane).max(axis=1) <= near, :, 2]
        has_keel = along(plane, near) > 0.5 and heights.min() < z.min() + STRAY * np.ptp(z)
        if has_keel and np.ptp(heights) > np.ptp(z) / 2:
            return plane
    return 0.0


def note_half(
    shell: cq.Shell, triangles: Floats, plane: float | None, walled: bool, findings: Findings
) -> bool:
    """Whether what lies on the side of this, the largest shell, is to be mirrored about y = 0."""
    y, side = triangles[..., 1], side_of(triangles)
    where = f"y {'≥' if y.max() > -y.min() else '≤'} 0"
    if plane is not None:
        which = f" ({where})" if plane == 0 else ""
        removed = ", and its faces on that plane were removed" if walled else ""
        note = f"It is half a hull{which}: it was mirrored about y = {plane:z.6g}{removed}."
        findings.repairs.insert(0, note)
        if _has_stem_at_bottom(shell, triangles):
            findings.doubts.append("Its stem lies level. If y is up in the file, pass --up=+y.")
        return plane == 0
    if side and np.abs(y).min() < STRAY * np.ptp(y) and is_symmetric(triangles):
        findings.doubts.append(
            f"It has a side on y = 0 and was taken as the whole hull ({where}). If it is one half, "
            "every result is for that half alone: export it whole, or without that side."
        )
    length, breadth, _ = np.ptp(triangles, axis=(0, 1))
    undecked = abs(area_vectors(triangles)[:, 2].sum()) > 0.25 * length * breadth
    placed = side and breadth / 4 < np.abs(y).min() and np.abs(y).max() < 0.4 * length
    if placed and undecked and free_edges(shell):
        note = f"It is one open hull clear of the centreplane ({where}), and was mirrored into two."
        findings.repairs.insert(0, note)
        return True
    return False


def _has_stem_at_bottom(shell: cq.Shell, triangles: Floats) -> bool:
    """Whether a rim runs the body's length and breadth in z = 0, as a profile does with y up."""
    rims = np.reshape([points_along(edge, 9) for edge in free_edges(shell)], (-1, 9, 3))
    spans = np.ptp(triangles, axis=(0, 1))
    level = rims[np.abs(rims[..., 2]).max(axis=1) <= ON_PLANE * spans.max()]
    along, across = np.ptp(level[..., :2], axis=1).T
    upright = rims[np.abs(rims[..., 1]).max(axis=1) <= ON_PLANE * spans.max(), :, 2]
    has_stem = np.ptp(upright, axis=1).sum() > spans[2] / 2
    has_bottom = (np.abs(triangles[..., 2]).max(axis=1) <= ON_PLANE * spans.max()).any()
    is_profile = along.sum() > spans[0] / 2 and across.sum() > spans[1] / 2
    return bool(is_profile and not has_stem and not has_bottom)
