"""Gross and net tonnage from the volumes of a ship's own spaces."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullkit import rules
from hullkit.assessment.decks import deck_heights, freeboard_deck
from hullkit.assessment.deepest_draft import assigned_draft
from hullkit.assessment.freeboard import freeboard
from hullkit.assessment.raised_hull import LEAST_RISE, enclosed_top
from hullkit.assessment.ship_service import load_line_applies, service_of
from hullkit.core.errors import InputError
from hullkit.ship.ship import Ship, require_ship
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.deck import appendages_on_deck, top_line
from hullkit.statics.tanks import built_tanks


def tonnage(ship: Ship) -> rules.Tonnage:
    """GT from the hull and all that stands on it, and NT from the holds and cargo tanks."""
    require_ship(ship)
    cargo, notes = _cargo_volumes(ship), list[str]()
    length, draft, depth = 0.96 * float(np.ptp(ship.hull.bounds[:, 0])), None, None
    load_line = None
    with suppress(InputError):
        load_line = freeboard(ship)
        length = load_line.length
    if cargo is not None:
        midships = np.array([sum(ship.hull.perpendiculars) / 2])
        depth = float(deck_heights(ship, _upper_deck(ship), midships)[0])
        draft, notes = _draft(ship, load_line)
    if not ship.superstructures and not ship.deckhouses:
        notes.append(
            "Gross tonnage counts the hull alone. Add [[superstructures]] and [[deckhouses]]."
        )
    if ship.load_line.enclosed_to is not None and ship.tonnage.upper_deck is None:
        notes.append(
            "Gross tonnage counts all of the hull file, above enclosed_to as well. If that part is "
            "open, as within a bulwark, take it away under [[hull.cutouts]]."
        )
    notes += appendages_on_deck(ship.hull) if ship.deckhouses else []
    if cargo is None:
        notes.append("For the net tonnage, add [[holds]], or [[tanks]] with cargo = true.")
    measured = rules.tonnage(
        _enclosed_volumes(ship),
        cargo_volumes=cargo,
        depth=depth,
        draft=draft if depth else None,
        cabin_passengers=ship.passengers.in_cabins,
        other_passengers=ship.passengers.others,
        length=length,
    )
    return replace(measured, warnings=(*measured.warnings, *notes))


def _upper_deck(ship: Ship) -> float | str | None:
    """The highest complete deck, which is None for the hull's top."""
    if ship.tonnage.upper_deck is not None or ship.load_line.deck is None:
        return ship.tonnage.upper_deck
    stations = top_line(ship.hull)[0]
    if (enclosed_top(ship, stations) - freeboard_deck(ship, stations)).min() <= LEAST_RISE:
        return ship.load_line.deck
    return ship.load_line.enclosed_to


def _draft(ship: Ship, load_line: rules.Freeboard | None) -> tuple[float | None, list[str]]:
    """The moulded draught of regulation 4(2), which is None for 0.75 D; and any doubt about it."""
    assigned, reason = assigned_draft(ship, load_line)
    if service_of(ship) == "fishing":
        note = (
            f"A fishing vessel's net tonnage takes 0.75 D, and not its draught of {assigned} m. "
            "If the flag state has assigned that as a load line, ask whether it counts."
        )
        return None, [note] if assigned else []
    unknown = assigned is None and load_line_applies(ship)
    return assigned, [f"Net tonnage takes 0.75 D, as no draught is assigned. {reason}"] * unknown


def _enclosed_volumes(ship: Ship) -> dict[str, float]:
    volumes = {}
    if ship.superstructures or ship.deckhouses:
        volumes = {name: solid.volume() for name, solid in arrangement_of(ship).erections.items()}
    volumes |= {house.name: house.volume for house in ship.deckhouses if house.volume}
    # A superstructure that lies within the hull adds nothing.
    least = SINGLE_PRECISION * ship.hull.volume
    name = "Hull itself" if "Hull" in volumes else "Hull"
    return {name: ship.hull.volume} | {key: v for key, v in volumes.items() if v > least}


def _cargo_volumes(ship: Ship) -> dict[str, float] | None:
    """None where the ship says nothing of what it carries."""
    has_cargo_tanks = any(tank.cargo for tank in ship.tanks)
    if not (ship.holds or has_cargo_tanks):
        return {} if ship.passengers.in_cabins or ship.passengers.others else None
    volumes = {name: solid.volume() for name, solid in arrangement_of(ship).holds.items()}
    return volumes | {t.name: t.moulded_volume for t in built_tanks(ship) if t.data.cargo}
