"""Whether a ship's tables agree with one another and with its hull."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.errors import InputError, naming
from hullkit.core.records import refuse_repeated_names
from hullkit.hull.region import refuse_reversed
from hullkit.ship.cargo import Stowage
from hullkit.ship.layout import Bulkhead, Deck
from hullkit.ship.loading import ALL_CARGO, Condition, SlackTanks
from hullkit.ship.names import named, refuse_unknown
from hullkit.ship.spaces import SPACE_TABLES, Erection, Space
from hullkit.ship.weights import Weight

if TYPE_CHECKING:
    from hullkit.ship.ship import Ship

_CRANE = 0.25  # of the length: how far outboard a weight may hang


def check_ship(ship: "Ship") -> None:
    _check_on_hull(ship)
    _check_names(ship)
    _check_places(ship)
    _check_loading(ship)


def _check_on_hull(ship: "Ship") -> None:
    keel, top = ship.hull.bounds[:, 2]
    marked, scantling = ship.load_line.summer_draft, ship.strength.scantling_draft
    for key, draft in (
        ("draft", ship.draft),
        ("load_line: summer_draft", marked),
        ("strength: scantling_draft", scantling),
    ):
        if draft is not None and not keel < draft < top:
            raise ValueError(
                f"{key} = {draft:g} is off the hull, which runs from z = {keel:z.5g} to "
                f"{top:z.5g} m. Check the value and the hull's unit."
            )
    if marked and ship.outfit.summer_draft not in (None, marked):
        raise ValueError(
            f"summer_draft is {marked:g} under [load_line] and {ship.outfit.summer_draft:g} under "
            "[outfit]. Keep the one under [load_line]."
        )
    if scantling and (ship.marked_draft or 0) > scantling:
        raise ValueError(
            f"summer_draft = {ship.marked_draft:g} is deeper than scantling_draft = {scantling:g}, "
            "which is all that the hull is built for. Check both."
        )
    (aft, forward), rudder = ship.hull.bounds[:, 0], ship.load_line.rudder_stock
    if rudder is not None and not -0.05 <= (rudder - aft) / (forward - aft) <= 0.35:
        raise ValueError(
            f"load_line: rudder_stock = {rudder:g} is not at the stern, which is at "
            f"x = {aft:z.5g} m. Give its x."
        )


def _check_names(ship: "Ship") -> None:
    for table in ("decks", "bulkheads", "cargo_units", "stowage", "conditions"):
        refuse_repeated_names(table, getattr(ship, table))
    spaces = [space for table in SPACE_TABLES for space in getattr(ship, table)]
    spaces += ship.lengthening.tanks
    refuse_repeated_names("spaces", [*spaces, *(s for e in spaces if e.mirror for s in e.sides())])


def _check_places(ship: "Ship") -> None:
    for table in ("bulkheads", "decks", *SPACE_TABLES, "stowage"):
        for part in getattr(ship, table):
            with naming(f'{table} "{part.name}"'):
                _check_place(ship, part)
    for tank in ship.lengthening.tanks:
        with naming(f'lengthening: tanks "{tank.name}"'):
            _check_place(ship, tank)
            for name in tank.fills:
                named("condition", name, ship.conditions)
    for opening in ship.openings:
        with naming(f'openings "{opening.name}"'):
            _refuse_far(ship, "position", ship.x_of(opening.position[0]), *opening.position[1:])
    for name, centre in ((tank.name, tank.centre) for tank in ship.tanks if tank.centre):
        with naming(f'tanks "{name}"'):
            _refuse_far(ship, "centre", *centre)
    if (steel := ship.lengthening.steel) and steel.vcg is not None:
        with naming("lengthening: steel"):
            _refuse_height(ship, "vcg", steel.vcg)
    if ship.propeller and ship.propeller.x is not None:
        with naming("propeller: x"):
            ship.x_of(ship.propeller.x)
    if ship.lengthening.at is not None:
        with naming("lengthening: at"):
            ship.x_of(ship.lengthening.at)
    top, heights = ship.hull.bounds[1, 2], {}
    for key, level in (
        ("load_line: deck", ship.load_line.deck),
        ("load_line: enclosed_to", ship.load_line.enclosed_to),
        ("tonnage: upper_deck", ship.tonnage.upper_deck),
        ("stability: deck_edge", ship.stability.deck_edge),
    ):
        with naming(key):
            height = -np.inf if level is None else ship.deck_at(level).height
        heights[key] = height
        if key == "load_line: deck" and height > top + 1e-3:
            raise ValueError(
                f"{key} = {height:g} is above the hull, whose top is at z = {top:z.5g} m. "
                "Check the value, or leave it out."
            )
    if -np.inf < (enclosed := heights["load_line: enclosed_to"]) < heights["load_line: deck"]:
        raise ValueError(
            f"load_line: enclosed_to = {enclosed:g} is below the freeboard deck. Give that deck "
            "or a higher one."
        )


def _refuse_far(ship: "Ship", key: str, *point: float, outreach: float = 0.0) -> None:
    """Only a point that cannot be aboard: it may be on a sponson, a house or a mast.

    It may also lie the share `outreach` of the length beyond the ends and sides.
    """
    low, high = ship.hull.bounds
    length, breadth, _ = high - low
    slack = np.array([0.05 * length, 0.25 * breadth, 0.05 * length])
    slack[:2] += outreach * length
    if (point < low - slack).any() or (point > high + slack + (0, 0, length)).any():
        spans = ", ".join(
            f"{axis} = {a:z.4g} to {b:z.4g}" for axis, a, b in zip("xyz", low, high, strict=True)
        )
        raise InputError(
            f"{key} = {list(point)} lies outside the hull, which spans {spans} m. "
            "Check the value and its unit."
        )


def _refuse_height(ship: "Ship", key: str, z: float) -> None:
    (aft, _, keel), (forward, _, top) = ship.hull.bounds
    if not keel - 0.05 * (forward - aft) <= z <= top + forward - aft:
        raise InputError(
            f"{key} = {z:g} is off the ship, whose hull spans z = {keel:z.4g} to {top:z.4g} m. "
            "Check the value and its unit."
        )


def _check_place(ship: "Ship", part: Bulkhead | Deck | Space | Stowage) -> None:
    try:
        if isinstance(part, Bulkhead):
            ship.x_of(part.x)
        else:
            refuse_reversed("aft", ship.ends_of(part)[0], "fwd", ship.ends_of(part)[1])
        if isinstance(part, Bulkhead | Space):
            low, high = (
                None if z is None else ship.deck_at(z).height for z in (part.bottom, part.top)
            )
            refuse_reversed("bottom", low, "top", high)
    except ValueError as error:
        raise InputError(str(error)) from None
    if isinstance(part, Erection):
        if part.top is not None:
            _refuse_height(ship, "top", ship.deck_at(part.top).height)
        elif part.height and part.height > np.ptp(ship.hull.bounds[:, 0]):
            raise InputError(
                f"height = {part.height:g} is more than the ship is long. Give metres."
            )
    if isinstance(part, Stowage):
        ship.deck_at(part.deck)
        named("cargo unit", part.unit, ship.cargo_units)
        if part.hold is not None:
            named("hold", part.hold, ship.holds)


def _check_loading(ship: "Ship") -> None:
    with naming("lightship"):
        _check_items(ship, ship.lightship.items)
        for item in (item for item in ship.lightship.items if item.cargo):
            raise InputError(f'"{item.name}" is cargo. Move it to the items of a condition.')
    with naming("stability"):
        _check_slack(ship, ship.stability.slack)
    for condition in ship.conditions:
        check_condition(ship, condition)


def check_condition(ship: "Ship", condition: Condition) -> None:
    names = [name for tank in ship.tanks for name in tank.names()]
    fluids = [tank.fluid for tank in ship.tanks]
    with naming(f'conditions "{condition.name}"'):
        for key in (*condition.tanks, *condition.tanks_after):
            if key.lower() not in fluids:
                refuse_unknown("tank or fluid", key, [*names, *fluids])
        for key in condition.cargo:
            refuse_unknown("stowage", key, [ALL_CARGO, *(s.name for s in ship.stowage)])
        _check_items(ship, condition.items)
        _check_slack(ship, condition.slack)
        if condition.cog:
            _refuse_height(ship, "the z of cog", condition.cog[2])


def _check_slack(ship: "Ship", slack: SlackTanks | None) -> None:
    for name in slack if isinstance(slack, tuple) else ():
        with naming("slack"):
            refuse_unknown("tank", name, [each for tank in ship.tanks for each in tank.names()])


def _check_items(ship: "Ship", items: Iterable[Weight]) -> None:
    for number, item in enumerate(items, start=1):
        with naming(f'items "{item.name}"' if item.name else f"items no. {number}"):
            placed = ship.spread(item)
            for x in (placed.aft, placed.fwd):
                _refuse_far(ship, "(x, tcg, vcg)", x, item.tcg, item.vcg, outreach=_CRANE)
