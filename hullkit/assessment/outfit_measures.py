"""A ship measured as the outfit rules measure it."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullgeom.base import SINGLE_PRECISION
from hullgeom.booleans import bounds_of, shadow, union
from hullkit.assessment.decks import deck_heights, extent, freeboard_deck, hull_top
from hullkit.assessment.windage import profile
from hullkit.core.inputs import Floats
from hullkit.hull.features import moulded
from hullkit.hull.hull import Hull
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import Erection
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.hydrostatics import hydrostatics

_STATIONS = 21
_LEVEL = 1e-3  # m
_ON_DECK = 0.1  # m: a floor this near the freeboard deck is that deck


class Tier(NamedTuple):
    name: str
    height: float


class _House(NamedTuple):
    """`floor` and `roof` are heights at the stations `x`."""

    name: str
    wide: bool
    x: Floats
    floor: Floats
    roof: Floats


@lru_cache(maxsize=4)
def moulded_displacement(hull: Hull, draft: float) -> float:
    return hydrostatics(moulded(hull), draft).displacement


@lru_cache(maxsize=4)
def tiers(built: Arrangement, breadth: float, midships: float) -> tuple[Tier, ...]:
    """The tallest stack of houses wider than B/4 on the freeboard deck, from the lowest up.

    Each counts with its greatest height, which leaves out the sheer of the deck under it.
    """
    ship, middle = built.ship, np.array([midships])
    above = float((hull_top(ship, middle) - freeboard_deck(ship, middle))[0])
    hull = [Tier("Hull above the freeboard deck", above)] if above > _LEVEL else []
    stacks: list[tuple[_House, list[Tier]]] = []
    for house, on_hull in sorted(_houses(built, breadth), key=lambda each: each[0].roof.mean()):
        height = float((house.roof - house.floor).max())
        options = [(hull if on_hull else [], height)]
        for lower, stack in stacks:
            sunk = _sunk_into(house, lower)
            options += [] if sunk is None else [(stack, height - sunk)]
        grown = [
            [*stack, Tier(house.name, own)] if house.wide and own > _LEVEL else stack
            for stack, own in options
        ]
        stacks.append((house, max(grown, key=_height)))
    return tuple(max([hull, *(stack for _, stack in stacks)], key=_height))


def side_area(
    ship: Ship, breadth: float, draft: float, ends: tuple[float, float], *, with_cargo: bool = False
) -> float:
    """m² above the waterline and between `ends`, of the hull and the houses wider than B/4."""
    built = arrangement_of(ship)
    narrow = tuple(name for name in built.erections if _breadth(built, name) <= breadth / 4)
    bare = profile(ship).outline
    outline = bare if bare is not None and not narrow else _outline_without(built, narrow)
    if with_cargo:
        outline = outline.union(shapely.difference(profile(ship, ship.stowage).outline, bare))
    return float((outline & shapely.box(ends[0], draft, ends[1], built.room[1, 2])).area)


def compartments(ship: Ship) -> dict[str, float]:
    """The lengths of the dry spaces under the freeboard deck.

    They are its holds and rooms or, if it has none there, the spaces between its bulkheads. A space
    that bulkheads divide counts with its longest part.
    """
    built, lengths = arrangement_of(ship), {}
    for name, solid in (built.holds | built.rooms).items():
        if solid.is_empty():
            continue
        (aft, _, low), (forward, _, high) = bounds_of(solid)
        deck = float(freeboard_deck(ship, np.linspace(aft, forward, _STATIONS)).min())
        if low < deck - _ON_DECK:
            cuts = [
                x for x, _ in _bulkheads(ship, (low + min(high, deck)) / 2) if aft < x < forward
            ]
            lengths[name] = float(np.diff([aft, *cuts, forward]).max())
    return lengths or {
        f"{first} to {second}": fore - aft
        for (aft, first), (fore, second) in pairwise(_bulkheads(ship, None))
        if fore > aft
    }


def holds_on_deck(ship: Ship, ends: tuple[float, float]) -> dict[str, float]:
    """Length times height, between `ends`, of each hold that stands on the freeboard deck."""
    built, areas = arrangement_of(ship), {}
    for name, solid in built.holds.items():
        if solid.is_empty():
            continue
        (aft, _, low), (forward, _, high) = bounds_of(solid)
        deck = freeboard_deck(ship, np.linspace(aft, forward, _STATIONS))
        if abs(low - deck.min()) <= _ON_DECK:
            areas[name] = (shadow(solid, 1) & shapely.box(ends[0], low, ends[1], high)).area
    return areas


def _bulkheads(ship: Ship, z: float | None) -> list[tuple[float, str]]:
    """From aft, those that reach the height `z`, or all."""
    return sorted(
        (ship.x_of(each.x), each.name)
        for each in ship.bulkheads
        if z is None
        or (
            (each.bottom is None or ship.deck_at(each.bottom).height <= z)
            and (each.top is None or z <= ship.deck_at(each.top).height)
        )
    )


def _houses(built: Arrangement, breadth: float) -> list[tuple[_House, bool]]:
    """Each, and whether it stands on the hull's top rather than on the freeboard deck."""
    ship, houses = built.ship, []
    parts: list[Erection] = [*ship.superstructures, *ship.deckhouses]
    for part in (side for each in parts for side in each.sides() if side.name in built.erections):
        solid, on_hull = built.erections[part.name], not part.on_freeboard_deck
        outside = solid.volume() > SINGLE_PRECISION * ship.hull.volume
        if not outside and on_hull:
            continue
        aft, forward = bounds_of(solid)[:, 0] if outside and on_hull else extent(ship, part)
        x = np.linspace(aft, forward, _STATIONS)
        floor = deck_heights(ship, part.bottom, x) if on_hull else freeboard_deck(ship, x)
        roof = floor + part.height if part.height else deck_heights(ship, part.top, x)
        if on_hull:
            floor = np.maximum(floor, hull_top(ship, x))
            roof = np.minimum(roof, bounds_of(solid)[1, 2])
        # A superstructure that is part of the hull's own model is as wide as the hull.
        width = _breadth(built, part.name) if outside else part.breadth or breadth
        houses.append((_House(part.name, width > breadth / 4, x, floor, roof), on_hull))
    return houses


def _sunk_into(upper: _House, lower: _House) -> float | None:
    """How far its floor is below the other's roof; None if it is not over the other at all."""
    aft, forward = max(upper.x[0], lower.x[0]), min(upper.x[-1], lower.x[-1])
    if forward - aft <= _LEVEL:
        return None
    x = (aft + forward) / 2
    return max(float(np.interp(x, lower.x, lower.roof) - np.interp(x, upper.x, upper.floor)), 0.0)


def _height(stack: list[Tier]) -> float:
    return round(sum(tier.height for tier in stack), 6)


def _breadth(built: Arrangement, name: str) -> float:
    solid = built.erections[name]
    return np.inf if solid.is_empty() else float(np.ptp(bounds_of(solid)[:, 1]))


@lru_cache(maxsize=4)
def _outline_without(built: Arrangement, names: tuple[str, ...]) -> shapely.Geometry:
    kept = [solid for name, solid in built.erections.items() if name not in names]
    return shadow(union([built.hull, *kept]), 1)
