"""What a designer would say of a plug's place: that it earns nothing, or needs a bulkhead."""

from collections.abc import Iterator

from hullkit.hull.splice import Splice
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import Space
from hullkit.statics.tanks import built_tanks

_MUCH_LONGER = 0.5  # of a compartment's length
_FILLED = 0.9  # of the plug's volume: with this much in tanks of its own, it is subdivided


def plug_remarks(ship: Ship, longer: Ship, splice: Splice) -> Iterator[str]:
    if splice.by <= 0:
        return
    yield from _no_cargo_space(ship, splice.at)
    yield from _long_compartment(ship, longer, splice)
    if area := ship.outfit.mooring_side_area:
        yield f"outfit: mooring_side_area = {area:g} is the old ship's. Add the plug's side to it."


def _stretches(ship: Ship, space: Space, at: float) -> bool:
    aft, forward = ship.extent_of(space)
    shaped = getattr(space, "volume", None) is None
    return shaped and space.at_cut == "stretch" and aft < at < forward


def _no_cargo_space(ship: Ship, at: float) -> Iterator[str]:
    spaces: list[Space] = [*ship.holds, *(tank for tank in ship.tanks if tank.cargo)]
    if any(tank.cargo for tank in ship.lengthening.tanks):
        return
    if any(_stretches(ship, space, at) for space in spaces):
        return
    decks = [
        each.name
        for each in ship.stowage
        if each.hold is None
        if all(a < at < b for a, b in (ship.ends_of(each), ship.ends_of(ship.deck_at(each.deck))))
    ]
    if spaces:
        only = f' Only the stowage "{decks[0]}" runs across it.' if decks else ""
        yield (
            f"The plug at x = {at:g} m adds no cargo space: no hold or cargo tank stretches there."
            f'{only} Cut inside one that has at_cut = "stretch", or give the plug cargo tanks '
            "under [lengthening]."
        )
    elif ship.stowage and not decks:
        yield (
            f"The plug at x = {at:g} m adds no cargo space: no stowage runs across the cut. "
            "Cut within one."
        )


def _long_compartment(ship: Ship, longer: Ship, splice: Splice) -> Iterator[str]:
    at, by = splice
    bulkheads = sorted((ship.x_of(each.x), each.name) for each in ship.bulkheads)
    aft = [each for each in bulkheads if each[0] <= at][-1:]
    forward = [each for each in bulkheads if each[0] > at][:1]
    stern, bow = ship.hull.bounds[:, 0].tolist()
    lengths = {
        f'"{space.name}"': min(ends[1], bow) - max(ends[0], stern)
        for space in (*ship.holds, *ship.rooms)
        if _stretches(ship, space, at) and not getattr(space, "ramp", False)
        for ends in [ship.extent_of(space)]
    }
    if aft and forward and not _is_subdivided(ship, longer):
        between = f'The compartment between bulkheads "{aft[0][1]}" and "{forward[0][1]}"'
        lengths.setdefault(between, forward[0][0] - aft[0][0])
    name = min(lengths, key=lambda each: round(lengths[each], 3), default=None)
    if name and by >= _MUCH_LONGER * (length := lengths[name]):
        yield (
            f"{name} grows from {length:.1f} m to {length + by:.1f} m long. Damage stability is "
            "not assessed, and so long a compartment may need another watertight bulkhead."
        )


def _is_subdivided(ship: Ship, longer: Ship) -> bool:
    own = {tank.name for tank in ship.lengthening.tanks}
    tanks = [tank for tank in built_tanks(longer) if tank.pair in own] if own else []
    added = longer.hull.volume - ship.hull.volume
    return bool(sum(tank.moulded_volume for tank in tanks) >= _FILLED * added)
