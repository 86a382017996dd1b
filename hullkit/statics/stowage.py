"""Cargo laid out in lanes on a ship's decks."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np
import shapely

from hullgeom.booleans import shadow, union
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.core.results import Result, quantity, result
from hullkit.ship.cargo import CargoUnit, Stowage
from hullkit.ship.lanes import lay_lanes
from hullkit.ship.names import named
from hullkit.ship.ship import Ship, require_ship
from hullkit.ship.spaces import Space
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.keeping import kept
from hullkit.statics.spaces import floor_outline
from hullkit.statics.tanks import NOMINALLY_FULL, built_tanks

# A deck's camber is no obstacle: it is at most these shares of the breadth and of a unit's height.
_CAMBER_OF_BREADTH, _CAMBER_OF_HEIGHT = 0.03, 0.3
_SLACK = 1e-6  # of the ship's size: a unit as high as its hold still fits


@result
class StowedCargo(Result):
    """One stowage, full. `positions` holds the (x, y, z) of the centre of each unit or stack, and
    `outline` the free deck that they stand on.
    """

    title = "Cargo"
    name: str = quantity("Stowage")
    deck: str = quantity("Deck")
    unit: str = quantity("Unit")
    lanes: int = quantity("Lanes")
    units: int = quantity("Units")
    lane_metres: float = quantity("Lane length", "m", 1)
    mass: float = quantity("Mass", "t", 1)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    positions: Floats = quantity("Positions", "m")
    unit_length: float
    outline: shapely.Geometry


@result
class CargoPlan(Result):
    """`mass` is that of every stowage full and every cargo tank at 98 %."""

    title = "Cargo"
    units: int = quantity("Units")
    lane_metres: float = quantity("Lane length", "m", 1)
    mass: float = quantity("Mass", "t", 1)
    stowage: tuple[StowedCargo, ...] = quantity("By stowage")
    cargo_tank_volume: float = quantity("Cargo tanks, full", "m³", 1, default=0.0)
    cargo_tank_mass: float = quantity("Cargo in tanks at 98 %", "t", 1, default=0.0)


def cargo_plan(ship: Ship) -> CargoPlan:
    """Every stowage full, and every cargo tank at 98 %, whatever the load line allows.

    Each stowage is laid by itself, so two on one deck need limits that part them.
    """
    require_ship(ship)
    in_tanks = any(tank.cargo for tank in ship.tanks)
    if not (ship.stowage or in_tanks):
        raise InputError(
            f"{ship.name} has no cargo units or cargo tanks to count. Give [[cargo_units]] and "
            "[[stowage]], or [[tanks]] with cargo = true."
        )
    tanks = [tank for tank in built_tanks(ship) if tank.data.cargo] if in_tanks else []
    liquid = NOMINALLY_FULL * math.fsum(tank.full_mass for tank in tanks)
    rows = [stow(ship, stowage) for stowage in ship.stowage]
    return CargoPlan(
        units=sum(row.units for row in rows),
        lane_metres=math.fsum(row.lane_metres for row in rows),
        mass=sum(row.mass for row in rows) + liquid,
        stowage=tuple(rows),
        cargo_tank_volume=math.fsum(t.moulded_volume * t.data.permeability for t in tanks),
        cargo_tank_mass=liquid,
        warnings=(*(w for row in rows for w in row.warnings), *shared_deck_warnings(rows)),
    )


def stow(ship: Ship, stowage: Stowage) -> StowedCargo:
    return _stow(arrangement_of(ship), stowage, named("cargo unit", stowage.unit, ship.cargo_units))


def shared_deck_warnings(rows: Sequence[StowedCargo]) -> list[str]:
    return [
        f'"{first.name}" and "{second.name}" use the same part of "{first.deck}", so they cannot '
        "both be full. Part them with aft, fwd or y, or load only one."
        for first, second in combinations(rows, 2)
        if first.deck == second.deck
        and shapely.contains_xy(first.outline, *second.positions[:, :2].T).any()
    ]


@kept
def _stow(built: Arrangement, stowage: Stowage, unit: CargoUnit) -> StowedCargo:
    outline = _free_deck(built, stowage, stowage.tiers * unit.height)
    lanes = lay_lanes(
        outline,
        length=unit.length,
        width=unit.width,
        gap=unit.gap,
        lane_width=unit.lane_width or unit.width,
        clearance=stowage.clearance,
    )
    own = unit.height / 2 if unit.vcg is None else unit.vcg
    decks = built.ship.deck_at(stowage.deck).heights(lanes.centres[:, 0])
    positions = np.column_stack(
        [lanes.centres, decks + own + (stowage.tiers - 1) * unit.height / 2]
    )
    count = len(positions) * stowage.tiers
    lcg, tcg, vcg = positions.mean(axis=0).tolist() if count else [math.nan] * 3
    return StowedCargo(
        name=stowage.name,
        deck=stowage.deck,
        unit=unit.name,
        lanes=lanes.lanes,
        units=count,
        lane_metres=lanes.lane_metres,
        mass=count * unit.mass,
        lcg=lcg,
        tcg=tcg,
        vcg=vcg,
        positions=positions,
        unit_length=unit.length,
        outline=outline,
        warnings=()
        if count
        else (
            f'"{stowage.name}": no "{unit.name}" fits. Check the headroom, limits and clearance, '
            "and that the deck lies in or on the ship.",
        ),
    )


def _free_deck(built: Arrangement, stowage: Stowage, height: float) -> shapely.Geometry:
    """The part of the deck that has `height` clear above it."""
    ship, deck = built.ship, built.ship.deck_at(stowage.deck)
    limits = built.shape(Space(name=stowage.name, aft=stowage.aft, fwd=stowage.fwd, y=stowage.y))
    limits ^= built.shape(Space(name=deck.name, aft=deck.aft, fwd=deck.fwd))
    floor = floor_outline(built, deck, limits)
    slack, breadth = _SLACK * built.size, float(np.ptp(ship.hull.bounds[:, 1]))
    headroom = built.below(built.above(limits, deck, slack), deck, height - slack)
    band = built.above(
        headroom, deck, min(_CAMBER_OF_BREADTH * breadth, _CAMBER_OF_HEIGHT * height)
    )
    if stowage.hold is None:
        within_hull = floor.difference(shadow(built.off_hull(band)))
        free = within_hull.union(floor.difference(shadow(built.inside(band))))
    else:
        sides = named("hold", stowage.hold, ship.holds).sides()
        free = floor.difference(shadow(band - union(built.holds[side.name] for side in sides)))
    # A tank or room with no top of its own reaches up into the camber, and no further.
    rooms = [
        band ^ built.rooms[side.name]
        if side.is_topless() and not side.ramp
        else headroom ^ built.shape(side)
        for room in ship.rooms
        for side in room.sides()
    ]
    decks_above = [
        built.above(built.shape(Space(name=d.name, aft=d.aft, fwd=d.fwd)), d)
        ^ built.below(band, d, 2 * slack)
        for d in ship.decks
        if d.height > deck.height
    ]
    topless = {tank.name for tank, _ in ship.each_tank() if tank.top is None}
    tanks = [(band if name in topless else headroom) ^ tank for name, tank in built.tanks.items()]
    obstacles = [*rooms, *tanks, *decks_above]
    return free.difference(shadow(union(obstacles)))
