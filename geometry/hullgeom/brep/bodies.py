"""Closed bodies from shells that have slits, holes, an open deck, or only one side."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from scipy.spatial import KDTree

from hullgeom.base import Floats, GeometryError, place
from hullgeom.brep import closing
from hullgeom.brep.closing import ON_PLANE, outline_of
from hullgeom.brep.sewing import (
    NARROW,
    TIGHT,
    Side,
    free_loops,
    free_sides,
    sew,
    sew_cracks,
    shell_of,
    shells_of,
    solid_of,
)
from hullgeom.brep.shapes import compound, mirrored
from hullgeom.brep.splice import middle_of, split_faces
from hullgeom.polygons import area_vector
from hullgeom.repair.findings import Findings, counted, figure

# A slit has at most this area for the square of its length,
_SLIT = 0.15
# and is at most this wide, as a fraction of the model's size.
_WIDEST_SLIT = 4e-3
# A hole in the side is patched only up to this share of the body's profile.
_LARGEST_HOLE = 0.15
# Shares of its breadth by which half a hull may reach past the centreplane: at its rim, where it
# was left untrimmed, and within its rim, where it is out of shape.
_OVERSHOOT, _BULGE = 0.4, 0.05


def slits_filled(shells: Sequence[cq.Shell], size: float, findings: Findings) -> cq.Shape:
    """Where two faces bow apart between the same two corners, a ruled face keeps both edges."""
    faces, areas = [], []
    for loop in _pairs(free_sides(compound(shells)), NARROW * size):
        first, second = loop[0].points, loop[1].points[::-1]
        area = float(np.linalg.norm(area_vector(outline_of(loop))))
        length = float(np.linalg.norm(first[-1] - first[0]))
        wide = area > 20 * TIGHT * size * length and np.abs(first - second).max() > ON_PLANE * size
        if wide and area < length * min(_SLIT * length, _WIDEST_SLIT * size):
            faces.append(closing.patch(loop, size))
            areas.append(area)
    if not faces:
        return compound(shells)
    what = counted(len(faces), "A slit between faces was", "slits between faces were")
    findings.repairs.append(f"{what} filled with ruled faces: {figure(sum(areas))} m² in all.")
    return sew([*shells, *faces], NARROW * size)


def _pairs(sides: Sequence[Side], reach: float) -> list[list[Side]]:
    """Loops of two sides, whose ends need not have been joined."""
    both = [*sides, *(side.turned() for side in sides)]
    ends = np.reshape([side.points[[0, -1]] for side in both], (-1, 6))
    alike = KDTree(ends).query_pairs(reach)
    pairs = {tuple(sorted((a % len(sides), b % len(sides)))): (a, b) for a, b in sorted(alike)}
    return [[both[a], both[b].turned()] for (i, j), (a, b) in pairs.items() if i != j]


def closed(
    shell: cq.Shell, triangles: Floats, plane: float | None, size: float, findings: Findings
) -> list[cq.Solid]:
    """The solids of a shell, which is one side of them if it has a mirror `plane`."""
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    middle = float(low[1] + high[1]) / 2 if plane is None else plane
    if plane is None and abs(middle) < 0.01 * (high[1] - low[1]):
        middle = 0.0
    if plane is not None and min(plane - low[1], high[1] - plane) > 10 * ON_PLANE * size:
        keep_port = high[1] - plane > plane - low[1]
        farthest = _overshoot(shell, triangles, plane, keep_port)
        shell = _trimmed(shell, plane, keep_port)
        findings.repairs.append(
            f"What reached past the centreplane was trimmed off, as far as {place(farthest)}."
        )
    loops = sorted(
        free_loops(shell), key=lambda loop: -np.linalg.norm(area_vector(outline_of(loop)))
    )
    faces: list[cq.Face] = []
    for loop in loops:
        points = outline_of(loop)
        area = area_vector(points)
        y, whole = points[:, 1] - middle, float(np.linalg.norm(area))
        if plane is not None:
            across = loop is loops[0] or np.abs(y).min() <= ON_PLANE * size
        else:
            across = y.min() < 0 < y.max() and abs(area[1]) < 0.5 * whole
        if across and (plane is not None or not closing.is_flat(loop, size)):
            added = closing.caps(loop, middle, size)
        else:
            added = [closing.patch(loop, size)]
        faces += added
        rim = _deck_rim(loop, triangles, None if plane is None else middle, size)
        if across or (len(rim) and abs(area[2]) > 0.7 * whole):
            _note_caps(added, rim, plane is not None, size, findings)
        else:
            _note_hole(points, whole, float(np.prod((high - low)[::2])), findings)
    shape = sew([shell, *faces], TIGHT * size) if faces else shell
    if plane is not None:
        shape = sew_cracks(shape, size, 3 * ON_PLANE)[0]
        shape = sew([shape, mirrored(shape, plane)], TIGHT * size)
    shape = sew_cracks(shape, size)[0]
    # The caps of two sides that differ leave a step between them.
    if steps := [closing.patch(loop, size) for loop in free_loops(shape)]:
        shape = sew_cracks(sew([shape, *steps], TIGHT * size), size)[0]
    return [solid_of(each, size) for each in shells_of(shape)]


def _overshoot(shell: cq.Shell, triangles: Floats, plane: float, keep_port: bool) -> Floats:
    """The point farthest past the plane. An error, unless the side merely runs on to its rim."""
    way, points = -1 if keep_port else 1, triangles.reshape(-1, 3)
    past = way * (points[:, 1] - plane)
    rim = np.concatenate([side.points for side in free_sides(shell)] or [np.empty((0, 3))])
    bulge = past.max() - (way * (rim[:, 1] - plane)).max(initial=0)
    if bulge > _BULGE * np.ptp(past) or past.max() > _OVERSHOOT * np.ptp(past):
        raise GeometryError("its side passes through the centreplane")
    return np.asarray(np.round(points[past.argmax()], 3))


def _trimmed(shell: cq.Shell, plane: float, keep_port: bool) -> cq.Shell:
    faces = split_faces(shell, 1, [plane])
    return shell_of(face for face in faces if (middle_of(face, 1, [plane]) > plane) == keep_port)


def _deck_rim(loop: Sequence[Side], triangles: Floats, plane: float | None, size: float) -> Floats:
    """The points of a rim that run along the top of the body; for a half, with their images."""
    x, z = triangles[..., 0], triangles[..., 2]
    aft, forward, lowest, highest = x.min(axis=1), x.max(axis=1), z.min(axis=1), z.max(axis=1)
    points = []
    for side in loop:
        if plane is not None and np.abs(side.points[:, 1] - plane).max() <= ON_PLANE * size:
            continue
        for start, end in zip(side.points[:-1], side.points[1:], strict=True):
            run, _, rise = np.abs(end - start)
            at, _, height = (start + end) / 2
            there = (aft <= at) & (forward >= at)
            if run > rise and there.any():
                bottom, top = lowest[there].min(), highest[there].max()
                points += [start, end] if height > (bottom + top) / 2 else []
    rim = np.unique(np.reshape(points, (-1, 3)), axis=0)
    return rim if plane is None else np.concatenate([rim, rim * (1, -1, 1) + (0, 2 * plane, 0)])


def _note_caps(
    faces: Sequence[cq.Face], rim: Floats, is_half: bool, size: float, findings: Findings
) -> None:
    if len(rim):
        findings.lids.append(rim)
        low, high = (f"{z:z.4g}" for z in np.round([rim[:, 2].min(), rim[:, 2].max()], 6))
        heights = low if low == high else f"{low} to {high}"
        findings.repairs.append(
            f"Its open top was closed with a deck straight across, at z = {heights} m."
        )
    others = [face for face in faces if not _under(rim, face, size)]
    if others:
        box = compound(others).BoundingBox()
        area = (1 + is_half) * sum(face.Area() for face in others)
        low, high = (f"{x:z.4g}" for x in np.round([box.xmin, box.xmax], 5))
        findings.repairs.append(
            f"Open ends, such as a transom, were closed straight across: {figure(area)} m² at x = "
            f"{low if low == high else f'{low} to {high}'} m."
        )


def _under(rim: Floats, face: cq.Face, size: float) -> bool:
    """Whether a cap is part of the deck that has that rim."""
    box, slack = face.BoundingBox(), ON_PLANE * size
    x, _, z = rim.T
    within = (x > box.xmin) & (x < box.xmax) & (z > box.zmin - slack) & (z < box.zmax + slack)
    return bool(box.xlen > box.zlen and within.any())


def _note_hole(points: Floats, area: float, profile: float, findings: Findings) -> None:
    hole = f"hole of {figure(area)} m² at {place(np.round(points.mean(axis=0), 3))}"
    if area > _LARGEST_HOLE * profile:
        raise GeometryError(f"a {hole} is too large to patch")
    findings.repairs.append(f"A {hole} was patched.")
