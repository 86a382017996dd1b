"""Patches made into a closed shell: split at knuckles, turned outwards and capped."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeom.base import SAME_POINT, GeometryError, place, size_of
from hullgeom.caps import caps, refuse_gaps
from hullgeom.edges import Edge, Seam, conform, edges_of, match
from hullgeom.mesh import components
from hullgeom.patch import Patch

NO_VOLUME = "the patches enclose no volume. Check their y coordinates."
_MIRROR = np.array([1.0, -1.0, 1.0])


@dataclass(frozen=True, eq=False)
class Shell:
    """Smooth, outward-facing patches that meet edge to edge and enclose a volume.

    When `mirrored`, they are the side y >= 0, and their image in y = 0 is the rest.
    """

    patches: tuple[Patch, ...]
    mirrored: bool
    cap_count: int = 0  # the last patches, which `close` added

    @cached_property
    def size(self) -> float:
        return _size(self.patches)

    def rough_volume(self) -> float:
        """Of the patches themselves, without their image."""
        return sum(map(_volume, self.patches))

    def both_sides(self) -> tuple[Patch, ...]:
        images = (patch.with_points(patch.points * _MIRROR).transposed() for patch in self.patches)
        return (*self.patches, *images) if self.mirrored else self.patches

    def seams(self) -> list[Seam]:
        return _seams(self.patches, self.mirrored, SAME_POINT * self.size)[0]


def close(patches: Sequence[Patch], *, mirrored: bool, camber: float = 0.0) -> Shell:
    """Make a shell of `patches`.

    When `mirrored`, their free edges are joined to their images by ruled caps. A cap that faces
    up is arched as a parabola whose rise is `camber` times its width.
    """
    if not patches:
        raise GeometryError("there is no patch. Give at least one.")
    tolerance = SAME_POINT * _size(patches)
    pieces = [piece for patch in patches for piece in _smooth_pieces(patch, tolerance)]
    if mirrored:
        pieces = [piece for piece in pieces if np.abs(piece.points[..., 1]).max() > tolerance]
        _refuse_crossing(pieces, tolerance)
    if not pieces:
        raise GeometryError(NO_VOLUME)
    pieces = _turned_outwards(conform(pieces, tolerance), mirrored, tolerance)
    seams, free = _seams(pieces, mirrored, tolerance)
    if free and not mirrored:
        raise GeometryError(
            f"the patches leave an open edge through {place(free[0].middle)}. "
            "Close it with another patch, or give one side only and have it mirrored."
        )
    joins = np.array([(a.index, b.index) for a, b, _ in seams], dtype=np.intp).reshape(-1, 2)
    refuse_gaps(free, components(len(pieces), joins), tolerance)
    added = caps(free, camber, tolerance)
    return Shell((*pieces, *added), mirrored, len(added))


def _size(patches: Sequence[Patch]) -> float:
    return size_of(np.concatenate([patch.points.reshape(-1, 3) for patch in patches]))


def _volume(patch: Patch) -> float:
    """The integral of y n_y is the volume, and neither a cap nor the centreplane adds to it."""
    centres, areas = patch.cells()
    return float((centres[..., 1] * areas[..., 1]).sum())


def _seams(
    patches: Sequence[Patch], mirrored: bool, tolerance: float
) -> tuple[list[Seam], list[Edge]]:
    edges = [
        edge
        for edge in edges_of(patches, tolerance)
        if not mirrored or np.abs(edge.points[:, 1]).max() > tolerance
    ]
    return match(edges, tolerance)


def _smooth_pieces(patch: Patch, tolerance: float) -> list[Patch]:
    """Split at each knuckle, and where an edge's cap would begin to have area."""
    for axis in (0, 1):
        knots, degree = patch.knots[axis], patch.degrees[axis]
        values, repeats = np.unique(knots, return_counts=True)
        breaks = repeats[1:-1] == degree
        for end in (0, 1):
            points = Edge(patch, 0, axis, end).points
            spans = [points[last - degree : last + 1] for last in np.cumsum(repeats)[:-1] - 1]
            on_centreplane = np.array([np.abs(span[:, 1]).max() <= tolerance for span in spans])
            athwart = np.array([np.ptp(span[:, ::2], axis=0).max() <= tolerance for span in spans])
            breaks |= np.diff(on_centreplane) | np.diff(athwart)
        if breaks.any():
            # At the middle one, or a long polyline would run out of recursion.
            halves = patch.split(axis, values[1:-1][breaks][breaks.sum() // 2])
            return [piece for half in halves for piece in _smooth_pieces(half, tolerance)]
    return [patch] if patch.has_area(tolerance) else []


def _refuse_crossing(patches: Sequence[Patch], tolerance: float) -> None:
    for patch in patches:
        if patch.points[..., 1].min() < -tolerance:
            points = patch.evaluate(*(np.linspace(0, 1, 16 * n) for n in patch.weights.shape))
            worst = points.reshape(-1, 3)[points[..., 1].argmin()]
            if worst[1] < -tolerance:
                raise GeometryError(
                    f"the surface crosses the centreplane at {place(worst)}. "
                    "A side that is to be mirrored must keep to y >= 0."
                )


def _turned_outwards(patches: list[Patch], mirrored: bool, tolerance: float) -> list[Patch]:
    neighbours: dict[int, list[tuple[int, int]]] = {index: [] for index in range(len(patches))}
    for first, second, opposed in _seams(patches, mirrored, tolerance)[0]:
        # Patches that face the same side run along their seam in opposite senses.
        agreement = first.sense * second.sense * (1 if opposed else -1)
        neighbours[first.index].append((second.index, agreement))
        neighbours[second.index].append((first.index, agreement))
    volumes = list(map(_volume, patches))
    signs: dict[int, int] = {}
    for seed in neighbours:
        if seed in signs:
            continue
        body = [seed]
        signs[seed] = 1
        for index in body:
            for other, agreement in neighbours[index]:
                if other not in signs:
                    signs[other] = signs[index] * agreement
                    body.append(other)
        volume = sum(signs[index] * volumes[index] for index in body)
        if volume < 0:
            signs.update({index: -signs[index] for index in body})
    return [patch if signs[i] > 0 else patch.transposed() for i, patch in enumerate(patches)]
