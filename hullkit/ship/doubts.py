"""Values that a ship could have, but that are more likely a slip of unit, sign or origin."""

from collections.abc import Iterable, Iterator

import numpy as np

from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import Tank
from hullkit.ship.weights import Weight

_LIQUID_DENSITIES = (0.05, 3.5)  # t/m³: from under liquid hydrogen to over drilling mud
_WIND_PRESSURES = (50, 5000)  # Pa: from a fresh breeze to past any hurricane
_NEAR = 0.02  # of the breadth: what lies no further out is taken to be on the ship
_ROUND_OFF = 1e-3  # m


def doubts(ship: Ship) -> list[str]:
    """All of them, each once."""
    steel = ship.lengthening.steel
    found = (
        *weight_doubts(ship, "The lightship", ship.lightship.items),
        *(doubt for each in ship.conditions for doubt in condition_doubts(ship, each)),
        *(d for tank in (*ship.tanks, *ship.lengthening.tanks) for d in tank_doubts(ship, tank)),
        *_under_keel(ship, "The plug's steel", steel.vcg if steel else None),
        *wind_doubts(ship),
        *_decks_outside(ship),
        *_others_outside(ship),
    )
    return list(dict.fromkeys(found))


def weight_doubts(ship: Ship, owner: str, items: Iterable[Weight]) -> Iterator[str]:
    for number, item in enumerate(items, start=1):
        name = f'"{item.name}"' if item.name else f"no. {number}"
        yield from _under_keel(ship, f"{owner}'s item {name}", item.vcg)


def condition_doubts(ship: Ship, condition: Condition) -> Iterator[str]:
    owner = f'Condition "{condition.name}"'
    yield from weight_doubts(ship, owner, condition.items)
    yield from _under_keel(ship, owner, condition.cog[2] if condition.cog else None)


def tank_doubts(ship: Ship, tank: Tank) -> Iterator[str]:
    density, (least, most) = tank.fluid_density, _LIQUID_DENSITIES
    if density < least or (density > most and not tank.solid):
        yield (
            f'Tank "{tank.name}" has density = {density:g} t/m³, which no liquid has. Fresh water '
            "is 1; for fixed ballast, give solid = true."
        )
    yield from _under_keel(ship, f'Tank "{tank.name}"', tank.centre[2] if tank.centre else None)


def wind_doubts(ship: Ship) -> Iterator[str]:
    pressure, (least, most) = ship.stability.wind_pressure, _WIND_PRESSURES
    if pressure is not None and not least <= pressure <= most:
        yield f"wind_pressure = {pressure:g} is unlikely. Give pascals: the IS Code has 504."


def misses_the_ship(kind: str, name: str, position: float) -> str:
    return f'The {kind} "{name}", at {position:g} m, misses the ship. Check its place.'


def _under_keel(ship: Ship, subject: str, z: float | None) -> Iterator[str]:
    keel = ship.hull.bounds[0, 2]
    if z is not None and z < keel - _ROUND_OFF:
        yield (
            f"{subject} has its centre at z = {z:g} m, under the keel at {keel:z.4g} m, which "
            "raises GM. Give its height above the baseline."
        )


def _decks_outside(ship: Ship) -> Iterator[str]:
    (stern, _, keel), (bow, _, _) = ship.hull.bounds
    highest = _highest(ship) + _NEAR * np.ptp(ship.hull.bounds[:, 1])
    for deck in ship.decks:
        aft, forward = ship.ends_of(deck)
        if not (keel - _ROUND_OFF <= deck.height <= highest and aft < bow and stern < forward):
            yield misses_the_ship("deck", deck.name, deck.height)
        elif (rise := max((abs(rise) for _, rise in deck.sheer), default=0)) > highest - keel:
            yield f'The deck "{deck.name}" has a sheer of {rise:g} m. Give it in metres.'
    levels = {"upper_deck": ship.tonnage.upper_deck, "deck_edge": ship.stability.deck_edge}
    for key, z in levels.items():
        if isinstance(z, float) and not keel < z <= highest:
            yield misses_the_ship("deck", key, z)


def _highest(ship: Ship) -> float:
    """No part of the ship is above this, even if its houses all stand on one another."""
    parts = (*ship.superstructures, *ship.deckhouses)
    levels = [z for part in parts for z in (part.bottom, part.top) if z is not None]
    highest = max([float(ship.hull.bounds[1, 2]), *(ship.deck_at(z).height for z in levels)])
    return highest + sum(part.height or 0.0 for part in parts)


def _others_outside(ship: Ship) -> Iterator[str]:
    low, high = ship.hull.bounds
    near = _NEAR * (high[1] - low[1])
    for bulkhead in ship.bulkheads:
        x, bottom = ship.x_of(bulkhead.x), bulkhead.bottom
        aloft = bottom is not None and ship.deck_at(bottom).height >= _highest(ship)
        if aloft or not low[0] - _ROUND_OFF <= x <= high[0] + _ROUND_OFF:
            yield misses_the_ship("bulkhead", bulkhead.name, x)
    points = {f'The pipe of tank "{t.name}"': t.pipe for t in ship.tanks if t.pipe} | {
        f'The opening "{each.name}"': (ship.x_of(each.position[0]), *each.position[1:])
        for each in ship.openings
    }
    for subject, point in points.items():
        if (point < low[: len(point)] - near).any() or (point[:2] > high[:2] + near).any():
            place = ", ".join(f"{value:g}" for value in point)
            yield f"{subject}, at ({place}), lies outside the ship. Check its place."
