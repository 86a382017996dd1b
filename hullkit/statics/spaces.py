"""The sizes of a ship's decks, bulkheads and spaces, as cut to its hull."""

import math

import numpy as np
import shapely

from hullgeom.booleans import Solid, bounds_of, shadow, to_mesh
from hullgeom.tree import Tree, build_tree, enclosed_volume
from hullkit.core.results import Result, quantity, result
from hullkit.ship.doubts import misses_the_ship
from hullkit.ship.layout import Bulkhead, Deck
from hullkit.ship.ship import Ship, require_ship
from hullkit.ship.spaces import Space
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.keeping import kept
from hullkit.statics.liquids import surface_holding

# A deck or a bulkhead is the shadow of a slice this thick, as a fraction of the ship's size.
_PLATE = 1e-6
# A weather deck's height and sheer, as typed, may pass this share of the breadth above the hull's
# own top. Sides that lean in over that height take less than the second share of a deck's area.
_GAP, _TUMBLEHOME = 0.01, 0.03


@result
class SpaceSize(Result):
    """`volume` is moulded; `net_volume` is that times the permeability."""

    title = "Space"
    name: str = quantity("Space")
    kind: str = quantity("Kind")
    aft: float = quantity("Aft", "m", 2)
    fwd: float = quantity("Fwd", "m", 2)
    volume: float = quantity("Volume", "m³", 1)
    permeability: float = quantity("Permeability", "", 2)
    net_volume: float = quantity("Net", "m³", 1)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")


@result
class PlateSize(Result):
    title = "Deck or bulkhead"
    name: str = quantity("Name")
    position: float = quantity("At", "m")
    area: float = quantity("Area", "m²", 1)


@result
class SpaceList(Result):
    title = "Spaces"
    decks: tuple[PlateSize, ...] = quantity("Decks")
    bulkheads: tuple[PlateSize, ...] = quantity("Bulkheads")
    spaces: tuple[SpaceSize, ...] = quantity("Spaces")


def list_spaces(ship: Ship) -> SpaceList:
    """Every deck, bulkhead and space that has a shape. An erection is its part outside the hull."""
    require_ship(ship)
    built = arrangement_of(ship)
    groups = (
        ("hold", ship.holds, built.holds),
        ("room", ship.rooms, built.rooms),
        ("tank", ship.tanks, built.tanks),
        ("superstructure", ship.superstructures, built.erections),
        ("deckhouse", ship.deckhouses, built.erections),
    )
    decks = tuple(
        PlateSize(name=deck.name, position=deck.height, area=deck_outline(ship, deck.name).area)
        for deck in ship.decks
    )
    bulkheads = tuple(_bulkhead(built, bulkhead) for bulkhead in ship.bulkheads)
    return SpaceList(
        decks=decks,
        bulkheads=bulkheads,
        spaces=tuple(
            _size(kind, side, solids[side.name], built.tank_trees.get(side.name))
            for kind, spaces, solids in groups
            for space in spaces
            for side in space.sides()
            if side.name in solids
        ),
        warnings=tuple(
            misses_the_ship(kind, plate.name, plate.position)
            for kind, plates in (("deck", decks), ("bulkhead", bulkheads))
            for plate in plates
            if not plate.area
        ),
    )


def deck_outline(ship: Ship, deck: str | float) -> shapely.Geometry:
    """The plan, in (x, y), of the deck with that name or at that height."""
    require_ship(ship)
    return floor_outline(arrangement_of(ship), ship.deck_at(deck))


def floor_outline(built: Arrangement, deck: Deck, limits: Solid | None = None) -> shapely.Geometry:
    """Where, within `limits`, the ship reaches `deck`. A named weather deck may just clear it."""
    reached, nearly = _floors(built, deck)
    if limits is not None:
        reached, nearly = (_polygons(each & shadow(limits)) for each in (reached, nearly))
    return nearly if nearly.area > (1 + _TUMBLEHOME) * reached.area else reached


@kept
def _floors(built: Arrangement, deck: Deck) -> tuple[shapely.Geometry, shapely.Geometry]:
    """Where the ship reaches the deck, and where it does or nearly does."""
    thickness, breadth = _PLATE * built.size, float(np.ptp(built.ship.hull.bounds[:, 1]))
    gap = _GAP * breadth if deck in built.ship.decks else 0.0
    limits = built.shape(Space(name=deck.name, aft=deck.aft, fwd=deck.fwd))
    under = built.inside(built.below(built.above(limits, deck, -thickness - gap), deck, thickness))
    return shadow(built.above(under, deck, -thickness)), shadow(under)


def _polygons(region: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and points that are left where two outlines only touch."""
    parts = [part for part in shapely.get_parts(region) if part.area]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _bulkhead(built: Arrangement, bulkhead: Bulkhead) -> PlateSize:
    x, half = built.ship.x_of(bulkhead.x), _PLATE * built.size
    plate = Space(
        name=bulkhead.name, aft=x - half, fwd=x + half, bottom=bulkhead.bottom, top=bulkhead.top
    )
    return PlateSize(name=bulkhead.name, position=x, area=shadow(built.enclosed(plate), 0).area)


def _size(kind: str, space: Space, solid: Solid, tree: Tree | None) -> SpaceSize:
    volume, ends, centre = 0.0, [math.nan] * 2, (math.nan,) * 3
    if solid.volume() > 0:
        tree = tree or build_tree(to_mesh(solid))
        volume, ends = enclosed_volume(tree), bounds_of(solid)[:, 0].tolist()
        centre = surface_holding(tree, volume).centre
    return SpaceSize(
        name=space.name,
        kind=kind,
        aft=ends[0],
        fwd=ends[1],
        volume=volume,
        permeability=space.permeability,
        net_volume=volume * space.permeability,
        lcg=centre[0],
        tcg=centre[1],
        vcg=centre[2],
    )
