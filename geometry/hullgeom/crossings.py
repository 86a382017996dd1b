"""Finding where a closed surface passes through itself, by the volume that it then miscounts.

Along a line, a sound surface is entered and left by turns. Where it passes through itself, some
stretch lies behind more exits than entries, and is inside out; or behind two entries, and is
enclosed twice. Those stretches are summed over a grid of lines. Faces that only touch, or cross
in slivers, add next to nothing.
"""

from typing import NamedTuple

import numpy as np

from hullgeom.base import Floats, GeometryError, Indices, between, box_around
from hullgeom.compiled import compiled
from hullgeom.mesh import Mesh

_MEND_MODEL = "Mend the model there, and export it again."
# Shares of the volume. More than the first is refused, and more than the second is remarked on.
MATERIAL, NOTICEABLE = 1e-3, 1e-4
# Lines to the mesh's length and to its depth: about ten meet a lump of the noticeable size.
_LINES = 96
# They cross the mesh's box from side to side, aslant by these shares of its length and depth, so
# that a thin fold in a transom or a deck is not seen edge on.
_SLANT = np.array([0.4871, 0.4129])
# Each row of lines is shifted along by this much of their spacing, so that no two rows line up.
_STAGGER = (5**0.5 - 1) / 2
# A meeting is sorted as a whole number: its line, then its place across the box, then 1 to enter.
_STEPS_ACROSS = 2**32
_MOST_MEETINGS = 500_000  # ten times a hull's. A tangle gets fewer lines
# Miscounted stretches that lie within this share of the length of each other are one place.
_TOGETHER = 0.05
_SLIVER = 0.02  # of the longest such stretch: a shorter one is left out of the places


class CrossingError(GeometryError):
    """A surface that passes through itself, or through its mirror image."""


class Crossing(NamedTuple):
    """What a surface miscounts. `bounds` and `inside_out` describe the worst of its `places`."""

    share: float  # of all that the surface encloses
    volume: float
    places: int
    bounds: Floats
    inside_out: bool

    def described(self) -> str:
        others = f", the worst of {self.places} places" * (self.places > 1)
        return (
            f"surface passes through itself {between(self.bounds)}{others}. About "
            f"{float(f'{100 * self.share:.2g}'):g} % of its volume is "
            f"{'inside out' if self.inside_out else 'enclosed twice'}"
        )

    def error(self, remedy: str = _MEND_MODEL) -> CrossingError:
        return CrossingError(f"its {self.described()}. {remedy}")


def check_crossings(mesh: Mesh, remedy: str = _MEND_MODEL) -> list[str]:
    """Refuse a closed mesh that miscounts its volume. A slight crossing gets a sentence instead."""
    found = find_crossing(mesh)
    if found is None or found.share <= NOTICEABLE:
        return []
    if found.share > MATERIAL:
        raise found.error(remedy)
    return [f"Its {found.described()}, so the volume is slightly wrong. {remedy}"]


def find_crossing(mesh: Mesh) -> Crossing | None:
    """None if every line finds the closed, outward-facing mesh sound."""
    low, high = box_around(mesh.vertices)
    if (high == low).any():
        return None
    meetings, lines = _meetings(mesh, low, high)
    # Every line leaves as often as it enters, so the count is zero from one line to the next.
    counts, lengths = np.cumsum(2 * (meetings[:-1] & 1) - 1), np.diff(meetings >> 1)
    wrong = np.flatnonzero(((counts < 0) | (counts > 1)) & (lengths > 1))
    if len(wrong) == 0:
        return None
    share = float(lengths[wrong].sum() / lengths[counts != 0].sum())
    wrong = wrong[lengths[wrong] >= _SLIVER * lengths[wrong].max()]
    ends = _points(meetings[np.column_stack([wrong, wrong + 1])], lines)
    step = (high - low).prod() / abs(np.linalg.det(_view(lines)))
    places = _places(ends[..., 0])
    worst = places == np.bincount(places, lengths[wrong]).argmax()
    return Crossing(
        share=share,
        volume=float(share * lengths[counts != 0].sum() * step),
        places=int(places.max()) + 1,
        bounds=low + (high - low) * box_around(ends[worst]),
        inside_out=bool(lengths[wrong[worst]] @ np.sign(counts[wrong[worst]]) < 0),
    )


def _meetings(mesh: Mesh, low: Floats, high: Floats) -> tuple[Indices, int]:
    """Where the lines meet the faces, in order along each; and the lines to the mesh's length."""
    meetings, lines = np.empty(_MOST_MEETINGS, dtype=np.intp), _LINES
    # A view of its own is read-only whatever the mesh is, and so needs only one compilation.
    faces = np.ascontiguousarray(mesh.faces, dtype=np.intp).view()
    faces.flags.writeable = False
    while True:
        seen = (mesh.vertices - low) @ (_view(lines) / (high - low)[:, None])
        count = _write_meetings(seen, faces, 2 * lines, meetings)
        if count <= len(meetings):
            return np.sort(meetings[:count]), lines
        if lines == 1:
            raise GeometryError("its triangles are a tangle, not a surface. Export it again.")
        lines //= 2


def _view(lines: int) -> Floats:
    """From a point's place in the box, 0 to 1 each way, to its column, row and step across."""
    return np.array([[lines, 0, 0], [*(lines * _SLANT), _STEPS_ACROSS / 2], [0, lines, 0]])


def _points(meetings: Indices, lines: int) -> Floats:
    """(..., 3): the place of each meeting in the box, from 0 to 1 each way."""
    line, across = np.divmod(meetings >> 1, _STEPS_ACROSS)
    row, column = np.divmod(line, 2 * lines)
    seen = np.stack([column - row * _STAGGER % 1, row, across], axis=-1)
    return np.asarray(seen @ np.linalg.inv(_view(lines)))


def _places(x: Floats) -> Indices:
    """A label for each stretch, whose ends lie at `x`, (k, 2): alike for those near each other."""
    order = np.argsort(x.min(axis=1))
    starts, reach = x[order].min(axis=1), np.maximum.accumulate(x[order].max(axis=1))
    labels = np.zeros(len(x), dtype=np.intp)
    labels[order[1:]] = np.cumsum(starts[1:] - reach[:-1] > _TOGETHER)
    return labels


@compiled
def _write_meetings(seen: Floats, faces: Indices, columns: int, meetings: Indices) -> int:
    """Fill `meetings`, and return their number; or stop, and return more than it holds."""
    count = 0
    for face in range(len(faces)):
        heights = seen[faces[face, 0], 1], seen[faces[face, 1], 1], seen[faces[face, 2], 1]
        for row in range(int(min(heights)) + 1, int(max(heights)) + 1):
            shift = row * _STAGGER % 1
            up, up_across, down, down_across = 0.0, 0.0, 0.0, 0.0
            for corner in range(3):
                start, end = faces[face, corner], faces[face, (corner + 1) % 3]
                rises = seen[start, 1] < row
                if rises == (seen[end, 1] < row):
                    continue
                # Both faces of an edge take its ends in this order, so no line slips between them.
                foot, head = (start, end) if rises else (end, start)
                part = (row - seen[foot, 1]) / (seen[head, 1] - seen[foot, 1])
                along = seen[foot, 0] + part * (seen[head, 0] - seen[foot, 0]) + shift
                across = seen[foot, 2] + part * (seen[head, 2] - seen[foot, 2])
                if rises:
                    up, up_across = along, across
                else:
                    down, down_across = along, across
            for column in range(int(min(up, down)) + 1, int(max(up, down)) + 1):
                if count == len(meetings):
                    return count + 1
                across = up_across + (down_across - up_across) * (column - up) / (down - up)
                line = row * columns + column
                meetings[count] = 2 * (line * _STEPS_ACROSS + int(across)) + (up > down)
                count += 1
    return count
