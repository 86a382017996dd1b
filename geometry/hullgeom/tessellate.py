"""A closed triangle mesh with its vertices on a shell."""

from collections.abc import Sequence

import numpy as np

from hullgeom.base import SAME_POINT, Floats, GeometryError, Indices, box_around
from hullgeom.crossings import find_crossing
from hullgeom.mesh import Mesh, tidy, weld
from hullgeom.repair import union_if_overlapping
from hullgeom.shell import NO_VOLUME, Shell
from hullgeom.spacing import grid_lines, probe_lines

UNFOLD_NET = "Move the control points there, to unfold the net."
# A shell that seems to fill less than this share of its box is looked at on a coarse mesh first.
# A crossing is believed there if it miscounts that share of the volume.
_SPARSE, _TWISTED = 0.1, 0.1


def tessellate(shell: Shell, tolerance: float) -> Mesh:
    """Mesh `shell` finely enough that its volume errs by less than the fraction `tolerance`."""
    _refuse_cancelled(shell)
    mesh = _on_lines(shell, grid_lines(shell, tolerance))
    if union_if_overlapping(mesh):
        raise GeometryError(
            "the patches form bodies that overlap, whose common part would count twice. "
            "Shape them as one surface."
        )
    return mesh


def _refuse_cancelled(shell: Shell) -> None:
    """Lobes of a twisted shell cancel, and a fraction of what is left would need endless lines."""
    volume = shell.rough_volume()
    box = box_around(np.concatenate([patch.points.reshape(-1, 3) for patch in shell.patches]))
    if volume < _SPARSE * np.ptp(box, axis=0).prod():
        found = find_crossing(_on_lines(shell, probe_lines(shell)))
        if found and found.share > _TWISTED:
            raise found.error(UNFOLD_NET)
    if volume <= SAME_POINT * shell.size**3:
        raise GeometryError(NO_VOLUME)


def _on_lines(shell: Shell, lines: Sequence[tuple[Floats, Floats]]) -> Mesh:
    points, faces, rims = [], [], []
    count = 0
    for patch, (u, v) in zip(shell.patches, lines, strict=True):
        numbers = count + np.arange(len(u) * len(v)).reshape(len(u), len(v))
        count += numbers.size
        points.append(patch.evaluate(u, v).reshape(-1, 3))
        faces.append(_triangles(numbers))
        rims += [numbers[[0, -1]].ravel(), numbers[1:-1, [0, -1]].ravel()]
    gap = SAME_POINT * shell.size
    mesh = weld(Mesh(np.concatenate(points), np.concatenate(faces)), 2 * gap, np.concatenate(rims))
    # A level deck must be level to the bit, or a waterplane at its height comes out in tatters.
    top = max(patch.points[..., 2].max() for patch in shell.patches)
    mesh.vertices[mesh.vertices[:, 2] > top - 1e-4 * gap, 2] = top
    return _with_image(mesh, gap) if shell.mirrored else mesh


def _triangles(numbers: Indices) -> Indices:
    """Two triangles a cell, with the diagonals alternating like a chessboard."""
    cells = np.stack([numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]], 2)
    odd = np.indices(cells.shape[:2]).sum(axis=0) % 2 == 1
    cells[odd] = np.roll(cells[odd], 1, axis=1)
    return cells[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def _with_image(side: Mesh, gap: float) -> Mesh:
    vertices = side.vertices.copy()
    shared = vertices[:, 1] <= gap
    vertices[shared, 1] = 0.0
    # A face in the centreplane would lie back to back with its image.
    faces = side.faces[~shared[side.faces].all(axis=1)]
    image = np.arange(len(vertices)) + np.where(shared, 0, len(vertices))
    return tidy(
        Mesh(
            np.concatenate([vertices, vertices * (1, -1, 1)]),
            np.concatenate([faces, image[faces[:, ::-1]]]),
        )
    )
