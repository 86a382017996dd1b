"""Closing each body's openings, where that is safe."""

from typing import NamedTuple

import numpy as np

from hullgeom.base import SAME_POINT, Floats, GeometryError
from hullgeom.booleans import to_solid
from hullgeom.crossings import check_crossings
from hullgeom.mesh import Flags, Mesh, components, joined, parted
from hullgeom.repair.bodies import NO_VOLUME, encloses, lies_within, refuse_cancelled
from hullgeom.repair.covers import cover
from hullgeom.repair.findings import Findings, counted, extent, figure
from hullgeom.repair.halves import refuse_crossed_centreplane
from hullgeom.repair.kinds import Kind, Scale, deck_rim, kind_of
from hullgeom.repair.rims import manifold, paired_sides, rims
from hullgeom.repair.seams import WIDE_GAPS
from hullgeom.repair.sheets import unit

# Of a body's area: an opening smaller than this is not closed straight across.
_MERE_HOLE = 1e-3
# What needs more than this share of its own area to close it is a sheet, not a body.
_SHEET = 0.8
# Of the largest body's volume: a body smaller than this is no hull.
_MINOR = 0.05


class _Body(NamedTuple):
    shell: Mesh
    covers: list[Mesh]
    volume: float
    turned: int  # faces that faced inwards in the file

    def covered(self) -> Mesh:
        faces = np.concatenate([part.faces for part in (self.shell, *self.covers)])
        return Mesh(self.shell.vertices, faces)

    def closed(self) -> Mesh:
        return manifold(self.covered())

    def is_flat(self, size: float) -> bool:
        return bool(self.volume <= SAME_POINT * size * self.shell.areas().sum())

    def is_sheet(self) -> bool:
        added = sum(each.areas().sum() for each in self.covers)
        return bool(added > _SHEET * self.shell.areas().sum())


def closed_bodies(skin: Mesh, turned: Flags, size: float, findings: Findings) -> tuple[Mesh, float]:
    """Every body closed and facing outwards, and the share of faces that had to be turned."""
    labels = components(len(skin.faces), paired_sides(skin) // 3)
    bodies = list(map(_covered, parted(skin, labels), np.bincount(labels, turned)))
    bodies.sort(key=lambda body: -body.volume)
    widest = max(bodies, key=lambda body: body.shell.areas().sum())
    if widest.is_flat(size):
        refuse_cancelled(widest.covered(), size)
    main = next((body for body in bodies if not body.is_sheet()), bodies[0])
    if main.volume < _MINOR * bodies[0].volume:
        main = bodies[0]
    if main.volume <= SAME_POINT * size**3:
        raise GeometryError(NO_VOLUME)
    hull = main.closed()
    solid = to_solid(hull) if len(bodies) > 1 else None
    hulls = [body.shell.vertices for body in bodies if body.volume >= _MINOR * main.volume]
    kept, loose, inner = [], [], []
    openings: list[tuple[Kind, Mesh, Scale]] = []
    for body in bodies:
        scale = Scale.of(body.shell, hull, hulls)
        covers = [each for each in body.covers if body is main or not _buried(each, hull, size)]
        kinds = [kind_of(each, scale) for each in covers]
        twin = abs(body.volume - main.volume) < _MINOR * main.volume
        if not twin and (body.is_flat(size) or (covers and body.is_sheet())):
            loose.append(body.shell)
        elif body is not main and body.covers and lies_within(to_solid(body.closed()), solid):
            inner.append(body.shell)
        elif Kind.UNSAFE not in kinds:
            kept.append(body)
            openings += [(kind, each, scale) for kind, each in zip(kinds, covers, strict=True)]
            openings += [
                (Kind.ROOT, c, scale) for c in body.covers if all(c is not o for o in covers)
            ]
        elif body.volume < _MINOR * main.volume:
            loose.append(body.shell)
        else:
            opening = covers[kinds.index(Kind.UNSAFE)]
            refuse_crossed_centreplane(body.shell)
            if _is_crossed_deck(opening):
                check_crossings(body.covered())
            raise GeometryError(_refusal(opening, scale))
    for what, shells in (("Loose open sheets", loose), ("Open parts inside the hull", inner)):
        if shells:
            findings.leave_out(what, joined(shells))
    _record(openings, findings)
    share = sum(body.turned for body in kept) / sum(len(body.shell.faces) for body in kept)
    return joined([hull if body is main else body.closed() for body in kept]), share


def _covered(shell: Mesh, turned: float) -> _Body:
    vertices, least = shell.vertices, _MERE_HOLE * shell.areas().sum()
    length, breadth, _ = np.ptp(vertices, axis=0)
    # A hull that lies along y is closed across its own breadth too.
    lying = vertices[:, [1, 0, 2]] if breadth > 1.5 * length else vertices
    covers = [Mesh(vertices, rim[cover(lying[rim], least)]) for rim in rims(shell) if len(rim) > 2]
    middle = vertices.mean(axis=0)
    volume = float(sum(part.cone_volumes(middle).sum() for part in (shell, *covers)))
    if volume >= 0:
        return _Body(shell, covers, volume, int(turned))
    shell, *covers = (Mesh(vertices, part.faces[:, ::-1]) for part in (shell, *covers))
    return _Body(shell, covers, -volume, len(shell.faces) - int(turned))


def _buried(opening: Mesh, hull: Mesh, size: float) -> bool:
    """Whether the opening lies on or in the hull, as the root of a skeg or a deckhouse does."""
    largest = opening.having(np.argsort(opening.areas())[-3:])
    beyond: Floats = WIDE_GAPS[-1] * size * unit(largest.area_vectors())
    return all(encloses(hull, p) for p in largest.vertices[largest.faces].mean(axis=1) + beyond)


def _is_crossed_deck(opening: Mesh) -> bool:
    """Whether it is level, but faces both up and down, as it does between sides that cross."""
    upward, area = opening.area_vectors()[:, 2], opening.areas().sum()
    both_ways = np.abs(upward).sum()
    return bool(both_ways > 0.7 * area and both_ways - abs(upward.sum()) > 0.01 * area)


def _refusal(opening: Mesh, scale: Scale) -> str:
    share = 100 * opening.areas().sum() / scale.area
    return (
        f"it has a hole of {extent(opening)}, {share:.2g} % of its surface. That is no open deck "
        "or transom, and too large to close safely: close it in the model. If the bow is not to "
        "+x or z is not up, pass --bow and --up. Half a hull must have its centreplane on y = 0."
    )


def _record(openings: list[tuple[Kind, Mesh, Scale]], findings: Findings) -> None:
    for kind in Kind:
        found = [opening for each, opening, _ in openings if each is kind]
        if not found:
            continue
        one, several, how = kind.value
        areas = [opening.areas().sum() for opening in found]
        largest = extent(found[int(np.argmax(areas))])
        if len(found) > 1:
            largest = f"{figure(sum(areas))} m² in all, the largest {largest}"
        subject = counted(len(found), f"{one} was", f"{several} were")
        findings.repairs.append(f"{subject} closed{how}: {largest}.")
    findings.lids += [
        deck_rim(opening, scale)
        for kind, opening, scale in openings
        if kind in (Kind.DECK, Kind.DECK_AND_END)
    ]
