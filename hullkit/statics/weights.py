"""The lightship, from a ship's items and, where it has no figure, a regression for its steel."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from hullgeom.base import Vector
from hullkit.core.errors import InputError
from hullkit.core.results import Result, quantity, result
from hullkit.hull.hull import Hull
from hullkit.ship.doubts import weight_doubts
from hullkit.ship.ship import Ship, require_ship
from hullkit.ship.steel import SteelType, SteelWeight, steel_weight
from hullkit.ship.weights import Spread, Weight
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.keeping import kept
from hullkit.statics.particulars import moulded_breadth, particulars
from hullkit.statics.recesses import bare_hull
from hullkit.statics.waterplane import length_between_perpendiculars


@result
class LightshipItem(Result):
    title = "Weight"
    name: str = quantity("Item")
    mass: float = quantity("Mass", "t", 2)
    aft: float = quantity("Aft", "m", 2)
    fwd: float = quantity("Fwd", "m", 2)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")


@result
class LightshipWeight(Result):
    """Without fixed ballast. `parts` is its distribution along the ship."""

    title = "Lightship"
    mass: float = quantity("Mass", "t", 2)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    items: tuple[LightshipItem, ...] = quantity("Lightship items")
    parts: tuple[Spread, ...]


def lightship(ship: Ship) -> LightshipWeight:
    """The empty ship's mass and centre of gravity, item by item."""
    require_ship(ship)
    return _lightship(ship)


@kept
def _lightship(ship: Ship) -> LightshipWeight:
    items, warnings = lightship_items(ship)
    parts = tuple(ship.spread(item) for item in items)
    mass, (lcg, tcg, vcg) = resultant(parts)
    if not mass > 0:
        raise InputError(f"{ship.name} has no lightship weight. Give its items under [lightship].")
    rows = tuple(
        LightshipItem(name=item.name, **part._asdict())
        for item, part in zip(items, parts, strict=True)
    )
    warnings += tuple(weight_doubts(ship, "The lightship", ship.lightship.items))
    return LightshipWeight(
        mass=mass, lcg=lcg, tcg=tcg, vcg=vcg, items=rows, parts=parts, warnings=warnings
    )


def lightship_items(ship: Ship) -> tuple[tuple[Weight, ...], tuple[str, ...]]:
    """Its weights, the estimated steel among them, and any warnings about that."""
    kind = ship.lightship.estimate_steel
    if kind is None:
        return ship.lightship.items, ()
    steel = estimate_steel(ship, ship.hull, kind)
    aft, forward = ship.hull.bounds[:, 0].tolist()
    item = Weight(
        name="Steel, estimated", mass=steel.mass, lcg=steel.lcg, vcg=steel.vcg, aft=aft, fwd=forward
    )
    note = (
        f"The hull steel, {steel.mass:.0f} t, is a regression's estimate for a {kind} ship. "
        "Machinery and outfit are not in it: list them as lightship items."
    )
    return (item, *ship.lightship.items), (note, *steel.warnings)


def estimate_steel(ship: Ship, hull: Hull, kind: SteelType) -> SteelWeight:
    """The regression for `ship` with this hull. Its depth is to the upper deck."""
    size, deck = particulars(hull), ship.tonnage.upper_deck
    steel = steel_weight(
        kind,
        lpp=length_between_perpendiculars(hull),
        beam=moulded_breadth(hull),
        depth=size.depth if deck is None else ship.deck_at(deck).height,
        cb=min(hydrostatics(bare_hull(hull), ship.draft).cb, 1.0) if ship.draft else None,
    )
    return replace(steel, lcg=steel.lcg + hull.perpendiculars[0])


def resultant(parts: Sequence[Spread]) -> tuple[float, Vector]:
    """Their mass and its centre."""
    table = np.fromiter(chain.from_iterable(parts), float).reshape(-1, len(Spread._fields))
    mass = float(table[:, 0].sum())
    x, y, z = (table[:, 0] @ table[:, 1:4] / mass).tolist() if mass else [math.nan] * 3
    return mass, (x, y, z)
