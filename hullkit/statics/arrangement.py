"""A ship's spaces as solids, cut to its hull."""

from collections.abc import Collection, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from weakref import ref

import numpy as np
import shapely

from hullgeom.base import SAME_POINT, SINGLE_PRECISION
from hullgeom.booleans import (
    Solid,
    bounds_of,
    box,
    mesh_shadow,
    prism,
    shadow,
    solid_near,
    to_mesh,
    to_solid,
    union,
)
from hullgeom.tree import Tree, build_tree
from hullkit.core.errors import InputError, naming
from hullkit.core.inputs import Floats
from hullkit.hull.hull import Hull
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import SPACE_TABLES, Deckhouse, Erection, Space
from hullkit.statics.deck import top_line
from hullkit.statics.keeping import kept
from hullkit.statics.recesses import bare_hull
from hullkit.statics.space_shapes import SpaceShapes, each_side

# The hull is kept true this far around a space, as a fraction of the ship's size.
_AROUND = 1e-4
# Spaces may share this fraction of the smaller one's volume before they count as overlapping.
_OVERLAP = 1e-5
# A floor this near the hull's top, as a fraction of the ship's size, is on deck.
_ON_DECK = 1e-3
_SHAPING = ("frames", "decks", "bulkheads", *SPACE_TABLES)


def arrangement_of(ship: Ship) -> "Arrangement":
    """Ships that differ only in their loading or machinery share one, and its solids."""
    return _last_found(ship)() or _shared(ship)


@kept
def _last_found(ship: Ship) -> "ref[Arrangement]":
    """This spares hashing every space. It is weak, since a result may keep a ship for long."""
    return ref(_shared(ship))


def _shared(ship: Ship) -> "Arrangement":
    return _arrangement(ship.hull, ship.load_line.deck, *(getattr(ship, key) for key in _SHAPING))


@lru_cache(maxsize=4)
def _arrangement(hull: Hull, deck: float | str | None, *tables: object) -> "Arrangement":
    shaping = dict(zip(_SHAPING, tables, strict=True))
    return Arrangement(Ship(name=hull.name, hull=hull, load_line={"deck": deck}, **shaping))


class Arrangement(SpaceShapes):
    """Each group of solids is keyed by name, a pair as its two sides, and built on first use."""

    @cached_property
    def hull(self) -> Solid:
        """All of it. A boolean costs far less through `in_hull` or `off_hull`."""
        with naming(self.ship.hull.name):
            return to_solid(self.ship.hull.facets)

    @cached_property
    def erections(self) -> dict[str, Solid]:
        """The part of each that lies outside the hull and the erections listed before it."""
        solids: dict[str, Solid] = {}
        for name, whole in self._whole_erections.items():
            solids[name] = self.off_hull(whole) - union(solids.values())
        return solids

    @cached_property
    def envelope(self) -> Solid:
        """The hull with everything on it."""
        return union([self.hull, *self.erections.values()])

    @cached_property
    def side_view(self) -> shapely.Geometry:
        """The outline in (x, z) of the hull with everything on it."""
        return self.side_view_without(())

    def side_view_without(self, names: Collection[str]) -> shapely.Geometry:
        shown = [solid for name, solid in self._whole_erections.items() if name not in names]
        return self._hull_side_view.union(shadow(union(shown), 1))

    @cached_property
    def _hull_side_view(self) -> shapely.Geometry:
        return mesh_shadow(self.ship.hull.facets, 1)

    @cached_property
    def afloat(self) -> Hull:
        """The hull with its buoyant erections: what the loaded ship floats on."""
        parts = each_side([*self.ship.superstructures, *self.ship.deckhouses])
        buoyant = [self._erection(part) for part in parts if part.buoyant]
        if not buoyant:
            return self.ship.hull
        hull = self.ship.hull
        return Hull(facets=to_mesh(union([self.hull, *buoyant])), name=hull.name, lpp=hull.lpp)

    @cached_property
    def tanks(self) -> dict[str, Solid]:
        """Those that have a shape."""
        return self._cut_apart("tank", [t for t in each_side(self.ship.tanks) if t.volume is None])

    @cached_property
    def tank_trees(self) -> dict[str, Tree]:
        return {name: build_tree(to_mesh(solid)) for name, solid in self.tanks.items()}

    @cached_property
    def rooms(self) -> dict[str, Solid]:
        return {r.name: self._cut("room", r) for r in each_side(self.ship.rooms) if not r.ramp}

    @cached_property
    def holds(self) -> dict[str, Solid]:
        whole = self._cut_apart("hold", each_side(self.ship.holds))
        others = self.tanks | self.rooms if whole else {}
        return {
            name: solid - union(others[other] for other in others if self._may_meet(name, other))
            for name, solid in whole.items()
        }

    @cached_property
    def top_outline(self) -> shapely.Geometry:
        """The plan of the hull's top, with any appendage that reaches it."""
        return shadow(self.in_hull(box(self._upper)))

    @cached_property
    def _bare_outline(self) -> shapely.Geometry:
        hull = self.ship.hull
        if not hull.appendages:
            return self.top_outline
        bare = solid_near(bare_hull(hull).facets, self._upper + np.array([[-1], [1]]))
        return self.top_outline & shadow(bare ^ box(self._upper))

    @cached_property
    def _upper(self) -> Floats:
        """The bounds of all that lies above the lowest point of the hull's top."""
        upper = self.room.copy()
        upper[0, 2] = self._top[1].min() - SINGLE_PRECISION * self.size
        return np.asarray(upper)

    def in_hull(self, solid: Solid) -> Solid:
        return solid if solid.is_empty() else solid ^ self._hull_near(solid)

    def off_hull(self, solid: Solid) -> Solid:
        return solid if solid.is_empty() else solid - self._hull_near(solid)

    def inside(self, solid: Solid) -> Solid:
        """The part of `solid` that lies in the ship."""
        if solid.is_empty():
            return solid
        met = [each for each in self._whole_erections.values() if self._boxes_meet(solid, each)]
        return union([self.in_hull(solid), *(solid ^ each for each in met)])

    def enclosed(self, space: Space) -> Solid:
        """A space's part in the ship. With no top, one that starts in the hull stays in the hull.

        Otherwise a house or a forecastle above a tank would become part of the tank.
        """
        shape = self.shape(space)
        if space.is_topless() and self._whole_erections and not shape.is_empty():
            on_deck = bounds_of(shape)[0, 2] >= self._top[1].min() - _ON_DECK * self.size
            if not on_deck and not (in_hull := self.in_hull(shape)).is_empty():
                return in_hull
        return self.inside(shape)

    def _hull_near(self, solid: Solid) -> Solid:
        around = bounds_of(solid) + _AROUND * self.size * np.array([[-1], [1]])
        with naming(self.ship.hull.name):
            return solid_near(self.ship.hull.facets, around)

    @cached_property
    def _top(self) -> tuple[Floats, Floats, Floats]:
        return top_line(self.ship.hull)

    @cached_property
    def _whole_erections(self) -> dict[str, Solid]:
        """Those that have a shape. Each reaches a hair into the hull, and may reach into others."""
        return {
            part.name: self._erection(part)
            for part in each_side([*self.ship.superstructures, *self.ship.deckhouses])
            if not (isinstance(part, Deckhouse) and part.volume is not None)
        }

    def _erection(self, part: Erection) -> Solid:
        ship = self.ship
        level = ship.load_line.deck if part.on_freeboard_deck else part.bottom
        x, floor, crown = self._top
        if level is not None:
            (x, floor), crown = self._line(ship.deck_at(level), 0.0), np.zeros(1)
        solid = part.solid_within(self._between_ends(part))
        # It reaches out over a sponson only where its own limits say so.
        limited = part.y or part.breadth or part.plan or part.section
        outline = self.top_outline if limited else self._bare_outline
        solid ^= prism(outline, 2, self.room[0, 2], self.room[1, 2])
        if solid.is_empty():
            raise InputError(f'"{part.name}" lies off the hull. Check its limits.')
        # It starts a hair under its floor, so that no sliver of air parts the two; and never
        # under the hull's top, where the outline would overhang a flared side.
        for along, heights in ((x, floor), self._top[:2]):
            hair = (1e-4 if np.ptp(heights) else SAME_POINT) * self.size
            solid ^= self._beyond(along, heights - hair, self.room[1, 2])
        if part.top is not None:
            return self.below(solid, ship.deck_at(part.top))
        # A roof is cambered like the deck under it, and encloses as much as a flat one this high.
        return solid ^ self._beyond(x, floor + crown + (part.height or 0.0), self.room[0, 2])

    def _cut(self, kind: str, space: Space) -> Solid:
        solid = self.enclosed(space)
        if solid.volume() <= (10 * SINGLE_PRECISION * self.size) * solid.surface_area():
            raise InputError(f'{kind} "{space.name}" lies outside the hull. Check its limits.')
        return solid

    def _cut_apart(self, kind: str, spaces: Sequence[Space]) -> dict[str, Solid]:
        solids = {space.name: self._cut(kind, space) for space in spaces}
        overlaps = []
        for (first, a), (second, b) in combinations(solids.items(), 2):
            shared = (a ^ b).volume() if self._may_meet(first, second) else 0.0
            if shared > _OVERLAP * min(a.volume(), b.volume()):
                overlaps.append(f'"{first}" and "{second}" by {shared:.3g} m³')
        if overlaps:
            raise InputError(f"{kind}s overlap: {'; '.join(overlaps)}. Move their limits apart.")
        return solids
