"""Recognising one side of a hull, and mirroring it about y = 0."""

import numpy as np

from hullgeom.base import SINGLE_PRECISION, Floats, Indices, place
from hullgeom.crossings import CrossingError
from hullgeom.mesh import Flags, Mesh, tidy
from hullgeom.repair.findings import Findings
from hullgeom.repair.sheets import agreeing, unit

# The centreline of a half may stray from y = 0 by this share of the half's breadth.
_STRAY = 0.02
# Moments of a surface that differ by less than this are those of a symmetric one.
_SYMMETRIC = 5e-3
# A flat side smaller than this share of the profile is a few faces that lie there by chance.
_LEAST_WALL = 5e-3
_UP_HINT = " If y is up in the file, pass --up=+y."


def made_whole(mesh: Mesh, bodies: Indices, findings: Findings) -> Mesh:
    """The mesh with its mirror image if it is half a hull; otherwise the mesh itself."""
    if mesh.vertices[:, 1].min() == -mesh.vertices[:, 1].max() and not bodies.any():
        return mesh
    areas, across = mesh.areas(), mesh.vertices[mesh.faces, 1]
    largest = bodies == np.bincount(bodies, areas).argmax()
    side = 1.0 if across[largest].max() > -across[largest].min() else -1.0
    across, stray = side * across, _STRAY * np.ptp(across[largest])
    # A rudder or a propeller may be there whole, beside half a hull.
    whole = np.isin(bodies, bodies[across.min(axis=1) < -stray])
    if areas[whole].sum() > 0.25 * areas[largest].sum():
        return mesh
    half = Mesh(mesh.vertices * (1, side, 1), mesh.faces[~whole])
    low, high = _bounds(half)
    if high[1] - low[1] > high[0] - low[0]:
        return mesh
    where = f"y {'≥' if side > 0 else '≤'} 0"
    wall = _flat_at(half, 0.0, max(1e-4 * high[1], 2 * min(abs(low[1]), stray)))
    if low[1] > stray:
        if not _is_open_demihull(half):
            return mesh
        note = f"It is one open hull clear of the centreplane ({where}), and was mirrored into two."
    elif _is_half(half, wall, stray):
        closed = (
            ", and its faces on that plane were removed"
            if _is_wall(half, wall, _LEAST_WALL)
            else ""
        )
        note = f"It is half a hull ({where}): it was mirrored about y = 0{closed}."
    else:
        if _is_wall(half, wall, 0.25):
            findings.doubts.append(
                f"It has a flat side on y = 0 and was taken as the whole hull ({where}). If it is "
                "one half, every result is for that half alone: export it whole, or without "
                f"that side.{_UP_HINT * _is_centred_in_z(half)}"
            )
        return mesh
    findings.repairs.append(note + _UP_HINT * _is_centred_in_z(half))
    both = _mirrored(half.having(~wall), stray)
    faces = np.concatenate([both.faces, mesh.faces[whole] + len(both.vertices)])
    return tidy(Mesh(np.concatenate([both.vertices * (1, side, 1) + 0.0, mesh.vertices]), faces))


def refuse_crossed_centreplane(shell: Mesh) -> None:
    """Raise if it is one side of a hull, open along y = 0, with a part that lies beyond that."""
    areas, across = shell.areas(), shell.vertices[shell.faces, 1].mean(axis=1)
    side = 1.0 if areas @ across > 0 else -1.0
    (length, breadth, _), rim = np.ptp(shell.vertices, axis=0), _open_edges(shell)
    stray = _STRAY * breadth
    beyond = side * shell.vertices[:, 1] < -stray
    on_plane = np.ptp(rim[np.abs(rim[..., 1]).max(axis=1) <= stray, :, 0], axis=1).sum()
    is_one_side = areas[side * across < 0].sum() < 0.25 * areas.sum()
    if beyond.any() and is_one_side and on_plane > 0.5 * length:
        worst = shell.vertices[(side * shell.vertices[:, 1]).argmin()]
        raise CrossingError(
            f"it is half a hull, but crosses the centreplane, as far as {place(worst)}, so it "
            "would pass through its mirror image. Trim or mend it there, and export it again."
            + _UP_HINT
            * bool(side < 0)
        )


def _is_half(half: Mesh, wall: Flags, stray: float) -> bool:
    (low, high), areas, silhouette = _bounds(half), half.areas(), _silhouette(half)
    near, far = areas[wall].sum(), areas[_flat_at(half, high[1], 1e-4 * high[1])].sum()
    lopsided = _asymmetry(half, 1)
    # A whole hull may have been moved until it touches y = 0: its two sides are then alike.
    has_wall = near > _LEAST_WALL * silhouette
    if lopsided < _SYMMETRIC / 10 or (has_wall and abs(near - far) < 0.02 * near):
        return False
    rim = _open_edges(half)
    on_plane = np.ptp(rim[rim[..., 1].max(axis=1) <= stray, :, 0], axis=1).sum()
    if near < 0.5 * silhouette and on_plane > 0.25 * (high[0] - low[0]):
        return lopsided > _SYMMETRIC
    # A whole hull with y up has its flat bottom on y = 0, and is symmetric in z.
    if _asymmetry(half, 2) < _SYMMETRIC or _is_centred_in_z(half):
        return False
    return bool(near > 0.9 * silhouette or (has_wall and lopsided > 0.1))


def _is_open_demihull(half: Mesh) -> bool:
    """Whether it has no deck, and lies where one hull of a catamaran would."""
    low, high = _bounds(half)
    if low[1] < 0.25 * (high[1] - low[1]) or 2 * high[1] > 0.8 * (high[0] - low[0]):
        return False
    opening = half.turned(agreeing(half)[1]).area_vectors()[:, 2].sum()
    return bool(abs(opening) > 0.25 * (high[0] - low[0]) * (high[1] - low[1]))


def _mirrored(half: Mesh, stray: float) -> Mesh:
    vertices, count = half.vertices.copy(), len(half.vertices)
    rim = _open_edges(half)
    rim = rim[rim[..., 1].max(axis=1) <= stray]
    runs = np.abs(rim[:, 1] - rim[:, 0])
    lengths = np.linalg.norm(runs, axis=1)
    # Only as much is taken for noise as the centreline shows: a fine stem keeps its shape.
    noise = SINGLE_PRECISION * float(np.ptp(vertices[:, 0]))
    if lengths.sum() > 0:
        offsets = np.abs(rim[..., 1]).max(axis=1)
        usual = np.quantile(offsets, 0.75, weights=lengths, method="inverted_cdf")
        noise = max(noise, min(4 * usual, stray))
    is_open = np.zeros(count, dtype=bool)
    is_open[half.half_edges()[half.edge_uses() == 1]] = True
    on_plane = vertices[:, 1] <= np.where(is_open, noise, 0.0)
    vertices[on_plane, 1] = 0.0
    faces = half.faces[~on_plane[half.faces].all(axis=1)]
    twins = np.arange(count) + count * ~on_plane
    both = np.concatenate([vertices, vertices * (1, -1, 1)])
    return Mesh(both, np.concatenate([faces, twins[faces[:, ::-1]]]))


def _bounds(mesh: Mesh) -> Floats:
    points = mesh.vertices[mesh.faces]
    return np.array([points.min(axis=(0, 1)), points.max(axis=(0, 1))])


def _open_edges(mesh: Mesh) -> Floats:
    ends: Indices = mesh.half_edges()[mesh.edge_uses() == 1]
    return mesh.vertices[ends]


def _flat_at(mesh: Mesh, y: float, slack: float) -> Flags:
    near = np.abs(mesh.vertices[mesh.faces, 1] - y).max(axis=1) <= slack
    flat: Flags = near & (np.abs(unit(mesh.area_vectors())[:, 1]) > 0.99)
    return flat


def _is_wall(mesh: Mesh, faces: Flags, share: float) -> bool:
    return bool(mesh.areas()[faces].sum() > share * _silhouette(mesh))


def _silhouette(mesh: Mesh) -> float:
    """The area of a closed body seen from the side."""
    return float(np.abs(mesh.area_vectors()[:, 1]).sum() / 2)


def _is_centred_in_z(mesh: Mesh) -> bool:
    low, high = _bounds(mesh)[:, 2]
    return bool(abs(low + high) < 0.02 * (high - low))


def _asymmetry(mesh: Mesh, axis: int) -> float:
    """The largest moment of the surface that symmetry along `axis` would cancel, from 0 to 1."""
    (low, high), corners = _bounds(mesh), mesh.vertices[mesh.faces]
    # The middles of a triangle's sides integrate a quadratic exactly.
    points = (corners + np.roll(corners, 1, axis=1) - low - high) / (high - low).clip(1e-300)
    odd = points[..., axis].copy()
    points[..., axis] = 1
    moments = np.average((odd[..., None] * points).mean(axis=1), axis=0, weights=mesh.areas())
    return float(np.abs(moments).max())
